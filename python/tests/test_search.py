"""Progress, Ctrl-C and the GIL. No search of a `LONG` time is left to end by itself."""

import os
import signal
import threading
from collections.abc import Callable

import pytest
from support import QUICK

import ductseq

LONG = ductseq.SearchOptions(seconds="1m", threads=1)
WEEK = ductseq.example("week")


def once_valid(act: Callable[[], object]) -> Callable[[ductseq.Progress], object]:
    return lambda progress: progress.objective is not None and act()


def raising(error: type[BaseException]) -> Callable[[], None]:
    def act() -> None:
        raise error

    return act


def test_progress_ends_with_the_result_on_the_callers_thread() -> None:
    seen = []
    plan = ductseq.solve(
        WEEK, **QUICK | {"progress": lambda it: seen.append((it, threading.current_thread()))}
    )
    last = seen[-1][0]
    assert (last.fraction, last.moves) == (1, plan.moves)
    assert last.objective == pytest.approx(plan.objective)
    assert {thread for _, thread in seen} == {threading.current_thread()}


@pytest.mark.parametrize("name", ["solve", "pump"])
def test_ctrl_c_gives_the_best_result(name: str) -> None:
    """Another thread sends the signal, so this also needs the GIL to be free."""
    is_valid = threading.Event()

    def press() -> None:
        is_valid.wait()
        os.kill(os.getpid(), signal.SIGINT)

    start = ductseq.solve(WEEK, **QUICK)
    threading.Thread(target=press, daemon=True).start()
    result = getattr(ductseq, name)(WEEK, start=start, **LONG, progress=once_valid(is_valid.set))
    assert result.interrupted and result.valid
    assert not ductseq.solve(WEEK, **QUICK).interrupted


def test_a_signal_is_seen_without_a_callback() -> None:
    """Its handler could not run if the search held the GIL, or never looked."""
    old = signal.signal(signal.SIGALRM, lambda *_: raising(TimeoutError)())
    try:
        threading.Timer(0.3, os.kill, [os.getpid(), signal.SIGALRM]).start()
        with pytest.raises(TimeoutError):
            ductseq.solve(WEEK, **LONG)
    finally:
        signal.signal(signal.SIGALRM, old)


def test_a_callback_may_stop_the_search() -> None:
    options = ductseq.SearchOptions(moves=10**8, progress=once_valid(raising(StopIteration)))
    plan = ductseq.solve(WEEK, **options)
    assert plan.valid and plan.moves in range(10**8) and not plan.interrupted


def test_a_callbacks_exception_comes_through() -> None:
    with pytest.raises(ZeroDivisionError):
        ductseq.solve(WEEK, **LONG | {"progress": once_valid(raising(ZeroDivisionError))})


def test_patience_and_moves_each_end_a_search() -> None:
    assert ductseq.solve(WEEK, moves=10**8, patience=0.01).moves in range(10**8)
    assert ductseq.solve(WEEK, **LONG | {"moves": 100}).moves in range(1, 101)
