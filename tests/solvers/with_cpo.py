"""CP Optimizer. Its community edition takes a search space of 2^1000."""

import re
import subprocess
import sys
from pathlib import Path

from docplex.cp.model import CpoModel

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


def start(folder: Path) -> float | None:
    log = interact(folder / "model.cpo", "set SolutionLimit 1")
    found = re.search(r"Best objective\s+: (\S+)", log)
    accepted = "Starting point is complete and consistent with constraints" in log
    empty = "intervalVar" not in log
    return float(found[1]) if found and (accepted or empty) else None


def prove(folder: Path) -> tuple[float, list[Path]]:
    """Solves with the program, and again through docplex, since each has its own output."""
    cold, shown, written = folder / "cold.cpo", folder / "shown.txt", folder / "written.txt"
    cold.write_text((folder / "model.cpo").read_text().partition("startingPoint")[0])
    shown.write_text(interact(cold, f"set TimeLimit {SECONDS}"))
    model = CpoModel()
    model.import_model(str(cold))
    result = model.solve(execfile=str(PROGRAM), Workers=1, TimeLimit=SECONDS, LogVerbosity="Quiet")
    if not result.is_solution_optimal():
        raise Failure(f"the status is {result.get_solve_status()}")
    result.write(str(written))
    return result.get_objective_value(), [shown, written]
