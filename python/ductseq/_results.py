"""Plans and programmes, each with its scenario and its score."""

from __future__ import annotations

import html
import json
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any, ClassVar, Self

from . import _native
from ._data import Row, StrPath, frame
from ._errors import InputError, warn
from ._scenario import Scenario

if TYPE_CHECKING:
    import pandas

_REPORT_HEIGHT = "800px"


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Result:
    """What a plan and a programme share. Times are hours from hour 0, and volumes m³."""

    scenario: Scenario
    """The one that it belongs to. `allocate`, `schedule`, `what_if` and `roll` make a new one."""
    score: dict[str, Any]
    """The checker's figures, with `groups`, `hours` and `broken`."""
    moves: int | None = None
    """How many the search judged, where that is known."""
    interrupted: bool = False
    """Whether Ctrl-C ended the search."""
    decisions: dict[str, Any] | None = None
    """From `allocate` and `schedule`: what goes where, and what demand is not met."""
    comparison: dict[str, Any] | None = None
    """From `what_if`, and a `roll` that replans: old against new."""
    differences: list[str] | None = None
    """From `what_if`: how the scenario differs from `was`, in words."""
    change_cost: float | None = None
    """From `what_if`: what the changes cost."""
    search_gain: float | None = None
    """From `what_if`: what more search saves with no change."""
    account: dict[str, Any] | None = None
    """From `roll`: planned against actual."""
    _orders: _native.Orders
    _page: _native.Page | None = None

    _COLUMNS: ClassVar[dict[str, str]] = {
        "stocks": "node product hour stock",
        "tanks": "node product lowest highest outside cost",
    }

    @classmethod
    def _of(cls, scenario: _native.Scenario, orders: _native.Orders, **more: Any) -> Self:
        score, own = json.loads(orders.score(scenario)), Scenario._of(scenario, quiet=True)
        result = cls(scenario=own, score=score, _orders=orders, **more)
        if result.outside > 0:
            what, outside = cls.__name__.lower(), f"{result.outside:,g} m³"
            warn([f"the {what} cannot be run as it stands: it leaves {outside} outside capacity"])
        return result

    @classmethod
    def _found(cls, found: _native.Found) -> Self:
        warn(found.warnings)
        more = {"interrupted": found.interrupted, "_page": found.page, **json.loads(found.details)}
        return cls._of(found.scenario, found.orders, **more)

    @property
    def objective(self) -> float:
        """What it costs."""
        return float(self.score["objective"])

    @property
    def valid(self) -> bool:
        """Whether it breaks no hard rule. To be run, it must also leave nothing `outside`."""
        return bool(self.score["valid"])

    @property
    def outside(self) -> float:
        """The worst m³ above capacity and the worst below it, summed over the tanks."""
        return float(self.score["outside"])

    @property
    def stocks(self) -> pandas.DataFrame:
        """Each tank's stock over time. Straight lines join the rows."""
        return self._frame("stocks")

    @property
    def tanks(self) -> pandas.DataFrame:
        """A row for each tank."""
        return self._frame("tanks")

    @property
    def batches(self) -> pandas.DataFrame:
        """A row for each batch."""
        return self._frame("batches")

    def rows(self, table: str) -> list[Row]:
        """One of its data frames, such as "stocks", as a list of dicts. This needs no pandas."""
        if table not in self._COLUMNS:
            error = f"error: a {type(self).__name__.lower()} has no table `{table}`"
            raise InputError(f"{error}\n  help: its tables are {', '.join(self._COLUMNS)}")
        columns = self._COLUMNS[table].split()
        return [{name: row[name] for name in columns} for row in self._entries(table)]

    def _entries(self, table: str) -> list[Row]:
        source = {"stocks": "tanks", "legs": "batches"}.get(table, table)
        entries: list[Row] = json.loads(getattr(self._orders, source)(self.scenario._inner))
        match table:
            case "stocks":
                return [it | {"hour": h, "stock": m3} for it in entries for h, m3 in it["curve"]]
            case "legs":
                return [batch | leg for batch in entries for leg in batch["legs"]]
            case "pumpings":
                return [it | _flattened(it, "delivered") for it in entries]
            case _:
                return [{"batch": it.get("id")} | it for it in entries]

    def _frame(self, table: str) -> pandas.DataFrame:
        return frame(self.rows(table), self._COLUMNS[table].split())

    def summary(self) -> dict[str, Any]:
        """The score, the tanks' `alerts` and where the cost comes from, as `--json` gives them."""
        summary: dict[str, Any] = json.loads(self._orders.summary(self.scenario._inner))
        return summary

    def explain(self, batch: str) -> dict[str, Any]:
        """Why a batch is where it is."""
        reasons: dict[str, Any] = json.loads(self._orders.explain(self.scenario._inner, batch))
        return reasons

    def save(self, path: StrPath) -> None:
        """Writes .json, .ron, .xlsx or .csv, whole or not at all. It must be valid."""
        self._orders.save(self.scenario._inner, path)

    def save_report(self, path: StrPath) -> None:
        """Writes one .html page that works offline."""
        if self._page is None:
            self._orders.save_report(self.scenario._inner, path)
        else:
            self._page.save(path)

    def _repr_html_(self) -> str:
        """The report, in a frame that keeps its styles and scripts apart from the notebook's."""
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "report.html")
            self.save_report(path)
            page = path.read_text(encoding="utf-8")
        # The report's links to its own sections would otherwise lead to the notebook's address.
        page = html.escape(page.replace("<head>", '<head><base href="about:srcdoc">', 1))
        style = f"width: 100%; height: {_REPORT_HEIGHT}; border: 0"
        attributes = f'title="Report" sandbox="allow-scripts" style="{style}"'
        return f'<iframe {attributes} srcdoc="{page}"></iframe>'

    def __repr__(self) -> str:
        figures = f"objective={self.objective:.2f} outside={self.outside:g}"
        verdict = "INVALID" if not self.valid else "CANNOT BE RUN" if self.outside else "valid"
        return f"<{type(self).__name__} {verdict}: {figures}>"

    def __getstate__(self) -> dict[str, Any]:
        """A pickled copy has the plain report."""
        return vars(self) | {"_page": None}


class Plan(Result):
    """A start for each batch."""

    _COLUMNS: ClassVar[dict[str, str]] = Result._COLUMNS | {
        "batches": "batch product volume rate linefill start arrival delivered slot",
        "legs": "batch product volume duct from to head_in tail_in head_out tail_out "
        "after reversal seal",
    }

    @property
    def starts(self) -> dict[str, float]:
        """A copy of each batch's start. Edit it, and give it to `score` or `solve`."""
        return {row["batch"]: row["start"] for row in self.rows("batches")}

    @property
    def legs(self) -> pandas.DataFrame:
        """A row for each batch in each duct."""
        return self._frame("legs")


class Programme(Result):
    """What the control room runs: pumpings through ducts that are always full."""

    _COLUMNS: ClassVar[dict[str, str]] = Result._COLUMNS | {
        "batches": "batch begins ends arrives delivered stops slot cost",
        "pumpings": "batch kind product from to volume origin line_up highest_rate seal "
        "destination delivered_id delivered_kind delivered_product",
    }

    @property
    def pumpings(self) -> pandas.DataFrame:
        """Its rows in order of time, each with what it pushes out at the far end."""
        return self._frame("pumpings")


def _flattened(entry: Row, field: str) -> Row:
    return {f"{field}_{name}": value for name, value in entry[field].items()}
