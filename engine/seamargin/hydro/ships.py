"""Designs with every estimate filled in and the engine sized, ready to be loaded and sent to sea."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from seamargin.caching import cached_property
from seamargin.hydro import estimates, lindstad
from seamargin.hydro.b_series import Screw
from seamargin.hydro.calibrated import built_factor
from seamargin.hydro.designs import Designs
from seamargin.hydro.devices import SeaDevices, swirl_factor
from seamargin.hydro.froude import unit_speed_m_s
from seamargin.hydro.hull import Hull, at_draught, ballast_draught_m, draught_for
from seamargin.hydro.measured import Measurement, Measurements, fitted
from seamargin.hydro.power import ON_TRIAL, Allowances, PowerModel
from seamargin.hydro.power_basis import PowerBasis, Reference, TestedPropulsion
from seamargin.hydro.propeller import blade_area_ratio, open_water_power_w
from seamargin.hydro.seas import CALM, Seas
from seamargin.hydro.shaft_line import ShaftLine, matched
from seamargin.hydro.weight import Weights, balance, box_t
from seamargin.hydro.wind import WindCoefficients
from seamargin.inputs.kinds import Draught
from seamargin.inputs.methods import CalmMethod, EfficiencyMethod, Methods
from seamargin.inputs.vessel import Vessel
from seamargin.units import KNOT_M_S, SEA_WATER_T_M3, Array, Values

FASTEST_FROUDE = 1.2
_DRAUGHT_ROUNDING_M = 0.01
_POWER_EXPONENT = 3.4  # of the speed, near the design point
_ADMIRALTY_COEFFICIENT = 450  # only a first guess at the engine, for its weight


@dataclass(frozen=True, kw_only=True, eq=False)
class Ships:
    designs: Designs
    basis: PowerBasis
    weights: Weights
    depth_m: Array
    mcr_kw: Array
    calm_design_power_kw: Array
    """Brake power on trial, at the design speed and draught."""
    design_in_calm: PowerModel

    @property
    def hull(self) -> Hull:
        """At the summer draught."""
        return self.basis.laden

    @cached_property
    def laden_in_calm(self) -> PowerModel:
        return PowerModel(self.basis)

    def draught_m(self, draught: Draught) -> Array:
        basis = self.basis
        named = {Draught.DESIGN: basis.design_draught_m, Draught.BALLAST: basis.ballast_draught_m}
        return np.asarray(named.get(draught, self.hull.draught_m))

    def at(
        self, draught: Draught | Array, seas: Seas = CALM, allowances: Allowances = ON_TRIAL, loadings: int = 1
    ) -> PowerModel:
        """At a named draught or one in metres, the same in each of so many loadings."""
        draught_m = self.draught_m(draught) if isinstance(draught, Draught) else draught
        in_each_m = np.broadcast_to(draught_m, (loadings, *self.mcr_kw.shape))
        return _floating(self.designs, self.basis, in_each_m, None, seas, allowances)

    @property
    def service_power_kw(self) -> Array:
        """At the design speed with the sea margin, as far as the engine gives it."""
        return np.minimum(self.calm_design_power_kw * (1 + self.designs.typed("sea_margin_pct") / 100), self.mcr_kw)

    @cached_property
    def shaft_line(self) -> ShaftLine:
        """Whichever method gives the efficiency."""
        return self.basis.shaft_line or _shaft_line(self.designs, self.design_in_calm)

    @property
    def ncr_kw(self) -> Array:
        return self.mcr_kw * estimates.service_load_pct(self.designs) / 100

    @property
    def guarantee_calm_kw(self) -> Array:
        """What the sea margin leaves of NCR."""
        return self.ncr_kw / (1 + self.designs.typed("sea_margin_pct") / 100)

    @cached_property
    def guarantee_speed_kn(self) -> Array:
        """At NCR with the sea margin, at the design draught."""
        speed_kn = self.trial_speed_kn(self.design_in_calm, self.guarantee_calm_kw)
        return np.where(self.designs.is_typed("power_kw"), speed_kn, self.designs.typed("speed_kn"))

    def trial_speed_kn(self, model: PowerModel, brake_kw: Array) -> Array:
        """In calm water, at any draught."""
        return model.speed_kn(brake_kw, 1.5 * self.speed_bound_kn(brake_kw))

    @property
    def boundary_speed_kn(self) -> Array:
        return lindstad.boundary_speed_kn(self.weights.block_coefficient, self.hull.lpp_m)

    @cached_property
    def gross_tonnage(self) -> Array:
        deadweight_t = self.designs.typed("deadweight_t")
        estimate = self.designs.by_type(lambda ship_type: estimates.gross_tonnage(ship_type, deadweight_t))
        return self.designs.typed_or_estimated("gross_tonnage", estimate)

    def speed_bound_kn(self, brake_kw: Values) -> Array:
        """A speed safely above what this power reaches laden: power rises faster than the speed squared."""
        by_power = self.designs.typed("speed_kn") * np.sqrt(np.maximum(brake_kw / self.calm_design_power_kw, 1))
        return np.minimum(1.02 * by_power, FASTEST_FROUDE * unit_speed_m_s(self.hull.lpp_m) / KNOT_M_S)

    def loaded(
        self, carried_t: Values, seas: Seas = CALM, *, cargo_t: Values | None = None, allowances: Allowances = ON_TRIAL
    ) -> PowerModel:
        """With this much of the deadweight on board, and ballast water as far as the draught needs it.

        `cargo_t` is the part that the papers' part-load rule counts, where that is not all of it.
        """
        laden, deadweight_t = self.hull, self.designs.typed("deadweight_t")
        fittings_t = self.designs.typed("extra_weight_t") - self.designs.typed("extra_displacement_t")
        floating_m = draught_for(laden, laden.displacement_t - (deadweight_t - fittings_t - carried_t))
        draught_m = np.maximum(floating_m, self.basis.ballast_draught_m)
        load = (carried_t if cargo_t is None else cargo_t) / deadweight_t
        return _floating(self.designs, self.basis, draught_m, load, seas, allowances)


def build_ships(designs: Designs, methods: Methods, reference: Vessel | None = None) -> Ships:
    """`reference` is the design that the papers' methods scale from; by default the first."""
    scaled_from = None
    if methods.need_reference:
        scaled_from = _reference(reference or designs.vessels[0], methods)
    return _balanced(designs, methods, scaled_from)


