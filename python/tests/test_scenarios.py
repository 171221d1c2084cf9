"""Scenarios from dicts and data frames."""

import pickle

import numpy
import pandas
import pytest
from support import QUICK, two_batches

import ductseq


@pytest.mark.parametrize("name", ["tiny", "tanks", "week", "network"])
def test_a_scenario_comes_back_whole(name: str) -> None:
    scenario = ductseq.example(name)
    data = scenario.to_dict()
    assert ductseq.Scenario(data).to_dict() == data
    assert pickle.loads(pickle.dumps(scenario)).to_dict() == data
    # Tables spell some defaults in another way, so the workbook is the measure.
    scenario.save("s.xlsx", language="pt")
    from_frames = ductseq.Scenario.from_tables(scenario.to_tables())
    assert from_frames.to_dict() == ductseq.load("s.xlsx").to_dict()


def test_a_change_in_a_loop_takes_effect() -> None:
    data, objectives = two_batches(), []
    for due in numpy.array([24, 23, 22]):
        data["batches"][0]["receive"]["capacity"]["critical"] = due
        objectives.append(ductseq.solve(data, **QUICK).objective)
    assert objectives == [0, 100, 200]


def test_a_change_that_would_be_lost_is_refused() -> None:
    scenario = ductseq.Scenario(two_batches())
    with pytest.raises(AttributeError):
        scenario.horizon_hours = 10  # type: ignore[attr-defined]
    with pytest.raises(ductseq.InputError, match="did you mean `horizon_hours`"):
        scenario.replace(horizon_hour=10)
    assert scenario.replace(horizon_hours=10).to_dict()["horizon_hours"] == 10


def test_frames_as_people_make_them() -> None:
    batches = pandas.DataFrame(
        {
            "product": "diesel",
            "volume": [1.125, 5000],
            "origin": "A",
            "route": [["D,1"], ["D,1"]],
            "pinned": pandas.to_datetime(["2027-03-02 10:30", ""]),
            "rate": pandas.array([None, 400], dtype="Int64"),
        },
        index=pandas.Index([7, 8], name="id"),
    )
    scenario = ductseq.Scenario.from_tables(
        settings={"format": 2, "start": numpy.datetime64("2027-03-01", "ns")},
        nodes=pandas.DataFrame({"id": ["A", "B"]}),
        products=[{"id": "diesel"}],
        ducts=[{"id": "D,1", "from": "A", "to": "B", "volume": 2000, "rate (m³/d)": 12000}],
        batches=batches,
    )
    data, same = scenario.to_dict(), {"product": "diesel", "origin": "A", "route": ["D,1"]}
    assert (data["start"], data["ducts"][0]["rate"]) == ("2027-03-01T00:00:00", 500)
    assert data["batches"] == [
        same | {"id": "7", "volume": 1.125, "pinned": "2027-03-02 10:30"},
        same | {"id": "8", "volume": 5000, "rate": 400},
    ]


def test_a_frame_may_stand_for_a_list_in_a_dict() -> None:
    data = two_batches()
    scenario = ductseq.Scenario(data, batches=pandas.DataFrame(data["batches"]))
    assert scenario.to_dict() == ductseq.Scenario(data).to_dict()


def test_messages_name_the_field_or_the_cell() -> None:
    data = two_batches()
    tables = ductseq.Scenario(data).to_tables()
    data["batches"][1]["route"] = ["D2"]
    with pytest.raises(ductseq.InputError, match=r"--> batches\[1\].route\[0\]\n"):
        ductseq.Scenario(data)
    data["batches"][1]["volume"] = float("nan")
    with pytest.raises(ductseq.InputError, match=r"batches\[1\].volume"):
        ductseq.Scenario(data)

    with pytest.warns(ductseq.DuctseqWarning, match="did you mean `outages`"):
        ductseq.Scenario.from_tables(tables, outagse=[{"duct": "D1"}])
    for rate in (-1, float("inf")):
        tables["ducts"]["rate"] = rate
        with pytest.raises(ductseq.InputError, match=r"table ducts, row 2, column \w \(rate\)"):
            ductseq.Scenario.from_tables(tables)
