"""Usage: cross_check_programmes.py DUCTSEQ SHARED [MUTANTS].

Has ductseq and the reference judge the same programmes: the witnesses, the greedy baseline's,
and seeded mutants of both, MUTANTS of each kind for each. Every hard rule must be seen broken.
"""

import copy
import importlib
import json
import math
import random
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

Json = dict[str, Any]
Mutation = Callable[[Json, Json, random.Random], None]
# A name, a scenario, a programme, and whether to mutate the two.
Case = tuple[str, Json, Json, bool]
EDGE_CASE_STRIDE = 5

# Words of the reference's verdict, and the names that ductseq may give to the same breach.
RULES = {
    "more than one batch": ("one line-up",),
    "is busy": ("one flow",),
    "too fast": ("rate",),
    "too slowly": ("rate",),
    "out of service": ("outage",),
    "backwards": ("direction",),
    "not reversible": ("direction",),
    " cuts ": ("no cut",),
    "lacks a seal": ("seal",),
    "changeover": ("changeover",),
    " rule of ": ("order",),
    "has brought it": ("surge",),
    "held long enough": ("surge",),
    "off its pin": ("release",),
    "no pump free": ("node",),
    "during a pause": ("node",),
    "not pumped in full": ("complete",),
    "has no volume": ("row", "release", "complete"),
    "at one end": ("filler",),
    "taken id": ("filler",),
    "does not carry": ("filler",),
}
# On both sides of the tolerances, and well beyond them.
HOURS = (4e-6, 3e-5, 0.01, 1.0, 20.0)
VOLUMES = (4e-4, 3e-3, 0.7, 50.0)


class Mismatch(Exception):
    """ductseq and the reference disagree."""


def signed(sizes: tuple[float, ...], dice: random.Random) -> float:
    return dice.choice(sizes) * dice.choice((-1, 1))


def shift_row(_: Json, programme: Json, dice: random.Random) -> None:
    row, hours = dice.choice(programme["pumpings"]), signed(HOURS, dice)
    for end in dice.choice((["from"], ["to"], ["from", "to"])):
        row[end] += hours


def shift_rest(_: Json, programme: Json, dice: random.Random) -> None:
    rows, hours = programme["pumpings"], signed(HOURS, dice)
    for row in rows[dice.randrange(len(rows)) :]:
        row["from"] += hours
        row["to"] += hours


def change_volume(_: Json, programme: Json, dice: random.Random) -> None:
    dice.choice(programme["pumpings"])["volume"] += signed(VOLUMES, dice)


def split_row(_: Json, programme: Json, dice: random.Random) -> None:
    row, share = dice.choice(programme["pumpings"]), dice.random()
    cut = row["from"] + share * (row["to"] - row["from"])
    programme["pumpings"].append({**row, "from": cut, "volume": (1 - share) * row["volume"]})
    row.update(to=cut, volume=share * row["volume"])


def drop_rows(_: Json, programme: Json, dice: random.Random) -> None:
    rows = programme["pumpings"]
    at = dice.randrange(len(rows))
    del rows[at : dice.choice((at + 1, None))]


def relabel_row(_: Json, programme: Json, dice: random.Random) -> None:
    rows = programme["pumpings"]
    dice.choice(rows)["batch"] = dice.choice(rows)["batch"]


def insert_filler(scenario: Json, programme: Json, dice: random.Random) -> None:
    """A small row from either end of a duct, in a gap that is opened for it."""
    duct, rows = dice.choice(scenario["ducts"]), programme["pumpings"]
    at = dice.choice(rows)["from"]
    earlier = max((row["to"] for row in rows if row["from"] < at), default=at)
    gap = max(0, earlier - at) + 2 * duct.get("reversal_hours", 0) + 1
    for row in rows:
        if row["from"] >= at:
            row.update({"from": row["from"] + gap, "to": row["to"] + gap})
    begins = max(at, earlier) + duct.get("reversal_hours", 0)
    rows.append(
        {"batch": "extra", "from": begins, "to": begins + 0.01, "volume": duct["rate"] / 150}
    )
    product, origin = dice.choice(scenario["products"])["id"], duct[dice.choice(("from", "to"))]
    filler = {"id": "extra", "product": product, "duct": duct["id"], "origin": origin}
    programme["fillers"].append(filler)


def change_filler(scenario: Json, programme: Json, dice: random.Random) -> None:
    if programme["fillers"]:
        filler = dice.choice(programme["fillers"])
        name, table = dice.choice(
            (("product", "products"), ("product", "products"), ("origin", "nodes"))
        )
        filler[name] = dice.choice(scenario[table])["id"]


def change_duct(scenario: Json, programme: Json, dice: random.Random) -> None:
    duct = dice.choice(scenario["ducts"])
    name = dice.choice(("rate", "seal_volume", "reversal_hours", "reverse_seal_volume"))
    duct[name] = duct.get(name, 1) * dice.choice((0.4, 0.999, 1.001, 2.5))