def _balanced(designs: Designs, methods: Methods, reference: Reference | None) -> Ships:
    """The engine's weight changes the hull that sizes it, but so little that a second pass settles both."""
    volume_m3 = 0.7 * box_t(designs) / SEA_WATER_T_M3
    guess_kw = volume_m3 ** (2 / 3) * designs.typed("speed_kn") ** 3 / _ADMIRALTY_COEFFICIENT
    carrying = any(vessel.carries_over for vessel in designs.vessels)
    as_measured = _balanced(designs.as_measured(), methods, reference) if carrying else None
    sized = partial(_sized, designs, methods, reference, as_measured)
    weighed_kw = designs.typed_or_estimated("power_kw", guess_kw)
    if not designs.is_typed("power_kw").all():
        weighed_kw = sized(weighed_kw, roughly=True).mcr_kw
    return sized(weighed_kw)


def _sized(
    designs: Designs,
    methods: Methods,
    reference: Reference | None,
    as_measured: Ships | None,
    weighed_mcr_kw: Array,
    *,
    roughly: bool = False,
) -> Ships:
    """`as_measured` has the hulls that were measured, if any design has changed since."""
    depth_m, weights, by_method = _by_method(designs, methods, reference, weighed_mcr_kw)
    measured_designs, measured_basis = designs, by_method.basis
    if as_measured:
        measured_designs, changed = as_measured.designs, designs.each(lambda vessel: vessel.carries_over)
        their_mcr_kw = np.where(changed, as_measured.mcr_kw, weighed_mcr_kw)
        measured_basis = _by_method(measured_designs, methods, reference, their_mcr_kw)[-1].basis
    tested, swirl = _tested(measured_designs, measured_basis), swirl_factor(designs, methods)

    def fitted_with(shaft_line: ShaftLine | None) -> PowerModel:
        """A measured power is that of the hull without its added devices, and with the propeller that it had."""
        basis = replace(by_method.basis, tested=tested, shaft_line=shaft_line, swirl_factor=swirl)
        if any(vessel.measurements for vessel in designs.vessels):
            theirs = as_measured.basis.shaft_line if as_measured and shaft_line else shaft_line
            measured = _measurements(measured_designs, replace(measured_basis, tested=tested, shaft_line=theirs))
            factor = measured.fitted_factor(by_method.hull.draught_m / basis.laden.draught_m)
            basis = replace(basis, resistance_factor=factor, measured=measured)
        return by_method.with_basis(basis)

    model = fitted_with(None)
    if methods.efficiency is EfficiencyMethod.B_SERIES and not roughly:
        model = fitted_with(_shaft_line(designs, model))
    calm_kw = model.brake_kw(designs.typed("speed_kn"))
    if devices := SeaDevices.of(designs, calm_kw, model.basis.design_speed_m_s, model.basis.design_draught_m):
        model = model.with_basis(replace(model.basis, sea_devices=devices))
    sized_kw = calm_kw * _mcr_over_calm_power(designs)
    return Ships(
        designs=designs,
        basis=model.basis,
        weights=weights,
        depth_m=depth_m,
        mcr_kw=designs.typed_or_estimated("power_kw", sized_kw),
        calm_design_power_kw=calm_kw,
        design_in_calm=model,
    )


