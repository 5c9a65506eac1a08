"""The B-series, the engine's layout, ITTC 1978 and rotor sails against examples and separate calculations."""

from collections.abc import Mapping

import numpy as np

from seamargin import ittc
from seamargin.bundled import table
from seamargin.hydro import rotors
from seamargin.hydro.b_series import Blades
from seamargin.hydro.estimates import TONNES_PER_TEU
from seamargin.hydro.propeller import blade_area_ratio, burrill, shaft_pressure_pa
from seamargin.hydro.shaft_line import rated_over_design_rpm
from seamargin.inputs.fittings import Rotors
from seamargin.inputs.propulsion import bundled_engines
from seamargin.inputs.vessel import Vessel
from seamargin.results.engine_choice import fitting_engines
from seamargin.units import KNOT_M_S, SEA_WATER_VISCOSITY_M2_S, Array, Values
from seamargin.validation.built_ships import built
from seamargin.validation.checks import Figure, Figures, Kind, declare_study, published

_DRAUGHT_OF_DEPTH = 0.72


def _one(value: Values) -> Array:
    return np.reshape(np.asarray(value, dtype=float), (1, 1, 1))


def _blades(case: Mapping[str, float], area_ratio: Values, *, full_scale: bool = True) -> Blades:
    return Blades(_one(case["D"]), _one(case["Z"]), _one(area_ratio), full_scale)


def _all(what: str, stated: Mapping[str, float], computed: Mapping[str, Values], share: float) -> Figures:
    return (Figure(f"{what}: {name}", value, computed[name], share * abs(value)) for name, value in stated.items())


@declare_study(Kind.OTHER_PROGRAM)
def spreadsheet_figures() -> Figures:
    case = published("propulsion")["spreadsheet"]
    given, diagram = case["propeller"], case["burrill"]
    blades = _blades(given, given["EAR"], full_scale=False)
    screw = blades.pitched(_one(given["PD"]))
    yield Figure("KT", case["KT"], screw.thrust_coefficient(case["J"]), 1e-6)
    yield Figure("KQ", case["KQ"], screw.torque_coefficient(case["J"]), 1e-6)
    for ratio, torque in case["J_and_KQ_at_Rn"]:
        bases = ratio, given["PD"], given["EAR"], given["Z"], np.log10(case["Rn"]) - 0.301
        smooth = sum(term * np.prod(np.power(bases, powers)) for term, *powers in table("wageningen_b")["terms"]["dKQ"])
        yield Figure(f"KQ of smooth blades at J = {ratio:.3g}", torque, screw.torque_coefficient(ratio) + smooth, 1e-6)
    yield Figure("Chord, m", case["chord_m"], blades.chord_m, 1e-6)
    yield Figure("Thickness over chord", case["thickness_ratio"], blades.thickness_ratio, 1e-6)
    pressure_pa = shaft_pressure_pa(0.0, diagram["hs"] + 0.2)
    tip_m_s = np.pi * given["n"] * given["D"]
    sigma, tau = burrill(diagram["TH"], diagram["Va"], tip_m_s, screw.projected_area_m2, pressure_pa)
    yield from _all("Burrill", {name: diagram[name] for name in ("sigma", "tau")}, {"sigma": sigma, "tau": tau}, 0.005)


@declare_study(Kind.PUBLISHED_EXAMPLE)
def example_figures() -> Figures:
    case, engine = published("propulsion")["holtrop"], published("propulsion")["light_running"]
    ship = case["ship"]
    blades, hertz, advance_m_s = (
        _blades(ship, ship["EAR"]),
        _one(ship["n"]),
        _one((1 - ship["w"]) * ship["V_kn"] * KNOT_M_S),
    )
    pitch = blades.pitch_for(_one(ship["RT"] / (1 - ship["t"])), advance_m_s, hertz)
    screw, model = blades.pitched(pitch), _blades(ship, ship["EAR"], full_scale=False).pitched(pitch)
    shaft_kw = model.power_at_w(hertz, advance_m_s) / (1000 * ship["etaR"] * ship["etaS"])
    yield Figure(
        "Holtrop and Mennen: shaft power, kW", case["shaft_power_kw"], shaft_kw, 0.002 * case["shaft_power_kw"]
    )
    ratio = screw.advance_ratio(hertz, advance_m_s)
    thrust, torque = screw.thrust_coefficient(ratio), model.torque_coefficient(ratio)
    computed = {"c75": blades.chord_m, "tc": blades.thickness_ratio, "dCD": blades.drag_saved, "KTs": thrust}
    computed |= {"KQ": torque, "eta0": ratio * thrust / (2 * np.pi * torque)}
    yield from _all("Holtrop and Mennen (unverified)", case["unverified"], computed, 0.002)
    for margin, left_pct in zip(engine["margin"], engine["left_pct"], strict=True):
        on_trial_pct = 100 * rated_over_design_rpm(1.0, margin) ** 3
        item = f"MAN: power left at a light running margin of {100 * margin:g} %, % of SMCR"
        yield Figure(item, left_pct, 100 - on_trial_pct - engine["kept_pct"], 0.05)


