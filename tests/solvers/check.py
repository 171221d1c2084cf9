"""Shows that one real solver accepts the exported starts and proves the known optima.

Each run loads one solver, since ortools and highspy each bundle HiGHS and cannot share a process.
"""

import argparse
import importlib
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import cast

import cases
import product
from adapter import Adapter, TooLarge
from cases import Case

SOLVERS = ("cpsat", "highs", "scip", "cplex", "cpo", "gurobi")
# The model's folder, and the solver's objective for its start.
Exported = tuple[Path, float]
Check = Callable[[Adapter, Case, Path], None]


def export(solver: Adapter, case: Case, plan: Path, scratch: Path, *flags: str) -> Exported:
    folder = Path(tempfile.mkdtemp(dir=scratch))
    said = product.run("export", case.scenario, plan, "--to", solver.KIND, "--out", folder, *flags)
    if case.has_stand_in():
        return folder, float(said.split("objective of the start:")[1].split()[0])
    return folder, cost(case, plan)


def cost(case: Case, plan: Path) -> float:
    found = product.cost(case.scenario, plan)
    if found is None:
        raise product.Failure(f"{plan.name} is not valid")
    return found


def proven(solver: Adapter, case: Case, folder: Path) -> float:
    """The solver's optimum, once each of its solution files has imported at that cost."""
    optimum, files = solver.prove(folder)
    for path in files:
        imported = product.imported_cost(case.scenario, path)
        if imported is None or not case.has_stand_in():
            product.expect(f"{path.name}'s cost", imported, optimum)
    return optimum


def start(solver: Adapter, case: Case, scratch: Path) -> None:
    """The start is accepted at its objective."""
    plans = {case.plan} | ({cases.poor_plan(case, scratch)} if case.size == "tiny" else set())
    for plan in sorted(plans):
        folder, objective = export(solver, case, plan, scratch)
        product.expect(f"the objective of {plan.name}", solver.start(folder), objective)


def optimum(solver: Adapter, case: Case, scratch: Path) -> None:
    """From scratch, the model of a poor plan gives the optimum, or at least no worse a plan."""
    folder, objective = export(solver, case, cases.poor_plan(case, scratch), scratch)
    found = proven(solver, case, folder)
    most = objective if case.has_stand_in() else cost(case, case.plan)
    product.expect("the optimum", found, min(found, most) if case.optimum is None else case.optimum)


def part(solver: Adapter, case: Case, scratch: Path) -> None:
    """With most orders fixed, the start is accepted and the optimum is no worse."""
    flags = ("--free-hours=48..96", "--free-radius=24")
    folder, before = export(solver, case, case.plan, scratch, *flags)
    product.expect("the start's objective", solver.start(folder), before)
    found = proven(solver, case, folder)
    product.expect("the optimum", found, min(found, before))


def checks(solver: str, case: Case, is_thorough: bool) -> Iterator[Check]:
    yield start
    if case.size == "tiny" or (case.size == "week" and solver == "cpsat" and is_thorough):
        yield optimum
    # CP Optimizer's bounds are too weak to prove even a part of a week quickly.
    if case.size == "week" and solver != "cpo":
        yield part


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("solver", choices=SOLVERS)
    parser.add_argument("--only", default="", help="the cases whose names begin with this")
    parser.add_argument("--all", action="store_true", help="every case, and not a sample")
    parser.add_argument("--verbose", action="store_true", help="name each check as it begins")
    args = parser.parse_args()
    solver = cast(Adapter, importlib.import_module(f"with_{args.solver}"))
    passed, too_large, failures = Counter[str](), set(), 0
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        chosen = [c for c in cases.load(scratch) if c.name.startswith(args.only)]
        if not (args.all or args.only):
            chosen = cases.sample(chosen, SOLVERS.index(args.solver), len(SOLVERS))
        for case in chosen:
            for check in checks(args.solver, case, args.all):
                if args.verbose:
                    print(f"{time.strftime('%X')} {case.name}, {check.__name__}", flush=True)
                try:
                    check(solver, case, scratch)
                    passed[check.__name__] += 1
                except TooLarge:
                    too_large.add(case.name)
                except product.Failure as failure:
                    failures += 1
                    print(f"FAILED {args.solver}, {case.name}, {check.__name__}: {failure}")
    counts = ", ".join(f"{check} {count}" for check, count in passed.items())
    print(f"{args.solver}: {failures} failed; passed: {counts}")
    if too_large:
        print(f"  past its free edition's limits: {', '.join(sorted(too_large))}")
    return int(failures > 0 or not passed)


if __name__ == "__main__":
    sys.exit(main())
