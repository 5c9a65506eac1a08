"""Each ship's index, one type at a time: as the sheet states it, or its EEDI, or else its EIV."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import wraps
from typing import TypeVar
from weakref import WeakKeyDictionary

import numpy as np

from seamargin.fleet.plausibility import by_row, lacking
from seamargin.inputs.eedi_details import EediDetails
from seamargin.inputs.fleet import Cells, Fleet, Problem
from seamargin.inputs.kinds import PASSENGER_SHIPS, Fuel, ShipType
from seamargin.rules import design_index as report
from seamargin.rules.eedi import IndexShip, attained_eedi, estimated_index_value, unverified_eiv_source
from seamargin.rules.firing import Firing
from seamargin.rules.fuels import carbon_factor, mass_ratio, usual_diesel_sfc_g_kwh
from seamargin.rules.machinery import Machinery
from seamargin.units import Array, Mask

_Found = TypeVar("_Found")
UNNAMED_KIND = "stated"
"""The kind of a stated index of which the sheet does not say what it is."""

_NEED_TONNAGE = (ShipType.CRUISE, ShipType.VEHICLE_CARRIER, ShipType.RORO_PASSENGER)
_NEED_HULL = (ShipType.RORO_CARGO, ShipType.RORO_PASSENGER)
_WITHOUT_FACTORS = ShipType.BULK_CARRIER
"""Its index is the plain one: the full deadweight, and no correction."""


def once_per_fleet(work: Callable[[Fleet], _Found]) -> Callable[[Fleet], _Found]:
    """Keeps the answer for as long as the fleet lives, so the answer must not hold the fleet."""
    answers: WeakKeyDictionary[Fleet, _Found] = WeakKeyDictionary()

    @wraps(work)
    def remembered(fleet: Fleet) -> _Found:
        if (answer := answers.get(fleet)) is None:
            answer = answers[fleet] = work(fleet)
        return answer

    return remembered


def ship_types(fleet: Fleet) -> Iterator[tuple[ShipType, Mask]]:
    return ((ship_type, rows.copy()) for ship_type, rows in rows_by_type(fleet).items())


@once_per_fleet
def rows_by_type(fleet: Fleet) -> dict[ShipType, Mask]:
    """Callers must not change the masks."""
    listed = fleet.texts("ship_type")
    present = set(listed)
    return {ship_type: listed == ship_type.value for ship_type in ShipType if ship_type.value in present}


@dataclass(frozen=True, kw_only=True, eq=False)
class Indices:
    """One value for each ship; NaN or None where it cannot be worked out."""

    index_kind: Cells
    attained: Array
    estimated: Mask
    stated: Mask
    """Taken from the sheet, not worked out."""
    design_index: Array
    """The CO2 design index of 2007, in g per tonne-kilometre."""
    design_index_estimated: Mask
    """It rests on an assumed consumption."""
    problems: tuple[Problem, ...]
    """Those of the sheet, and what kept a ship from being rated."""


@once_per_fleet
def ship_indices(fleet: Fleet) -> Indices:
    main_sfc, aux_sfc = fleet.usable("main_sfc_g_kwh"), fleet.usable("aux_sfc_g_kwh")
    factor, oil_ratio = _fuel_figures(fleet)
    main_co2 = factor * main_sfc
    aux_co2 = factor * np.where(np.isnan(aux_sfc), usual_diesel_sfc_g_kwh("auxiliary") * oil_ratio, aux_sfc)
    attained, untyped = np.full(len(fleet), np.nan), np.ones(len(fleet), bool)
    by_tonnage = np.zeros(len(fleet), bool)
    for ship_type, rows in ship_types(fleet):
        ship = _index_ship(fleet, ship_type, rows)
        eedi = attained_eedi(
            ship,
            main_co2[rows],
            aux_co2[rows],
            fleet.usable("aux_power_kw")[rows],
            shaft_generator_kw=fleet.usable("shaft_generator_kw")[rows],
        )
        if ship_type is ShipType.CRUISE:  # its line holds for an electric drive
            electric = Machinery(ship_type, Firing(EediDetails()), ship.mcr_kw, eedi.powers.aux_kw)
            eedi = replace(eedi, powers=electric.powers())
        by_tonnage[rows] = (ship_type in PASSENGER_SHIPS) & np.isnan(fleet.usable("aux_power_kw")[rows])
        attained[rows] = np.where(np.isnan(main_sfc[rows]), estimated_index_value(ship).index, eedi.index)
        untyped &= ~rows
    plain = untyped & ~_carries_passengers(fleet)
    attained[plain] = estimated_index_value(_index_ship(fleet, _WITHOUT_FACTORS, plain)).index

    stated = ~np.isnan(fleet.usable("stated_index"))
    attained = np.where(stated, fleet.usable("stated_index"), attained)
    kind = np.where(np.isnan(main_sfc) | untyped, "EIV", "EEDI").astype(object)
    kind[stated] = [each or UNNAMED_KIND for each in fleet.texts("stated_index_kind")[stated]]
    kind[np.isnan(attained)] = None
    given_eedi = (kind == "EEDI") & ~stated
    design_index, assumed_sfc = _design_index(fleet, oil_ratio)
    problems = (
        *fleet.problems,
        *_type_problems(fleet, untyped, attained, stated),
        *_gaps(fleet, untyped, stated),
        *_unverified(fleet, (kind == "EIV") & ~stated),
        *_passenger_problems(fleet, given_eedi, by_tonnage),
    )
    return Indices(
        index_kind=kind,
        attained=attained,
        estimated=(kind == "EIV") | (given_eedi & (np.isnan(aux_sfc) | by_tonnage)),
        stated=stated,
        design_index=design_index,
        design_index_estimated=assumed_sfc & ~np.isnan(design_index),
        problems=by_row(problems),
    )


def _fuel_figures(fleet: Fleet) -> tuple[Array, Array]:
    """Each ship's carbon factor, and the tonnes of its fuel that stand for a tonne of diesel."""
    listed = fleet.texts("fuel")
    factor, ratio = np.full(len(fleet), carbon_factor(Fuel.DIESEL)), np.ones(len(fleet))
    for key in set(listed) - {None}:
        rows = listed == key
        factor[rows], ratio[rows] = carbon_factor(Fuel(key)), mass_ratio(Fuel(key), Fuel.DIESEL)
    return factor, ratio


