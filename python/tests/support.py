"""What the tests share."""

import json
import subprocess
import sysconfig
from pathlib import Path
from typing import Any

import ductseq

CHECKOUT = Path(__file__).resolve().parents[2]
PROGRAM = Path(sysconfig.get_path("scripts"), "ductseq")
QUICK = ductseq.SearchOptions(moves=300, threads=1)
QUICK_FLAGS = "--moves 300 --threads 1"


def command(line: str, status: int = 0) -> subprocess.CompletedProcess[str]:
    """Runs the program that the wheel installs."""
    ran = subprocess.run(
        [PROGRAM, *line.split()], capture_output=True, encoding="utf-8", check=False
    )
    assert ran.returncode == status, ran.stderr
    return ran


def read(path: str) -> Any:
    return json.loads(Path(path).read_text(encoding="utf-8"))


def two_batches() -> dict[str, Any]:
    """Each takes 10 hours to pump and 4 to cross, so both are in time only if B2 goes first."""
    batch = {"product": "diesel", "volume": 5000, "origin": "A"}
    return {
        "format": 2,
        "nodes": [{"id": "A"}, {"id": "B"}],
        "products": [{"id": "diesel"}],
        "ducts": [{"id": "D1", "from": "A", "to": "B", "volume": 2000, "rate": 500}],
        "batches": [
            batch | {"id": name, "route": ["D1"], "receive": {"capacity": {"critical": due}}}
            for name, due in [("B1", 24), ("B2", 14)]
        ],
    }
