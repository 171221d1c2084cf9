"""The scenarios that the solvers are tried on, each with a plan."""

import csv
import json
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

import product

SUITE = product.REPO / "benches/suite"
LINES = ("export/cases.jsonl", "data/edge-cases.jsonl", "data/format-2.jsonl")


@dataclass(frozen=True)
class Case:
    name: str
    size: Literal["tiny", "week", "month"]
    scenario: Path
    plan: Path
    optimum: float | None = None

    def has_stand_in(self) -> bool:
        """Whether the solver sees windows in place of tanks, and so another objective."""
        return bool(json.loads(self.scenario.read_text(encoding="utf-8")).get("tanks"))


def load(scratch: Path) -> list[Case]:
    cases = [case for name in LINES for case in from_lines(product.REPO / "tests" / name, scratch)]
    with (SUITE / "scenarios/best.tsv").open(encoding="utf-8") as table:
        best = {row["scenario"]: row["value"] for row in csv.DictReader(table, delimiter="\t")}
    for path in sorted([*SUITE.glob("scenarios/*.json"), *SUITE.glob("tanks/stocks-*.json")]):
        name, plan = path.stem, path.parent / "best" / path.name
        if "week" in name:
            cases.append(
                Case(name, "week", path, plan, float(best[name]) if name in best else None)
            )
        elif name != "ten-months":
            cases.append(Case(name, "month", path, plan))
    return cases


def sample(cases: list[Case], turn: int, turns: int) -> list[Case]:
    """The solvers take turns at the tiny cases. Of the rest, each gets those with most in them."""
    tiny = [case for case in cases if case.size == "tiny"]
    richest = ("cases-1", "week-1", "stocks-week", "month-rules")
    return [case for case in cases if case in tiny[turn::turns] or case.name in richest]


def from_lines(path: Path, scratch: Path) -> Iterator[Case]:
    """Each line has a scenario, a plan or else null, and the optimum where that is known."""
    for number, line in enumerate(path.read_text(encoding="utf-8").splitlines(), 1):
        row, name = json.loads(line), f"{path.stem}-{number}"
        if row["plan"] is not None:
            scenario, plan = scratch / f"{name}.json", scratch / f"{name}.plan.json"
            scenario.write_text(json.dumps(row["scenario"]))
            plan.write_text(json.dumps(row["plan"]))
            yield Case(name, "tiny", scenario, plan, row.get("optimum"))


def poor_plan(case: Case, scratch: Path) -> Path:
    """A valid plan that costs more than the case's, where one is easily had.

    An export always leaves room for its own plan. Only a poor one can show that it leaves room
    for the optimum too.
    """
    path, good = scratch / f"{case.name}.poor.json", product.cost(case.scenario, case.plan) or 0

    def is_poor() -> bool:
        return path.exists() and (product.cost(case.scenario, path) or 0) > good + 0.01

    if not is_poor():
        flags = ("--moves", "1", "--threads", "1", "--out", str(path))
        product.run("solve", case.scenario, *flags, may_be_invalid=True)
    batches = json.loads(case.plan.read_text(encoding="utf-8"))["batches"]
    for cut in sorted(batch["start"] for batch in batches):
        if is_poor():
            break
        late = [{"id": b["id"], "start": b["start"] + 42 * (b["start"] >= cut)} for b in batches]
        path.write_text(json.dumps({"format": 1, "batches": late}))
    return path if is_poor() else case.plan
