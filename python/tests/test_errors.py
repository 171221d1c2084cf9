"""Bad input gives an exception with the program's message."""

import pickle
from pathlib import Path
from typing import Any

import pytest
from support import QUICK, command, two_batches

import ductseq

STARTS = {"B1": 10, "B2": 0}


def test_the_message_is_the_programs() -> None:
    Path("bad.json").write_text('{"format": 2, "nodes": [{"id": "A", "knd": ""}]}')
    for path, kind in [("bad.json", ductseq.InputError), ("none.json", ductseq.FileError)]:
        with pytest.raises(kind) as caught:
            ductseq.load(path)
        assert f"{caught.value}\n" == command(f"check {path}", status=2).stderr
        assert type(pickle.loads(pickle.dumps(caught.value))) is kind


def test_no_valid_plan() -> None:
    data = two_batches()
    data["batches"] = [batch | {"pinned": 0} for batch in data["batches"]]
    with pytest.raises(ductseq.NoValidPlan, match="B[12]"):
        ductseq.solve(data, **QUICK)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"seconds": -1}, "not a time"),
        ({"seconds": float("nan")}, "not a time"),
        ({"patience": 1e300}, "not a time"),
        ({"moves": -1}, "`moves` cannot be -1"),
        ({"threads": 1.5}, "`threads` cannot be 1.5"),
        ({"seed": 2**64}, "`seed` cannot be"),
        ({"strategy": "luck"}, "no strategy `luck`"),
        ({"params": {"tabu_tenur": 3}}, "did you mean `tabu_tenure`"),
        ({"params": {"tabu_tenure": float("inf")}}, "tabu_tenure"),
        ({"start": {"B1": "soon"}}, "cannot read the plan"),
    ],
)
def test_a_bad_option_is_named(options: Any, cause: str) -> None:
    with pytest.raises(ductseq.InputError, match=cause):
        ductseq.solve(two_batches(), **options)


@pytest.mark.parametrize(
    ("name", "options", "cause"),
    [
        ("what_if", {"outage": "D9:1..2"}, "D9"),
        ("what_if", {"now": "soon"}, "--> now"),
        ("what_if", {"stability": float("nan")}, "stability"),
        ("roll", {"to": 1e300}, "range"),
        ("roll", {"to": 5, "actuals": {"batchs": []}}, "did you mean `batches`"),
        ("roll", {"to": 5, "actuals": {"batches": [{"id": "X", "start": 1}]}}, r"batches\[0\]"),
        ("export", {"to": "lp", "out": "model"}, "cpsat, mps and cpo"),
    ],
)
def test_a_bad_argument_is_named(name: str, options: Any, cause: str) -> None:
    with pytest.raises(ductseq.InputError, match=cause):
        getattr(ductseq, name)(two_batches(), STARTS, **options)


@pytest.mark.parametrize("name", ["what_if", "roll"])
def test_no_keyword_is_ignored(name: str) -> None:
    arguments = [two_batches(), STARTS, *([5] if name == "roll" else [])]
    with pytest.raises(TypeError, match="unknown keyword `outages`"):
        getattr(ductseq, name)(*arguments, outages="D1:1..2")


def test_a_result_never_replaces_its_scenario() -> None:
    ductseq.Scenario(two_batches()).save("s.json")
    before = Path("s.json").read_bytes()
    with pytest.raises(ductseq.InputError, match="holds the scenario"):
        ductseq.roll("s.json", STARTS, to=5).save("./s.json")
    assert Path("s.json").read_bytes() == before
