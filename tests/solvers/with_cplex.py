"""CPLEX. Its community edition takes 1,000 variables and 1,000 rows."""

import io
import re
from pathlib import Path

import cplex

from adapter import SECONDS, TooLarge
from product import Failure

KIND = "mps"
PAST_THE_LIMITS = 1016


def solve(folder: Path, warm: bool) -> tuple[cplex.Cplex, str]:
    model, log = cplex.Cplex(), io.StringIO()
    model.set_results_stream(log)
    model.set_log_stream(log)
    model.set_warning_stream(log)
    model.set_error_stream(log)
    model.read(str(folder / "model.mps"))
    model.parameters.timelimit.set(SECONDS)
    model.parameters.threads.set(1)
    model.parameters.mip.tolerances.mipgap.set(0)
    if warm:
        model.MIP_starts.read(str(folder / "start.cplex.mst"))
        # At a higher effort, CPLEX would mend a start that is not feasible as it stands.
        values, _ = model.MIP_starts.get_starts(0)
        model.MIP_starts.change(0, values, model.MIP_starts.effort_level.check_feasibility)
        model.parameters.mip.limits.solutions.set(1)
    try:
        model.solve()
    except cplex.exceptions.CplexSolverError as error:
        if error.args[2] == PAST_THE_LIMITS:
            raise TooLarge from error
        raise
    return model, log.getvalue()


def start(folder: Path) -> float | None:
    _, log = solve(folder, warm=True)
    found = re.search(r"MIP start 'plan' defined initial solution with objective (\S+)\.", log)
    return float(found[1]) if found else None


def prove(folder: Path) -> tuple[float, list[Path]]:
    (model, _), path = solve(folder, warm=False), folder / "cplex.sol"
    if "optimal" not in model.solution.get_status_string():
        raise Failure(f"the status is {model.solution.get_status_string()}")
    model.solution.write(str(path))
    return model.solution.get_objective_value(), [path]
