"""The methods behind a result, with their sources and ranges."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from seamargin.bundled import table
from seamargin.hydro.calibrated import bundled_calibration, type_factors
from seamargin.hydro.methods import CALM_METHODS, WAVE_METHODS, Method
from seamargin.hydro.power import Allowances
from seamargin.inputs.kinds import ShipType
from seamargin.inputs.methods import CalmMethod, Methods, WaveMethod
from seamargin.inputs.power_curve import MeasuredCurve
from seamargin.inputs.study import Study
from seamargin.inputs.vessel import Vessel
from seamargin.results.likely import FEW_SHIPS
from seamargin.voyage.allowances import allowances_of
from seamargin.voyage.levies import counted_rules

_CALIBRATED = "Holtrop and Guldhammer–Harvald, calibrated to built ships"
_OFFICE_SHIPS = "the ships of the office"


@dataclass(frozen=True)
class MethodNote:
    part: str
    method: str
    source: str
    range: str
    accuracy: str


def method_note(*keys: str) -> MethodNote:
    entry = table("methods")
    for key in keys:
        entry = entry[key]
    return MethodNote(**entry)


def _note(part: str, method: Method) -> MethodNote:
    return MethodNote(part, method.name, method.source, method.range, method.accuracy)


def method_notes(
    study: Study, shown: Sequence[Mapping[str, float]], *, internal: bool = True
) -> tuple[MethodNote, ...]:
    """`shown` has the particulars of the designs that the result shows. The factors and files are `internal`."""
    methods, designs = study.methods, [design for design in study.designs if not design.hidden]
    calm = _note("Calm water", CALM_METHODS[methods.calm])
    if methods.calm is CalmMethod.CALIBRATED:
        calm = replace(calm, accuracy=f"{calibration_words(study, shown, internal=internal)} {calm.accuracy}")
        if methods.calibration is not None:
            calm = replace(calm, source=f"{calm.source}; {internal * methods.calibration.source or _OFFICE_SHIPS}")
    elif shares := table("calibration")["untuned"].get(methods.calm):
        built = f"Untuned: eight in ten groups of built ships need {shares[0]:.2f} to {shares[1]:.2f} times its power."
        calm = replace(calm, accuracy=f"{built} {calm.accuracy}")
    measured = [design for design in designs if design.measurements]
    if measured:
        calm = replace(calm, part="Calm water, where nothing was measured")
    return (
        method_note("hull"),
        *([_measured_note(study, measured)] if measured else []),
        calm,
        _note("Waves and wind" if methods.waves is WaveMethod.FLAT else "Waves", WAVE_METHODS[methods.waves]),
        *([] if methods.waves is WaveMethod.FLAT else [method_note("wind", methods.wind)]),
        method_note("efficiency", methods.efficiency),
        method_note("fuel", "by_load" if methods.constant_sfc_g_kwh is None else "constant"),
        *(
            [method_note("devices")]
            if any(_has_device(design) and not design.hidden for design in study.designs)
            else []
        ),
        *([replace(method_note("service"), method=words)] if (words := allowance_words(study)) else []),
        method_note("cost"),
        *[method_note("rules")] * any(counted_rules(study).values()),
        method_note("eedi"),
    )


def _measured_note(study: Study, designs: Sequence[Vessel]) -> MethodNote:
    curves = [curve for design in designs for curve in design.curves]
    sources = "; ".join(dict.fromkeys(filter(None, map(_curve_source, curves))))
    what = "Measured curve" if curves else "Known point of speed and power"
    span = "The speeds and draughts that were measured"
    return MethodNote("Calm water", what, sources or "Stated for the design", span, measured_words(study))


def _has_device(design: Vessel) -> bool:
    return bool(design.pre_swirl or design.post_swirl or design.air_lubrication or design.rotors)


def power_basis_words(study: Study, shown: Sequence[Mapping[str, float]]) -> str:
    """For the report."""
    designs = [design for design in study.designs if not design.hidden]
    by_method = [both for both in zip(designs, shown, strict=True) if not both[0].measurements]
    said = [measured_words(study)]
    if by_method and study.methods.calm is CalmMethod.CALIBRATED:
        vessels, figures = zip(*by_method, strict=True)
        unmeasured = study.model_copy(update={"designs": vessels})
        said.append(calibration_words(unmeasured, figures, internal=study.tender.show_internal_factors))
    elif by_method:
        said.append(f"Calm-water resistance is by {method_name(study.methods.calm)}.")
    return " ".join(said).strip()


def calibration_words(study: Study, shown: Sequence[Mapping[str, float]], *, internal: bool = True) -> str:
    """By how much and on what, for the types of the study's designs."""
    factors = list(dict.fromkeys(sorted(f"{figures['calibration_factor']:.2f}" for figures in shown)))
    span = " to ".join(dict.fromkeys(factors[:1] + factors[-1:])) or "a factor"
    ship_types = dict.fromkeys(design.ship_type for design in study.designs if not design.hidden)
    lead = f"Calm-water resistance is calibrated: {span} times the mean of Holtrop and Guldhammer–Harvald."
    if not internal:
        lead = "Calm-water resistance is by Holtrop and by Guldhammer–Harvald, calibrated to built ships."
    return " ".join((lead, *(_fitted_to(ship_type, study.methods, internal) for ship_type in ship_types)))


