"""SCIP."""

from pathlib import Path

import pyscipopt

from adapter import SECONDS
from product import Failure

KIND = "mps"


def read(folder: Path) -> pyscipopt.Model:
    model = pyscipopt.Model()
    model.hideOutput()
    model.readProblem(str(folder / "model.mps"))
    return model


def start(folder: Path) -> float | None:
    model, path = read(folder), folder / "start.sol"
    named = {line.split()[0] for line in path.read_text().splitlines()[1:]}
    if named != {variable.name for variable in model.getVars()}:
        raise Failure("the start's variables are not the model's")
    solution = model.readSolFile(str(path))
    return float(model.getSolObjVal(solution)) if model.checkSol(solution, original=True) else None


def prove(folder: Path) -> tuple[float, list[Path]]:
    model, path = read(folder), folder / "scip.sol"
    model.setParam("limits/time", SECONDS)
    model.optimize()
    if model.getStatus() != "optimal":
        raise Failure(f"the status is {model.getStatus()}")
    model.writeBestSol(str(path))
    return model.getObjVal(), [path]
