"""What to know before trusting a result: one caution for each cause."""

from collections.abc import Iterator

import numpy as np

from seamargin.bundled import table
from seamargin.hydro import holtrop, snnm, stawave
from seamargin.hydro.calibrated import type_factors
from seamargin.hydro.methods import Ratio
from seamargin.hydro.power import ON_TRIAL
from seamargin.hydro.weight import ESTIMATED_BLOCK_RANGE
from seamargin.inputs.kinds import Fuel
from seamargin.inputs.methods import CalmMethod, EfficiencyMethod, WaveMethod
from seamargin.inputs.record import declared_fields
from seamargin.inputs.short_sea_family import has_outgrown_paper_curve
from seamargin.inputs.study import Study
from seamargin.inputs.vessel import Vessel
from seamargin.results.design_cautions import NOTE, SERIOUS, Common, Finding, Findings, design_caution
from seamargin.results.index_cautions import index_findings
from seamargin.results.likely import FEW_SHIPS
from seamargin.results.ranges import Ranges
from seamargin.results.result import DesignResult
from seamargin.results.route_cautions import RouteChecks
from seamargin.units import Mask, Values
from seamargin.voyage.loading import LEAST_CARGO_OF_DEADWEIGHT
from seamargin.voyage.round_trip import RoundTrip
from seamargin.voyage.ship_cost import price_type

LIGHTWEIGHT_SCATTER = 0.25  # built ships lie up to a fifth from the estimate


