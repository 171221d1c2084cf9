"""Gurobi. The licence in its package is for small models and expires, so CI leaves it out."""

from pathlib import Path

import gurobipy

from adapter import SECONDS, TooLarge
from product import Failure

KIND = "mps"


def solve(folder: Path, warm: bool) -> gurobipy.Model:
    model = gurobipy.read(str(folder / "model.mps"), gurobipy.Env(params={"LogToConsole": 0}))
    model.Params.TimeLimit, model.Params.MIPGap, model.Params.Threads = SECONDS, 0, 1
    if warm:
        model.read(str(folder / "start.mst"))
        model.Params.LogFile, model.Params.SolutionLimit = str(folder / "gurobi.log"), 1
    try:
        model.optimize()
    except gurobipy.GurobiError as error:
        if error.errno == gurobipy.GRB.Error.SIZE_LIMIT_EXCEEDED:
            raise TooLarge from error
        raise
    return model


def start(folder: Path) -> float | None:
    model = solve(folder, warm=True)
    loaded = "Loaded user MIP start" in (folder / "gurobi.log").read_text()
    return float(model.ObjVal) if loaded else None


def prove(folder: Path) -> tuple[float, list[Path]]:
    model, path = solve(folder, warm=False), folder / "gurobi.sol"
    if model.Status != gurobipy.GRB.OPTIMAL:
        raise Failure(f"the status is {model.Status}")
    model.write(str(path))
    return model.ObjVal, [path]
