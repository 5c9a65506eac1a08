"""The fuel that each design burns in each part of the route, and what it costs."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple, Self

import numpy as np

from seamargin.inputs.kinds import Fuel
from seamargin.inputs.market import Market, Oil
from seamargin.inputs.methods import Methods
from seamargin.rules.fuels import Grade, heating_value_kj_kg, mass_ratio
from seamargin.units import Array, Values
from seamargin.voyage.burning import Burning, Diet, service_fuel

HIGH_SULPHUR_PRICE = "high_sulphur_price_per_t"


class Burnt(NamedTuple):
    """What some fuel comes to."""

    cost: Array
    co2_t: Array
    fossil_co2_t: Array
    """What a carbon price is paid on."""
    cii_co2_t: Array


@dataclass(frozen=True)
class Bunkers:
    """(main engines or generators or boilers, part of the route, design, 1, 1)."""

    mass_ratio: Array
    """Tonnes burnt here for a tonne of `Burning`'s; for the boilers, for a tonne of the design's usual fuel."""
    per_t: Array
    """The figures of `Burnt` for a tonne that is burnt here, on an axis before the others."""
    price_factor: Values = 1.0

    @classmethod
    def of(cls, burning: Burning, oils: Sequence[Oil | None], market: Market, methods: Methods) -> Self:
        def terms(diet: Diet, oil: Oil, *, of_boilers: bool) -> list[Values]:
            usual = service_fuel(diet.vessel, market)
            here = diet.grades_t(usual, oil)
            mass_t = sum(here.values())
            at_market_t = mass_t if oil is market.oil else sum(diet.grades_t(usual, market.oil).values())
            ratio = (1.0 if methods.constant_sfc_g_kwh else mass_t / at_market_t) * (at_market_t if of_boilers else 1)
            figures = zip(
                *([share * each for each in _per_t(grade, market, methods)] for grade, share in here.items()),
                strict=True,
            )
            return [ratio, *(sum(parts) / mass_t for parts in figures)]

        def of_oil(oil: Oil) -> Array:
            """(figure, burner, design, 1, 1)."""
            values = np.empty((1 + len(Burnt._fields), 3, *burning.sea_aux_kw.shape))
            for place, diets in enumerate(burning.diets):
                rows = slice(place, place + 1 if len(burning.diets) > 1 else None)
                for burner, diet in enumerate(diets):
                    for figure, value in enumerate(terms(diet, oil, of_boilers=burner == 2)):
                        values[figure, burner, rows] = value
            return values

        by_oil = {oil: of_oil(oil) for oil in {oil or market.oil for oil in oils}}
        values = np.stack([by_oil[oil or market.oil] for oil in oils], axis=2)
        return cls(values[0], values[1:])

    def split(self, first: int) -> list[Self]:
        """The first parts, and the rest."""
        parts = slice(first), slice(first, None)
        return [replace(self, mass_ratio=self.mass_ratio[:, each], per_t=self.per_t[:, :, each]) for each in parts]

    def pooled(self) -> Self:
        """As one part, of which each has an equal share of the time."""
        return replace(
            self, mass_ratio=self.mass_ratio.mean(axis=1, keepdims=True), per_t=self.mean_by_mass(self.per_t)
        )

    def mean_by_mass(self, per_t: Array) -> Array:
        total = self.mass_ratio.sum(axis=1, keepdims=True)
        return np.sum(per_t * (self.mass_ratio / total), axis=2, keepdims=True)

    def dearer(self, factor: Values) -> Self:
        return replace(self, price_factor=factor)

    def burnt(self, main_t: Values, auxiliary_t: Values, boilers_t: Values) -> Burnt:
        """By part of the route."""
        cost, *co2_t = of_burners(self.per_t, main_t, auxiliary_t, boilers_t)
        return Burnt(self.price_factor * cost, *co2_t)


def of_burners(per_t: Array, main_t: Values, auxiliary_t: Values, boilers_t: Values) -> Array:
    """`per_t` is (figure, burner, ...)."""
    return main_t * per_t[:, 0] + (auxiliary_t * per_t[:, 1] + boilers_t * per_t[:, 2])


def _per_t(grade: Grade, market: Market, methods: Methods) -> tuple[float, ...]:
    factors = grade.carbon_factor, grade.fossil_carbon_factor, grade.cii_carbon_factor
    if methods.carbon_factor is not None and grade.blend is None:
        factors = (methods.carbon_factor,) * 3
    return grade_price_per_t(grade, market), *factors


def price_field(fuel: Fuel) -> str:
    """The market's field that holds this fuel's price."""
    return fuel.row.get("price", "other_fuel_price_per_t")


def price_fields(*, oils_only: bool = False) -> list[str]:
    return [*(price_field(fuel) for fuel in Fuel if fuel.is_oil or not oils_only), HIGH_SULPHUR_PRICE]


def fuel_price_per_t(fuel: Fuel, market: Market) -> float:
    listed = getattr(market, price_field(fuel))
    return market.fuel_price_per_t / mass_ratio(fuel, Fuel.HFO) if listed is None else listed


def grade_price_per_t(grade: Grade, market: Market) -> float:
    """A bio or e-fuel with neither a typed price nor an example costs what the same energy of fossil fuel does."""
    if (blend := grade.blend) is None:
        return market.high_sulphur_price_per_t if grade.high_sulphur else fuel_price_per_t(grade.fuel, market)
    if blend.price_per_t is not None:
        return blend.price_per_t
    if example_usd := blend.kind.row.get("price_usd_t"):
        return example_usd * market.per_usd
    return fuel_price_per_t(grade.fuel, market) * grade.heating_value_kj_kg / heating_value_kj_kg(grade.fuel)


def grades_burnt(diets: Sequence[Diet], oils: Sequence[Oil | None], market: Market) -> list[Grade]:
    return list(
        dict.fromkeys(g for diet in diets for oil in oils for g in diet.grades_t(Fuel.DIESEL, oil or market.oil))
    )
