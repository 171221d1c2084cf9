"""OR-Tools CP-SAT."""

from pathlib import Path

from ortools.sat.python import cp_model

from adapter import SECONDS
from product import Failure

KIND = "cpsat"


def read(folder: Path) -> cp_model.CpModel:
    model = cp_model.CpModel()
    if not model.proto.parse_text_format((folder / "model.pb.txt").read_text()):
        raise Failure("the model is not a CpModelProto")
    if fault := model.validate():
        raise Failure(fault)
    return model


def start(folder: Path) -> float | None:
    model, solver = read(folder), cp_model.CpSolver()
    if list(model.proto.solution_hint.vars) != list(range(len(model.proto.variables))):
        raise Failure("the hint is not complete")
    solver.parameters.fix_variables_to_their_hinted_value = True
    solver.parameters.num_workers = 1
    return float(solver.objective_value) if solver.solve(model) == cp_model.OPTIMAL else None


def prove(folder: Path) -> tuple[float, list[Path]]:
    model, solver = read(folder), cp_model.CpSolver()
    model.clear_hints()
    # Eight workers bring in the strategies that prove bounds, however few the cores.
    solver.parameters.num_workers = 8
    solver.parameters.max_time_in_seconds = SECONDS
    if (status := solver.solve(model)) != cp_model.OPTIMAL:
        raise Failure(f"the status is {solver.status_name(status)}")
    path = folder / "response.txt"
    path.write_text(str(solver.response_proto))
    return solver.objective_value, [path]
