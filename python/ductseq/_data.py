"""Python's values and data frames, to JSON and back. pandas is imported only to make a frame."""

from __future__ import annotations

import datetime
import json
import math
import numbers
import os
import sys
from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, TypeAlias

if TYPE_CHECKING:
    import pandas

StrPath: TypeAlias = str | os.PathLike[str]
Time: TypeAlias = float | str | datetime.date | datetime.timedelta
"""Hours from hour 0, or a date if the scenario has `start`."""
Row: TypeAlias = dict[str, Any]

_HOUR = datetime.timedelta(hours=1)


def to_json(value: object) -> str:
    """JSON has no NaN or infinity. They go as text, which the reader refuses by field."""
    return json.dumps(json.loads(json.dumps(value, default=_plain), parse_constant=str))


def _plain(value: Any) -> object:
    if _is_frame(value):
        return rows_of(value)
    if isinstance(value, Mapping):
        return dict(value)
    if isinstance(value, datetime.date):
        return value.isoformat()
    if isinstance(value, datetime.timedelta):
        return value / _HOUR
    kind = getattr(getattr(value, "dtype", None), "kind", None)
    if kind in ("M", "m"):
        # In nanoseconds, NumPy's dates and durations would turn into plain integers.
        return value.astype(f"{kind}8[us]").tolist()
    if hasattr(value, "tolist"):
        return value.tolist()
    if isinstance(value, numbers.Number):
        return float(value)  # type: ignore[arg-type]
    raise TypeError(f"ductseq takes no value of type {type(value).__name__}: {value!r:.80}")


def _is_frame(value: object) -> bool:
    module = sys.modules.get("pandas")
    return module is not None and isinstance(value, module.DataFrame)


def _is_blank(value: object) -> bool:
    module = sys.modules.get("pandas")
    if module is not None and (value is module.NA or value is module.NaT):
        return True
    return value is None or (isinstance(value, numbers.Real) and math.isnan(value))


def rows_of(table: Any) -> list[Row]:
    """The rows of a frame or of a list of dicts, without their blanks. A named index counts."""
    if _is_frame(table):
        levels = [name for name in table.index.names if name and name not in table.columns]
        table = (table.reset_index(levels) if levels else table).to_dict("records")
    rows = list(table)
    if not all(isinstance(row, Mapping) for row in rows):
        raise TypeError(f"a table is a data frame or a list of dicts, not {table!r:.80}")
    return [{str(key): it for key, it in row.items() if not _is_blank(it)} for row in rows]


def frame(rows: Iterable[Row] | Iterable[list[Any]], columns: Sequence[str]) -> pandas.DataFrame:
    try:
        import pandas
    except ImportError as error:
        advice = "`pip install pandas`, or use `rows` and `to_dict`, which give plain data"
        raise ImportError(f"data frames need pandas: {advice}") from error
    return pandas.DataFrame(list(rows), columns=list(columns))


def text_of(time: Time | None) -> str | None:
    if isinstance(time, datetime.timedelta):
        time = time / _HOUR
    return None if time is None else str(time)