class Checks:
    """Of the designs of one round trip."""

    def __init__(self, study: Study, round_trip: RoundTrip, ranges: Ranges) -> None:
        self.study, self.sailing, self.ships, self.ranges = study, round_trip.sailing, round_trip.ships, ranges
        self.route = RouteChecks(study, self.sailing)
        self.sailed = self.sailing.shares.any(axis=0)
        """Which loadings meet which seas."""
        climates = self.sailing.climates
        self.reach_kn = climates.mean(self.sailing.reach_kn)
        self.time = self.sailing.shares.mean(axis=0).sum(axis=0) @ climates.shares
        """Roughly, the share of the route in each condition."""
        self.in_waves = bool(self.time @ climates.conditions.height_m[:, 0] > 0)
        self.wake = self.ships.design_in_calm.calm_water.wake_at(self.ships.basis.design_speed_m_s)
        self._row = 0

    def findings(self, design: DesignResult, row: int) -> Findings:
        """`row` is the design's place in the round trip's arrays."""
        self._row = row
        checks = (
            self.weight,
            self.measurements,
            self.calm_water,
            self.waves,
            self.engine,
            self.economy,
            index_findings,
        )
        own = (design_caution(design.name, design.position, finding) for check in checks for finding in check(design))
        return Findings(
            design.name,
            design.position,
            (*own, *self.route.cautions(design.name, design.particulars, row)),
            tuple(self.common(design)),
        )

    def weight(self, design: DesignResult) -> Iterator[Finding]:
        vessel, figures = design.vessel, design.particulars
        if vessel.assumed:
            labels = ", ".join(declared_fields(Vessel)[name].label.lower() for name in vessel.assumed)
            yield (
                vessel.assumed[0],
                f"Assumed from a typical ship, not known: {labels}. Type the real figures.",
                SERIOUS,
            )
        lightweight_t, block = figures["lightweight_t"], figures["block_coefficient"]
        room_t = figures["displacement_t"] - vessel.deadweight_t
        misfit = abs(room_t / lightweight_t - 1)
        balance = f"leaves {room_t:,.0f} t for a lightweight of {lightweight_t:,.0f} t"
        if vessel.block_coefficient is None and misfit > 0.005:
            cure = "enlarge the hull" if block >= ESTIMATED_BLOCK_RANGE[1] else "check the deadweight"
            message = f"The block coefficient is held at {block:.2f}, which {balance}. Type either, or {cure}."
            yield "block_coefficient", message, misfit > LIGHTWEIGHT_SCATTER
        elif misfit * lightweight_t > 0.02 * figures["displacement_t"]:
            yield "block_coefficient", f"The typed block coefficient {balance}. One of the figures is off.", SERIOUS
        elif vessel.block_coefficient is not None and vessel.lightweight_t is None:
            estimate_t = self._of(self.ships.weights.estimated_lightweight_t)
            if not 0.6 < lightweight_t / estimate_t < 1.4:
                message = f"The typed block coefficient leaves {lightweight_t:,.0f} t for the empty ship"
                yield "block_coefficient", f"{message}; a hull of this size weighs about {estimate_t:,.0f} t.", SERIOUS

    def measurements(self, design: DesignResult) -> Iterator[Finding]:
        vessel, figures = design.vessel, design.particulars
        if vessel.known_power_kw is None and (vessel.known_speed_kn or vessel.known_draught_m):
            which = "speed" if vessel.known_speed_kn else "draught"
            yield "known_power_kw", f"The known {which} has no effect until the known power is typed too.", NOTE
        if vessel.known_point_is_idle:
            yield "known_power_kw", "The known power has no effect: the measured curve goes before it.", NOTE
        if vessel.measured_on is not None and vessel.carries_over:
            what, old = "measured curve" if vessel.curves else "known power", vessel.measured_on
            hull = f"{old.lpp_m:g} × {old.beam_m:g} × {old.draught_m:g} m, {old.deadweight_t:,.0f} dwt"
            carried = "It is carried over by the method's ratio between the two hulls, so the power is an estimate."
            changed = next(name for name, value in vars(old).items() if value and getattr(vessel, name) != value)
            yield changed, f"Its {what} is that of another hull ({hull}). {carried}", SERIOUS
        elif has_outgrown_paper_curve(vessel, figures["block_coefficient"]):
            yield "lpp_m", "Its measured curve is the Short sea paper's, for another hull. Remove it.", SERIOUS
        if (speeds_kn := vessel.followed_speeds_kn) and not min(speeds_kn) <= vessel.speed_kn <= max(speeds_kn):
            yield "speed_kn", "The design speed lies outside the measured curve, which is extended to it.", SERIOUS
        if vessel.resistance_factor is not None and vessel.measurements:
            yield "resistance_factor", "The typed resistance factor has no effect beside a known power.", NOTE

    def calm_water(self, design: DesignResult) -> Iterator[Finding]:
        vessel, figures, methods = design.vessel, design.particulars, self.study.methods
        if vessel.followed_speeds_kn and not vessel.carries_over:
            return
        if methods.calm is CalmMethod.SCALED:
            reference = self.study.designs[self.study.reference_index]
            alike = vessel.ship_type is reference.ship_type and 1 / 3 < vessel.deadweight_t / reference.deadweight_t < 3
            if not alike and vessel.known_power_kw is None:
                yield "known_power_kw", f'Its power is scaled from "{reference.name}", a ship of another kind.', SERIOUS
            return
        by_holtrop = methods.calm in (CalmMethod.HOLTROP, CalmMethod.HOLTROP_1982)
        method = "Holtrop's method" if by_holtrop else f"the {methods.calm.short_name} method"
        if outside := self._outside(self.ranges.calm):
            yield outside[0], f"Outside the range of {method}: {outside[1]}.", SERIOUS
        elif by_holtrop and figures["prismatic_coefficient"] > holtrop.PUBLISHED_PRISMATIC_LIMIT:
            fullness = f"{figures['prismatic_coefficient']:.3f}, past Holtrop's {holtrop.PUBLISHED_PRISMATIC_LIMIT}"
            yield "block_coefficient", f"The prismatic coefficient is {fullness}; power tends to come out high.", NOTE
        if vessel.speed_kn > (top_kn := self._of(self.ranges.calm_top_speed_kn)):
            holds = f"holds up to {top_kn:.1f} kn for this hull, under its design speed."
            yield "speed_kn", f"{method[0].upper()}{method[1:]} {holds}", SERIOUS
        if self._of(self.wake) >= holtrop.MOST_WAKE and methods.efficiency is EfficiencyMethod.THRUST_LOADING:
            held = f"The wake fraction is held at {holtrop.MOST_WAKE}; its formula gives more."
            yield "block_coefficient", held, NOTE
        if not 0.7 < (factor := figures["resistance_factor"]) < 1.4:
            message = f"The design takes {factor:.2f} times the resistance of {method}. Check its known power."
            yield "known_power_kw", message, SERIOUS

    def waves(self, design: DesignResult) -> Iterator[Finding]:
        method, seas = self.study.methods.waves, self.sailing.climates.conditions
        if not self.in_waves:
            return
        slowest_kn, fastest_kn = (self._of(speed_kn) for speed_kn in self.ranges.wave_speeds_kn)
        if outside := self._outside(self.ranges.waves):
            yield outside[0], f"Outside the range of the {method.label} wave method: {outside[1]}.", NOTE
        elif not all(slowest_kn <= design.speeds_kn[priority] <= fastest_kn for priority in ("design", "cost")):
            span = f"{slowest_kn:.1f} to {fastest_kn:.1f} kn"
            yield (
                "speed_kn",
                f"{method.label} holds from {span}, which leaves out the design or the least-cost speed.",
                NOTE,
            )
        if method in (WaveMethod.STAWAVE_1, WaveMethod.STAWAVE_2):
            if self.time @ (seas.height_m * ~stawave.in_sector(seas.heading_rad))[:, 0] > 0:
                yield "speed_kn", f"{method.label} gives nothing for the route's waves beyond 45° off the bow.", SERIOUS
            highest_m = stawave.highest_sea_m(design.vessel.lpp_m)
            if method is WaveMethod.STAWAVE_1 and self.time @ (seas.height_m[:, 0] > highest_m) > 0.01:
                yield (
                    "lpp_m",
                    f"STAWAVE-1 holds for this ship in waves up to {highest_m:.1f} m; the route has more.",
                    SERIOUS,
                )

    def engine(self, design: DesignResult) -> Iterator[Finding]:
        figures = design.particulars
        if figures["calm_design_power_kw"] > figures["power_kw"] * 1.000001:
            needed = f"{figures['calm_design_power_kw']:,.0f} kW in calm water"
            yield "power_kw", f"The design speed takes {needed}; the engine has {figures['power_kw']:,.0f} kW.", SERIOUS
        for sea, reach_kn in self._reaches_kn().items():
            if reach_kn < self.study.route.lowest_speed_kn:
                progress = f"only {reach_kn:.1f} kn, too slow to steer," if reach_kn > 0 else "no way"
                yield "power_kw", f"At full power the ship makes {progress} in {sea}.", SERIOUS

    def _reaches_kn(self) -> dict[str, float]:
        """The speed at full power in each sea of the route, on the leg where it is lowest."""
        reach_kn = np.where(self.sailed, self.reach_kn[:, self._row, :, 0], np.inf).min(axis=0)
        seas = ["calm water", *(f'the sea "{sea.name}"' for sea in self.study.seas)]
        return {sea: float(speed_kn) for sea, speed_kn in zip(seas, reach_kn, strict=True) if speed_kn < np.inf}

    def economy(self, design: DesignResult) -> Iterator[Finding]:
        vessel, market = design.vessel, self.study.market
        supplies_t = self._of(self.sailing.loadings.supplies_t)
        if supplies_t > (1 - LEAST_CARGO_OF_DEADWEIGHT) * vessel.deadweight_t:
            message = f"The longest leg takes {supplies_t:,.0f} t of bunkers and stores, which leaves no cargo"
            yield "deadweight_t", f"{message}. Figures per tonne mean nothing.", SERIOUS
        if _price_is_estimated(vessel) and price_type(vessel.ship_type) is not vessel.ship_type:
            borrowed = price_type(vessel.ship_type).label.lower()
            yield (
                "building_price_m",
                f"No price is known for this type; that of a {borrowed} stands in. Type one.",
                SERIOUS,
            )
        other_fuels = (Fuel.PROPANE, Fuel.BUTANE, Fuel.ETHANE, Fuel.ETHANOL)
        if vessel.fuel in other_fuels and market.other_fuel_price_per_t is None:
            yield "fuel", "Its fuel is priced as fuel oil of the same energy until the market has a price for it.", NOTE
        if (
            np.interp(design.speeds_kn["cost"], design.curve.speed_kn, design.power_kw)
            > 0.995 * design.particulars["power_kw"]
        ):
            yield "power_kw", "The least cost lies at the engine's full power, not at a true minimum.", NOTE
        if design.speeds_kn["cost"] <= self.study.route.lowest_speed_kn:
            yield "speed_kn", "The least cost lies at the route's lowest speed, not at a true minimum.", NOTE

    def common(self, design: DesignResult) -> Iterator[Common]:
        vessel, boundary_kn = design.vessel, design.particulars["boundary_speed_kn"]
        for sea, reach_kn in self._reaches_kn().items():
            if reach_kn < vessel.speed_kn - 0.05:
                yield Common("power_kw", "full power gives ", reach_kn, f" kn in {sea}, so the ship slows there.")
        if vessel.speed_kn > boundary_kn:
            yield Common("speed_kn", "the design speed is above the boundary speed of ", boundary_kn, " kn.")
        if design.eedi.estimated:
            message = "the EEDI is an estimate until engine, reference speed and consumption are typed."
            yield Common(design.eedi.estimated_fields[0], message)
        if _price_is_estimated(vessel):
            period = table("building_prices")["period"]
            yield Common("building_price_m", f"the building price is estimated from prices of {period}.")
        yield from self._method_notes(design)

    def _method_notes(self, design: DesignResult) -> Iterator[Common]:
        vessel, methods = design.vessel, self.study.methods
        if methods.calm is CalmMethod.CALIBRATED and not vessel.measurements:
            ships = max(type_factors(vessel.ship_type, each).ships for each in (None, methods.calibration))
            if ships < FEW_SHIPS:
                data = f"only {ships} built ships" if ships else "no trial figures"
                yield Common(
                    "ship_type", f"the calibration has little data for the type ({data}), so ranges are wider."
                )
        if methods.calm is not CalmMethod.CALIBRATED and self.sailing.allowances == ON_TRIAL:
            yield Common("speed_kn", "voyages hold no allowance for fouling, ageing or SFOC tolerance.")
        if methods.calm in (CalmMethod.HOLTROP, CalmMethod.HOLTROP_1982):
            lightest_m = self._of(self.sailing.model.hull.draught_m[-1])
            lighter_leg = self.sailing.loadings.loads_pct[-1] < 100
            if vessel.beam_m / lightest_m > holtrop.BEAM_TO_DRAUGHT_RANGE[1] and lighter_leg:
                yield Common("ballast_draught_m", "on the lightest leg B/T is past Holtrop's limit of 4.")
            if self._outside(self.ranges.usual):
                yield Common("beam_m", "L/B or B/T is unusual for the type in Holtrop's data (unverified).")
        past_snnm = snnm.PUBLISHED_BLOCK_LIMIT + 0.005 < design.particulars["block_coefficient"] <= snnm.BLOCK_RANGE[1]
        if methods.waves is WaveMethod.SNNM and self.in_waves and past_snnm:
            yield Common(
                "block_coefficient", f"the block coefficient is just past SNNM's {snnm.PUBLISHED_BLOCK_LIMIT}."
            )

    def _of(self, values: Values | Mask) -> float:
        """The value of the design that is being checked."""
        if isinstance(values, float | int):
            return values
        return values.item(self._row if values.size > 1 else 0)

    def _outside(self, ratios: list[Ratio]) -> tuple[str, str] | None:
        """The first field to blame, and the figures that are out of range."""
        outside = {}
        for ratio in ratios:
            value, low, high = self._of(ratio.values), self._of(ratio.low), self._of(ratio.high)
            if self._of(ratio.outside):
                digits = 4 if low <= float(f"{value:.3g}") <= high else 3
                outside[ratio.field] = f"{ratio.label} {value:.{digits}g} (range {low:g} to {high:g})"
        return (next(iter(outside)), "; ".join(outside.values())) if outside else None


def _price_is_estimated(vessel: Vessel) -> bool:
    return vessel.daily_rate is None and vessel.building_price_m is None and vessel.reference_price_m is None
