"""Runs the ductseq binary."""

import json
import os
import subprocess
from pathlib import Path

REPO = Path(__file__).resolve().parents[2]
BINARY = Path(os.environ.get("DUCTSEQ", REPO / "target/release/ductseq")).resolve()


class Failure(Exception):
    """A check that does not hold."""


def run(*args: str | Path, may_be_invalid: bool = False) -> str:
    done = subprocess.run([BINARY, *args], capture_output=True, text=True, check=False)
    if done.returncode not in ((0, 1) if may_be_invalid else (0,)):
        raise Failure(f"ductseq {args[0]} exited with {done.returncode}:\n{done.stderr}")
    return done.stdout


def cost(scenario: Path, plan: Path) -> float | None:
    """The checker's objective, or None if the plan is invalid."""
    score = json.loads(run("score", scenario, plan, "--json", may_be_invalid=True))
    return float(score["objective"]) if score["valid"] else None


def imported_cost(scenario: Path, solution: Path) -> float | None:
    plan = solution.with_name("imported.json")
    run("import", scenario, solution, "--out", plan)
    return cost(scenario, plan)


def expect(what: str, found: float | None, wanted: float) -> None:
    if found is None or abs(found - wanted) > max(0.011, 1e-7 * wanted):
        raise Failure(f"{what} is {found}, not {wanted}")
