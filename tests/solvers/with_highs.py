"""HiGHS."""

from pathlib import Path

import highspy

from adapter import SECONDS
from product import Failure

KIND = "mps"
STYLES = {"raw": 0, "pretty": 1, "sparse": 4}


def read(folder: Path) -> highspy.Highs:
    highs = highspy.Highs()
    highs.setOptionValue("log_to_console", False)
    highs.setOptionValue("time_limit", SECONDS)
    if highs.readModel(str(folder / "model.mps")) != highspy.HighsStatus.kOk:
        raise Failure("the model was not read cleanly")
    return highs


def start(folder: Path) -> float | None:
    stated = float((folder / "start.sol").read_text().split()[1])
    found = solutions(folder, presolve="on")
    # Presolve can solve a tiny model, or better its start, before any solution is reported.
    if not found or found[0] < stated - 0.01:
        found = solutions(folder, presolve="off")
    return found[0] if found else None


def solutions(folder: Path, presolve: str) -> list[float]:
    highs, log = read(folder), folder / f"presolve-{presolve}.log"
    highs.setOptionValue("log_file", str(log))
    highs.setOptionValue("presolve", presolve)
    highs.setOptionValue("mip_max_nodes", 0)
    highs.readSolution(str(folder / "start.sol"), 0)
    found: list[float] = []
    highs.cbMipImprovingSolution.subscribe(
        lambda event: found.append(event.data_out.objective_function_value)
    )
    highs.run()
    # HiGHS would mend a start that is not feasible as it stands.
    assessed = [line for line in log.read_text().splitlines() if line.startswith("Assessing")]
    return found if assessed and assessed[0].endswith(": feasible") else []


def prove(folder: Path) -> tuple[float, list[Path]]:
    highs = read(folder)
    highs.setOptionValue("mip_rel_gap", 0)
    highs.run()
    if highs.getModelStatus() != highspy.HighsModelStatus.kOptimal:
        raise Failure(f"the status is {highs.getModelStatus()}")
    for name, style in STYLES.items():
        highs.writeSolution(str(folder / f"{name}.sol"), style)
    return highs.getInfo().objective_function_value, [folder / f"{name}.sol" for name in STYLES]
