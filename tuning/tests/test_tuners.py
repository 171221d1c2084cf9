"""The files of tuning/, with the real tuners and program. .ci/tuners runs these."""

import json
import os
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
import time
import unittest
from pathlib import Path

import optuna
from optuna.storages.journal import JournalFileBackend
from optuna.trial import TrialState

TUNING = Path(__file__).resolve().parents[1]
DUCTSEQ = os.environ["DUCTSEQ"]
WEEK = str(TUNING.parent / "data/week.ron")
TUNE = [sys.executable, str(TUNING / "optuna_tune.py"), WEEK, "--seeds=1"]
RUNNER = str(TUNING / "irace/target-runner")
PATIENCE_SECONDS = 300

# Two batches are pinned to one duct at one time. Their rate also draws a warning.
IMPOSSIBLE = {
    "format": 1,
    "nodes": [{"id": "A"}, {"id": "B"}],
    "products": [{"id": "P"}],
    "ducts": [{"id": "D", "from": "A", "to": "B", "volume": 10, "rate": 1}],
    "batches": [
        {"id": name, "product": "P", "volume": 10, "origin": "A", "route": ["D"]}
        | {"pinned": 0, "rate": 2}
        for name in ("X", "Y")
    ],
}

# Given NAME and a script, it runs the script, whose third search waits until NAME.go exists.
GATED_WORKER = """
import itertools, pathlib, runpy, sys, time
import ductseq
name, sys.argv = sys.argv[1], sys.argv[2:]
solve, searches = ductseq.solve, itertools.count(1)
def gated(scenario, **options):
    if "seed" in options and next(searches) == 3:
        pathlib.Path(f"{name}.waits").touch()
        while not pathlib.Path(f"{name}.go").exists():
            time.sleep(0.1)
    return solve(scenario, **options)
ductseq.solve = gated
runpy.run_path(sys.argv[0], run_name="__main__")
"""