def _mcr_over_calm_power(designs: Designs) -> Array:
    return (100 + designs.typed("sea_margin_pct")) / estimates.service_load_pct(designs)


def _shaft_line(designs: Designs, model: PowerModel) -> ShaftLine:
    """Matched in calm water at the design draught, at the speed that the engine gives with its margins."""
    speed_kn, reserve, mcr_kw = designs.typed("speed_kn"), _mcr_over_calm_power(designs), designs.typed("power_kw")
    if (typed := designs.is_typed("power_kw")).any():
        for _ in range(2):  # near enough, since the best pitch hardly depends on the speed
            surplus = np.where(typed, mcr_kw / reserve / model.brake_kw(speed_kn), 1)
            speed_kn = speed_kn * np.clip(surplus, 0.1, 3) ** (1 / _POWER_EXPONENT)
    speed_m_s = speed_kn * KNOT_M_S
    resistance_n = model.calm_resistance_n(speed_m_s)
    load = model.screw_load(resistance_n, speed_m_s)

    def mcr_over_power(screw: Screw | None) -> Array:
        if not typed.any():
            return reserve
        brake_kw = model.brake_kw_for(resistance_n, speed_m_s, 0.0)
        if screw is not None and model.methods.efficiency is EfficiencyMethod.B_SERIES:
            brake_kw = brake_kw * screw.power_w(*load) / open_water_power_w(*load, model.hull.propeller_diameter_m)
        return np.where(typed, mcr_kw / brake_kw, reserve)

    return matched(designs, model.hull, *load, mcr_over_power)


def _tested(designs: Designs, basis: PowerBasis) -> TestedPropulsion | None:
    """For each factor, from the deepest draught at which a tank found it."""
    if not any(curve.tank_test for vessel in designs.vessels for curve in vessel.curves):
        return None

    def shift(name: str, of_method: Callable[[PowerModel], Values]) -> Array:
        found = []
        for vessel, screws in zip(designs.vessels, basis.laden.propellers.ravel(), strict=False):
            value: float | None = None
            share = 1.0
            for curve in vessel.measurements:
                if (test := curve.tank_test) and (own := getattr(test, name)) is not None:
                    value = test.ship_wake(vessel.speed_kn) if name == "wake" and screws == 1 else own
                    share = vessel.share_of_summer(curve.draught_m)
            found.append((value, share))
        values, shares = np.array(found, dtype=float).T[..., None, None]
        return np.nan_to_num(values - of_method(_floating(designs, basis, shares * basis.laden.draught_m)))

    return TestedPropulsion(
        shift("wake", lambda model: model.wake_at(basis.design_speed_m_s)),
        shift("thrust_deduction", lambda model: model.thrust_deduction),
        shift("rotative_efficiency", lambda model: model.rotative_efficiency),
    )


