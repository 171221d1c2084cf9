"""Prints a Markdown table of CP-SAT on each scenario, without and with ductseq's plan as hint."""

import argparse
import tempfile
from pathlib import Path

from ortools.sat.python import cp_model

import product
import with_cpsat


def solve(scenario: Path, folder: Path, warm: bool, seconds: float, threads: int) -> list[str]:
    """The objective, as the checker finds it in the imported solution, and the bound."""
    model, solver = with_cpsat.read(folder), cp_model.CpSolver()
    if not warm:
        model.clear_hints()
    solver.parameters.max_time_in_seconds, solver.parameters.num_workers = seconds, threads
    if solver.solve(model) not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return ["none found", "–"]
    response = folder / "response.txt"
    response.write_text(str(solver.response_proto))
    cost = product.imported_cost(scenario, response)
    # Stopped early, CP-SAT can state more than its solution costs, but never less.
    if cost is None or cost > solver.objective_value + 0.01:
        raise product.Failure(f"the cost is {cost}, but CP-SAT states {solver.objective_value}")
    return [f"{cost:,.0f}", f"{solver.best_objective_bound:,.0f}"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("scenarios", type=Path, nargs="+")
    parser.add_argument("--seconds", type=float, default=60, help="for each run of CP-SAT")
    parser.add_argument("--plan-seconds", default="5", help="for `ductseq solve`")
    parser.add_argument("--threads", type=int, default=2, help="for both programs")
    args = parser.parse_args()
    print("| scenario | ductseq's plan | cold | cold bound | warm | warm bound |")
    print("|---|--:|--:|--:|--:|--:|")
    for scenario in args.scenarios:
        with tempfile.TemporaryDirectory() as name:
            folder, plan = Path(name), Path(name) / "plan.json"
            budget = ("--time", args.plan_seconds, "--threads", str(args.threads))
            product.run("solve", scenario, *budget, "--out", plan)
            product.run("export", scenario, plan, "--to", "cpsat", "--out", folder)
            cells = [scenario.stem, f"{product.cost(scenario, plan):,.0f}"]
            for warm in (False, True):
                cells += solve(scenario, folder, warm, args.seconds, args.threads)
        print(f"| {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
