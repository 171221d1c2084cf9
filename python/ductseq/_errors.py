"""The program's errors and warnings."""

import sys
import warnings
from collections.abc import Iterable


class Error(Exception):
    """The base of ductseq's exceptions. Its text is the program's message."""

    __module__ = "ductseq"


class InputError(Error, ValueError):
    """A scenario, a plan or an argument is wrong."""

    __module__ = "ductseq"


class FileError(Error, OSError):
    """A file could not be read or written."""

    __module__ = "ductseq"


class NoValidPlan(Error):
    """No valid plan exists, none was found, or the one that was given breaks a rule."""

    __module__ = "ductseq"


class InternalError(Error):
    """A bug in ductseq."""

    __module__ = "ductseq"


class DuctseqWarning(UserWarning):
    """Something odd but allowed, such as a tank that runs dry."""

    __module__ = "ductseq"


def warn(messages: Iterable[str]) -> None:
    """Points each warning at the line that called into this package."""
    level, frame = 1, sys._getframe()
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    for message in messages:
        warnings.warn(message.removeprefix("warning: "), DuctseqWarning, stacklevel=level)
