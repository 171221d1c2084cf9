"""Each function gives what the program gives."""

import datetime
import json
from pathlib import Path

import pandas
import pytest
from support import QUICK, QUICK_FLAGS, command, read, two_batches

import ductseq
from ductseq import _commands, _native


@pytest.fixture
def tanks() -> ductseq.Scenario:
    command("example tanks --out s.json")
    return ductseq.load("s.json")


@pytest.mark.parametrize("name", ["solve", "pump"])
def test_a_search_writes_the_file_of_its_command(tanks: ductseq.Scenario, name: str) -> None:
    flags = f"{QUICK_FLAGS} --seed 7 --strategy tabu --set tabu_tenure=3"
    summary = json.loads(command(f"{name} s.json --out theirs.json --json {flags}").stdout)
    search = getattr(ductseq, name)
    result = search(tanks, **QUICK, seed=7, strategy="tabu", params={"tabu_tenure": 3})
    result.save("ours.json")
    assert read("ours.json") == read("theirs.json")
    assert (result.objective, result.valid) == (summary["objective"], True)
    assert result.summary()["tanks"] == summary["tanks"]

    command(f"{name} s.json --from theirs.json --out next.json {QUICK_FLAGS}")
    assert search(tanks, start=result, **QUICK).objective == read("next.json")["objective"]


@pytest.mark.parametrize("name", ["allocate", "schedule"])
def test_new_batches_come_with_their_scenario(tanks: ductseq.Scenario, name: str) -> None:
    linefill = [batch for batch in tanks.to_dict()["batches"] if "head" in batch]
    tanks.replace(batches=linefill, rules=[]).save("bare.json")
    outputs = "--out theirs.json --out-scenario full.json --report theirs.html"
    command(f"{name} bare.json {outputs} {QUICK_FLAGS}")
    result = getattr(ductseq, name)("bare.json", **QUICK)
    assert result.scenario.to_dict() == ductseq.load("full.json").to_dict()
    assert result.objective == read("theirs.json")["objective"]
    assert len(result.batches) - len(linefill) == result.decisions["batches"] > 0
    result.save_report("ours.html")
    assert Path("ours.html").read_bytes() == Path("theirs.html").read_bytes()


def test_what_if_makes_each_change(tanks: ductseq.Scenario) -> None:
    plan = ductseq.solve(tanks, **QUICK)
    plan.save("plan.json")
    *_, second, last = sorted(plan.starts, key=plan.starts.__getitem__)
    flags = f"--outage D1:100..148 --drop {second} --drop {last} --now 24.125 {QUICK_FLAGS}"
    command(f"what-if s.json --from plan.json --out new.json --report theirs.html {flags}")
    new = ductseq.what_if(
        tanks, "plan.json", outage="D1:100..148", drop=[second, last], now=24.125, **QUICK
    )
    assert new.objective == read("new.json")["objective"]
    assert new.change_cost is not None and new.search_gain is not None
    assert new.objective == pytest.approx(plan.objective - new.search_gain + new.change_cost)
    assert len(new.batches) == len(plan.batches) - 2
    new.save_report("ours.html")
    assert Path("ours.html").read_bytes() == Path("theirs.html").read_bytes()


@pytest.mark.parametrize("name", ["solve", "pump"])
def test_what_if_takes_an_edited_scenario(tanks: ductseq.Scenario, name: str) -> None:
    old = getattr(ductseq, name)(tanks, **QUICK)
    old.save("old.json")
    edited = tanks.replace(outages=[{"duct": "D1", "from": 100, "to": 124}])
    edited.save("edited.json")
    command(f"what-if edited.json --was s.json --from old.json --out new.json {QUICK_FLAGS}")
    new = ductseq.what_if(edited, old, was=tanks, **QUICK)
    assert (type(new), new.objective) == (type(old), read("new.json")["objective"])
    assert new.differences


def test_each_change_has_a_typed_keyword() -> None:
    typed = _commands._Question.__annotations__.keys() - ductseq.SearchOptions.__annotations__
    assert typed == set(_native.change_flags())


