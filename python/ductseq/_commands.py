"""The commands that make or check a plan or a programme."""

from collections.abc import Iterable, Mapping
from typing import Any, TypeVar, Unpack, overload

from . import _native
from ._data import StrPath, Time, text_of, to_json
from ._orders import PlanLike, ResultLike, class_of, native_orders
from ._results import Plan, Programme, Result
from ._scenario import ScenarioLike, native_scenario
from ._search import SearchOptions, native_search

_Kind = TypeVar("_Kind", Plan, Programme)


def solve(
    scenario: ScenarioLike, *, start: PlanLike | None = None, **search: Unpack[SearchOptions]
) -> Plan:
    """Searches for the cheapest plan, for 5 seconds by default. `start` is repaired if need be."""
    native = native_scenario(scenario)
    orders = None if start is None else native_orders(native, start, complete=False)
    return Plan._found(_native.solve(native, orders, native_search(search)))


def pump(
    scenario: ScenarioLike, *, start: ResultLike | None = None, **search: Unpack[SearchOptions]
) -> Programme:
    """Searches for a programme, for 10 seconds by default. `start` is a plan or a programme."""
    native = native_scenario(scenario)
    orders = None if start is None else native_orders(native, start, complete=False)
    return Programme._found(_native.pump(native, orders, native_search(search)))


def allocate(scenario: ScenarioLike, **search: Unpack[SearchOptions]) -> Plan:
    """Adds the batches that the tanks need and sequences them, for 10 seconds by default.

    The plan's `scenario` holds the new batches.
    """
    return Plan._found(_native.allocate(native_scenario(scenario), native_search(search)))


def schedule(scenario: ScenarioLike, **search: Unpack[SearchOptions]) -> Programme:
    """Goes from tanks and demand to a programme, in 10 seconds by default.

    The programme's `scenario` holds the new batches.
    """
    return Programme._found(_native.schedule(native_scenario(scenario), native_search(search)))


@overload
def score(scenario: ScenarioLike, plan: _Kind) -> _Kind: ...
@overload
def score(scenario: ScenarioLike, plan: Mapping[str, float]) -> Plan: ...
@overload
def score(scenario: ScenarioLike, plan: Mapping[str, Any] | StrPath) -> Plan | Programme: ...
def score(scenario: ScenarioLike, plan: ResultLike) -> Result:
    """Checks a plan or a programme, or reads one from its file.

    A broken rule is no error: see `valid` and `score["broken"]`.
    """
    native = native_scenario(scenario)
    orders = native_orders(native, plan)
    return class_of(orders)._of(native, orders)


class _Question(SearchOptions, total=False):
    outage: str | Iterable[str]
    delay: str | Iterable[str]
    rate: str | Iterable[str]
    drop: str | Iterable[str]
    pin: str | Iterable[str]
    before: str | Iterable[str]
    weight: str | Iterable[str]
    demand: str | Iterable[str]
    production: str | Iterable[str]
    ship: str | Iterable[str]
    stock: str | Iterable[str]
    add: str | Iterable[str]


@overload
def what_if(
    scenario: ScenarioLike,
    plan: _Kind,
    *,
    was: ScenarioLike | None = None,
    now: Time | None = None,
    stability: float | None = None,
    **question: Unpack[_Question],
) -> _Kind: ...
@overload
def what_if(
    scenario: ScenarioLike,
    plan: Mapping[str, Any] | StrPath,
    *,
    was: ScenarioLike | None = None,
    now: Time | None = None,
    stability: float | None = None,
    **question: Unpack[_Question],
) -> Plan | Programme: ...
def what_if(
    scenario: ScenarioLike,
    plan: ResultLike,
    *,
    was: ScenarioLike | None = None,
    now: Time | None = None,
    stability: float | None = None,
    **question: Any,
) -> Result:
    """Replans after changes, in 2 seconds by default, and moves batches only where that pays.

    Each change is a flag of `ductseq what-if` with its text, or a list of them, as in
    `outage="D7:100..148"` or `drop=["B3", "B9"]`. If `scenario` is an edit of `was`, to which the
    plan or programme belongs, each difference is a change too. What happened before `now` stays.
    """
    flags, changes = _native.change_flags(), []
    for flag in flags:
        texts = question.pop(flag, None)
        if texts is None:
            continue
        changes += [(flag, text) for text in ([texts] if isinstance(texts, str) else texts)]
    if not all(isinstance(text, str) for _, text in changes):
        raise TypeError('a change is the text of its flag, as in outage="D7:100..148"')
    native, old = native_scenario(scenario), None if was is None else native_scenario(was)
    orders, search = native_orders(old or native, plan), native_search(question, also=flags)
    found = _native.what_if(native, old, orders, changes, text_of(now), stability, search)
    return class_of(orders)._found(found)


@overload
def roll(
    scenario: ScenarioLike,
    plan: _Kind,
    to: Time,
    *,
    actuals: Mapping[str, Any] | StrPath | None = None,
    horizon: Time | None = None,
    stability: float | None = None,
    **search: Unpack[SearchOptions],
) -> _Kind: ...
@overload
def roll(
    scenario: ScenarioLike,
    plan: Mapping[str, Any] | StrPath,
    to: Time,
    *,
    actuals: Mapping[str, Any] | StrPath | None = None,
    horizon: Time | None = None,
    stability: float | None = None,
    **search: Unpack[SearchOptions],
) -> Plan | Programme: ...
def roll(
    scenario: ScenarioLike,
    plan: ResultLike,
    to: Time,
    *,
    actuals: Mapping[str, Any] | StrPath | None = None,
    horizon: Time | None = None,
    stability: float | None = None,
    **search: Unpack[SearchOptions],
) -> Result:
    """Moves a scenario and its plan or programme forward in time. With a budget, it replans too.

    `actuals` is a file, or a dict with `batches` and `stocks` as lists of dicts or data frames.
    The result's `scenario` is as of `to`.
    """
    native = native_scenario(scenario)
    orders = native_orders(native, plan)
    file, data = (None, actuals) if isinstance(actuals, Mapping) else (actuals, {})
    facts = str(text_of(to)), text_of(horizon), file, to_json(data)
    found = _native.roll(native, orders, *facts, stability, native_search(search))
    return class_of(orders)._found(found)
