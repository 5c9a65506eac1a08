"""A design: six figures that must be typed, and many that are estimated until they are."""

import math
from collections.abc import Iterable, Sequence
from typing import Annotated, Self

from pydantic import model_validator

from seamargin.inputs.eedi_details import Drive, EediDetails
from seamargin.inputs.errors import InputError
from seamargin.inputs.fields import MONEY, Choice, Flag, Number, Text
from seamargin.inputs.fittings import (
    FITTINGS,
    AirLubrication,
    Blend,
    DualFuel,
    Fitting,
    PostSwirl,
    PreSwirl,
    Rotors,
    Scrubber,
    ShaftGenerator,
)
from seamargin.inputs.kinds import Fuel, ShipType
from seamargin.inputs.power_curve import CurveUse, MeasuredCurve, MeasuredHull
from seamargin.inputs.propulsion import Propeller, SfocCurve
from seamargin.inputs.record import Record, declared_fields, first_repeat
from seamargin.units import SEA_WATER_T_M3

MAIN, SIZE, MACHINERY, COST = "Main particulars", "Size and weight", "Machinery", "Cost"
FORM, SEAWAY, INDEX, PROPELLER = "Hull form", "Waves and wind", "EEDI", "Propeller"

# Shell plating and a block coefficient printed to two digits account for this much displacement.
DISPLACEMENT_ALLOWANCE = 1.01
LENGTH_TO_BEAM_LIMITS = (2.2, 25.0)
BEAM_TO_DRAUGHT_LIMITS = (0.8, 15.0)
MOST_LOST_OF_DEADWEIGHT = 0.5
_MEASUREMENTS = ("power_curve", "other_curves", "known_power_kw")
NEVER_FOLLOWED = ("name", "hidden", "assumed", "linked_to", "differs_in")
FOLLOWED_BY_FIELD = ("eedi", "propeller")
"""A linked design follows each field of these records on its own, and any other record as a whole."""


