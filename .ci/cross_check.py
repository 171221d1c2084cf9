"""Usage: cross_check.py DUCTSEQ SHARED. Compares ductseq with the reference model."""

import json
import math
import random
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any

SCENARIO_MOVES = 200_000
EDGE_CASE_MOVES = 100_000
DISTURBED_PLANS = 5


class Mismatch(Exception):
    """ductseq and the reference disagree."""


def run(*command: object) -> subprocess.CompletedProcess[str]:
    words = [str(word) for word in command]
    return subprocess.run(words, capture_output=True, text=True, check=False)


def expect(result: subprocess.CompletedProcess[str], code: int) -> None:
    if result.returncode != code:
        output = result.stdout + result.stderr
        raise Mismatch(f"exit {result.returncode}, not {code}: {result.args}\n{output}")


@dataclass
class Judge:
    ductseq: Path
    shared: Path
    plan: Path

    def solve(self, scenario: Path, moves: int) -> subprocess.CompletedProcess[str]:
        self.plan.unlink(missing_ok=True)
        flags = ["--moves", moves, "--threads", 2, "--quiet", "--out", self.plan]
        return run(self.ductseq, "solve", scenario, *flags)

    def reference(self, scenario: Path) -> subprocess.CompletedProcess[str]:
        """Exits 0 if the plan is valid and states its true objective."""
        script = self.shared / "reference/check_plan.py"
        return run(sys.executable, "-B", script, scenario, self.plan)

    def confirmed_objective(self, scenario: Path, moves: int) -> float:
        expect(self.solve(scenario, moves), 0)
        expect(self.reference(scenario), 0)
        return float(json.loads(self.plan.read_text("utf-8"))["objective"])

    def compare_scores(self, scenario: Path, starts: list[dict[str, Any]]) -> None:
        """The two checkers give any plan the same verdict and objective."""
        self.plan.write_text(json.dumps({"format": 1, "batches": starts}))
        theirs = self.reference(scenario)
        ours = run(self.ductseq, "score", scenario, self.plan, "--json")
        expect(ours, theirs.returncode)
        objective = float(theirs.stdout.rpartition("objective=")[2])
        require_equal(json.loads(ours.stdout)["objective"], objective)

    def edge_case(self, case: dict[str, Any], rng: random.Random) -> None:
        scenario = self.plan.with_name("scenario.json")
        scenario.write_text(json.dumps(case["scenario"]))
        if case["optimum"] is None:
            expect(self.solve(scenario, EDGE_CASE_MOVES), 1)
            if self.plan.exists():
                raise Mismatch("a plan was written for an infeasible scenario")
            return
        step = case["scenario"].get("step_minutes", 1) / 60
        for _ in range(DISTURBED_PLANS):
            starts = [dict(row) for row in case["plan"]["batches"]]
            shift = rng.choice([-1, 1, rng.randint(-200, 200)])
            rng.choice(starts)["start"] += shift * step
            self.compare_scores(scenario, starts)
        objective = self.confirmed_objective(scenario, EDGE_CASE_MOVES)
        require_equal(objective, case["optimum"])


def require_equal(ours: float, theirs: float) -> None:
    if not math.isclose(ours, theirs, rel_tol=1e-7, abs_tol=0.01):
        raise Mismatch(f"the objective is {ours}, not {theirs}")


def check_all(judge: Judge) -> list[str]:
    failures = []
    scenarios = sorted(judge.shared.glob("scenarios/*.json"))
    for scenario in scenarios:
        try:
            objective = judge.confirmed_objective(scenario, SCENARIO_MOVES)
            print(f"{scenario.stem}: valid at {objective:.2f}", flush=True)
        except Mismatch as mismatch:
            failures.append(f"{scenario.stem}: {mismatch}")
    cases = (judge.shared / "scenarios/edge-cases.jsonl").read_text("utf-8")
    for number, line in enumerate(cases.splitlines(), 1):
        try:
            judge.edge_case(json.loads(line), random.Random(number))
        except Mismatch as mismatch:
            failures.append(f"edge case {number}: {mismatch}")
    print(f"{len(scenarios)} scenarios and {len(cases.splitlines())} edge cases")
    return failures


def main() -> int:
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    ductseq, shared = (Path(path).resolve() for path in sys.argv[1:])
    with tempfile.TemporaryDirectory() as folder:
        failures = check_all(Judge(ductseq, shared, Path(folder, "plan.json")))
    print(*failures, f"{len(failures)} failed", sep="\n")
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
