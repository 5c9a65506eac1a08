"""Variants of a base ship, anchored to what is known of it. Each is a design that could have been typed."""

from collections.abc import Mapping

import numpy as np

from seamargin.hydro.designs import Designs
from seamargin.hydro.estimates import BOW_OF_ENTRANCE, engine_rpm
from seamargin.hydro.ships import Ships, build_ships
from seamargin.hydro.weight import box_t, lightweight_factor
from seamargin.inputs import vessel as groups
from seamargin.inputs.design_space import Hold, Variable
from seamargin.inputs.links import unlinked
from seamargin.inputs.record import declared_fields, number_field
from seamargin.inputs.study import Study
from seamargin.inputs.vessel import Vessel
from seamargin.units import Array
from seamargin.voyage.ship_cost import ShipCost, daily_rate

Points = Mapping[Variable, Array]
"""A flat array of values for each variable that is changed."""

_SHAPE_FREE = ("stern_shape", "appendage_factor", "pitch_gyradius")
_FOLLOWING = (
    *(
        name
        for name, field in declared_fields(Vessel).items()
        if field.group in (groups.FORM, groups.SEAWAY) and name not in _SHAPE_FREE
    ),
    *("block_coefficient", "lightweight_t", "ballast_draught_m", "power_kw", "reference_speed_kn"),
    *("known_speed_kn", "known_power_kw", "known_draught_m", "power_curve", "other_curves", "measured_on"),
    *("building_price_m", "daily_rate", "building_co2_t"),
)
"""Typed for the base ship alone. Variants estimate them, or inherit them through a factor."""

_IN_PROPORTION = {
    "loa_m": "lpp_m",
    "depth_m": "draught_m",  # keeps the ratio of freeboard to draught; load lines are not computed
    "propeller_diameter_m": "draught_m",
    "design_draught_m": "draught_m",
    **dict.fromkeys(("gross_tonnage", "hold_volume_m3", "teu", "lane_length_m"), "deadweight_t"),
}


