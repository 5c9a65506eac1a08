"""The fuel that each design burns in each part of the route, and what it costs."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from seamargin.hydro.designs import Designs
from seamargin.inputs.kinds import Fuel
from seamargin.inputs.market import Market, Oil
from seamargin.inputs.methods import Methods
from seamargin.inputs.vessel import Vessel
from seamargin.rules.fuels import carbon_factor, mass_ratio
from seamargin.units import Array
from seamargin.voyage.engines import service_fuel


@dataclass(frozen=True)
class Bunkers:
    """(part of the route, design, 1, 1)."""

    mass_ratio: Array
    """Tonnes burnt here for a tonne of the design's usual fuel."""
    price_per_t: Array
    carbon_factor: Array
    lng_share: Array
    """Of the mass burnt here, by dual-fuel engines beside the design's own fuel."""

    @classmethod
    def of(
        cls, designs: Designs, lng_share: Array, oils: Sequence[Oil | None], market: Market, methods: Methods
    ) -> "Bunkers":
        def terms(vessel: Vessel, oil: Oil | None) -> tuple[float, float, float]:
            fuel = fuel_burnt(vessel, market, oil)
            return (
                1.0 if methods.constant_sfc_g_kwh else mass_ratio(fuel, service_fuel(vessel, market)),
                fuel_price_per_t(fuel, market),
                carbon_factor(fuel),
            )

        by_oil = {oil: [terms(vessel, oil) for vessel in designs.vessels] for oil in set(oils)}
        own_ratio, price, carbon = np.array([by_oil[oil] for oil in oils]).transpose(2, 0, 1)[..., None, None]
        ratio = own_ratio * (1 - lng_share) + lng_share
        gas = lng_share / ratio
        carbon = carbon + gas * (carbon_factor(Fuel.LNG) - carbon)
        return cls(
            mass_ratio=ratio,
            price_per_t=price + gas * (market.lng_price_per_t - price),
            carbon_factor=carbon if methods.carbon_factor is None else np.full_like(carbon, methods.carbon_factor),
            lng_share=gas,
        )


def fuel_burnt(vessel: Vessel, market: Market, oil: Oil | None) -> Fuel:
    """A part of the route may name another oil. Ships on other fuels keep theirs."""
    usual = service_fuel(vessel, market)
    return Fuel(oil.value) if oil and usual.is_oil else usual


def price_field(fuel: Fuel) -> str:
    """The market's field that holds this fuel's price."""
    return fuel.row.get("price", "other_fuel_price_per_t")


def fuel_price_per_t(fuel: Fuel, market: Market) -> float:
    listed = getattr(market, price_field(fuel))
    return market.fuel_price_per_t / mass_ratio(fuel, Fuel.HFO) if listed is None else listed