def narrow_duct(scenario: Json, programme: Json, dice: random.Random) -> None:
    duct = dice.choice(scenario["ducts"])
    carried = {batch["product"] for batch in scenario["batches"] if duct["id"] in batch["route"]}
    duct["products"] = sorted(carried)
    duct.pop("last", None)


def add_last(scenario: Json, programme: Json, dice: random.Random) -> None:
    duct, now = dice.choice(scenario["ducts"]), scenario.get("now", 0)
    inlet = duct[dice.choice(("from", "to")) if duct.get("reversible") else "from"]
    product = dice.choice(duct.get("products") or [it["id"] for it in scenario["products"]])
    until = now - dice.choice((0, 1, 30))
    duct["last"] = {"inlet": inlet, "product": product, "until": until, "fed": until - 1}


def span_near_row(programme: Json, dice: random.Random) -> Json:
    begins = dice.choice(programme["pumpings"])["to"] + signed(HOURS, dice)
    return {"from": begins, "to": begins + dice.choice(HOURS[2:])}


def add_outage(scenario: Json, programme: Json, dice: random.Random) -> None:
    outage = {"duct": dice.choice(scenario["ducts"])["id"], **span_near_row(programme, dice)}
    scenario.setdefault("outages", []).append(outage)


def limit_node(scenario: Json, programme: Json, dice: random.Random) -> None:
    node, pause = dice.choice(scenario["nodes"]), span_near_row(programme, dice)
    limits = [{"pumps": 1}, {"pauses": [pause]}, {"pauses": [{**pause, "every_hours": 47.5}]}]
    node.update(dice.choice(limits))


def neighbors(scenario: Json, dice: random.Random) -> tuple[str, Json, Json]:
    """A duct, and two batches that have yet to enter it."""
    fresh = [batch for batch in scenario["batches"] if not batch.get("head")]
    duct = dice.choice(dice.choice(fresh)["route"])
    sharing = [batch for batch in fresh if duct in batch["route"]]
    at = dice.randrange(len(sharing))
    one, other = dice.sample([sharing[at], sharing[at - 1]], 2)
    return duct, one, other


def add_rule(scenario: Json, programme: Json, dice: random.Random) -> None:
    _, one, other = neighbors(scenario, dice)
    kind = dice.choice(("before", "next", "not_next"))
    if one is not other:
        scenario["rules"] = [{"kind": kind, "first": one["id"], "second": other["id"]}]


def add_changeover(scenario: Json, programme: Json, dice: random.Random) -> None:
    duct, one, other = neighbors(scenario, dice)
    pair = {"duct": duct, "from": one["product"], "to": other["product"]}
    scenario["changeovers"] = [{**pair, "hours": dice.choice((0.5, 20, 200))}]


def add_incompatible(scenario: Json, programme: Json, dice: random.Random) -> None:
    products = [product["id"] for product in dice.sample(scenario["products"], 2)]
    scenario.setdefault("incompatible", []).append({"products": products})


def add_surge(scenario: Json, programme: Json, dice: random.Random) -> None:
    ducts = {duct["id"]: {duct["from"], duct["to"]} for duct in scenario["ducts"]}

    def destination(batch: Json) -> str:
        node: str = batch["origin"]
        for duct in batch["route"]:
            (node,) = ducts[duct] - {node}
        return node

    ends = [(destination(batch), batch) for batch in scenario["batches"] if not batch.get("filler")]
    pairs = [
        {"first": first["id"], "second": second["id"]}
        for node, first in ends
        for _, second in ends
        if (node, first["product"]) == (second["origin"], second["product"])
        and not second.get("head")
        and first is not second
    ]
    if pairs:
        scenario["surges"] = [{**dice.choice(pairs), "hold_hours": dice.choice((0, 30))}]
        scenario.pop("dynamic_windows", None)


def hold_batch(scenario: Json, programme: Json, dice: random.Random) -> None:
    batch = dice.choice(scenario["batches"])
    starts = [row["from"] for row in programme["pumpings"] if row["batch"] == batch["id"]]
    if starts and not batch.get("head"):
        hour = max(scenario.get("now", 0), min(starts) + signed(HOURS, dice))
        batch.update(dice.choice(({"pinned": hour}, {"send": {"capacity": {"available": hour}}})))


def add_windows(scenario: Json, programme: Json, dice: random.Random) -> None:
    for batch in scenario["batches"]:
        if not batch.get("filler"):
            window = span_near_row(programme, dice)
            bands = {"minmax": {"available": window["from"], "critical": window["to"]}}
            batch.update(send=bands, receive=bands, late_weight=dice.choice((0, 1, 2.5)))


MUTATIONS: list[Mutation] = [
    *(shift_row, shift_rest, change_volume, split_row, drop_rows, relabel_row),
    *(insert_filler, change_filler, change_duct, narrow_duct, add_last, add_outage, limit_node),
    *(add_rule, add_changeover, add_incompatible, add_surge, hold_batch, add_windows),
]


