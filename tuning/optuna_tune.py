#!/usr/bin/env python3
"""Tune ductseq's search parameters with Optuna.

Start the same command again, or on other machines, to add workers to one study.
"""

import argparse
import hashlib
import math
import os
import statistics
import sys
import time
import warnings
from collections.abc import Mapping
from pathlib import Path

import ductseq
import optuna
from ductseq import Parameter, Scenario
from optuna.storages import (
    BaseStorage,
    JournalStorage,
    RDBStorage,
    RetryHeartbeatStaleTrialCallback,
)
from optuna.storages.journal import JournalFileBackend, JournalFileOpenLock
from optuna.trial import TrialState
from sqlalchemy.exc import SQLAlchemyError

NO_VALID_PLAN = 1
BAD_INPUT = 2
INTERRUPTED = 130
CONNECTION_ATTEMPTS = 4


class TuningError(Exception):
    """Something that the user must put right."""


def positive(text: str) -> int:
    if int(text) < 1:
        raise argparse.ArgumentTypeError("give 1 or more")
    return int(text)


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.ArgumentDefaultsHelpFormatter
    )
    add = parser.add_argument
    add("scenarios", nargs="+", type=Path, metavar="SCENARIO")
    add("--command", choices=("solve", "pump"), default="solve", help="the search to tune")
    budget = parser.add_mutually_exclusive_group()
    budget.add_argument("--time", default="1s", help="time for each run")
    budget.add_argument("--moves", type=positive, help="moves for each run, in place of a time")
    add("--threads", type=positive, default=1, help="threads in each run")
    add("--seeds", type=positive, default=2, help="a trial runs seeds 1 to this on each scenario")
    add("--strategy", default="portfolio", help="the strategy to tune")
    add("--only", action="append", metavar="NAME", help="tune only this parameter; may be repeated")
    add("--trials", type=positive, default=100, help="stop when the study has completed this many")
    add("--storage", default="optuna.journal", help="a journal file, or a database's URL")
    add("--study", default="ductseq", help="the study's name in the storage")
    add("--heartbeat", type=positive, default=30, help="seconds between a worker's signs of life")
    add("--out", type=Path, default=Path("optuna-best.ron"), help="the --params file to write")
    return parser.parse_args()


def search_space(args: argparse.Namespace) -> list[Parameter]:
    specs = ductseq.parameters()
    unknown = set(args.only or []) - {spec.name for spec in specs}
    if unknown:
        raise TuningError(f"there is no parameter `{min(unknown)}`; `ductseq params` lists them")
    if not args.only:
        return [spec for spec in specs if spec.command == args.command]
    chosen = [spec for spec in specs if spec.name in args.only]
    if args.command == "solve" and any(spec.command == "pump" for spec in chosen):
        raise TuningError("a parameter of pumping has no effect on a plan; add --command pump")
    return chosen


def suggest(trial: optuna.Trial, spec: Parameter) -> float:
    if spec.scale == "count":
        return trial.suggest_int(spec.name, int(spec.min), int(spec.max))
    return trial.suggest_float(spec.name, spec.min, spec.max, log=spec.scale == "log")


def search_options(args: argparse.Namespace) -> ductseq.SearchOptions:
    seconds = None if args.moves else args.time
    return ductseq.SearchOptions(
        seconds=seconds, moves=args.moves, threads=args.threads, strategy=args.strategy
    )


def cost(args: argparse.Namespace, scenarios: list[Scenario], values: Mapping[str, float]) -> float:
    """The geometric mean of 1 + objective, so that no scenario counts more for its scale."""
    search = ductseq.pump if args.command == "pump" else ductseq.solve
    objectives = []
    for scenario in scenarios:
        for seed in range(1, args.seeds + 1):
            try:
                result = search(scenario, **search_options(args) | {"seed": seed, "params": values})
            except ductseq.NoValidPlan:
                return math.inf
            # A run that Ctrl-C cut short says nothing about its parameters.
            if result.interrupted:
                raise KeyboardInterrupt
            objectives.append(1 + result.objective)
    return statistics.geometric_mean(objectives)


def open_journal(path: str) -> BaseStorage:
    """Optuna's default lock is a symbolic link, which Windows refuses to most users.

    For a journal in a subfolder that link points nowhere, so one that a killed worker left is never
    seen to be stale. A plain file is, and is broken after 30 seconds.
    """
    dead_link = Path(f"{path}.lock")
    if dead_link.is_symlink() and not dead_link.exists():
        dead_link.unlink(missing_ok=True)
    return JournalStorage(JournalFileBackend(path, JournalFileOpenLock(path)))


