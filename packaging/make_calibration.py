"""Fits the table `calibration` to the bundled groups of built ships, and measures the errors on groups left out.

python packaging/make_calibration.py

The stages are fitted in turn, each on top of those before. They hardly act back, so three rounds settle them.
"""

import re
import tomllib
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np
import tomli_w

from seamargin.bundled import resource_path, table
from seamargin.fleet.as_designs import design_from_ship
from seamargin.fleet.calibration import fit, median_error_pct, needed_factors, trial_power_kw
from seamargin.fleet.similar_search import class_medians
from seamargin.hydro import estimates
from seamargin.hydro.calibrated import bundled_calibration
from seamargin.hydro.designs import Designs
from seamargin.hydro.ships import build_ships
from seamargin.hydro.weight import lightweight_factor, small_and_old
from seamargin.inputs.fleet import Fleet
from seamargin.inputs.kinds import FULL_HULLS, ShipType
from seamargin.inputs.methods import CalmMethod, EfficiencyMethod, Methods
from seamargin.inputs.vessel import Vessel
from seamargin.units import Array
from seamargin.validation.built_ships import MAIN_TYPES, Groups, built, charter_t_day, eedi, fuel_kg_nm

HEAD = """\
# Written by packaging/make_calibration.py from the groups in built_ships/; do not edit.
#
# Sources: yards' declared figures in RINA's Significant Ships, 2003 to 2022; verified EEDIs and fuel per mile in EMSA's
# THETIS-MRV; register listings. Each group is the geometric mean of three to five ships, model-read from the sources.
#
# A list of three is the figure of a large new ship, a factor if she is small, and a factor if she is old.
# left_out: the median error and the median bias in per cent, and the count, with each group left out of the fit.
# b_series_factor: on the resistance, where a B-series propeller takes the place of the efficiency that was fitted with.
# untuned: what a tenth of the groups lie under, and a tenth over, as a share of a published method's trial power.

"""

FULL = (*FULL_HULLS, ShipType.GENERAL_CARGO, ShipType.GAS_CARRIER, ShipType.LNG_CARRIER)
FINE = tuple(each for each in ShipType if each not in FULL)
BY_THEIR_BOX = (ShipType.RORO_CARGO, ShipType.VEHICLE_CARRIER, ShipType.RORO_PASSENGER, ShipType.CRUISE)
TANKERS = (ShipType.TANKER, ShipType.COMBINATION_CARRIER)
WITHOUT_TRIALS = (ShipType.RORO_CARGO, ShipType.VEHICLE_CARRIER, ShipType.REEFER, ShipType.RORO_PASSENGER)
AGEING_OF_FOULING = 0.25  # chosen: the groups show the sum of the two, and no trend with age that would part them

POWER, WEIGHT, EEDI, SERVICE, CHARTER = map(Groups.of, ("power", "weight", "eedi", "service", "charter"))


def by_family(
    values: Array, designs: Designs, small: Array, old: Array, families: Sequence[Sequence[ShipType]]
) -> tuple[dict[str, list[float]], Array]:
    """The three factors of each type, and each group's value as the others predict it."""
    types, factors, left_out = [vessel.ship_type for vessel in designs.vessels], {}, np.full(len(values), np.nan)
    for family in families:
        rows = np.isin(types, family)
        fitted_line = fit(values[rows], [each for each in types if each in family], small[rows], old[rows])
        left_out[rows] = fitted_line.left_out
        for ship_type in family:
            like = ShipType.TANKER if ship_type is ShipType.COMBINATION_CARRIER else ship_type
            factors[ship_type.value] = fitted_line.factors(like).round(3).tolist()
    return dict(sorted(factors.items())), left_out


def errors(predicted: Array, actual: Array) -> list[float]:
    bias_pct = 100 * (np.nanmedian(predicted / actual) - 1)
    return [round(median_error_pct(predicted, actual), 1), round(float(bias_pct), 1), len(actual)]


def fit_lightweight(fitted: dict[str, Any]) -> None:
    ships = built(WEIGHT.vessels())
    needed = lightweight_factor(ships.designs).ravel() * WEIGHT["lightweight_t"] / ships.weights.lightweight_t.ravel()
    small, old = small_and_old(ships.designs)
    under_the_rules = np.isin(WEIGHT["ship_type"], tuple(FULL_HULLS))
    watson = [ship_type for ship_type in ShipType if ship_type not in BY_THEIR_BOX]
    factors, left_out = by_family(needed, ships.designs, small.ravel(), old.ravel() * under_the_rules, [watson])
    factors |= {key: [*values[:2], 1.0] for key, values in factors.items() if key not in FULL_HULLS}
    fitted["lightweight_factor"] = factors | {each.value: [1.0, 1.0, 1.0] for each in BY_THEIR_BOX}
    predicted_t = built(WEIGHT.vessels(lightweight_factor=left_out)).weights.lightweight_t.ravel()
    fitted["left_out"]["lightweight"] = errors(predicted_t, WEIGHT["lightweight_t"])