def _by_method(
    designs: Designs, methods: Methods, reference: Reference | None, weighed_mcr_kw: Array
) -> tuple[Array, Weights, PowerModel]:
    """Depth, weights, and the ships at the design draught, with nothing that was measured."""
    depth_m = estimates.depth_m(designs)
    weights = balance(designs, depth_m, weighed_mcr_kw, estimates.engine_rpm(designs))
    hull = estimates.laden_hull(designs, weights.block_coefficient)
    basis = PowerBasis(
        methods=methods,
        laden=hull,
        design_speed_m_s=designs.typed("speed_kn") * KNOT_M_S,
        shaft_efficiency=estimates.shaft_efficiency(designs),
        blade_area_ratio=np.nan,
        design_draught_m=estimates.design_draught_m(designs, methods),
        ballast_draught_m=designs.typed_or_estimated(
            "ballast_draught_m", ballast_draught_m(hull, weights.lightweight_t)
        ),
        harvald_group=designs.form("harvald_group"),
        built_factor=built_factor(designs, methods) if methods.calm is CalmMethod.CALIBRATED else 1.0,
        resistance_factor=designs.typed_or_estimated("resistance_factor", 1.0),
        reference=reference,
    )
    model = _floating(designs, basis, np.asarray(basis.design_draught_m))
    calm_water, afloat = model.calm_water, model.hull
    thrust_n = calm_water.resistance_n(basis.design_speed_m_s) / (1 - calm_water.thrust_deduction)
    area_ratio = blade_area_ratio(thrust_n, afloat.propeller_diameter_m, afloat.aft_draught_m)
    return depth_m, weights, model.with_basis(replace(basis, blade_area_ratio=area_ratio))


def _floating(
    designs: Designs,
    basis: PowerBasis,
    draught_m: Array,
    load_of_deadweight: Values | None = None,
    seas: Seas = CALM,
    allowances: Allowances = ON_TRIAL,
) -> PowerModel:
    """Unless it is given, the load is all that the ship floats at this draught, and none at the ballast draught."""
    laden = basis.laden
    hull = at_draught(laden, draught_m, designs.form("wetted_surface_loss"))
    if load_of_deadweight is None:
        lost_t = laden.displacement_t - hull.displacement_t
        in_ballast = (draught_m < basis.ballast_draught_m + _DRAUGHT_ROUNDING_M) & (draught_m < laden.draught_m)
        load_of_deadweight = np.where(in_ballast, 0, np.maximum(1 - lost_t / designs.typed("deadweight_t"), 0))
    lightness = (laden.draught_m - draught_m) / np.maximum(laden.draught_m - basis.ballast_draught_m, 1e-6)
    side, bow, stern, cross_force = designs.form("wind")
    bow = bow + np.minimum(lightness, 1) * designs.form("wind_bow_in_ballast")
    return PowerModel(
        basis, hull, load_of_deadweight, seas, WindCoefficients(side, bow, stern, cross_force), allowances
    )


def _measurements(designs: Designs, basis: PowerBasis) -> Measurements:
    """A design with fewer than the others repeats its deepest."""
    listed = [vessel.measurements for vessel in designs.vessels]
    parts = []
    for place in range(max(map(len, listed))):
        curves = [own[min(place, len(own) - 1)] if own else None for own in listed]
        draughts_m = [curve.draught_m if curve else None for curve in curves]
        share = np.reshape(list(map(Vessel.share_of_summer, designs.vessels, draughts_m)), (-1, 1, 1))
        model = _floating(designs, basis, share * basis.laden.draught_m)
        method_n, typed_factor = model.calm_water.resistance_n, np.asarray(basis.resistance_factor)
        found = fitted(curves, typed_factor, basis.shaft_efficiency, method_n, model.resistance_for_n)
        parts.append(Measurement(share, method_n, *found))
    return Measurements(tuple(parts))


def _reference(vessel: Vessel, methods: Methods) -> Reference:
    """Its curve is the cubic law through its known point, or its own Holtrop curve if it has none."""
    plain = vessel.replace(resistance_factor=None)  # or the reference itself would get its factor twice
    ship = _balanced(Designs([plain]), methods.replace(calm=CalmMethod.HOLTROP), None)
    own_curve = ship.laden_in_calm.calm_resistance_n
    if vessel.known_power_kw is None or vessel.curves:
        return Reference(ship.hull, own_curve)
    known_m_s = (vessel.known_speed_kn or vessel.speed_kn) * KNOT_M_S
    known_n = own_curve(known_m_s)
    return Reference(ship.hull, lambda speed_m_s: known_n * np.square(speed_m_s / known_m_s))
