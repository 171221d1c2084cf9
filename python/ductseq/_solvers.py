"""Models for exact solvers, and their solutions."""

from collections.abc import Iterable
from pathlib import Path
from typing import Literal, NamedTuple

from . import _native
from ._data import StrPath, Time, text_of
from ._errors import warn
from ._orders import PlanLike, native_orders
from ._results import Plan
from ._scenario import ScenarioLike, native_scenario


class Exported(NamedTuple):
    """What `export` wrote."""

    files: list[Path]
    """The model, then any files that hold its start."""
    objective: float
    """The solver's objective for the start. It is the plan's, unless windows stand in for tanks."""
    free_orders: int
    """How many times the solver may choose which of two batches goes first."""


def export(
    scenario: ScenarioLike,
    plan: PlanLike,
    to: Literal["cpsat", "mps", "cpo"],
    out: StrPath,
    *,
    free_ducts: str | Iterable[str] = (),
    free_hours: tuple[Time | None, Time | None] = (None, None),
    free_radius: float | None = None,
) -> Exported:
    """Writes a solver's model into the folder `out`, with a valid plan as its warm start.

    Two batches may change places in a duct only if they meet every `free_` limit that is given.
    """
    native = native_scenario(scenario)
    ducts = [free_ducts] if isinstance(free_ducts, str) else list(free_ducts)
    first, last = map(text_of, free_hours)
    files, objective, free_orders, warnings = _native.export(
        native, native_orders(native, plan), to, out, ducts, (first, last), free_radius
    )
    warn(warnings)
    return Exported(files, objective, free_orders)


def import_solution(scenario: ScenarioLike, path: StrPath) -> Plan:
    """Reads and checks a solver's solution file, for a model that `export` wrote."""
    return Plan._found(_native.import_solution(native_scenario(scenario), path))


def export_allocation(scenario: ScenarioLike, path: StrPath) -> None:
    """Writes as MPS the linear program with which `allocate` begins."""
    _native.export_allocation(native_scenario(scenario), path)
