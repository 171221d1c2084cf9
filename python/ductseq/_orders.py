"""The forms in which a function takes a plan or a programme."""

import os
import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any, TypeAlias

from . import _native
from ._data import StrPath, to_json
from ._errors import warn
from ._results import Plan, Programme, Result

PlanLike: TypeAlias = Plan | Mapping[str, Any] | StrPath
"""A plan, its file, a dict with its file's fields, or a start for each batch's id."""
ResultLike: TypeAlias = Result | Mapping[str, Any] | StrPath


def class_of(orders: _native.Orders) -> type[Plan | Programme]:
    return Programme if orders.is_programme() else Plan


def native_orders(
    scenario: _native.Scenario, given: ResultLike, *, complete: bool = True
) -> _native.Orders:
    if isinstance(given, str | os.PathLike):
        orders, warnings = _native.Orders.open(scenario, given, complete)
        warn(warnings)
        return orders
    if isinstance(given, Result):
        if given.scenario._inner.start() == scenario.start() or not given.valid:
            return given._orders
    elif not isinstance(given, Mapping):
        raise TypeError(f"give a plan, a programme, a dict or a path, not {type(given).__name__}")
    elif not ("pumpings" in given or {"format", "batches"} <= given.keys()):
        batches = [{"id": batch, "start": start} for batch, start in given.items()]
        return _native.Orders(to_json({"format": 1, "batches": batches}), False)

    # The reader of files keeps a result on its dates where the scenario has another `start`.
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "given.json")
        if isinstance(given, Result):
            given.save(path)
        else:
            path.write_text(to_json(given), encoding="utf-8")
        return native_orders(scenario, path, complete=complete)
