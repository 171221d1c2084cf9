"""Has the reference model judge what ductseq's three modules make."""

import argparse
import json
import math
import random
import runpy
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import redirect_stdout
from dataclasses import dataclass, field
from functools import partial
from io import StringIO
from pathlib import Path

from format_2 import FIELDS, Json, dressed, fields_of

MOVES = 5_000
DISTURBED_PLANS = 3
SAMPLE = ("week-1", "week-2", "month-a", "month-congested", "month-minutes", "month-rules")
FIGURES = ("objective", "outside", "origin", "destination", "dynamic", "stock")
Ran = subprocess.CompletedProcess[str]


class Mismatch(Exception):
    """ductseq and the reference disagree."""


def run(*command: object) -> Ran:
    words = [str(word) for word in command]
    return subprocess.run(words, capture_output=True, text=True, check=False)


def expect(ran: Ran, *codes: int) -> Ran:
    if ran.returncode not in codes:
        output = ran.stdout[:1000] + ran.stderr[-1000:]
        raise Mismatch(f"exit {ran.returncode}, not {codes}: {ran.args}\n{output}")
    return ran


def read(path: Path) -> Json:
    return dict(json.loads(path.read_text("utf-8")))


@dataclass
class Judge:
    ductseq: Path
    shared: Path
    folder: Path
    seen: Counter[str] = field(default_factory=Counter)
    fields: set[str] = field(default_factory=set)

    def write(self, name: str, content: Json) -> Path:
        (self.folder / name).write_text(json.dumps(content), "utf-8")
        return self.folder / name

    def reference(self, script: str, *files: Path) -> Ran:
        """Runs it in this process, since starting Python would take most of the time."""
        sys.argv, printed = [str(self.shared / "reference" / script), *map(str, files)], StringIO()
        try:
            with redirect_stdout(printed):
                runpy.run_path(sys.argv[0], run_name="__main__")
        except SystemExit as end:
            cause = end.code if isinstance(end.code, str) else ""
            return Ran(sys.argv, int(bool(end.code)), printed.getvalue(), cause)
        raise Mismatch(f"{script} gave no verdict")

    def search(self, command: str, scenario: Path, *codes: int) -> Path | None:
        """The result, if there is one. With exit 1 there must be none."""
        out = self.folder / "result.json"
        out.unlink(missing_ok=True)
        flag = "--out-scenario" if command == "allocate" else "--out"
        flags = ("--moves", MOVES, "--threads", 2, "--quiet", flag, out)
        ran = expect(run(self.ductseq, command, scenario, *flags), *codes)
        if "breaks hard rules" in ran.stderr or out.exists() != (ran.returncode == 0):
            raise Mismatch(f"{command} ended with {ran.returncode}:\n{ran.stderr[-1000:]}")
        return out if out.exists() else None

    def compare(self, scenario: Path, result: Path, *codes: int) -> None:
        """The two checkers give the same verdict and figures, and the file states that cost."""
        theirs = expect(self.reference("check_plan.py", scenario, result), *codes)
        ours = run(self.ductseq, "score", scenario, result, "--json")
        score = json.loads(expect(ours, theirs.returncode).stdout)
        stated = dict(word.split("=") for word in theirs.stdout.splitlines()[-1].split()[1:])
        for name in (name for name in FIGURES if name in stated):
            own = score[name] if name in score else score["groups"][name]
            if not math.isclose(own, float(stated[name]), rel_tol=1e-7, abs_tol=0.011):
                raise Mismatch(f"{name} is {own}, not {stated[name]}")
        self.seen["valid" if score["valid"] else "invalid"] += 1

    def disturb(self, scenario: Path, plan: Json, dice: random.Random) -> None:
        step = read(scenario).get("step_minutes", 1) / 60
        for _ in range(DISTURBED_PLANS):
            starts = [{"id": row["id"], "start": row["start"]} for row in plan["batches"]]
            dice.choice(starts)["start"] += dice.choice([-1, 1, dice.randint(-200, 200)]) * step
            self.compare(scenario, self.write("plan.json", {"format": 1, "batches": starts}), 0, 1)

    def made_by(self, command: str, scenario: Path, *codes: int) -> Json | None:
        result = self.search(command, scenario, *codes)
        if result:
            self.compare(scenario, result, 0)
            self.seen[command] += 1
        return read(result) if result else None

    def witness(self, scenario: Path) -> None:
        self.compare(scenario, scenario.parent / "best" / scenario.name, 0)

    def edge_case(self, case: Json, dice: random.Random) -> None:
        scenario = self.write("scenario.json", case["scenario"])
        if self.made_by("solve", scenario, *((0, 1) if case["plan"] else (1,))):
            self.disturb(scenario, case["plan"], dice)

    def generated(self, case: Json, dice: random.Random) -> None:
        """The new fields may leave it without a plan, or without a programme."""
        content = dressed(case["scenario"], dice)
        scenario = self.write("scenario.json", content)
        if plan := self.made_by("solve", scenario, 0, 1):
            self.disturb(scenario, plan, dice)
            self.fields.update(fields_of(content))
        self.made_by("pump", scenario, 0, 1)

    def allocation(self, whole: Path) -> None:
        """From the scenario's linefill alone."""
        task = read(whole)
        task["batches"] = [batch for batch in task["batches"] if batch.get("head")]
        before = self.write("task.json", task)
        after = self.search("allocate", before, 0)
        if after is None or len(read(after)["batches"]) <= len(task["batches"]):
            raise Mismatch("no batch was added")
        expect(self.reference("check_allocation.py", before, after), 0)
        self.seen["allocate"] += 1