@declare_study(Kind.ARITHMETIC)
def derived_figures() -> Figures:
    cases = published("propulsion")
    given, stated = cases["panamax"]["inputs"], cases["panamax"]["results"]
    load = _one(given["TH"]), _one(given["Va"])
    blades = _blades(given, blade_area_ratio(given["TH"], given["D"], given["T"], given["Z"]))
    yield Figure("Panamax: best pitch ratio, to the source's step", stated["PD"], blades.best_pitch(*load), 0.01)
    screw, reserve = blades.pitched(_one(stated["PD"])), (1 + given["SM"]) / given["service"]
    hertz, brake_kw = screw.revolutions_hz(*load), screw.power_w(*load) / (1000 * given["etaS"])
    rated_rpm = 60 * hertz * rated_over_design_rpm(reserve, given["LRM"])
    computed = {
        "EAR": blades.area_ratio,
        "rpm": 60 * hertz,
        "eta0": screw.efficiency(screw.advance_ratio(hertz, load[1])),
    }
    computed |= {"PB_kW": brake_kw, "PM_kW": reserve * brake_kw, "nM": rated_rpm}
    yield from _all("Panamax", {name: stated[name] for name in computed}, computed, 1e-4)
    fits = {
        fit.name: fit for fit in fitting_engines(bundled_engines(), reserve * brake_kw.item(), rated_rpm.item(), 75)
    }
    yield Figure("Panamax: engines that fit", len(cases["panamax"]["engines"]), len(fits), 0)
    for name, pressure, sfoc_g_kwh in cases["panamax"]["engines"]:
        yield Figure(f"{name}: mean effective pressure over L1's", pressure, fits[name].pressure_share, 1e-4)
        yield Figure(f"{name}: SFOC at 75 %, g/kWh", sfoc_g_kwh, fits[name].sfoc_g_kwh(75), 0.05)

    tank = cases["ittc"]["inputs"]
    flow = tank["L"], tank["V"] * tank["L"] / SEA_WATER_VISCOSITY_M2_S
    scaled = {
        "dCF": ittc.roughness_allowance(*flow),
        "CTS": ittc.ship_coefficient(tank["CTM"], tank["CFM"], tank["k"], *flow, tank["SBK"]) + tank["CAA"],
        "wS": ittc.ship_wake(tank["wM"], tank["t"], tank["CFM"], tank["k"], *flow),
    }
    yield from _all("ITTC 1978", cases["ittc"]["results"], scaled, 1e-4)

    rotor = cases["rotor"]["inputs"]
    forces = rotors.forces(rotor["V"], rotor["U"], np.radians(rotor["a_deg"]), rotor["SR"])
    values = (*rotors.coefficients(rotor["SR"]), *(rotor["Hr"] * rotor["Dr"] * force for force in forces))
    yield from _all(
        "Rotor",
        cases["rotor"]["results"],
        dict(zip(("CL", "CD", "CPr", "Fx", "Fy", "Prot"), values, strict=True)),
        1e-4,
    )


@declare_study(Kind.MEASURED, known_in="propulsion")
def wind_tunnel_figures() -> Figures:
    """At the spin ratios that are used. The lift is that of a full-size rotor, times the default thrust factor."""
    case, factor = published("propulsion")["wind_tunnel"], Rotors().thrust_factor
    for spin, lift, drag in zip(case["spin_ratio"], case["lift"], case["drag"], strict=True):
        if spin >= table("devices")["rotor"]["spin_ratio"][0]:
            own_lift, own_drag, _ = rotors.coefficients(spin)
            yield Figure(f"Lift at a spin ratio of {spin:g}", lift, factor * own_lift, 0.15 * lift)
            yield Figure(f"Drag at a spin ratio of {spin:g}", drag, own_drag, 0.15 * drag)


@declare_study(Kind.OTHER_PROGRAM)
def lightweight_figures() -> Figures:
    """His are of ships from 1990 to 2010. Against built bulk carriers they are up to a fifth off themselves."""
    for ship_type, lpp_m, beam_m, depth_m, size, lightweight_t in published("propulsion")["lightweight"]["ships"]:
        boxes = ship_type == "container"
        vessel = Vessel(
            name="Ship",
            ship_type=ship_type,
            lpp_m=lpp_m,
            beam_m=beam_m,
            depth_m=depth_m,
            draught_m=min(_DRAUGHT_OF_DEPTH * depth_m, 15.5 if boxes else np.inf),
            deadweight_t=size * (TONNES_PER_TEU if boxes else 1),
            speed_kn=22 if boxes else 14.5,
            year_built=2010,
        )
        item = f"{vessel.ship_type.label} of {lpp_m} m: lightweight, t"
        yield Figure(item, lightweight_t, built([vessel]).weights.lightweight_t, 0.2 * lightweight_t)