class Variants:
    """Weight, calm-water power, engine margin and price are scaled so that the unchanged variant is the base ship."""

    def __init__(self, study: Study, base: Vessel | None = None) -> None:
        self.study, self.base = study, unlinked(base or study.designs[study.base_index])
        known = self._ships(Designs([self.base]))
        self.base_block = known.weights.block_coefficient.item()
        self.base_bow_length_m = known.hull.bow_length_m.item()
        self.template = self._anchored(known)

    def base_value(self, variable: Variable) -> float:
        estimated = {Variable.BLOCK: self.base_block, Variable.BOW_LENGTH: self.base_bow_length_m}
        return estimated[variable] if variable in estimated else getattr(self.base, variable.value)

    def columns(self, points: Points, hold: Hold) -> dict[str, Array]:
        """The fields in which the variants differ from the template."""
        columns = {variable.value: np.asarray(values, dtype=float) for variable, values in points.items()}
        block = columns.pop(Variable.BLOCK.value, self.base_block if hold is Hold.BLOCK else None)
        if (bow_m := columns.get(Variable.BOW_LENGTH.value)) is not None:
            columns["entrance_length_m"] = bow_m / BOW_OF_ENTRANCE
        if block is not None:
            block = np.broadcast_to(block, next(iter(points.values())).shape)
            columns["deadweight_t"] = self._deadweight_t(self._in_proportion(columns), block)
        return self._in_proportion(columns)

    def designs(self, points: Points, hold: Hold) -> Designs:
        return Designs([self.template], self.columns(points, hold))

    def vessel(self, point: Mapping[Variable, float], hold: Hold, name: str) -> Vessel:
        """Raises InputError if no ship can have these figures."""
        columns = self.columns({variable: np.array([value]) for variable, value in point.items()}, hold)
        return self.template.replace(name=name, **{field: float(values[0]) for field, values in columns.items()})

    def _ships(self, designs: Designs) -> Ships:
        return build_ships(designs, self.study.methods, self.study.designs[self.study.reference_index])

    def _in_proportion(self, columns: dict[str, Array]) -> dict[str, Array]:
        scaled = {
            name: np.round(typed * columns[by] / getattr(self.template, by), 3)
            for name, by in _IN_PROPORTION.items()
            if by in columns and (typed := getattr(self.template, name)) is not None
        }
        if "design_draught_m" in scaled:  # rounding must not lift it over the summer draught
            scaled["design_draught_m"] = np.minimum(scaled["design_draught_m"], columns["draught_m"])
        return {**columns, **scaled}

    def _deadweight_t(self, columns: dict[str, Array], block: Array) -> Array:
        """What the hull floats beside its own weight, which depends a little on the engine and so on the load."""
        displacement_t = block * box_t(Designs([self.template], {**columns, "block_coefficient": block})).ravel()
        deadweight_t = displacement_t * self.base.deadweight_t / (self.base_block * box_t(Designs([self.base])).item())
        for _ in range(2):
            trial = Designs([self.template], {**columns, "block_coefficient": block, "deadweight_t": deadweight_t})
            empty_t = self._ships(trial).weights.estimated_lightweight_t.ravel() + self.base.extra_displacement_t
            deadweight_t = displacement_t - empty_t
            deadweight_t = np.clip(deadweight_t, 0.02 * displacement_t, None)
        field = number_field(Vessel, "deadweight_t")
        return np.clip(np.round(deadweight_t), field.low, field.high)

    def _anchored(self, known: Ships) -> Vessel:
        base, market, days = self.base, self.study.market, self.study.route.days_per_year
        template = base.replace(
            **{name: Vessel.model_fields[name].default for name in _FOLLOWING}, hidden=False, assumed=base.assumed
        )
        if base.bulb_area_m2 == 0:
            template = template.replace(bulb_area_m2=0.0)
        if np.isfinite(known.designs.form("twin_screw_below_t")).all():  # a sweep would find the step
            template = template.replace(propellers=int(known.hull.propellers.item()))
        if base.engine_rpm is None:
            template = template.replace(propeller=base.propeller.replace(free_rpm=True))
        template = template.replace(engine_rpm=engine_rpm(known.designs).item())  # its estimate steps with size too
        if base.power_kw is not None:
            installed = base.power_kw / known.calm_design_power_kw.item()
            load_pct = _within("service_load_pct", (100 + base.sea_margin_pct) / installed)
            margin_pct = _within("sea_margin_pct", installed * load_pct - 100)
            template = template.replace(service_load_pct=load_pct, sea_margin_pct=margin_pct)

        # The weight that the base ship's own hull floats, which is its lightweight unless the two disagree.
        floated_t = known.hull.displacement_t.item() - base.deadweight_t - base.extra_displacement_t
        for _ in range(3):
            ships = self._ships(Designs([template], {"block_coefficient": np.array([self.base_block])}))
            by_power = known.calm_design_power_kw / ships.calm_design_power_kw
            by_weight = floated_t / ships.weights.estimated_lightweight_t.item()
            resistance = (template.resistance_factor or 1) * by_power.item() ** 0.85
            template = template.replace(
                lightweight_factor=_within("lightweight_factor", lightweight_factor(ships.designs).item() * by_weight),
                resistance_factor=None if abs(resistance - 1) < 1e-4 else _within("resistance_factor", resistance),
            )

        cost = ShipCost.of(known, market, days)
        price_m = cost.building_price_m.item()
        per_million = daily_rate(1.0, market, days) - market.fixed_cost_per_day
        if base.daily_rate is not None and per_million > 0:  # a typed rate counts as the price that it pays for
            price_m = float((base.daily_rate - market.fixed_cost_per_day) / per_million)
        if price_m < 0.01 or per_million <= 0:
            return template.replace(daily_rate=base.daily_rate)
        if base.daily_rate is None and base.building_price_m is None and base.reference_price_m is None:
            return template  # the estimate also knows how price grows with size
        return template.replace(
            reference_price_m=_within("reference_price_m", price_m),
            reference_lightweight_t=_within("reference_lightweight_t", floated_t),
        )


def _within(name: str, value: float) -> float:
    field = number_field(Vessel, name)
    return min(max(float(f"{value:.6g}"), field.low), field.high)
