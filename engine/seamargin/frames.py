"""Figures by key as a pandas DataFrame. pandas loads late: it is slow, and the frozen application lacks it."""

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any

import numpy as np

if TYPE_CHECKING:
    from pandas import DataFrame


def data_frame(figures: Mapping[str, Any] | list[dict[str, Any]], whole: Iterable[str] = ()) -> "DataFrame":
    """From columns, or from rows, whose nested keys are joined by dots.

    What is null in JSON is missing here, and the `whole` columns stay integers beside their gaps.
    """
    import pandas as pd

    frame = pd.json_normalize(figures) if isinstance(figures, list) else pd.DataFrame(figures)
    for key in frame.select_dtypes(float):
        frame[key] = frame[key].where(np.isfinite(frame[key]))
    for key in whole:
        numbers = frame[key].astype(float)
        frame[key] = numbers if (numbers.abs() > 2**53).any() else numbers.convert_dtypes()
    return frame
