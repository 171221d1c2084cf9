"""The scenarios that the solvers are tried on, each with a plan."""

import csv
import json
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

import product

SHARED = product.REPO.parent / "shared/scenarios"


@dataclass(frozen=True)
class Case:
    name: str
    size: Literal["tiny", "week", "month"]
    scenario: Path
    plan: Path
    optimum: float | None = None


def load(shared: Path, scratch: Path) -> list[Case]:
    cases = list(from_lines(product.REPO / "tests/export/cases.jsonl", scratch))
    cases += from_lines(product.REPO / "tests/data/edge-cases.jsonl", scratch)
    if not shared.is_dir():
        return cases + list(examples(scratch))
    with (shared / "best.tsv").open(encoding="utf-8") as table:
        for row in csv.DictReader(table, delimiter="\t"):
            name = row["scenario"]
            files = shared / f"{name}.json", shared / f"best/{name}.json"
            if name.startswith("week-"):
                cases.append(Case(name, "week", *files, float(row["value"])))
            elif name.startswith("month-"):
                cases.append(Case(name, "month", *files))
    return cases


def from_lines(path: Path, scratch: Path) -> Iterator[Case]:
    """Each line has a scenario, its optimum and an optimal plan, or nulls if it has none."""
    for number, line in enumerate(path.read_text(encoding="utf-8").splitlines(), 1):
        row, name = json.loads(line), f"{path.stem}-{number}"
        if row["optimum"] is not None:
            scenario, plan = scratch / f"{name}.json", scratch / f"{name}.plan.json"
            scenario.write_text(json.dumps(row["scenario"]))
            plan.write_text(json.dumps(row["plan"]))
            yield Case(name, "tiny", scenario, plan, row["optimum"])


def examples(scratch: Path) -> Iterator[Case]:
    for name in ("tiny", "week", "month"):
        scenario, plan = product.REPO / f"data/{name}.ron", scratch / f"{name}.plan.json"
        product.run("solve", scenario, "--moves", "100000", "--threads", "1", "--out", plan)
        yield Case(name, name, scenario, plan)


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
