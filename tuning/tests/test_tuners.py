"""The files of tuning/, with the real tuners and program. .ci/tuners runs these."""

import csv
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


class InFolder(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.env = os.environ | {"TMPDIR": str(self.folder)}
        self.env["DUCTSEQ_FLAGS"] = "--moves 2000 --threads 1"
        (self.folder / "impossible.json").write_text(json.dumps(IMPOSSIBLE))

    def call(self, *command, status=0, user=None):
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

    def objective(self, *flags):
        solve = [DUCTSEQ, "solve", WEEK, "--threads=1", "--out=plan.json", "--quiet"]
        self.call(*solve, *flags)
        return json.loads((self.folder / "plan.json").read_text())["objective"]


class Quick(InFolder):
    def rows(self, out):
        path = self.folder / out / "results.csv"
        lines = path.read_text().splitlines() if path.exists() else []
        return [(row["scenario"], row["seed"], row["objective"]) for row in csv.DictReader(lines)]

    def test_the_rows_are_the_same_whole_killed_and_in_shards(self):
        sweep = [DUCTSEQ, "sweep", TUNING / "quick.ron", "--quiet"]
        self.call(*sweep, "--out=whole")
        self.assertGreaterEqual(len(self.rows("whole")), 8)

        with subprocess.Popen([*sweep, "--out=killed"], cwd=self.folder) as running:
            while len(self.rows("killed")) < 3 and running.poll() is None:
                time.sleep(0.01)
            running.kill()
        self.assertLess(len(self.rows("killed")), len(self.rows("whole")))
        self.call(*sweep, "--out=killed")
        self.assertEqual(self.rows("killed"), self.rows("whole"))

        self.call(*sweep, "--shard=1/2", "--out=a")
        self.call(*sweep, "--shard=2/2", "--out=b")
        self.call(DUCTSEQ, "merge", "a", "b", "--out=merged")
        self.assertEqual(self.rows("merged"), self.rows("whole"))


class Journal(InFolder):
    def test_a_study_begins_with_the_defaults_goes_on_and_writes_its_best(self):
        self.call(*TUNE, "--moves=2000", "--trials=2")
        self.assertIn("best of 4 trials", self.call(*TUNE, "--moves=2000", "--trials=4"))
        journal = JournalFileBackend(str(self.folder / "optuna.journal"))
        study = optuna.load_study(study_name=None, storage=optuna.storages.JournalStorage(journal))
        self.assertAlmostEqual(study.trials[0].value, 1 + self.objective("--moves=2000"), 2)
        best = self.objective("--moves=2000", "--params=optuna-best.ron")
        self.assertAlmostEqual(study.best_value, 1 + best, 2)
        self.assertIn("other budget", self.call(*TUNE, "--moves=3000", status=2))

    def test_bad_input_leaves_no_study(self):
        for flag, cause in [
            ("--only=tenure", "no parameter `tenure`"),
            ("--time=soon", "is not a time"),
            (f"--out={WEEK}", "different files"),
        ]:
            self.assertIn(cause, self.call(*TUNE, flag, status=2))
        self.assertFalse((self.folder / "optuna.journal").exists())

    def test_no_valid_plan_gives_no_winner(self):
        self.call(*TUNE[:2], "impossible.json", "--moves=100", "--trials=2", status=1)
        self.assertFalse((self.folder / "optuna-best.ron").exists())


class PostgreSQL(InFolder):
    def start_server(self):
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

    def start_worker(self, url, program):
        flags = ["--moves=2000", "--trials=12", "--heartbeat=1", f"--ductseq={program}"]
        command = [*TUNE, f"--storage={url}", *flags]
        worker = subprocess.Popen(command, cwd=self.folder, env=self.env, start_new_session=True)
        self.addCleanup(self.kill, worker)
        return worker

    def kill(self, worker):
        if worker.poll() is None:
            os.killpg(worker.pid, signal.SIGKILL)
            worker.wait()

    def gated_program(self, name):
        """ductseq, but its third search waits until the file NAME.go exists."""
        program = self.folder / name
        program.write_text(
            f"""#!/bin/sh
            case "$*" in *--seed*)
                echo >> {name}.runs
                while [ "$(wc -l < {name}.runs)" = 3 ] && [ ! -e {name}.go ]; do
                    touch {name}.waits; sleep 0.1
                done
            esac
            exec "$DUCTSEQ" "$@"
            """.rstrip()
        )
        program.chmod(0o755)
        return program

    def test_the_trial_of_a_killed_worker_is_taken_up_by_the_other(self):
        url = self.start_server()
        names = ["victim", "survivor"]
        victim, survivor = (self.start_worker(url, self.gated_program(name)) for name in names)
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
    def test_the_runner_prints_the_cost_alone(self):
        cost = self.call(RUNNER, "1", "1", "7", WEEK, "--set", "tabu_tenure=3")
        expected = self.objective("--moves=2000", "--seed=7", "--set=tabu_tenure=3")
        self.assertAlmostEqual(float(cost), expected, 2)
        self.assertEqual(self.call(RUNNER, "1", "1", "7", "impossible.json"), "1e100\n")
        self.assertIn("none.ron", self.call(RUNNER, "1", "1", "7", "none.ron", status=2))

    def test_irace_races_and_its_winner_becomes_a_params_file(self):
        (self.folder / "instances.txt").write_text("week.ron\n")
        log = self.call(
            *["Rscript", "-e", "irace::irace.cmdline(commandArgs(TRUE))"],
            f"--scenario={TUNING}/irace/scenario.txt",
            "--train-instances-file=instances.txt",
            *["--max-experiments=150", "--iterations=2", "--min-survival=2", "--seed=1"],
        )
        winner = log.split("# Best configurations as commandlines")[1].splitlines()[1].split()[1:]
        specs = json.loads(self.call(DUCTSEQ, "params", "--format=json"))["parameters"]
        self.assertEqual([word.split("=")[0] for word in winner[1::2]], [s["name"] for s in specs])
        (self.folder / "best.ron").write_text(self.call(DUCTSEQ, "params", "--format=ron", *winner))
        from_file = self.objective("--moves=2000", "--params=best.ron")
        self.assertEqual(from_file, self.objective("--moves=2000", *winner))
