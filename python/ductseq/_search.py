"""The options of a search, and its parameters."""

import json
from collections.abc import Callable, Iterable, Mapping
from typing import Any, Literal, NamedTuple, TypedDict

from . import _native
from ._data import StrPath


class Progress(NamedTuple):
    """How far a search has come."""

    fraction: float
    """Of the budget, from 0 to 1."""
    seconds: float
    moves: int
    objective: float | None
    """The best so far, once there is a valid plan."""


class SearchOptions(TypedDict, total=False):
    """The keywords of every function that searches."""

    seconds: float | str | None
    """The time to search, as in 1.5 or "2m". The default is that of the command."""
    moves: int | None
    """Alone, it sets no time, and the same seed and threads give the same result."""
    patience: float | str | None
    """Stop once this many seconds have passed with no better result."""
    threads: int | None
    """One for each core by default."""
    seed: int | None
    strategy: Literal["portfolio", "anneal", "tabu"] | None
    params: Mapping[str, float | str] | StrPath | None
    """Values for some of `parameters()`, or a parameters file."""
    progress: Callable[[Progress], object] | None
    """Called on the caller's thread. It may raise StopIteration to take the best result so far."""


class Parameter(NamedTuple):
    """One parameter, as `ductseq params` lists it."""

    name: str
    default: float
    min: float
    max: float
    scale: Literal["linear", "log", "count"]
    help: str
    command: Literal["solve", "pump"]


def parameters() -> list[Parameter]:
    """What `params` may set."""
    return [Parameter(**entry) for entry in json.loads(_native.parameters())]


def save_parameters(params: Mapping[str, float | str], path: StrPath) -> None:
    """Writes a .ron file for `params` and `--params`. What is not given has its default."""
    native_search({"params": params}).save_parameters(path)


def native_search(options: Mapping[str, Any], also: Iterable[str] = ()) -> _native.Search:
    """`also` names the caller's own keywords, for the message."""
    known = [*also, *SearchOptions.__annotations__]
    if unknown := sorted(options.keys() - known):
        raise TypeError(f"unknown keyword `{unknown[0]}`; among the known are {', '.join(known)}")
    params, strategy, progress = map(options.get, ("params", "strategy", "progress"))
    file, values = (None, dict(params)) if isinstance(params, Mapping) else (params, {})
    if strategy is not None:
        values["strategy"] = strategy
    return _native.Search(
        **{name: options.get(name) for name in ("seconds", "moves", "patience", "threads", "seed")},
        file=file,
        values=[(name, str(value)) for name, value in values.items()],
        progress=None if progress is None else lambda *state: progress(Progress(*state)),
    )
