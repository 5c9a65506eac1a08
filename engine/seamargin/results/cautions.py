"""What to know before trusting a result: one caution for each cause."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from seamargin.bundled import table
from seamargin.hydro import holtrop, snnm, stawave
from seamargin.hydro.calibrated import type_factors
from seamargin.hydro.methods import Ratio
from seamargin.hydro.power import ON_TRIAL
from seamargin.hydro.weight import ESTIMATED_BLOCK_RANGE
from seamargin.inputs.errors import Caution, Code
from seamargin.inputs.fittings import FITTINGS
from seamargin.inputs.methods import CalmMethod, WaveMethod
from seamargin.inputs.record import declared_fields
from seamargin.inputs.short_sea_family import has_outgrown_paper_curve
from seamargin.inputs.study import Study
from seamargin.inputs.vessel import Vessel
from seamargin.results.fittings import device_cautions, fuel_cautions
from seamargin.results.index_cautions import index_cautions
from seamargin.results.likely import FEW_SHIPS
from seamargin.results.propeller import matching_cautions
from seamargin.results.ranges import Ranges
from seamargin.results.result import DesignResult, SharedNote
from seamargin.results.route_cautions import RouteChecks, route_cautions
from seamargin.units import Mask, Values
from seamargin.voyage.loading import LEAST_CARGO_OF_DEADWEIGHT
from seamargin.voyage.round_trip import RoundTrip
from seamargin.voyage.ship_cost import price_type
from seamargin.voyage.speeds import highest_speed_kn

LIGHTWEIGHT_SCATTER = 0.25  # built ships lie up to a fifth from the estimate
_NEW_FOR_YEARS = 5
_SPEED_ROUNDING_OF_POWER = 0.01  # under 0.05 kn


def study_cautions(study: Study, designs: Sequence[DesignResult]) -> tuple[Caution, ...]:
    """Those of the route, then those of the shown designs, serious ones first."""
    shown = [design for design in designs if not design.vessel.hidden]
    of_designs = [*(caution for design in shown for caution in design._cautions), *_said_once(shown)]
    return (*route_cautions(study), *sorted(of_designs, key=lambda caution: not caution.serious))


def _said_once(designs: Sequence[DesignResult]) -> Iterator[Caution]:
    alike: dict[tuple[Code, str, str], list[tuple[DesignResult, SharedNote]]] = {}
    for design in designs:
        for note in design._shared_notes:
            alike.setdefault((note.code, note.before, note.after), []).append((design, note))
    for (code, before, after), sharers in alike.items():
        names = "All designs" if len(sharers) == len(designs) > 1 else ", ".join(design.name for design, _ in sharers)
        speeds_kn = sorted(note.speed_kn for _, note in sharers if note.speed_kn is not None)
        span = " to ".join(dict.fromkeys(f"{speed_kn:.1f}" for speed_kn in speeds_kn[:1] + speeds_kn[-1:]))
        design, note = sharers[0]
        yield Caution(code, f"{names}: {before}{span}{after}", ("designs", design.position, note.field))


def _note(code: Code, field: str, message: str) -> Caution:
    return Caution(code, message, (field,))


def _warning(code: Code, field: str, message: str, advice: str = "") -> Caution:
    return Caution(code, message, (field,), serious=True, advice=advice)


class Checks:
    """Of the designs of one round trip. A check's paths start at the design; `checked` puts the study's before them."""

    def __init__(self, study: Study, round_trip: RoundTrip, ranges: Ranges) -> None:
        self.study, self.sailing, self.ships, self.ranges = study, round_trip.sailing, round_trip.ships, ranges
        self.route, self.levies = RouteChecks(study, self.sailing), round_trip.levies
        self.sailed = self.sailing.shares.any(axis=0)
        """Which loadings meet which seas."""
        climates = self.sailing.climates
        self.reach_kn = climates.mean(self.sailing.reach_kn)
        self.highest_kn = highest_speed_kn(self.sailing)
        self.time = self.sailing.shares.mean(axis=0).sum(axis=0) @ climates.shares
        """Roughly, the share of the route in each condition."""
        self.in_waves = bool(self.time @ climates.conditions.height_m[:, 0] > 0)
        self.wake = self.ships.design_in_calm.wake_at(self.ships.basis.design_speed_m_s)
        self._row = 0

    def checked(self, design: DesignResult, row: int) -> DesignResult:
        """The design with its cautions. `row` is its place in the round trip's arrays."""
        self._row = row
        checks = self.weight, self.measurements, self.calm_water, self.waves, self.engine, self.fittings, self.economy
        own = [
            replace(caution, path=("designs", design.position, *caution.path), design=design.name)
            for check in (*checks, index_cautions)
            for caution in check(design)
        ]
        own += self.route.cautions(design.name, design.particulars, row)
        return replace(design, _cautions=tuple(own), _shared_notes=tuple(self.shared_notes(design)))

    def weight(self, design: DesignResult) -> Iterator[Caution]:
        vessel, figures, field = design.vessel, design.particulars, "block_coefficient"
        if vessel.assumed:
            labels = ", ".join(declared_fields(Vessel)[name].label.lower() for name in vessel.assumed)
            message = f"Assumed from a typical ship, not known: {labels}."
            yield _warning(Code.ASSUMED_FIGURES, vessel.assumed[0], message, "Type the real figures.")
        lightweight_t, block = figures["lightweight_t"], figures[field]
        room_t = figures["displacement_t"] - vessel.deadweight_t - vessel.extra_displacement_t
        misfit = abs(room_t / lightweight_t - 1)
        balance = f"leaves {room_t:,.0f} t for a lightweight of {lightweight_t:,.0f} t"
        if vessel.block_coefficient is None and misfit > 0.005:
            cure = "enlarge the hull" if block >= ESTIMATED_BLOCK_RANGE[1] else "check the deadweight"
            message = f"The block coefficient is held at {block:.2f}, which {balance}."
            advice = f"Type either, or {cure}."
            yield Caution(Code.BLOCK_HELD, message, (field,), serious=misfit > LIGHTWEIGHT_SCATTER, advice=advice)
        elif misfit * lightweight_t > 0.02 * figures["displacement_t"]:
            message = f"The stated block coefficient {balance}. One of the figures is off."
            yield _warning(Code.WEIGHTS_DISAGREE, field, message)
        elif vessel.block_coefficient is not None and vessel.lightweight_t is None:
            estimate_t = self._of(self.ships.weights.estimated_lightweight_t)
            if not 0.6 < lightweight_t / estimate_t < 1.4:
                message = f"The stated block coefficient leaves {lightweight_t:,.0f} t for the empty ship; "
                message += f"a hull of this size weighs about {estimate_t:,.0f} t."
                yield _warning(Code.ODD_LIGHTWEIGHT, field, message)

    def measurements(self, design: DesignResult) -> Iterator[Caution]:
        vessel, figures = design.vessel, design.particulars
        if vessel.known_power_kw is None and (vessel.known_speed_kn or vessel.known_draught_m):
            which = "speed" if vessel.known_speed_kn else "draught"
            message = f"The known {which} has no effect until the known power is stated too."
            yield _note(Code.KNOWN_POWER_MISSING, "known_power_kw", message)
        if vessel.known_point_is_idle:
            message = "The known power has no effect: the measured curve goes before it."
            yield _note(Code.KNOWN_POWER_UNUSED, "known_power_kw", message)
        if vessel.measured_on is not None and vessel.carries_over:
            what, old = "measured curve" if vessel.curves else "known power", vessel.measured_on
            hull = f"{old.lpp_m:g} × {old.beam_m:g} × {old.draught_m:g} m, {old.deadweight_t:,.0f} dwt"
            carried = "It is carried over by the method's ratio between the two hulls, so the power is an estimate."
            changed = next(name for name, value in vars(old).items() if value and getattr(vessel, name) != value)
            yield _warning(Code.OTHER_HULL_MEASURED, changed, f"Its {what} is that of another hull ({hull}). {carried}")
        elif has_outgrown_paper_curve(vessel, figures["block_coefficient"]):
            message = "Its measured curve is that of Lindstad et al. (2016), for another hull."
            yield _warning(Code.PAPER_CURVE_OUTGROWN, "lpp_m", message, "Remove it.")
        if (speeds_kn := vessel.followed_speeds_kn) and not min(speeds_kn) <= vessel.speed_kn <= max(speeds_kn):
            message = "The design speed lies outside the measured curve, which is extended to it."
            yield _warning(Code.CURVE_EXTENDED, "speed_kn", message)
        if vessel.resistance_factor is not None and vessel.measurements:
            message = "The stated resistance factor has no effect beside a known power."
            yield _note(Code.RESISTANCE_FACTOR_UNUSED, "resistance_factor", message)

    def calm_water(self, design: DesignResult) -> Iterator[Caution]:
        vessel, figures, methods = design.vessel, design.particulars, self.study.methods
        if vessel.followed_speeds_kn and not vessel.carries_over:
            return
        if methods.calm is CalmMethod.SCALED:
            reference = self.study.designs[self.study.reference_index]
            alike = vessel.ship_type is reference.ship_type and 1 / 3 < vessel.deadweight_t / reference.deadweight_t < 3
            if not alike and vessel.known_power_kw is None:
                message = f'Its power is scaled from "{reference.name}", a ship of another kind.'
                yield _warning(Code.UNLIKE_REFERENCE, "known_power_kw", message)
            return
        by_holtrop = methods.calm in (CalmMethod.HOLTROP, CalmMethod.HOLTROP_1982)
        method = "Holtrop's method" if by_holtrop else f"the {methods.calm.short_name} method"
        if outside := self._outside(self.ranges.calm):
            yield _warning(Code.CALM_HULL_RANGE, outside[0], f"Outside the range of {method}: {outside[1]}.")
        elif by_holtrop and figures["prismatic_coefficient"] > holtrop.PUBLISHED_PRISMATIC_LIMIT:
            fullness = f"{figures['prismatic_coefficient']:.3f}, past Holtrop's {holtrop.PUBLISHED_PRISMATIC_LIMIT}"
            message = f"The prismatic coefficient is {fullness}; power tends to come out high."
            yield _note(Code.PAST_PRISMATIC_LIMIT, "block_coefficient", message)
        if vessel.speed_kn > (top_kn := self._of(self.ranges.calm_top_speed_kn)):
            holds = f"holds up to {top_kn:.1f} kn for this hull, under its design speed."
            yield _warning(Code.CALM_SPEED_RANGE, "speed_kn", f"{method[0].upper()}{method[1:]} {holds}")
        if self._of(self.wake) >= holtrop.MOST_WAKE and methods.efficiency.by_propeller:
            message = f"The wake fraction is held at {holtrop.MOST_WAKE}; its formula gives more."
            yield _note(Code.WAKE_HELD, "block_coefficient", message)
        if not 0.7 < (factor := figures["resistance_factor"]) < 1.4:
            message = f"The design takes {factor:.2f} times the resistance of {method}."
            yield _warning(Code.ODD_RESISTANCE, "known_power_kw", message, "Check its known power.")

    def waves(self, design: DesignResult) -> Iterator[Caution]:
        method, seas = self.study.methods.waves, self.sailing.climates.conditions
        if not self.in_waves:
            return
        slowest_kn, fastest_kn = (self._of(speed_kn) for speed_kn in self.ranges.wave_speeds_kn)
        if outside := self._outside(self.ranges.waves):
            message = f"Outside the range of the {method.label} wave method: {outside[1]}."
            yield _note(Code.WAVE_HULL_RANGE, outside[0], message)
        elif not all(slowest_kn <= design.speeds_kn[priority] <= fastest_kn for priority in ("design", "cost")):
            span = f"{slowest_kn:.1f} to {fastest_kn:.1f} kn"
            message = f"{method.label} holds from {span}, which leaves out the design or the least-cost speed."
            yield _note(Code.WAVE_SPEED_RANGE, "speed_kn", message)
        if method in (WaveMethod.STAWAVE_1, WaveMethod.STAWAVE_2):
            if self.time @ (seas.height_m * (seas.share_from(stawave.in_sector) < 1 - 1e-9))[:, 0] > 0:
                message = f"{method.label} gives nothing for the route's waves beyond 45° off the bow."
                yield _warning(Code.WAVE_HEADING_RANGE, "speed_kn", message)
            highest_m = stawave.highest_sea_m(design.vessel.lpp_m)
            if method is WaveMethod.STAWAVE_1 and self.time @ (seas.height_m[:, 0] > highest_m) > 0.01:
                message = f"STAWAVE-1 holds for this ship in waves up to {highest_m:.1f} m; the route has more."
                yield _warning(Code.WAVE_HEIGHT_RANGE, "lpp_m", message)

    def engine(self, design: DesignResult) -> Iterator[Caution]:
        needed_kw, engine_kw = design.particulars["calm_design_power_kw"], design.particulars["power_kw"]
        if needed_kw > engine_kw * 1.000001:
            message = f"The design speed takes {needed_kw:,.0f} kW in calm water; the engine has {engine_kw:,.0f} kW."
            yield _warning(Code.ENGINE_TOO_SMALL, "power_kw", message)
        elif needed_kw > (1 + _SPEED_ROUNDING_OF_POWER) * (has_kw := self._of(self.ships.guarantee_calm_kw)):
            figures = design.particulars
            message = (
                f"At NCR ({figures['service_load_pct']:.3g} % of {engine_kw:,.0f} kW) with "
                f"{figures['sea_margin_pct']:g} % sea margin the ship makes "
                f"{self._of(self.ships.guarantee_speed_kn):.2f} kn. Her design speed of {design.vessel.speed_kn:g} kn "
                f"takes an SMCR of {engine_kw * needed_kw / has_kw:,.0f} kW."
            )
            yield _warning(Code.MARGINS_NOT_MET, "power_kw", message, "Change the SMCR, the NCR or the speed.")
        for sea, reach_kn in self._reaches_kn().items():
            if reach_kn < self.study.route.lowest_speed_kn:
                progress = f"only {reach_kn:.1f} kn, too slow to steer," if reach_kn > 0 else "no way"
                yield _warning(Code.TOO_SLOW_TO_STEER, "power_kw", f"At full power the ship makes {progress} in {sea}.")

    def fittings(self, design: DesignResult) -> Iterator[Caution]:
        vessel = design.vessel
        if self.ships.basis.shaft_line or vessel.propeller or vessel.engine_rpm or vessel.propeller_diameter_m:
            yield from matching_cautions(self.ships, self._row)
        yield from fuel_cautions(vessel, design.particulars, self.sailing, self._row, self.study.market)
        yield from device_cautions(vessel, self.sailing, self._row)

    def _reaches_kn(self) -> dict[str, float]:
        """The speed at full power in each sea of the route, on the leg where it is lowest."""
        reach_kn = np.where(self.sailed, self.reach_kn[:, self._row, :, 0], np.inf).min(axis=0)
        seas = ["calm water", *(f'the sea "{sea.name}"' for sea in self.study.seas)]
        named = len(seas)
        seas.append("the atlas's seas on the hardest section")
        reach_kn = np.append(reach_kn[:named], reach_kn[named:].min(initial=np.inf))
        return {sea: float(speed_kn) for sea, speed_kn in zip(seas, reach_kn, strict=True) if speed_kn < np.inf}

    def economy(self, design: DesignResult) -> Iterator[Caution]:
        vessel, cheapest_kn = design.vessel, design.speeds_kn["cost"]
        supplies_t = self._of(self.sailing.loadings.supplies_t)
        if supplies_t > (1 - LEAST_CARGO_OF_DEADWEIGHT) * vessel.deadweight_t:
            message = f"The longest leg takes {supplies_t:,.0f} t of bunkers and stores, which leaves no cargo"
            yield _warning(Code.NO_CARGO, "deadweight_t", f"{message}. Figures per tonne mean nothing.")
        for row, fuel in sorted(self.levies.unpriced if self.levies else ()):
            if row == self._row:
                message = f"FuelEU's factors for {fuel} are not at hand, so the rules charge only for its CO₂."
                yield _warning(Code.RULE_NOT_PRICED, "fuel", message)
        if _price_is_estimated(vessel) and (borrowed := price_type(vessel.ship_type)) is not vessel.ship_type:
            message = f"No price is known for this type; that of a {borrowed.label.lower()} stands in."
            yield _warning(Code.PRICE_OF_OTHER_TYPE, "building_price_m", message, "Type one.")
        top_kn = min(self.highest_kn[self._row].item(), self.reach_kn[:, self._row, :, 0][self.sailed].max())
        if cheapest_kn > 0.998 * top_kn:
            message = "The least cost lies at the engine's full power, not at a true minimum."
            yield _note(Code.CHEAPEST_AT_FULL_POWER, "power_kw", message)
        if cheapest_kn <= self.study.route.lowest_speed_kn:
            message = "The least cost lies at the route's lowest speed, not at a true minimum."
            yield _note(Code.CHEAPEST_AT_LOWEST_SPEED, "speed_kn", message)

    def shared_notes(self, design: DesignResult) -> Iterator[SharedNote]:
        vessel, boundary_kn = design.vessel, design.particulars["boundary_speed_kn"]
        for sea, reach_kn in self._reaches_kn().items():
            if reach_kn < vessel.speed_kn - 0.05:
                slows = f" kn in {sea}, so the ship slows there."
                yield SharedNote(Code.SLOWS_IN_SEA, "power_kw", "the highest service power gives ", reach_kn, slows)
        if (year := self.study.route.year) and vessel.year_built and vessel.year_built < year - _NEW_FOR_YEARS:
            message = f"power and engine are estimated as those of a ship of {vessel.year_built}, not of {year}."
            yield SharedNote(Code.OLDER_THAN_ROUTE, "year_built", message)
        if vessel.speed_kn > boundary_kn:
            above = "the design speed is above the boundary speed of "
            yield SharedNote(Code.ABOVE_BOUNDARY_SPEED, "speed_kn", above, boundary_kn, " kn.")
        if design.eedi.estimated:
            message = "the EEDI is an estimate until engine, reference speed and consumption are stated."
            if (field := design.eedi.estimated_fields[0]) in FITTINGS:
                field, message = "main_sfc_g_kwh", "the EEDI rests on estimates for a second fuel or a device."
            yield SharedNote(Code.EEDI_ESTIMATED, field, message)
        if _price_is_estimated(vessel):
            message = f"the building price is estimated from prices of {table('building_prices')['period']}."
            yield SharedNote(Code.PRICE_ESTIMATED, "building_price_m", message)
        yield from self._method_notes(design)

    def _method_notes(self, design: DesignResult) -> Iterator[SharedNote]:
        vessel, methods = design.vessel, self.study.methods
        if methods.calm is CalmMethod.CALIBRATED and not vessel.measurements:
            ships = max(type_factors(vessel.ship_type, own).ships for own in (None, methods.calibration))
            if ships < FEW_SHIPS:
                data = f"only {ships} built ships" if ships else "no trial figures"
                message = f"the calibration has little data for the type ({data}), so ranges are wider."
                yield SharedNote(Code.LITTLE_CALIBRATION, "ship_type", message)
        if methods.calm is not CalmMethod.CALIBRATED and self.sailing.allowances == ON_TRIAL:
            message = "voyages hold no allowance for fouling, ageing or SFOC tolerance."
            yield SharedNote(Code.NO_ALLOWANCES, "speed_kn", message)
        if methods.calm in (CalmMethod.HOLTROP, CalmMethod.HOLTROP_1982):
            lightest_m = self._of(self.sailing.model.hull.draught_m[-1])
            lighter_leg = self.sailing.loadings.loads_pct[-1] < 100
            if vessel.beam_m / lightest_m > holtrop.BEAM_TO_DRAUGHT_RANGE[1] and lighter_leg:
                message = "on the lightest leg B/T is past Holtrop's limit of 4."
                yield SharedNote(Code.LIGHT_LEG_RANGE, "ballast_draught_m", message)
            if self._outside(self.ranges.usual):
                message = "L/B or B/T is unusual for the type in Holtrop's data (unverified)."
                yield SharedNote(Code.UNUSUAL_PROPORTIONS, "beam_m", message)
        past_snnm = snnm.PUBLISHED_BLOCK_LIMIT + 0.005 < design.particulars["block_coefficient"] <= snnm.BLOCK_RANGE[1]
        if methods.waves is WaveMethod.SNNM and self.in_waves and past_snnm:
            message = f"the block coefficient is just past the wave method's range, {snnm.PUBLISHED_BLOCK_LIMIT}."
            yield SharedNote(Code.WAVE_BLOCK_LIMIT, "block_coefficient", message)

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