@dataclass
class Judge:
    ductseq: Path
    folder: Path
    seen: Counter[str] = field(default_factory=Counter)

    def theirs(self, scenario: Json, programme: Json) -> Json | str:
        """The reference's figures, or its reason to refuse."""
        reference = importlib.import_module("programme")
        model = importlib.import_module("model").Model(scenario)
        try:
            return dict(reference.replay(model, programme)[0])
        except reference.Broken as cause:
            return str(cause)

    def compare(self, name: str, scenario: Json, programme: Json) -> None:
        files = [self.folder / "scenario.json", self.folder / "programme.json"]
        for file, content in zip(files, (scenario, programme), strict=True):
            file.write_text(json.dumps(content), "utf-8")
        command = [str(word) for word in (self.ductseq, "score", *files, "--json")]
        ran = subprocess.run(command, capture_output=True, text=True, check=False)
        if ran.returncode == 2 and "scenario.json" in ran.stderr and " as it is" not in name:
            # The reference trusts a scenario, and a mutation can spoil one.
            self.seen["spoiled scenario"] += 1
            return
        theirs = self.theirs(scenario, programme)
        if ran.returncode != isinstance(theirs, str):
            raise Mismatch(
                f"{name}: exit {ran.returncode} for {theirs}\n{ran.stdout[:2000]}{ran.stderr}"
            )
        ours = json.loads(ran.stdout)
        if isinstance(theirs, str):
            words = next(words for words in RULES if words in theirs)
            if not any(fault.startswith(RULES[words]) for fault in ours["broken"][:3]):
                raise Mismatch(f"{name}: {ours['broken'][:3]}, and not {theirs}")
            self.seen[words] += 1
            return
        for figure, value in theirs.items():
            own = ours[figure] if figure in ours else ours["groups"][figure]
            if not math.isclose(own, value, rel_tol=1e-8, abs_tol=0.01):
                raise Mismatch(f"{name}: {figure} is {own}, and not {value}")
        self.seen["valid"] += 1


def read(path: Path) -> Json:
    def without_nulls(entry: Json) -> Json:
        return {name: value for name, value in entry.items() if value is not None}

    return dict(json.loads(path.read_text("utf-8"), object_hook=without_nulls))


def greedy(scenario: Json, plan: Json) -> Json | None:
    baseline = importlib.import_module("greedy_pump")
    model = importlib.import_module("model").Model(scenario)
    try:
        return dict(baseline.greedy(model, {it["id"]: it["start"] for it in plan["batches"]}))
    except baseline.Deadlock:
        return None


def as_greedy_sees(scenario: Json) -> Json:
    """Without what the baseline ignores, so that its programme is valid until it is mutated."""
    batches = [{k: v for k, v in it.items() if k != "pinned"} for it in scenario["batches"]]
    return {**scenario, "batches": batches, "rules": [], "surges": [], "changeovers": []} | (
        {"dynamic_windows": []} if scenario.get("surges") else {}
    )


def with_baseline(name: str, scenario: Json, plan: Json, is_mutated: bool) -> Iterator[Case]:
    if programme := greedy(scenario, plan):
        yield name, scenario, programme, False
        yield f"{name}, eased,", as_greedy_sees(scenario), programme, is_mutated


def programmes(shared: Path) -> Iterator[Case]:
    for path in sorted(shared.glob("tanks/pumped-*.json")):
        yield path.stem, read(path), read(path.parent / "best" / path.name), "week" in path.stem
    for path in [*sorted(shared.glob("scenarios/week-*.json")), shared / "tanks/stocks-week.json"]:
        yield from with_baseline(
            path.stem, read(path), read(path.parent / "best" / path.name), True
        )
    lines = (shared / "scenarios/edge-cases.jsonl").read_text("utf-8").splitlines()
    for number, case in enumerate(map(json.loads, lines), 1):
        if case["plan"]:
            is_mutated = number % EDGE_CASE_STRIDE == 0
            yield from with_baseline(
                f"edge case {number}", case["scenario"], case["plan"], is_mutated
            )


def main() -> int:
    if len(sys.argv) not in (3, 4):
        sys.exit(__doc__)
    ductseq, shared = Path(sys.argv[1]).resolve(), Path(sys.argv[2])
    mutants = int(sys.argv[3]) if len(sys.argv) == 4 else 3
    sys.dont_write_bytecode = True
    sys.path.insert(0, str(shared / "reference"))
    with tempfile.TemporaryDirectory() as folder:
        judge = Judge(ductseq, Path(folder))
        for name, scenario, programme, is_mutated in programmes(shared):
            programme.pop("objective", None)
            judge.compare(f"{name} as it is", scenario, programme)
            for mutation in MUTATIONS if is_mutated else []:
                for seed in range(mutants):
                    label = f"{name}, {mutation.__name__}, seed {seed}"
                    pair = copy.deepcopy(({**scenario, "format": 2}, programme))
                    mutation(*pair, random.Random(label))
                    judge.compare(label, *pair)
    print("programmes judged alike:", dict(judge.seen))
    unseen = {names[0] for names in RULES.values()}
    unseen -= {names[0] for words, names in RULES.items() if judge.seen[words]}
    if unseen:
        raise Mismatch(f"no programme broke these rules: {sorted(unseen)}")
    return 0


if __name__ == "__main__":
    sys.exit(main())
