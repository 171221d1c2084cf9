"""What each `with_*.py` module provides."""

from pathlib import Path
from typing import Protocol

# Far more than any of the proofs takes, so that a busy machine fails nothing.
SECONDS = 300


class TooLarge(Exception):
    """The model is past the limits of the solver's free edition."""


class Adapter(Protocol):
    KIND: str

    def start(self, folder: Path) -> float | None:
        """The solver's objective for the exported start, or None if it is not accepted."""

    def prove(self, folder: Path) -> tuple[float, list[Path]]:
        """The optimum, found without the start, and the solution in each of the solver's styles."""