def open_storage(args: argparse.Namespace) -> BaseStorage:
    if "://" not in args.storage:
        return open_journal(args.storage)
    # Name the driver of requirements.txt: SQLAlchemy's own choice depends on its version.
    url = args.storage.replace("postgresql://", "postgresql+psycopg2://", 1)
    failure = None
    for attempt in range(CONNECTION_ATTEMPTS):
        time.sleep(attempt)
        try:
            return RDBStorage(
                url,
                engine_kwargs={"pool_pre_ping": True},
                heartbeat_interval=args.heartbeat,
                heartbeat_stale_trial_callback=RetryHeartbeatStaleTrialCallback(max_retry=2),
            )
        # Workers that start together race to make the tables, and the losers must look again.
        except (SQLAlchemyError, optuna.exceptions.StorageInternalError, RuntimeError) as error:
            failure = error
    raise TuningError(f"cannot open the database: {failure}")


def digest(scenario: Path) -> str:
    files = sorted(scenario.glob("*.csv")) if scenario.is_dir() else [scenario]
    return hashlib.sha256(b"".join(file.read_bytes() for file in files)).hexdigest()


def open_study(args: argparse.Namespace, specs: list[Parameter]) -> optuna.Study:
    """Join the study or begin it, unless its costs were measured in another way."""
    budget = f"--moves={args.moves}" if args.moves else f"--time={args.time}"
    setup = {
        "scenarios": sorted(map(digest, args.scenarios)),
        "command": args.command,
        "seeds": args.seeds,
        "budget or threads": [budget, f"--threads={args.threads}"],
        "strategy": args.strategy,
        "parameters": [[s.name, s.default, s.min, s.max] for s in specs],
    }
    study = optuna.create_study(
        storage=open_storage(args), study_name=args.study, direction="minimize", load_if_exists=True
    )
    if "setup" not in study.user_attrs:
        study.set_user_attr("setup", setup)
        study.enqueue_trial(defaults(specs), skip_if_exists=True)
    stored = {"command": "solve", **study.user_attrs["setup"]}
    changed = ", ".join(name for name, value in setup.items() if stored.get(name) != value)
    if changed:
        raise TuningError(f"study `{args.study}` has other {changed}; give --study a new name")
    return study


def defaults(specs: list[Parameter]) -> dict[str, float]:
    return {s.name: int(s.default) if s.scale == "count" else s.default for s in specs}


def check_paths(args: argparse.Namespace) -> None:
    inputs = {scenario.resolve() for scenario in args.scenarios}
    if len(inputs | {args.out.resolve(), Path(args.storage).resolve()}) < len(inputs) + 2:
        raise TuningError("--out, --storage and the scenarios must be different files")
    if args.out.suffix != ".ron" or args.out.is_dir() or not os.access(args.out.parent, os.W_OK):
        raise TuningError(f"cannot write {args.out}; give --out a .ron file in a writable folder")


def tune(args: argparse.Namespace) -> int:
    check_paths(args)
    specs = search_space(args)
    # A bad scenario or budget must fail before the study records it as its setup.
    scenarios = [ductseq.load(path) for path in args.scenarios]
    ductseq.solve(ductseq.example("tiny"), **search_options(args) | {"moves": 0})
    # The scenarios' warnings have been shown. Those of each trial's result would only repeat.
    warnings.simplefilter("ignore", ductseq.DuctseqWarning)
    study = open_study(args, specs)

    def objective(trial: optuna.Trial) -> float:
        return cost(args, scenarios, {spec.name: suggest(trial, spec) for spec in specs})

    def completed() -> list[optuna.trial.FrozenTrial]:
        return study.get_trials(deepcopy=False, states=[TrialState.COMPLETE])

    while len(completed()) < args.trials:
        study.optimize(objective, n_trials=1)

    best = study.best_trial
    if best.value == math.inf:
        print("error: no trial found a valid plan in all its runs", file=sys.stderr)
        return NO_VALID_PLAN
    ductseq.save_parameters({"strategy": args.strategy, **best.params}, args.out)
    for trial in [trial for trial in completed() if trial.params == defaults(specs)][:1]:
        print(f"defaults: {trial.value:.2f}")
    print(f"best of {len(completed())} trials: {best.value:.2f}")
    print(f"Wrote {args.out}. Test it on other scenarios and seeds with `ductseq sweep`.")
    return 0


def main() -> int:
    # Heartbeats are marked experimental, which the pinned version makes harmless.
    warnings.simplefilter("ignore", optuna.exceptions.ExperimentalWarning)
    try:
        return tune(parse_arguments())
    except ductseq.Error as error:
        print(error, file=sys.stderr)
        return BAD_INPUT
    except (TuningError, OSError, ImportError, SQLAlchemyError) as error:
        print(f"error: {error}", file=sys.stderr)
        return BAD_INPUT
    except KeyboardInterrupt:
        print("stopped; the same command goes on", file=sys.stderr)
        return INTERRUPTED


if __name__ == "__main__":
    sys.exit(main())
