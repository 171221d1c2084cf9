"""CP Optimizer. Its community edition takes a search space of 2^1000."""

import subprocess
import sys
from pathlib import Path

from docplex.cp.model import CpoModel
from docplex.cp.solution import CpoSolveResult

from adapter import SECONDS, TooLarge
from product import Failure

KIND = "cpo"
PROGRAM = Path(sys.executable).with_name("cpoptimizer")


def interact(model: Path, *settings: str) -> str:
    commands = [f"read {model.name}", "set Workers 1", *settings, "optimize", "display solution"]
    script = "\n".join([*commands, "quit\n"])
    done = subprocess.run(
        [PROGRAM], input=script, cwd=model.parent, capture_output=True, text=True, check=False
    )
    log = done.stdout + done.stderr
    if "size limit exceeded" in log:
        raise TooLarge
    return log


def solve(path: Path, **limit: int) -> CpoSolveResult:
    model = CpoModel()
    model.import_model(str(path))
    return model.solve(execfile=str(PROGRAM), Workers=1, LogVerbosity="Quiet", **limit)


def start(folder: Path) -> float | None:
    log = interact(folder / "model.cpo", "set SolutionLimit 1")
    empty = "- 0 variables" in log
    if "Starting point is complete and consistent with constraints" not in log and not empty:
        return None
    # The log has only seven digits of the objective, and docplex has them all.
    return float(solve(folder / "model.cpo", SolutionLimit=1).get_objective_value())


def prove(folder: Path) -> tuple[float, list[Path]]:
    """Solves with the program, and again through docplex, since each has its own output."""
    cold, shown, written = folder / "cold.cpo", folder / "shown.txt", folder / "written.txt"
    cold.write_text((folder / "model.cpo").read_text().partition("startingPoint")[0])
    shown.write_text(interact(cold, f"set TimeLimit {SECONDS}"))
    result = solve(cold, TimeLimit=SECONDS)
    if not result.is_solution_optimal():
        raise Failure(f"the status is {result.get_solve_status()}")
    result.write(str(written))
    return result.get_objective_value(), [shown, written]
