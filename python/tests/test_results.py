"""Data frames, the report and warnings."""

import html
import pickle
import re
import subprocess
import sys
from pathlib import Path

import pytest
from support import QUICK, two_batches

import ductseq


def with_tank(stock: float) -> ductseq.Scenario:
    """The tank at B loses 100 m³ an hour, and B2 reaches it at hour 4 at best."""
    tank = {"node": "B", "product": "diesel", "stock": stock, "bands": {"capacity": [0, 20000]}}
    return ductseq.Scenario(
        two_batches(), horizon_hours=30, tanks=[tank | {"flows": [{"rate": -100}]}]
    )


def test_the_frames_of_a_plan() -> None:
    plan = ductseq.score(with_tank(1000), {"B1": 10, "B2": 0})
    legs = plan.legs[["batch", "duct", "head_in", "tail_out"]]
    assert legs.to_numpy().tolist() == [["B1", "D1", 10, 24], ["B2", "D1", 0, 14]]
    stocks = plan.stocks.set_index("hour")["stock"]
    assert (stocks[0], stocks[4], stocks[30]) == (1000, 600, 8000)
    assert plan.tanks["lowest"].tolist() == [600]
    assert plan.batches["arrival"].tolist() == [14, 4]
    assert plan.explain("B1")["batch"] == "B1"


def test_the_frames_of_a_programme() -> None:
    programme = ductseq.pump(with_tank(1000), **QUICK)
    pumped = programme.pumpings.query("kind == 'batch'").groupby("batch")["volume"].sum()
    assert pumped.to_dict() == pytest.approx({"B1": 5000, "B2": 5000})
    assert programme.batches["batch"].tolist() == ["B1", "B2"]
    assert programme.stocks["stock"].iloc[0] == 1000
    with pytest.raises(ductseq.InputError, match="its tables are .*pumpings"):
        programme.rows("legs")


def test_an_empty_frame_has_its_columns() -> None:
    stocks = ductseq.solve(two_batches(), **QUICK).stocks
    assert (len(stocks), list(stocks)) == (0, ["node", "product", "hour", "stock"])


def test_a_dry_tank_is_never_called_fine() -> None:
    scenario = with_tank(100)
    with pytest.warns(ductseq.DuctseqWarning, match="cannot be run .* 300 m³") as caught:
        plan = ductseq.solve(scenario, **QUICK)
    assert caught[0].filename == __file__
    assert (plan.valid, plan.outside) == (True, 300)
    assert "CANNOT BE RUN" in repr(plan)


@pytest.mark.parametrize("name", ["solve", "pump"])
def test_a_notebook_gets_the_report_in_a_frame(name: str) -> None:
    scenario = ductseq.Scenario(two_batches(), name='"></iframe><b>')
    result = getattr(ductseq, name)(scenario, **QUICK)
    result.save_report("report.html")
    frame = re.fullmatch(r'<iframe [^<>]* srcdoc="([^"<>]*)"></iframe>', result._repr_html_())
    assert frame
    before, after = html.unescape(frame[1]).split('<base href="about:srcdoc">')
    assert before + after == Path("report.html").read_text(encoding="utf-8")


def test_results_can_be_pickled() -> None:
    plan = ductseq.what_if(two_batches(), {"B1": 10, "B2": 0}, outage="D1:0..5", **QUICK)
    for result in (plan, ductseq.pump(plan.scenario, **QUICK)):
        copy = pickle.loads(pickle.dumps(result))
        assert (copy.rows("batches"), copy.comparison) == (
            result.rows("batches"),
            result.comparison,
        )


def test_pandas_is_optional() -> None:
    script = f"""
import sys
sys.modules["pandas"] = sys.modules["numpy"] = None
import ductseq
plan = ductseq.solve({two_batches()}, moves=100)
print(len(plan.rows("legs")))
plan.legs
"""
    ran = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, check=False
    )
    assert ran.stdout == "2\n"
    assert "ImportError: data frames need pandas" in ran.stderr