def _design_index(fleet: Fleet, oil_ratio: Array) -> tuple[Array, Mask]:
    """The report knows oil alone, so another fuel counts as the oil of the same energy."""
    mcr_kw, listed = fleet.usable("power_kw"), fleet.texts("fuel")
    sfc = report.average_sfc_g_kwh(fleet.usable("daily_fuel_t"), mcr_kw)
    sfc = np.where(np.isnan(sfc), fleet.usable("main_sfc_g_kwh"), sfc)
    for key in set(listed) - {None}:
        if not Fuel(key).is_oil:
            sfc = np.where(listed == key, sfc / oil_ratio, sfc)
    assumed = np.isnan(sfc)
    sfc[assumed] = report.USUAL_SFC_G_KWH
    return report.co2_design_index(sfc, mcr_kw, fleet.usable("deadweight_t"), fleet.usable("speed_kn")), assumed


def _index_ship(fleet: Fleet, ship_type: ShipType, rows: Mask) -> IndexShip:
    names = ("deadweight_t", "speed_kn", "gross_tonnage", "lpp_m", "beam_m", "draught_m", "block_coefficient")
    return IndexShip(
        ship_type=ship_type, mcr_kw=fleet.usable("power_kw")[rows], **{name: fleet.usable(name)[rows] for name in names}
    )


def _carries_passengers(fleet: Fleet) -> Mask:
    """The deadweight is no measure of what these carry."""
    listed = fleet.texts("listed_type")
    words = ("pass", "pax", "ferry", "yacht")
    named = {name for name in set(listed) if name and any(word in name.casefold() for word in words)}
    return np.array([name in named for name in listed], bool)


def _type_problems(fleet: Fleet, untyped: Mask, attained: Array, stated: Mask) -> Iterator[Problem]:
    assumed = "the ship has no benchmark, and its EIV assumes the full deadweight as capacity and no correction"
    yield from lacking(fleet, "ship_type", untyped & ~stated & ~np.isnan(attained), assumed)
    if fleet.header_of("ship_type") is not None or np.isnan(attained[untyped]).all():
        yield from lacking(fleet, "ship_type", untyped & np.isnan(attained), "there is no index")
    listed = fleet.texts("listed_type")[untyped & stated]
    if len(listed):
        names = ", ".join(sorted({f'"{name}"' for name in listed if name})[:12]) or "none given"
        message = f"Ships with a stated index but no type with an IMO line ({names}) have a rank but no deviation."
        yield Problem(None, fleet.header_of("ship_type"), message)


def _gaps(fleet: Fleet, untyped: Mask, stated: Mask) -> Iterator[Problem]:
    # A sheet of stated indices lacks these columns by nature; one message says what follows for its other ships.
    outcome = "ships without a stated index have none" if stated.any() else "there is no index"
    for name in ("deadweight_t", "speed_kn", "power_kw"):
        yield from lacking(fleet, name, ~stated, outcome if name not in fleet.values else "there is no index")
    unplaced = "a stated index is ranked within its type, but not set against a line"
    yield from lacking(fleet, "deadweight_t", stated & ~untyped, unplaced)
    need_tonnage = np.zeros(len(fleet), bool)
    for ship_type, rows in ship_types(fleet):
        need_tonnage |= rows & (ship_type in _NEED_TONNAGE)
        if ship_type in _NEED_HULL:
            ship = _index_ship(fleet, ship_type, rows & ~stated & ~np.isnan(fleet.usable("power_kw")))
            if np.isnan(ship.block_coefficient * ship.lpp_m * ship.beam_m * ship.draught_m).any():
                message = "without length, beam, draught and block coefficient the ro-ro factor fj is left at 1"
                yield Problem(None, None, f"{ship_type.label}: {message}, which overstates the index.")
    yield from lacking(fleet, "gross_tonnage", need_tonnage, "the index or line of this type is incomplete")


def _passenger_problems(fleet: Fleet, given_eedi: Mask, by_tonnage: Mask) -> Iterator[Problem]:
    for ship_type, rows in ship_types(fleet):
        if (rows & given_eedi & by_tonnage).any():
            message = "where no auxiliary power is listed, the EEDI takes an unverified estimate from the gross tonnage"
            yield Problem(None, None, f"{ship_type.label}: {message}.")
        if ship_type is ShipType.CRUISE and (rows & given_eedi).any():
            message = "the EEDI is that of a diesel-electric drive, with the listed power as the motors' rated output"
            yield Problem(None, None, f"{ship_type.label}: {message} and the auxiliary SFOC for all engines.")


def _unverified(fleet: Fleet, given_eiv: Mask) -> Iterator[Problem]:
    for ship_type, rows in ship_types(fleet):
        if (source := unverified_eiv_source(ship_type)) and (rows & given_eiv).any():
            yield Problem(None, None, f"{ship_type.label}: the EIV rests on an unverified rule ({source}).")