def measured_words(study: Study) -> str:
    """Which designs do not rest on the method alone; empty if all do."""

    def said(design: Vessel) -> str:
        sources = "; ".join(dict.fromkeys(filter(None, map(_curve_source, design.curves))))
        what = ("a measured curve" if design.curves else "a known point") + (f" ({sources})" if sources else "")
        how = f"is carried over from {what} of another hull" if design.carries_over else f"rests on {what}"
        return f"The power of {design.name} {how}."

    sentences = [said(design) for design in study.designs if design.measurements and not design.hidden]
    return " ".join([*sentences, "The method gives only the other speeds and draughts."] * bool(sentences))


def _curve_source(curve: MeasuredCurve) -> str:
    if (test := curve.tank_test) is None:
        return curve.source
    return f"{curve.source or 'a model test'}, by ITTC 1978 with k = {test.used_form_factor:.3f}"


def _fitted_to(ship_type: ShipType, methods: Methods, internal: bool) -> str:
    fitted, office = type_factors(ship_type, methods.calibration), methods.calibration
    if not fitted.ships:
        return f"{ship_type.label}: no trial figures; the factor is borrowed from like types."
    source = bundled_calibration().source
    if office is not None and fitted in office.types:
        source = f'"{office.source}"' if internal else "the office"
    few = "only " * (fitted.ships < FEW_SHIPS)
    error = (
        ""
        if fitted.error_pct is None or few
        else f", with a median error of {fitted.error_pct:.0f} % on ships left out of the fit"
    )
    return f"{ship_type.label}: fitted to {few}{fitted.ships:,} built ships of {source} and to like types{error}."


def allowance_words(of: Study | Allowances) -> str:
    """Empty if there is none."""
    allowances = allowances_of(of) if isinstance(of, Study) else of
    return ", ".join(
        f"{100 * share:.3g} % {words}"
        for share, words in (
            (allowances.fouling, "on friction for fouling"),
            (allowances.ageing, "on power for ageing"),
            (allowances.sfc_tolerance, "on SFOC for tolerance"),
        )
        if share
    )


def calm_words(methods: Methods, designs: Sequence[Vessel]) -> str:
    """What the power of the shown designs rests on."""
    shown = [design for design in designs if not design.hidden]
    if not (measured := [design for design in shown if design.measurements]):
        return _CALIBRATED if methods.calm is CalmMethod.CALIBRATED else methods.calm.label
    sources = "; ".join(dict.fromkeys(curve.source for design in measured for curve in design.curves if curve.source))
    what = "measured" if any(design.curves for design in measured) else "a stated point"
    what += f" ({sources})" * bool(sources) + " on another hull" * all(d.carries_over for d in measured)
    whose = f" for {', '.join(design.name for design in measured)}" * (len(measured) < len(shown))
    return f"{what}{whose}; elsewhere by {method_name(methods.calm)}"


def methods_line(methods: Methods, designs: Sequence[Vessel] = ()) -> str:
    """For the foot of a figure."""
    return (
        f"Calm water: {calm_words(methods, designs)}. Waves: {methods.waves.label}. Wind: {methods.wind.label}. "
        f"Efficiency: {methods.efficiency.label}."
    )


def method_name(calm: CalmMethod) -> str:
    """As in "by the calibrated method"."""
    names = {CalmMethod.SCALED: "the scaling of Lindstad (2013)", CalmMethod.CALIBRATED: "the calibrated method"}
    return names.get(calm, calm.label)