@pytest.mark.parametrize("name", ["solve", "pump"])
def test_roll_takes_actuals_and_replans(tanks: ductseq.Scenario, name: str) -> None:
    old = getattr(ductseq, name)(tanks, **QUICK)
    old.save("old.json")
    tank = tanks.to_dict()["tanks"][0]
    stocks = [{"node": tank["node"], "product": tank["product"], "stock": 12345}]
    Path("actuals.json").write_text(json.dumps({"stocks": stocks}))
    flags = f"--actuals actuals.json --out-scenario day.json --out new.json {QUICK_FLAGS}"
    command(f"roll s.json old.json --to 24 {flags}")

    start = datetime.datetime.fromisoformat(tanks.to_dict()["start"])
    to, actuals = start + datetime.timedelta(days=1), {"stocks": pandas.DataFrame(stocks)}
    new = ductseq.roll(tanks, old, to, actuals=actuals, **QUICK)
    assert type(new) is type(old)
    assert new.objective == read("new.json")["objective"]
    assert new.scenario.to_dict()["tanks"][0]["stock"] == 12345
    assert new.account and new.comparison

    rest = ductseq.roll(tanks, old, datetime.timedelta(days=1), actuals="actuals.json")
    assert (rest.moves, rest.comparison) == (None, None)
    assert rest.scenario.to_dict() == new.scenario.to_dict()


def test_score_takes_starts_and_tells_of_broken_rules() -> None:
    late = ductseq.score(two_batches(), {"B1": 0, "B2": 10})
    assert (late.valid, late.objective) == (True, 1000)
    clash = ductseq.score(two_batches(), late.starts | {"B2": 5})
    assert not clash.valid and clash.score["broken"] and "INVALID" in repr(clash)
    with pytest.raises(ductseq.NoValidPlan, match="breaks hard rules"):
        clash.save("plan.json")
    assert ductseq.solve(two_batches(), start={"B1": 0}, **QUICK).starts == {"B1": 10, "B2": 0}


@pytest.mark.parametrize("name", ["solve", "pump"])
@pytest.mark.parametrize("path", ["out.ron", "out.xlsx", "out.csv"])
def test_score_reads_what_was_saved(name: str, path: str) -> None:
    result = getattr(ductseq, name)(two_batches(), **QUICK)
    result.save(path)
    again = ductseq.score(two_batches(), Path(path))
    assert (type(again), again.score) == (type(result), result.score)


@pytest.mark.parametrize("name", ["solve", "pump"])
def test_a_result_keeps_its_dates_as_its_file_does(name: str) -> None:
    scenario = ductseq.Scenario(two_batches(), start="2027-03-02")
    result = getattr(ductseq, name)(scenario, **QUICK)
    result.save("out.json")
    for given in (result, read("out.json"), "out.json"):
        with pytest.warns(ductseq.DuctseqWarning, match="keeps its dates"):
            moved = ductseq.score(scenario.replace(start="2027-03-01"), given)
        assert moved.objective == pytest.approx(result.objective + 2 * 24 * 100)


def test_export_and_import() -> None:
    scenario = ductseq.Scenario(two_batches())
    plan = ductseq.score(scenario, {"B1": 0, "B2": 10})
    exported = ductseq.export(scenario, plan, "mps", "model", free_ducts="D1")
    assert (exported.objective, exported.free_orders) == (1000, 1)
    assert ductseq.import_solution(scenario, exported.files[1]).starts == plan.starts
    assert ductseq.export(scenario, plan, "cpo", "part", free_hours=(50, None)).free_orders == 0


def test_the_linear_program_is_exported(tanks: ductseq.Scenario) -> None:
    ductseq.export_allocation(tanks, "lp.mps")
    assert Path("lp.mps").read_text().endswith("ENDATA\n")


def test_parameters_are_those_of_the_program() -> None:
    listed = json.loads(command("params --json").stdout)["parameters"]
    specs = [spec._asdict() | {"value": spec.default} for spec in ductseq.parameters()]
    assert specs == listed
    ductseq.save_parameters({"tabu_tenure": 3}, "mine.ron")
    assert Path("mine.ron").read_text() == command("params --format ron --set tabu_tenure=3").stdout
    ductseq.solve(two_batches(), params="mine.ron", moves=100).save("plan.json")
    assert read("plan.json")["run"]["parameters"]["tabu_tenure"] == 3
