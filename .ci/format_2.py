"""Gives a small format 1 scenario the fields of format 2, at random."""

import copy
import random
from collections.abc import Iterator
from typing import Any

Json = dict[str, Any]
BANDS = ("capacity", "minmax", "target")
# Each of these must occur in a run of the cross-check.
FIELDS = {
    *("now", "lowest_rate_share", "tanks.flows", "tanks.bands.minmax", "tanks.bands.target"),
    *("ducts.reverse_seal_volume", "ducts.products", "ducts.last.product", "ducts.last.fed"),
    *("ducts.last.until", "products.lot", "nodes.pumps", "nodes.pauses.every_hours"),
    *("batches.filler", "weights.stock.capacity", "weights.filler", "weights.stop"),
    *("batches.head", "batches.pinned", "surges.hold_hours", "dynamic_windows", "rules"),
    *("outages", "changeovers", "incompatible"),
}


def fields_of(value: object, path: str = "") -> Iterator[str]:
    """The dotted name of each field that holds something."""
    if isinstance(value, list):
        for entry in value:
            yield from fields_of(entry, path)
    elif isinstance(value, dict):
        for name, entry in value.items():
            if entry or entry == 0:
                yield path + name
                yield from fields_of(entry, f"{path}{name}.")


def some(dice: random.Random, **fields: object) -> Json:
    return {name: value for name, value in fields.items() if dice.random() < 0.5}


def tank(node: str, product: str, now: float, dice: random.Random) -> Json:
    """Its flows may overlap, begin before `now` and outlast the horizon."""
    size = dice.choice((3000, 9000, 25000))
    capacity = {"low": dice.choice((0, size / 20)), "high": size}
    minmax = {"low": size * 0.1, "high": size * 0.9}
    target = {"low": size * 0.3, "high": size * 0.6}
    begins = [round(now + dice.uniform(-10, 60), 2) for _ in range(dice.randrange(4))]
    flows = [
        {"from": at, "to": at + dice.choice((7.3, 50, 400)), "rate": dice.randint(-120, 120)}
        for at in begins
    ]
    bands = {"capacity": capacity, **some(dice, minmax=minmax, target=target)}
    stock = round(dice.uniform(0, 1.05) * size, 1)
    return {"node": node, "product": product, "stock": stock, "bands": bands, "flows": flows}


def dress_duct(duct: Json, scenario: Json, now: float, dice: random.Random) -> None:
    products = [product["id"] for product in scenario["products"]]
    carried = {batch["product"] for batch in scenario["batches"] if duct["id"] in batch["route"]}
    allowed = sorted({*carried, dice.choice(products)})
    inlet = duct[dice.choice(("from", "to")) if duct.get("reversible") else "from"]
    until = now - dice.choice((0, 0.4, 5))
    fed = until - dice.choice((0, 1.3))
    last = {"inlet": inlet, **some(dice, product=dice.choice(allowed), until=until, fed=fed)}
    seal = dice.choice((0, 130, 900))
    duct.update(some(dice, products=allowed, last=last, reverse_seal_volume=seal))


def add_filler(scenario: Json, dice: random.Random) -> None:
    """In a duct that no linefill's route has, and at the end of which there is no pool."""
    filled = {duct for it in scenario["batches"] if it.get("head") for duct in it["route"]}
    pooled = {pool["node"] for pool in scenario.get("dynamic_windows", [])}
    free = [
        duct
        for duct in scenario["ducts"]
        if duct["volume"] and duct["id"] not in filled and duct["to"] not in pooled
    ]
    if free:
        duct, product = dice.choice(free), dice.choice(scenario["products"])["id"]
        batch = {"id": "F", "product": product, "origin": duct["from"], "route": [duct["id"]]}
        volumes = {"volume": duct["volume"] / 3, "head": duct["volume"] / 2}
        scenario["batches"].append({**batch, **volumes, "filler": True})


def dressed(plain: Json, dice: random.Random) -> Json:
    scenario = copy.deepcopy(plain)
    pins = [batch["pinned"] for batch in scenario["batches"] if "pinned" in batch]
    step = scenario.get("step_minutes", 1) / 60
    now = min([dice.choice((0, 3, 12)), *pins]) // step * step
    scenario.update(format=2, now=now, horizon_hours=dice.choice((60, 150.5, 300)))
    scenario.update(some(dice, lowest_rate_share=dice.choice((0.2, 0.8))))
    if dice.random() < 0.4:
        add_filler(scenario, dice)
    for duct in scenario["ducts"]:
        dress_duct(duct, scenario, now, dice)
    for node in scenario["nodes"]:
        pause = {"from": now + 10, "to": now + 13, **some(dice, every_hours=24)}
        node.update(some(dice, pumps=dice.choice((1, 2)), pauses=[pause]))
    for product in scenario["products"]:
        product.update(some(dice, lot={"low": 500, "high": 6000}))
    # Where every tank is there, or none, any product can serve as a filler.
    share = dice.choice((0, 0.4, 1, 1))
    scenario["tanks"] = [
        tank(node["id"], product["id"], now, dice)
        for node in scenario["nodes"]
        for product in scenario["products"]
        if dice.random() < share
    ]
    stock = some(dice, **{band: dice.choice((0, 3, 250)) for band in BANDS})
    scenario.setdefault("weights", {}).update(some(dice, stock=stock, filler=70, stop=3))
    return scenario
