"""The installed command, the manual and the example."""

import re
import signal
import subprocess
import sys
import tomllib
from pathlib import Path

from support import CHECKOUT, PROGRAM, command, read

import ductseq


def test_the_version_is_the_crates() -> None:
    manifest = tomllib.loads((CHECKOUT / "Cargo.toml").read_text(encoding="utf-8"))
    assert ductseq.__version__ == manifest["package"]["version"], "edit python/Cargo.toml"
    assert command("--version").stdout == f"ductseq {ductseq.__version__}\n"
    assert "Usage: ductseq solve" in command("solve", status=2).stderr


def test_ctrl_c_ends_the_commands_search_with_a_plan() -> None:
    ductseq.example("tanks").save("s.json")
    data = read("s.json") | {"format": 1}
    ductseq.Scenario({name: data[name] for name in data if name != "weights"}).save("old.json")
    line = [str(PROGRAM), "solve", "old.json", "--time=1m", "--threads=1", "--out=plan.json"]
    with subprocess.Popen(line, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE) as running:
        # Format 1 draws a warning, which comes after the handler is set.
        assert running.stderr and running.stderr.readline().startswith(b"warning")
        running.send_signal(signal.SIGINT)
        assert b"Traceback" not in running.stderr.read()
    assert running.returncode == 0 and Path("plan.json").exists()


def test_the_manual_runs() -> None:
    page = (CHECKOUT / "docs/python.md").read_text(encoding="utf-8")
    blocks = re.findall(r"^```python\n(.*?)^```$", page, re.DOTALL | re.MULTILINE)
    subprocess.run([sys.executable, "-c", "\n".join(blocks)], check=True)
    assert Path("plan.json").exists() and Path("orders.xlsx").exists()


def test_cp_sat_ends_no_worse_than_its_start() -> None:
    example = CHECKOUT / "python/examples/warm_start_cpsat.py"
    printed = subprocess.check_output([sys.executable, example], text=True)
    start, end = map(float, re.findall(r"\d+\.\d+", printed))
    assert end <= start
