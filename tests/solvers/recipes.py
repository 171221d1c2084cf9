"""Runs the shell blocks under "Recipes" in docs/solvers.md, as printed and in order."""

import importlib.util
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

import product


def blocks() -> list[str]:
    page = (product.REPO / "docs/solvers.md").read_text(encoding="utf-8")
    section = page.split("\n## Recipes\n")[1].split("\n## ")[0]
    return re.findall(r"^```sh\n(.*?)^```$", section, re.DOTALL | re.MULTILINE)


def check_imports(block: str, folder: Path) -> int:
    """A solver that took the start cannot end above it."""
    imports = re.findall(r"^ductseq import (\S+)\.json \S+ --out (\S+)", block, re.MULTILINE)
    for name, out in imports:
        scenario = folder / f"{name}.json"
        before = product.cost(scenario, folder / f"{name}.plan.json")
        after = product.cost(scenario, folder / out)
        if before is None or after is None or after > before + 0.01:
            raise product.Failure(f"{out} costs {after}, and the start cost {before}")
    return len(imports)


def main() -> int:
    imported = 0
    with tempfile.TemporaryDirectory() as name:
        folder, tools = Path(name), Path(name) / "bin"
        tools.mkdir()
        (tools / "ductseq").symlink_to(product.BINARY)
        path = os.pathsep.join([str(tools), str(Path(sys.executable).parent), os.environ["PATH"]])
        for block in blocks():
            if "gurobipy" in block and not importlib.util.find_spec("gurobipy"):
                continue
            done = subprocess.run(
                ["sh", "-ec", block],
                cwd=folder,
                env={**os.environ, "PATH": path},
                capture_output=True,
                text=True,
                check=False,
            )
            if done.returncode:
                print(f"FAILED recipe:\n{block}\n{done.stdout}\n{done.stderr}")
                return 1
            imported += check_imports(block, folder)
    print(f"recipes: {imported} solutions imported, none worse than its start")
    return int(imported == 0)


if __name__ == "__main__":
    sys.exit(main())
