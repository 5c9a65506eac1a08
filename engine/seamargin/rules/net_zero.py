"""The IMO's draft Net-Zero Framework, as a scenario."""

import numpy as np

from seamargin.bundled import table
from seamargin.units import Array, Values


def remedial_cost_usd(well_to_wake_t: Values, energy_mj: Values, year: int) -> Array:
    """A surplus earns nothing. The targets rise evenly from 2035 to 2040, and then stay."""
    rule = table("eu_rules")["net_zero"]
    base_pct = np.interp(year, rule["years"], rule["base_reduction_pct"])
    over_base_t, over_direct_t = (
        np.maximum(well_to_wake_t - rule["reference_g_mj"] * (1 - pct / 100) * energy_mj / 1e6, 0)
        for pct in (base_pct, base_pct + rule["direct_beyond_base_pct"])
    )
    prices = rule["usd_per_t"]
    return (year >= rule["years"][0]) * (
        prices["base"] * over_base_t + prices["direct"] * (over_direct_t - over_base_t)
    )
