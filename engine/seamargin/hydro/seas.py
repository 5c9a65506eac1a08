"""Sea states as columns, with their estimates filled in, and their spectrum."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Self

import numpy as np

from seamargin.inputs.methods import WaveMethod
from seamargin.inputs.sea import usual_wind_m_s
from seamargin.units import Array, Mask, Values

PEAK_OF_MEAN_PERIOD = 1.296
SHORTEST_PEAK_PERIOD_S = 2.0


@dataclass(frozen=True, kw_only=True, eq=False)
class Seas:
    """Every array has the shape (sea, 1), ready to broadcast over speeds."""

    height_m: Array
    peak_period_s: Array
    heading_rad: Array
    """0 is head seas."""
    wind_m_s: Array
    short_crested: Mask
    wave_drag: Array
    period_mix: tuple[Array, Array] | None = None
    """Peak periods and their shares (sea, period), where `peak_period_s` is only their mean."""
    heading_mix: tuple[Array, Array] | None = None
    """Headings (heading,) and their shares of the waves' energy (sea, heading), where `heading_rad` is their mean."""
    wind_mix: tuple[Array, Array, Array] | None = None
    """The speeds, angles and shares of winds that do not just follow the waves: (sea, wind)."""
    unscaled: "Seas | None" = None
    """The same seas before their heights were scaled, whose spectra have the same shapes."""
    precision: type[np.floating] = np.float64
    """Of the waves' transfer function."""

    @classmethod
    def from_arrays(
        cls,
        height_m: Values,
        peak_period_s: Values = np.nan,
        heading_deg: Values = 0.0,
        wind_m_s: Values = np.nan,
        short_crested: Values = 1.0,
        wave_drag: Values = 0.1,
        method: WaveMethod = WaveMethod.SNNM,
    ) -> Self:
        """NaN asks for the estimate of a period or a wind."""
        height, period, heading, wind, spread, drag = (
            column.reshape(-1, 1).astype(float)
            for column in np.broadcast_arrays(height_m, peak_period_s, heading_deg, wind_m_s, short_crested, wave_drag)
        )
        return cls(
            height_m=height,
            peak_period_s=np.where(np.isnan(period), usual_peak_period_s(height, method), period),
            heading_rad=np.radians(heading),
            wind_m_s=np.where(np.isnan(wind), usual_wind_m_s(height), wind),
            short_crested=spread > 0,
            wave_drag=drag,
        )

    def share_from(self, holds: Callable[[Array], Mask]) -> Array:
        """The share of the waves' energy from the headings for which this holds: (sea, 1)."""
        if self.heading_mix is None:
            return holds(self.heading_rad).astype(float)
        headings_rad, shares = self.heading_mix
        return (shares @ holds(headings_rad))[:, None]

    def __len__(self) -> int:
        return len(self.height_m)


def usual_peak_period_s(height_m: Values, method: WaveMethod) -> Array:
    """Of a fully developed wind sea (Pierson and Moskowitz); Lindstad's method has its own, shorter rule."""
    per_root_metre = 4.0 if method is WaveMethod.LINDSTAD else PEAK_OF_MEAN_PERIOD * 3.86
    return np.maximum(per_root_metre * np.sqrt(height_m), SHORTEST_PEAK_PERIOD_S)


def spectrum_m2_s(frequency_rad_s: Values, height_m: Values, peak_period_s: Values) -> Array:
    """The ITTC two-parameter spectrum."""
    inverse_fourth = (PEAK_OF_MEAN_PERIOD / peak_period_s) ** 4 / frequency_rad_s**4
    return 173 * np.square(height_m) * inverse_fourth / frequency_rad_s * np.exp(-691 * inverse_fourth)


CALM = Seas.from_arrays(0.0, wind_m_s=0.0)