def fit_resistance(fitted: dict[str, Any]) -> None:
    designs, actual_kw = Designs(POWER.vessels("design_draught_m", "power_kw")), POWER["calm_brake_kw"]
    present = np.ravel(build_ships(designs, Methods()).basis.built_factor)
    needed = present * needed_factors(designs, actual_kw, Methods())
    small, old = estimates.smallness(designs).ravel(), estimates.oldness(designs).ravel()
    factors, left_out = by_family(needed, designs, small, old, [FULL, FINE])
    predicted_kw, types = trial_power_kw(designs, left_out / present, Methods()), POWER["ship_type"]

    def entry(key: str) -> dict[str, Any]:
        rows = types == key
        error = {"error_pct": errors(predicted_kw[rows], actual_kw[rows])[0]} if rows.any() else {}
        named = zip(("factor", "small_factor", "old_factor"), factors[key], strict=True)
        return {"ship_type": key, "ships": int(POWER["ships"][rows].sum()), **dict(named), **error}

    fitted["resistance"] = {"source": "RINA's Significant Ships, 2003 to 2022", "types": list(map(entry, factors))}
    main = np.isin(types, MAIN_TYPES)
    chosen = {"trial_power": main, **{f"trial_power_{each}": types == each for each in MAIN_TYPES}}
    for name, rows in (chosen | {"trial_power_other_types": ~main}).items():
        fitted["left_out"][name] = errors(predicted_kw[rows], actual_kw[rows])
    for method in (method for method in CalmMethod if method not in (CalmMethod.CALIBRATED, CalmMethod.SCALED)):
        shares = actual_kw / trial_power_kw(designs, np.ones(len(designs)), Methods(calm=method))
        fitted["untuned"][method.value] = np.quantile(shares, [0.1, 0.9]).round(2).tolist()


def fit_b_series(fitted: dict[str, Any]) -> None:
    """One factor, so that the groups need on average the same power with either propeller."""
    designs = Designs(POWER.vessels("design_draught_m"))
    usual_kw = trial_power_kw(designs, np.ones(len(designs)), Methods())
    needed = needed_factors(designs, usual_kw, Methods(efficiency=EfficiencyMethod.B_SERIES))
    fitted["b_series_factor"] = round(table("calibration")["b_series_factor"] * float(np.exp(np.log(needed).mean())), 3)


def as_designs(ship_types: Sequence[str], columns: Mapping[str, Array]) -> list[Vessel]:
    """Class medians, with the proportions of a typical ship."""
    values = {**columns, "ship_type": np.array(ship_types, dtype=object)}
    fleet = Fleet(source="", rows=np.arange(len(ship_types)), values=values)
    return [design_from_ship(fleet, place) for place in range(len(fleet))]


def verified_classes() -> list[Vessel]:
    """Of full hulls only: a container ship's listed speed is often no longer that of her design."""
    rows = [row for row in Groups.of("eedi_of_the_fleet").rows if row["ship_type"] in FULL_HULLS]
    columns = {name: np.array([row[name] for row in rows]) for name in ("deadweight_t", "speed_kn", "power_kw")}
    columns["year_built"] = np.array([int(row["built"][:4]) + 2.0 for row in rows])
    return as_designs([row["ship_type"] for row in rows], columns)


def implied_load_pct(vessels: list[Vessel]) -> Array:
    """At which the engine gives the listed speed with the usual sea margin."""
    ships = built(vessels)
    return np.ravel((100 + ships.designs.typed("sea_margin_pct")) * ships.calm_design_power_kw / ships.mcr_kw)


def fit_engines(fitted: dict[str, Any]) -> None:
    listed = [*EEDI.vessels("power_kw"), *SERVICE.vessels("power_kw"), *verified_classes()]
    designs = Designs([*listed, *POWER.vessels()])
    small, old = estimates.smallness(designs).ravel(), estimates.oldness(designs).ravel()
    loads_pct = np.concatenate([implied_load_pct(listed), POWER["service_load_pct"]])
    families = [TANKERS, [each for each in FULL if each not in TANKERS], FINE]
    fitted["service_load_pct"], left_out_pct = by_family(loads_pct, designs, small, old, families)

    # This SFC also takes up the small corrections of capacity that a verified figure holds and a concept lacks.
    count, full = len(EEDI.rows), np.isin(EEDI["ship_type"], tuple(FULL_HULLS))
    at_low, at_high = (eedi(EEDI.vessels("power_kw", main_sfc_g_kwh=np.full(count, sfc))) for sfc in (150.0, 170.0))
    needed_g_kwh = (150 + 20 * (EEDI["eedi"] - at_low) / (at_high - at_low))[full]
    fitted["new_slow_speed_sfc_g_kwh"] = round(float(needed_g_kwh.mean()), 1)

    def left_out(place: int, *also: str, **typed: Array) -> float:
        others = np.arange(count)[full] != place
        table("calibration")["new_slow_speed_sfc_g_kwh"] = float(needed_g_kwh[others].mean())
        return eedi(EEDI.vessels(*also, **typed)[place : place + 1]).item()

    whole = fitted["new_slow_speed_sfc_g_kwh"]
    from_six = np.array([left_out(place, service_load_pct=left_out_pct) for place in range(count)])
    with_mcr = np.array([left_out(place, "power_kw") for place in range(count)])
    fitted["new_slow_speed_sfc_g_kwh"] = whole
    fitted["left_out"] |= {"eedi": errors(from_six, EEDI["eedi"]), "eedi_with_mcr": errors(with_mcr, EEDI["eedi"])}