def checks(judge: Judge, rounds: int) -> Iterator[tuple[str, Callable[[], object]]]:
    windows = [judge.shared / f"scenarios/{name}.json" for name in SAMPLE]
    tanks = sorted(judge.shared.glob("tanks/*.json"))
    for path in windows + tanks:
        yield f"solve {path.stem}", partial(judge.made_by, "solve", path, 0)
        if path in tanks or path.stem.startswith("week") or path.stem == "month-rules":
            yield f"pump {path.stem}", partial(judge.made_by, "pump", path, 0)
    for path in tanks:
        yield f"witness {path.stem}", partial(judge.witness, path)
        if path.stem.endswith(("week", "outages")):
            yield f"allocate {path.stem}", partial(judge.allocation, path)
    lines = (judge.shared / "scenarios/edge-cases.jsonl").read_text("utf-8").splitlines()
    for number, case in enumerate(map(json.loads, lines), 1):
        yield f"edge case {number}", partial(judge.edge_case, case, random.Random(number))
        for seed in range(rounds if case["plan"] else 0):
            name = f"generated {number}.{seed}"
            yield name, partial(judge.generated, case, random.Random(name))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("ductseq", type=Path)
    parser.add_argument("shared", type=Path)
    parser.add_argument("--rounds", type=int, default=2, help="scenarios made of each edge case")
    parser.add_argument("--only", default="", help="the checks whose names begin with this")
    args = parser.parse_args()
    sys.path.insert(0, str(args.shared / "reference"))
    failures = []
    with tempfile.TemporaryDirectory() as folder:
        judge = Judge(args.ductseq.resolve(), args.shared.resolve(), Path(folder))
        for name, check in checks(judge, args.rounds):
            try:
                if name.startswith(args.only):
                    check()
            except Mismatch as mismatch:
                failures.append(f"{name}: {mismatch}")
    lacking = (FIELDS - judge.fields) | ({"invalid", "solve", "pump", "allocate"} - {*judge.seen})
    if lacking and not args.only:
        failures.append(f"no case had {sorted(lacking)}")
    print(*failures, f"{len(failures)} failed; judged alike: {dict(judge.seen)}", sep="\n")
    return int(bool(failures) or not judge.seen)


if __name__ == "__main__":
    sys.exit(main())