class InFolder(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.env = os.environ | {"TMPDIR": str(self.folder)}
        self.env["DUCTSEQ_FLAGS"] = "--moves 2000 --threads 1"
        (self.folder / "impossible.json").write_text(json.dumps(IMPOSSIBLE))

    def call(self, *command: str | Path, status: int = 0, user: str | None = None) -> str:
        """Stdout and stderr together."""
        ran = subprocess.run(
            command,
            cwd=self.folder,
            env=self.env,
            user=user,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            timeout=PATIENCE_SECONDS,
            check=False,
        )
        self.assertEqual(ran.returncode, status, ran.stdout)
        return ran.stdout

    def objective(self, *flags: str) -> float:
        solve = [DUCTSEQ, "solve", WEEK, "--threads=1", "--out=plan.json", "--quiet"]
        self.call(*solve, *flags)
        return json.loads((self.folder / "plan.json").read_text())["objective"]


class Journal(InFolder):
    def test_a_study_begins_with_the_defaults_goes_on_and_writes_its_best(self) -> None:
        self.call(*TUNE, "--moves=2000", "--trials=2")
        self.assertIn("best of 4 trials", self.call(*TUNE, "--moves=2000", "--trials=4"))
        journal = JournalFileBackend(str(self.folder / "optuna.journal"))
        study = optuna.load_study(study_name=None, storage=optuna.storages.JournalStorage(journal))
        self.assertAlmostEqual(study.trials[0].value, 1 + self.objective("--moves=2000"), 2)
        best = self.objective("--moves=2000", "--params=optuna-best.ron")
        self.assertAlmostEqual(study.best_value, 1 + best, 2)
        self.assertIn("other budget", self.call(*TUNE, "--moves=3000", status=2))

    def test_a_lock_in_a_subfolder_can_be_seen_to_be_stale(self) -> None:
        """Optuna ages a lock by `os.stat`, which fails for ever on a link that points nowhere."""
        (self.folder / "sub").mkdir()
        (self.folder / "sub/s.journal.lock").symlink_to("sub/s.journal")
        self.call(*TUNE, "--moves=100", "--trials=1", "--storage=sub/s.journal")
        self.assertEqual(os.listdir(self.folder / "sub"), ["s.journal"])
        hold = "open_journal('sub/s.journal')._backend._lock.acquire()"
        self.env["PYTHONPATH"] = str(TUNING)
        self.call(sys.executable, "-c", f"from optuna_tune import open_journal; {hold}")
        self.assertTrue((self.folder / "sub/s.journal.lock").is_file())

    def test_pumping_is_tuned_by_its_own_parameters(self) -> None:
        log = self.call(*TUNE, "--command=pump", "--moves=200", "--trials=2")
        self.assertIn("'pump_", log)
        self.assertNotIn("tabu_tenure", log)

    def test_bad_input_leaves_no_study(self) -> None:
        for flag, cause in [
            ("--only=tenure", "no parameter `tenure`"),
            ("--only=pump_rate_weight", "add --command pump"),
            ("--time=soon", "is not a time"),
            (f"--out={WEEK}", "different files"),
        ]:
            self.assertIn(cause, self.call(*TUNE, flag, status=2))
        self.assertFalse((self.folder / "optuna.journal").exists())

    def test_no_valid_plan_gives_no_winner(self) -> None:
        self.call(*TUNE[:2], "impossible.json", "--moves=100", "--trials=2", status=1)
        self.assertFalse((self.folder / "optuna-best.ron").exists())


class PostgreSQL(InFolder):
    def start_server(self) -> str:
        """A server of this test's own, on loopback. Gives its URL."""
        programs = max(Path("/usr/lib/postgresql").glob("*/bin"))
        # PostgreSQL does not run as root.
        user = "postgres" if os.geteuid() == 0 else None
        if user:
            shutil.chown(self.folder, user)
        with socket.create_server(("127.0.0.1", 0)) as free:
            port = free.getsockname()[1]
        self.call(programs / "initdb", "-D", "db", "-U", "tuner", "-A", "trust", "-N", user=user)
        options = f"-h 127.0.0.1 -p {port} -k '' -F"
        control = [programs / "pg_ctl", "-D", "db", "-w"]
        self.call(*control, "-l", "db.log", "-o", options, "start", user=user)
        self.addCleanup(self.call, *control, "-m", "immediate", "stop", user=user)
        return f"postgresql://tuner@127.0.0.1:{port}/postgres"

    def start_worker(self, url: str, name: str) -> subprocess.Popen[bytes]:
        flags = ["--moves=2000", "--trials=12", "--heartbeat=1", f"--storage={url}"]
        command = [sys.executable, "-c", GATED_WORKER, name, *TUNE[1:], *flags]
        worker = subprocess.Popen(command, cwd=self.folder, env=self.env, start_new_session=True)
        self.addCleanup(self.kill, worker)
        return worker

    def kill(self, worker: subprocess.Popen[bytes]) -> None:
        if worker.poll() is None:
            os.killpg(worker.pid, signal.SIGKILL)
            worker.wait()

    def test_the_trial_of_a_killed_worker_is_taken_up_by_the_other(self) -> None:
        url = self.start_server()
        names = ["victim", "survivor"]
        victim, survivor = (self.start_worker(url, name) for name in names)
        deadline = time.monotonic() + PATIENCE_SECONDS
        while not all((self.folder / f"{name}.waits").exists() for name in names):
            self.assertEqual((victim.poll(), survivor.poll()), (None, None))
            self.assertLess(time.monotonic(), deadline)
            time.sleep(0.1)
        # A trial counts as lost once it has had a heartbeat, and then none for two intervals.
        time.sleep(2)
        self.kill(victim)
        time.sleep(4)
        (self.folder / "survivor.go").touch()
        self.assertEqual(survivor.wait(PATIENCE_SECONDS), 0)

        study = optuna.load_study(study_name="ductseq", storage=url.replace(":", "+psycopg2:", 1))
        complete = study.get_trials(states=[TrialState.COMPLETE])
        [lost] = study.get_trials(states=[TrialState.FAIL])
        self.assertEqual((len(complete), len(study.trials)), (12, 13))
        self.assertIn(lost.params, [trial.params for trial in complete])
        best = self.objective("--moves=2000", "--params=optuna-best.ron")
        self.assertAlmostEqual(study.best_value, 1 + best, 2)


class Irace(InFolder):
    def test_the_runner_prints_the_cost_alone(self) -> None:
        cost = self.call(RUNNER, "1", "1", "7", WEEK, "--set", "tabu_tenure=3")
        expected = self.objective("--moves=2000", "--seed=7", "--set=tabu_tenure=3")
        self.assertAlmostEqual(float(cost), expected, 2)
        self.assertEqual(self.call(RUNNER, "1", "1", "7", "impossible.json"), "1e100\n")
        self.assertIn("none.ron", self.call(RUNNER, "1", "1", "7", "none.ron", status=2))

    def test_irace_races_and_its_winner_becomes_a_params_file(self) -> None:
        (self.folder / "instances.txt").write_text("week.ron\n")
        log = self.call(
            *["Rscript", "-e", "irace::irace.cmdline(commandArgs(TRUE))"],
            f"--scenario={TUNING}/irace/scenario.txt",
            "--train-instances-file=instances.txt",
            *["--max-experiments=150", "--iterations=2", "--min-survival=2", "--seed=1"],
        )
        winner = log.split("# Best configurations as commandlines")[1].splitlines()[1].split()[1:]
        specs = json.loads(self.call(DUCTSEQ, "params", "--format=json"))["parameters"]
        names = [spec["name"] for spec in specs if spec["command"] == "solve"]
        self.assertEqual([word.split("=")[0] for word in winner[1::2]], names)
        (self.folder / "best.ron").write_text(self.call(DUCTSEQ, "params", "--format=ron", *winner))
        from_file = self.objective("--moves=2000", "--params=best.ron")
        self.assertEqual(from_file, self.objective("--moves=2000", *winner))