def fit_types_without_trials(fitted: dict[str, Any]) -> None:
    """Only their classes' engines are known. Half of what those show goes to the curve, half to the service load."""
    for ship_type in WITHOUT_TRIALS:
        classes, _ = class_medians(ship_type)
        vessels = as_designs([ship_type] * len(classes), classes.values)
        designs = Designs(vessels)
        wanted = np.exp(np.mean(np.log(estimates.service_load_pct(designs).ravel() / implied_load_pct(vessels))) / 2)
        power_kw = trial_power_kw(designs, np.ones(len(designs)), Methods())
        entry = next(each for each in fitted["resistance"]["types"] if each["ship_type"] == ship_type)
        entry["factor"] = round(entry["factor"] * needed_factors(designs, wanted * power_kw, Methods()).mean(), 3)
        load_pct = fitted["service_load_pct"][ship_type]
        load_pct[0] = round(min(load_pct[0] / wanted, 90.0), 3)


def fit_allowances(fitted: dict[str, Any]) -> None:
    """The tolerance meets what owners describe; fouling and ageing then meet what the ships burnt."""
    tolerance_pct, fitted["left_out"]["described_consumption"] = unbiased(
        lambda pct: charter_t_day(CHARTER, sfc_tolerance_pct=pct), CHARTER["laden_main_t_day"], np.linspace(0, 20, 5)
    )
    fouling_pct, fitted["left_out"]["fuel_in_service"] = unbiased(
        lambda pct: fuel_kg_nm(
            SERVICE, sfc_tolerance_pct=tolerance_pct, fouling_pct=pct, ageing_pct=AGEING_OF_FOULING * pct
        ),
        SERVICE["fuel_kg_nm"],
        np.linspace(0, 40, 5),
    )
    ageing_pct = round(AGEING_OF_FOULING * fouling_pct)
    fitted["allowances"] = {"fouling_pct": fouling_pct, "ageing_pct": ageing_pct, "sfc_tolerance_pct": tolerance_pct}


def unbiased(predict: Callable[[float], Array], actual: Array, tried: Array) -> tuple[int, list[float]]:
    """The allowance that leaves no mean error in the logarithms, and the errors with each group left out."""
    over = np.log([predict(value) / actual for value in tried.tolist()])
    predicted = np.empty(len(actual))
    for place in range(len(actual)):
        value = np.interp(0, np.nanmean(np.delete(over, place, axis=1), axis=1), tried)
        predicted[place] = actual[place] * np.exp(np.interp(value, tried, over[:, place]))
    return round(float(np.interp(0, np.nanmean(over, axis=1), tried))), errors(predicted, actual)


def fitted_text() -> str:
    """Works on the table that the engine has loaded, and leaves that as it was."""
    fitted = table("calibration")
    before = tomli_w.dumps(fitted)
    fitted |= {"left_out": {}, "untuned": {}}
    try:
        last = (fit_types_without_trials, fit_allowances, fit_b_series)
        for stage in (fit_lightweight, fit_resistance, fit_engines) * 3 + last:
            stage(fitted)
            bundled_calibration.cache_clear()
        return HEAD + _compact(tomli_w.dumps(fitted))
    finally:
        fitted.clear()
        fitted |= tomllib.loads(before)
        bundled_calibration.cache_clear()


def _compact(text: str) -> str:
    """Short lists of numbers on one line."""
    return re.sub(r"\[\n((?: +[-\d.]+,\n)+)\]", lambda found: f"[{' '.join(found[1].split()).rstrip(',')}]", text)


if __name__ == "__main__":
    text = fitted_text()
    resource_path("tables", "calibration.toml").write_text(text, encoding="utf-8")
    print(f"{'Each group left out of the fit':32}{'Error, %':>10}{'Bias, %':>10}{'Groups':>8}")
    for figure, (error_pct, bias_pct, groups) in tomllib.loads(text)["left_out"].items():
        print(f"{figure:32}{error_pct:10.1f}{bias_pct:+10.1f}{groups:8}")
