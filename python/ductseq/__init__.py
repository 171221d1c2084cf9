"""Sequences batches of oil products through a pipeline network.

    plan = ductseq.solve(ductseq.example("month"), seconds=1)
    plan.objective
    plan.save("plan.json")

Each function does what the command of the same name does.
"""

from . import _native
from ._commands import allocate, pump, roll, schedule, score, solve, what_if
from ._errors import DuctseqWarning, Error, FileError, InputError, InternalError, NoValidPlan
from ._results import Plan, Programme, Result
from ._scenario import Scenario, example, load
from ._search import Parameter, Progress, SearchOptions, parameters, save_parameters
from ._solvers import Exported, export, export_allocation, import_solution

__version__ = _native.VERSION

__all__ = [
    "DuctseqWarning",
    "Error",
    "Exported",
    "FileError",
    "InputError",
    "InternalError",
    "NoValidPlan",
    "Parameter",
    "Plan",
    "Programme",
    "Progress",
    "Result",
    "Scenario",
    "SearchOptions",
    "allocate",
    "example",
    "export",
    "export_allocation",
    "import_solution",
    "load",
    "parameters",
    "pump",
    "roll",
    "save_parameters",
    "schedule",
    "score",
    "solve",
    "what_if",
]
