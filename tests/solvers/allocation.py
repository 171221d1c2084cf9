"""Shows that HiGHS gives allocation's linear program the optimum that ductseq finds."""

import json
import tempfile
from pathlib import Path

import cases
import product
import with_highs


def check(whole: Path, folder: Path) -> None:
    scenario, task = json.loads(whole.read_text(encoding="utf-8")), folder / "task.json"
    scenario["batches"] = [batch for batch in scenario["batches"] if batch.get("head")]
    task.write_text(json.dumps(scenario))
    outputs = ("--out-scenario", folder / "allocated.json", "--out-mps", folder / "model.mps")
    summary = json.loads(product.run("allocate", task, "--moves=0", *outputs, "--json"))
    ours = summary["allocation"]["linear_program"]["objective"]
    theirs, _ = with_highs.prove(folder)
    product.expect(f"the optimum for {whole.stem}", ours, theirs)
    print(f"allocation, {whole.stem}: HiGHS agrees on {theirs:.2f}")


if __name__ == "__main__":
    for name in ("stocks-week", "stocks-outages"):
        with tempfile.TemporaryDirectory() as scratch:
            check(cases.SUITE / f"tanks/{name}.json", Path(scratch))