# fmt: off
class Vessel(Record):
    name: Annotated[str, Text("Name", "What the design is called in charts and tables.", required=True)]
    ship_type: Annotated[ShipType, Choice(
        "Type", "Chooses the hull estimates and the EEDI line.", ShipType, group=MAIN)]
    lpp_m: Annotated[float, Number(
        "Lpp", "Length between perpendiculars.", "m", 15, 500, 1, group=MAIN)]
    beam_m: Annotated[float, Number("Beam", "Moulded breadth at the waterline.", "m", 3, 100, group=MAIN)]
    draught_m: Annotated[float, Number(
        "Scantling draught", "The summer draught, at which the ship carries its deadweight.", "m", 1, 35, group=MAIN)]
    deadweight_t: Annotated[float, Number(
        "Deadweight", "Cargo, bunkers and stores at that draught.", "t", 20, 700_000, 0, group=MAIN)]
    speed_kn: Annotated[float, Number(
        "Design speed", "At the design draught. The engine is sized for it, with the margins.", "kn", 5, 45, 1,
        group=MAIN)]
    design_draught_m: Annotated[float | None, Number(
        "Design draught", "At which the design speed holds. Estimated from built ships of the type and size.",
        "m", 0.5, 35, group=MAIN)] = None
    year_built: Annotated[int | None, Number(
        "Year built", "Of delivery. Newer ships need less power and keep more in reserve. Empty is today's.",
        "", 1850, 2100, 0, whole=True, group=MAIN)] = None

    block_coefficient: Annotated[float | None, Number(
        "Block coefficient", "On Lpp. Estimated from deadweight plus lightweight.", "", 0.35, 0.95, 3,
        group=SIZE)] = None
    lightweight_t: Annotated[float | None, Number(
        "Lightweight", "The empty ship. Estimated, or what a typed block coefficient leaves.",
        "t", 5, 150_000, 0, group=SIZE)] = None
    lightweight_factor: Annotated[float | None, Number(
        "Lightweight factor", "On Watson's weight; fitted to built ships. Unlike a typed weight, it follows edits.",
        "", 0.3, 3, group=SIZE)] = None
    depth_m: Annotated[float | None, Number("Depth", "Moulded, to the main deck.", "m", 1, 60, 1, group=SIZE)] = None
    loa_m: Annotated[float | None, Number("Length overall", "Loa.", "m", 15, 550, 1, group=SIZE)] = None
    gross_tonnage: Annotated[float | None, Number(
        "Gross tonnage", "Enters the EEDI of vehicle carriers and passenger ships.", "GT", 10, 500_000, 0,
        group=SIZE)] = None
    ballast_draught_m: Annotated[float | None, Number(
        "Ballast draught", "Amidships. Estimated as the MARPOL minimum, with the propeller immersed.",
        "m", 0.5, 35, group=SIZE)] = None

    air_draught_m: Annotated[float | None, Number(
        "Air draught", "Above the water. Bridges are not checked until it is typed.", "m", 1, 120, 1,
        group=SIZE)] = None
    hold_volume_m3: Annotated[float | None, Number(
        "Hold volume", "With the route's stowage factor, it limits the cargo.", "m³", 10, 1e6, 0, group=SIZE)] = None
    teu: Annotated[float | None, Number(
        "Container slots", "Limit the cargo if the route counts in TEU.", "TEU", 1, 50_000, 0, group=SIZE)] = None
    lane_length_m: Annotated[float | None, Number(
        "Lane length", "Limits the cargo if the route counts in lane metres.", "m", 10, 50_000, 0, group=SIZE)] = None

    power_kw: Annotated[float | None, Number(
        "SMCR", "Of all main engines. Empty, it is sized for the design speed; typed, it gives the speed.",
        "kW", 20, 200_000, 0, group=MACHINERY)] = None
    sea_margin_pct: Annotated[float, Number(
        "Sea margin", "Added to calm-water power when the engine is sized.", "%", 0, 100, 0,
        group=MACHINERY)] = 15.0
    service_load_pct: Annotated[float | None, Number(
        "NCR", "The share of SMCR at the design speed with the sea margin. Estimated from built ships.",
        "% SMCR", 30, 100, 0, group=MACHINERY)] = None
    fuel: Annotated[Fuel | None, Choice(
        "Fuel", "The fuel of the consumption figures and the EEDI. An oil engine sails on the market's oil.",
        Fuel, "Diesel (assumed)", group=MACHINERY)] = None
    generator_fuel: Annotated[Fuel | None, Choice(
        "Generators burn", "If it is not the fuel above. A gas or an alcohol is burnt with pilot oil.",
        Fuel, "The same", group=MACHINERY)] = None
    main_sfc_g_kwh: Annotated[float | None, Number(
        "Main engine SFOC", "At 75 % SMCR, on the fuel above.", "g/kWh", 100, 600, 0, group=MACHINERY)] = None
    aux_sfc_g_kwh: Annotated[float | None, Number(
        "Auxiliary SFOC", "At 50 % load, on the design's fuel, or on the generators' if that is an oil.",
        "g/kWh", 100, 600, 0, group=MACHINERY)] = None
    aux_power_kw: Annotated[float | None, Number(
        "Auxiliary power", "At sea (PAE). Estimated by the EEDI's rule.", "kW", 0, 50_000, 0,
        group=MACHINERY)] = None
    port_power_kw: Annotated[float | None, Number(
        "Power in port", "From the auxiliary engines. Estimated as at sea.", "kW", 0, 50_000, 0,
        group=MACHINERY)] = None
    engine_name: Annotated[str, Text(
        "Main engine", "The type that is offered. Using one from the list of engines fills it in.",
        group=PROPELLER)] = ""
    engine_rpm: Annotated[float | None, Number(
        "Engine speed", "At SMCR; the propeller's pitch meets it. Above 300 rpm the engine is medium speed and geared.",
        "rpm", 40, 2500, 0, group=PROPELLER)] = None
    shaft_efficiency: Annotated[float | None, Number(
        "Shaft efficiency", "From the engine's flange to the propeller.", "", 0.8, 1, 3, group=MACHINERY)] = None
    propellers: Annotated[int | None, Number(
        "Propellers", "Single or twin screw.", "", 1, 2, 0, whole=True, group=PROPELLER)] = None
    propeller_diameter_m: Annotated[float | None, Number(
        "Propeller diameter", "Estimated from the draught, as on built ships.", "m", 0.5, 13, group=PROPELLER)] = None
    known_speed_kn: Annotated[float | None, Number(
        "Known speed", "Of a trial or tank point in calm water. The curve is scaled to meet it.",
        "kn", 3, 45, 1, group=MACHINERY)] = None
    known_power_kw: Annotated[float | None, Number(
        "Known power", "Brake power at the known speed, or at the design speed if none is typed.",
        "kW", 10, 200_000, 0, group=MACHINERY)] = None
    known_draught_m: Annotated[float | None, Number(
        "Known draught", "Amidships, at which the known power holds. Empty is the scantling draught.", "m", 0.5, 35,
        group=MACHINERY)] = None
    resistance_factor: Annotated[float | None, Number(
        "Resistance factor", "On the calm-water method. A known power or a measured curve sets it instead.",
        "", 0.1, 10, 3, group=MACHINERY)] = None

    reference_speed_kn: Annotated[float | None, Number(
        "Reference speed", "Vref of the EEDI. Estimated from the calm-water curve at the rule's power.",
        "kn", 3, 45, group=INDEX)] = None
    deck_cranes: Annotated[bool, Flag(
        "Has deck cranes", "They add wind drag in the minimum power's level 2.", group=INDEX)] = False
    eedi: EediDetails = EediDetails()

    building_price_m: Annotated[float | None, Number(
        "Building price", "Estimated from the reference ship below, by lightweight.", f"M{MONEY}", 0.01, 1e7, 1,
        group=COST)] = None
    daily_rate: Annotated[float | None, Number(
        "Daily rate", "Capital and running cost, or the hire. A typed rate replaces the building price.",
        f"{MONEY}/day", 0, 1e10, 0, group=COST)] = None
    reference_price_m: Annotated[float | None, Number(
        "Reference price", "Of a known ship of this type and size. Estimated from prices of 2010 to 2016.",
        f"M{MONEY}", 0.01, 1e7, 1, group=COST)] = None
    reference_lightweight_t: Annotated[float | None, Number(
        "Reference lightweight", "Of the ship that has the reference price.", "t", 5, 150_000, 0, group=COST)] = None
    building_co2_t: Annotated[float | None, Number(
        "CO₂ of building", "Estimated as 4.3 t per tonne of lightweight. Counted if the market says so.",
        "t", 0, 2e6, 0, group=COST)] = None

    waterline_length_m: Annotated[float | None, Number(
        "Waterline length", "Laden.", "m", 15, 550, 1, group=FORM)] = None
    length_over_surface_m: Annotated[float | None, Number(
        "Length over surface", "From the waterline's aft end to the tip of the bulb. Only Hollenbach uses it.",
        "m", 15, 550, 1, group=FORM)] = None
    midship_coefficient: Annotated[float | None, Number(
        "Midship coefficient", "Midship section area over beam times draught.", "", 0.5, 1, 3, group=FORM)] = None
    waterplane_coefficient: Annotated[float | None, Number(
        "Waterplane coeff.", "On the waterline length.", "", 0.5, 0.99, 3, group=FORM)] = None
    lcb_pct: Annotated[float | None, Number(
        "Centre of buoyancy", "Forward of midships, in per cent of Lpp.", "%", -6, 6, group=FORM)] = None
    wetted_surface_m2: Annotated[float | None, Number(
        "Wetted surface", "Of the bare hull, laden.", "m²", 30, 80_000, 0, group=FORM)] = None
    entrance_angle_deg: Annotated[float | None, Number(
        "Half entrance angle", "Of the waterline at the bow.", "°", 2, 80, 1, group=FORM)] = None
    bulb_area_m2: Annotated[float | None, Number(
        "Bulb area", "Section at the stem; 0 for no bulb.", "m²", 0, 400, 1, group=FORM)] = None
    bulb_height_m: Annotated[float | None, Number(
        "Bulb centre", "Height of that section's centre above the keel.", "m", 0, 25, group=FORM)] = None
    transom_area_m2: Annotated[float, Number(
        "Transom area", "Immersed, laden and at rest.", "m²", 0, 400, 1, group=FORM)] = 0.0
    stern_shape: Annotated[float, Number(
        "Stern shape", "Holtrop's Cstern: -25 pram with gondola, -10 V, 0 normal, 10 U.", "", -25, 10, 0,
        group=FORM)] = 0.0
    appendage_area_m2: Annotated[float | None, Number(
        "Appendage area", "Wetted. Estimated for the rudder alone.", "m²", 0, 5000, 0, group=FORM)] = None
    appendage_factor: Annotated[float | None, Number(
        "Appendage factor", "Holtrop's 1 + k2, weighted by area.", "", 1, 5, 1, group=FORM)] = None

    entrance_length_m: Annotated[float | None, Number(
        "Entrance length", "Waterline, from the bow to 99 % of the beam.", "m", 1, 300, 1, group=SEAWAY)] = None
    run_length_m: Annotated[float | None, Number(
        "Run length", "Waterline, from the stern to 99 % of the beam.", "m", 1, 300, 1, group=SEAWAY)] = None
    bow_length_m: Annotated[float | None, Number(
        "Bow length", "Waterline, from the bow to 95 % of the beam.", "m", 1, 300, 1, group=SEAWAY)] = None
    pitch_gyradius: Annotated[float, Number(
        "Pitch gyradius", "As a share of Lpp.", "", 0.18, 0.32, group=SEAWAY)] = 0.25
    frontal_area_m2: Annotated[float | None, Number(
        "Frontal wind area", "Above the laden waterline.", "m²", 2, 6000, 0, group=SEAWAY)] = None
    side_area_m2: Annotated[float | None, Number(
        "Side wind area", "Above the laden waterline.", "m²", 5, 40_000, 0, group=SEAWAY)] = None

    propeller: Propeller = Propeller()
    sfoc_curve: SfocCurve | None = None
    dual_fuel: DualFuel | None = None
    blend: Blend | None = None
    scrubber: Scrubber | None = None
    pre_swirl: PreSwirl | None = None
    post_swirl: PostSwirl | None = None
    air_lubrication: AirLubrication | None = None
    shaft_generator: ShaftGenerator | None = None
    rotors: Rotors | None = None

    power_curve: MeasuredCurve | None = None
    other_curves: tuple[MeasuredCurve, ...] = ()
    """At further draughts. A known point is a curve of one point."""
    measured_on: MeasuredHull | None = None
    """If it is another hull than this one, curves and known point are carried over by the method's ratio."""
    hidden: Annotated[bool, Flag("Hidden", "Left out of charts and tables.")] = False
    assumed: tuple[str, ...] = ()
    """Main particulars that stand in for figures the ship's source lacked. Typing one takes it off."""
    linked_to: Annotated[str | None, Text(
        "Linked to", "The design that it follows in all but its own differences.")] = None
    differs_in: tuple[str, ...] = ()
    """The fields that a linked design does not follow, such as "beam_m" or "eedi.ice_class"."""
    # fmt: on

    def replace(self, **changes: object) -> Self:
        """A curve stays with the hull that it was measured on, until all that was measured is replaced."""
        following: dict[str, object] = {"assumed": tuple(name for name in self.assumed if name not in changes)}
        renewed = [name for name in _MEASUREMENTS if name in changes and changes[name] != getattr(self, name)]
        if renewed and not any(getattr(self, name) for name in _MEASUREMENTS if name not in renewed):
            following["measured_on"] = None
        elif self.curves and changes.keys() & MeasuredHull.model_fields.keys():
            following["measured_on"] = self.measured_on or self.hull
        changed = super().replace(**{**following, **changes})
        if self.linked_to is None or changes.keys() & {"linked_to", "differs_in"}:
            return changed
        own = (*self.differs_in, *changed.differences_from(self, changes))
        return changed.model_copy(update={"differs_in": tuple(sorted(set(own)))})

    def differences_from(self, other: "Vessel", among: Iterable[str] | None = None) -> list[str]:
        """Named as in `differs_in`."""
        found = []
        for name in vars(self) if among is None else among:
            own, others = getattr(self, name), getattr(other, name)
            if name in FOLLOWED_BY_FIELD:
                found += [f"{name}.{part}" for part, value in vars(own).items() if value != getattr(others, part)]
            elif name not in NEVER_FOLLOWED and own != others:
                found.append(name)
        return found

    @property
    def fittings(self) -> dict[str, Fitting]:
        """Those that it has, by their fields."""
        return {name: fitting for name in FITTINGS if (fitting := self.__dict__[name]) is not None}

    @property
    def unpriced(self) -> list[Fitting]:
        """A blend needs no hardware, unless a weight is typed for it."""
        fitted = (each for each in self.fittings.values() if each is not self.blend or each.weight_t)
        return [fitting for fitting in fitted if fitting.price_m is None]

    @property
    def extra_price_m(self) -> float:
        return sum(fitting.price_m or 0.0 for fitting in self.fittings.values())

    @property
    def extra_weight_t(self) -> float:
        return sum(fitting.weight_t or 0.0 for fitting in self.fittings.values())

    @property
    def lost_deadweight_t(self) -> float:
        return sum(fitting.lost_t for fitting in self.fittings.values())

    @property
    def net_deadweight_t(self) -> float:
        """With its fittings on board."""
        return self.deadweight_t - self.lost_deadweight_t

    @property
    def extra_displacement_t(self) -> float:
        """The weight of its fittings, as far as the deadweight does not give way to it."""
        return max(self.extra_weight_t - self.lost_deadweight_t, 0.0)

    @property
    def shaft_generator_kw(self) -> float:
        """Its rated output: 0 for none, and infinite if it is to be as large as the EEDI counts."""
        fitted, stated_kw = self.shaft_generator, self.eedi.shaft_generator_kw
        return (fitted.output_kw or stated_kw or math.inf) if fitted else stated_kw or 0.0

    @property
    def hull(self) -> MeasuredHull:
        return MeasuredHull(**{name: getattr(self, name) for name in MeasuredHull.model_fields})

    @property
    def curves(self) -> tuple[MeasuredCurve, ...]:
        return self.other_curves if self.power_curve is None else (self.power_curve, *self.other_curves)

    def with_curves(self, curves: Sequence[MeasuredCurve]) -> Self:
        return self.replace(power_curve=curves[0] if curves else None, other_curves=tuple(curves[1:]))

    @property
    def measurements(self) -> tuple[MeasuredCurve, ...]:
        """The curves and the known point, from the lightest draught. At one draught, a curve goes before the point."""
        curves = self.curves
        if self.known_power_kw is not None and not self.known_point_is_idle:
            speeds_kn, powers_kw = (self.known_speed_kn or self.speed_kn,), (self.known_power_kw,)
            known = MeasuredCurve(
                use=CurveUse.CALIBRATE, draught_m=self.known_draught_m, speeds_kn=speeds_kn, powers_kw=powers_kw
            )
            curves = (*curves, known)
        return tuple(sorted(curves, key=lambda curve: self.share_of_summer(curve.draught_m)))

    @property
    def followed_speeds_kn(self) -> list[float]:
        """Of the curves that replace the method."""
        return [speed_kn for curve in self.curves if curve.use is CurveUse.REPLACE for speed_kn in curve.speeds_kn]

    @property
    def known_point_is_idle(self) -> bool:
        shares = [self.share_of_summer(curve.draught_m) for curve in self.curves]
        return self.known_power_kw is not None and self.share_of_summer(self.known_draught_m) in shares

    @property
    def carries_over(self) -> bool:
        """Whether its measurements are another hull's."""
        measured = bool(self.curves) or self.known_power_kw is not None
        return measured and self.measured_on is not None and self.measured_on.differs_from(self.hull)

    def share_of_summer(self, measured_draught_m: float | None) -> float:
        """Of the draught of a measurement, on the hull that was measured."""
        return 1.0 if measured_draught_m is None else measured_draught_m / (self.measured_on or self).draught_m

    @model_validator(mode="after")
    def _check_possible(self) -> Self:
        for name in self.assumed:
            if name not in declared_fields(Vessel):
                raise InputError(f'"{name}" is listed as assumed but is not a field of a design.', "assumed")
        self._check_proportions()
        self._check_draughts()
        self._check_parts_fit()
        self._check_buoyancy()
        self._check_fittings()
        return self

    def _check_fittings(self) -> None:
        for name, fitting in self.fittings.items():
            for field, mass_t in (("weight_t", self.extra_weight_t), ("lost_deadweight_t", self.lost_deadweight_t)):
                if getattr(fitting, field) and mass_t > MOST_LOST_OF_DEADWEIGHT * self.deadweight_t:
                    message = f"Its fuels and devices take {mass_t:,.0f} t, more than half the deadweight. Reduce it."
                    raise InputError(message, name, field)
        if self.shaft_generator and self.eedi.drive_of(self.ship_type) is Drive.ELECTRIC:
            raise InputError("An electric drive has no shaft generator. Remove one of them.", "shaft_generator")

    def _check_proportions(self) -> None:
        for name, ratio, what, low, high in (
            ("beam_m", self.lpp_m / self.beam_m, "Length over beam", *LENGTH_TO_BEAM_LIMITS),
            ("draught_m", self.beam_m / self.draught_m, "Beam over draught", *BEAM_TO_DRAUGHT_LIMITS),
        ):
            if not low <= ratio <= high:
                raise InputError(
                    f"{what} is {ratio:.3g}; a displacement ship has {low:g} to {high:g}. Check both figures.",
                    name,
                )
        if self.depth_m is not None and self.draught_m > self.depth_m:
            raise InputError(
                f"Draught {self.draught_m:g} m exceeds the depth of {self.depth_m:g} m. "
                "Reduce it or correct the depth.",
                "draught_m",
            )

    def _check_draughts(self) -> None:
        measured_m = (self.measured_on or self).draught_m
        for name, what, draught_m, summer_m in (
            ("design_draught_m", "The design draught", self.design_draught_m, self.draught_m),
            ("known_draught_m", "The known draught", self.known_draught_m, measured_m),
            *(("power_curve", "The curve's draught", curve.draught_m, measured_m) for curve in self.curves),
        ):
            if draught_m is not None and not summer_m / 4 <= draught_m <= summer_m:
                fault = "is above" if draught_m > summer_m else "is under a quarter of"
                message = f"{what}, {draught_m:g} m, {fault} the scantling draught of {summer_m:g} m."
                raise InputError(f"{message} Correct or clear it, or correct the scantling draught.", name)
        draughts_m = [curve.draught_m or measured_m for curve in self.curves]
        if (index := first_repeat(draughts_m)) is not None:
            message = f"Two curves are for the draught of {draughts_m[index]:g} m. Give each its own draught."
            raise InputError(message, "other_curves")

    def _check_parts_fit(self) -> None:
        """Each typed detail within what the typed main dimensions leave room for."""
        length, beam, draught = self.lpp_m, self.beam_m, self.draught_m
        box_surface = length * beam + 2 * (length + beam) * draught
        for name, low, high, reason in (
            ("loa_m", length, 1.35 * length, "length"),
            ("waterline_length_m", 0.9 * length, 1.15 * length, "length"),
            ("length_over_surface_m", 0.9 * length, 1.2 * length, "length"),
            ("entrance_length_m", 0.02 * length, 0.7 * length, "length"),
            ("run_length_m", 0.02 * length, 0.7 * length, "length"),
            ("bow_length_m", 0.02 * length, 0.7 * length, "length"),
            ("ballast_draught_m", 0.25 * draught, draught, "draught"),
            ("bulb_height_m", 0, draught, "draught"),
            ("propeller_diameter_m", 0.15 * draught, 1.3 * draught, "draught"),
            ("bulb_area_m2", 0, 0.25 * beam * draught, "beam and draught"),
            ("transom_area_m2", 0, 0.5 * beam * draught, "beam and draught"),
            ("wetted_surface_m2", 0.35 * box_surface, 1.3 * box_surface, "main dimensions"),
            ("midship_coefficient", self.block_coefficient or 0, 1, "block coefficient"),
        ):
            value, field = getattr(self, name), declared_fields(Vessel)[name]
            if value is not None and not low <= value <= high and isinstance(field, Number):
                raise InputError(
                    f"{field.label} {field.with_unit(value)} does not fit the ship's {reason}: it must lie "
                    f"between {round(low, 2):,.10g} and {field.with_unit(round(high, 2))}. Correct or clear it.",
                    name,
                )

    def _check_buoyancy(self) -> None:
        box_t = SEA_WATER_T_M3 * self.lpp_m * self.beam_m * self.draught_m
        weight = f"Deadweight {self.deadweight_t:,.0f} t"
        if self.lightweight_t is not None:
            weight += f" plus lightweight {self.lightweight_t:,.0f} t"
        if self.block_coefficient is None:
            limit_t, hull, allowance = box_t, "even a box of these dimensions", 1.0
        else:
            limit_t = box_t * self.block_coefficient
            hull = f"these dimensions at a block coefficient of {self.block_coefficient:g}"
            allowance = 1.0 if self.lightweight_t is None else DISPLACEMENT_ALLOWANCE
        if self.deadweight_t + (self.lightweight_t or 0) >= limit_t * allowance:
            raise InputError(
                f"{weight} is more than the {limit_t:,.0f} t that {hull} can float. "
                "Reduce the weight or enlarge the hull.",
                "deadweight_t",
            )
