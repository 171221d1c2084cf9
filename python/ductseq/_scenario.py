"""The network, its tanks and its batches."""

from __future__ import annotations

import json
import os
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, Literal, TypeAlias

from . import _native
from ._data import StrPath, frame, rows_of, to_json
from ._errors import warn

if TYPE_CHECKING:
    import pandas


class Scenario:
    """A validated scenario. It never changes, so threads may share it."""

    __slots__ = ("_inner",)

    def __init__(self, data: Mapping[str, Any] | None = None, /, **fields: Any) -> None:
        """Takes the fields of a scenario's JSON file, as a dict, as keywords or both."""
        self._inner = _native.Scenario(to_json({**(data or {}), **fields}))
        warn(self.warnings)

    @classmethod
    def _of(cls, native: _native.Scenario, *, quiet: bool = False) -> Scenario:
        scenario = cls.__new__(cls)
        scenario._inner = native
        if not quiet:
            warn(scenario.warnings)
        return scenario

    @classmethod
    def from_tables(cls, tables: Mapping[str, Any] | None = None, /, **more: Any) -> Scenario:
        """Takes the sheets of a workbook by name, each a data frame or a list of dicts.

        `settings` may be one dict. Messages count a table's header as row 1, as a workbook does.
        """
        named = {**(tables or {}), **more}
        given = [_table(name, table) for name, table in named.items()]
        return cls._of(_native.Scenario.from_tables(to_json(given)))

    @property
    def name(self) -> str | None:
        """Its title."""
        return self._inner.name()

    @property
    def warnings(self) -> list[str]:
        """What is odd about it, but allowed."""
        return self._inner.warnings()

    def to_dict(self) -> dict[str, Any]:
        """A copy to edit, with the fields of its JSON file."""
        data: dict[str, Any] = json.loads(self._inner.to_json())
        return data

    def to_tables(self) -> dict[str, pandas.DataFrame]:
        """Copies to edit of its workbook's sheets, for `from_tables`."""
        tables = json.loads(self._inner.tables())
        return {table["name"]: frame(table["rows"], table["columns"]) for table in tables}

    def replace(self, **fields: Any) -> Scenario:
        """A new scenario, with other values for these top-level fields."""
        return Scenario(self.to_dict(), **fields)

    def save(self, path: StrPath, *, language: Literal["en", "pt"] = "en") -> None:
        """Writes .json, .ron or .xlsx, or with no extension a folder of CSV files."""
        self._inner.save(path, language)

    def __repr__(self) -> str:
        ducts, batches, tanks = self._inner.counts()
        return f"<Scenario name={self.name!r} {ducts=} {batches=} {tanks=}>"


ScenarioLike: TypeAlias = Scenario | Mapping[str, Any] | StrPath


def load(path: StrPath) -> Scenario:
    """Reads a scenario from .json, .ron, .xlsx or a folder of CSV files."""
    return Scenario._of(_native.Scenario.load(path))


def example(name: str) -> Scenario:
    """One of the synthetic scenarios that `ductseq example` lists."""
    return Scenario._of(_native.Scenario.example(name))


def native_scenario(scenario: ScenarioLike) -> _native.Scenario:
    if isinstance(scenario, Scenario):
        return scenario._inner
    if isinstance(scenario, Mapping):
        return Scenario(scenario)._inner
    if isinstance(scenario, str | os.PathLike):
        return load(scenario)._inner
    raise TypeError(f"give a Scenario, a dict or a path first, not {type(scenario).__name__}")


def _table(name: str, table: Any) -> dict[str, Any]:
    if name == "settings" and isinstance(table, Mapping):
        table = [{"setting": setting, "value": value} for setting, value in table.items()]
    rows = rows_of(table)
    header = getattr(table, "columns", [])
    columns = list(dict.fromkeys([*map(str, header), *(key for row in rows for key in row)]))
    return {"name": name, "columns": columns, "rows": [list(map(row.get, columns)) for row in rows]}
