"""Starts CP-SAT from ductseq's plan, and reads its result back. Needs `pip install ortools`."""

import tempfile
from pathlib import Path

from ortools.sat.python import cp_model

import ductseq

scenario = ductseq.example("week")
# A search this short leaves the solver something to find.
plan = ductseq.solve(scenario, moves=100, threads=1)

with tempfile.TemporaryDirectory() as folder:
    # Only batches within 48 hours of each other may change places, which keeps the model small.
    exported = ductseq.export(scenario, plan, "cpsat", folder, free_radius=48)
    model, solver = cp_model.CpModel(), cp_model.CpSolver()
    model.proto.parse_text_format(exported.files[0].read_text())
    solver.parameters.max_time_in_seconds = 5
    solver.solve(model)

    response = Path(folder, "response.txt")
    response.write_text(str(solver.response_proto))
    better = ductseq.import_solution(scenario, response)

print(f"ductseq: {plan.objective:.2f}, then CP-SAT: {better.objective:.2f}")
