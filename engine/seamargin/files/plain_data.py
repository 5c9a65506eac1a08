"""Results as what JSON can hold."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np


@dataclass(frozen=True)
class Records(Sequence[dict[str, Any]]):
    """Rows by key, made from their columns only when they are wanted: half a million of them fill a gigabyte."""

    columns: Mapping[str, Sequence[Any]]

    def __len__(self) -> int:
        return len(next(iter(self.columns.values())))

    def __getitem__(self, at: Any) -> Any:
        if not isinstance(at, slice):
            return {key: column[at] for key, column in self.columns.items()}
        rows = zip(*(column[at] for column in self.columns.values()), strict=True)
        return [dict(zip(self.columns, row, strict=True)) for row in rows]


def plain(value: Any) -> Any:
    """Arrays and tuples become lists, and a number that is unknown or infinite becomes None."""
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, dict):
        return {key: plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple | Records):
        return [plain(item) for item in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value
