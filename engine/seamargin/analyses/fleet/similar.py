"""Predicted power, similar ships, and how well an office's calibration predicts its own."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from seamargin.analyses.analysis import Analysis, TableLook, Workings
from seamargin.analyses.common import design_colour, design_point
from seamargin.analyses.fleet.ships import read_columns
from seamargin.charts.blocks import Block, Listing
from seamargin.charts.cells import over_pct
from seamargin.charts.description import (
    INK,
    Axis,
    Chart,
    Colour,
    Column,
    Key,
    Line,
    Marker,
    Palette,
    Points,
    Stroke,
    Table,
)
from seamargin.charts.sheet import Sheet
from seamargin.fleet.calibration import OfficeFit
from seamargin.fleet.power import FleetPower
from seamargin.fleet.similar import Basis, SimilarShips, similar_ships
from seamargin.fleet.similar_search import is_world_fleet
from seamargin.inputs.tender import ReportSection
from seamargin.quantities import Q, Quantity
from seamargin.results.result import StudyResult
from seamargin.units import Array, Indices

_NO_SHIPS = "No built ships of this type to compare with."
NOTHING_SIMILAR = f"{_NO_SHIPS} Import a fleet that lists some, with their engines."

_RANGE_NOTE = "The range is meant to hold eight ships in ten."
_MEDIANS_NOTE = "Each class stands for ten or more real ships."
_SHOWN = {"year_built": "Built", "deadweight_t": "DWT", "lpp_m": "Lpp", "beam_m": "Beam", "draught_m": "Draught"}
_SHOWN |= {"speed_kn": "Speed", "power_kw": "SMCR"}
_SIZES_SHOWN = np.log(2)
_MOST_DOTS = 2_000
_FLEET, _NEAREST = Colour(Palette.NEUTRAL, 2), Colour(Palette.NEUTRAL, 1)


def power_table(power: FleetPower) -> Table:
    fleet, labels = power.fleet, {basis.value: basis.label for basis in Basis}
    source = "published class medians"
    if power.calibration is not None:
        source = f"the ships of {power.calibration.source} and {source}"
    return Table(
        f"{fleet.source}: power at the listed speed",
        (
            *read_columns(fleet, ("name", "ship_type", "deadweight_t", "speed_kn")),
            Column.of(Q.effective_power_kw, power.effective_power_kw),
            Column.of(Q.holtrop_brake_power_kw, power.brake_power_kw),
            _estimate_column(Q.calm_design_power_kw("Trial power"), power.trial_power_kw),
            Column.of(Q.eedi("EEDI"), power.eedi, estimated=[True] * len(fleet)),
            _estimate_column(Q.predicted_mcr_kw, power.predicted_mcr_kw),
            _estimate_column(Q.predicted_mcr_low_kw, power.predicted_mcr_low_kw),
            _estimate_column(Q.predicted_mcr_high_kw, power.predicted_mcr_high_kw),
            Column.of(Q.basis, [labels.get(basis) for basis in power.predicted_mcr_basis]),
            *read_columns(fleet, ("power_kw",)),
        ),
        "Effective and brake power: at the scantling draught, by plain Holtrop 1984. Trial power and EEDI: calibrated "
        f"to {power.office_fit.fleet.source if power.office_fit else 'built ships'}, with the speed at the design "
        f"draught. Predicted SMCR: from {source}. "
        f"{_RANGE_NOTE} A ship's listed power plays no part in its own prediction.",
    )


def similar_table(result: StudyResult) -> Table:
    """Each design's engine beside the estimate from similar ships."""
    designs = result.shown
    checks = [similar_ships(design, result.study.fleet) for design in designs]

    def figures(name: str) -> Array:
        return np.array([getattr(check, name) if check else np.nan for check in checks])

    sized = [design.vessel.power_kw is None for design in designs]
    return Table(
        "Installed power of similar ships",
        (
            Column.of(Q.design, [design.name for design in designs]),
            Column.of(Q.power_kw("SMCR"), [design.particulars["power_kw"] for design in designs], estimated=sized),
            _estimate_column(Q.predicted_mcr_kw("Similar ships"), figures("power_kw")),
            _estimate_column(Q.predicted_mcr_low_kw, figures("low_kw")),
            _estimate_column(Q.predicted_mcr_high_kw, figures("high_kw")),
            Column.of(Q.own_vs_similar_pct, figures("own_over_estimate_pct"), estimated=[*map(bool, checks)]),
            Column.of(Q.basis, [check.basis.label if check else None for check in checks]),
            Column.of(Q.compared_with, [check.fleet.source if check else None for check in checks]),
            Column.of(Q.warning, [(check.warning or None) if check else NOTHING_SIMILAR for check in checks]),
        ),
        f"A check only: no other result depends on it. A design with no year is taken as new. {_RANGE_NOTE}",
    )


def nearest_table(check: SimilarShips) -> Table:
    fleet, at = check.fleet, check.nearest
    figures = {name: values for name in _SHOWN if not np.isnan(values := fleet.usable(name)[at]).all()}
    nearest = replace(fleet, rows=fleet.rows[at], values=figures)
    listed = (replace(column, label=_SHOWN[name]) for name in figures for column in read_columns(nearest, [name]))
    note = "The scaled SMCR is brought to this design's size, speed and year."
    if check.from_medians:
        note = f"From published class medians. {_MEDIANS_NOTE} {note}"
    else:
        rest_pct = 100 * (1 - check.shares.sum())
        rest = f" Published class medians carry the other {rest_pct:.0f} % of the weight." if rest_pct >= 1 else ""
        note = f"From {fleet.source}. {note}{rest}"
    return Table(
        f"Nearest to {check.design.name}",
        (
            Column.of(Q.ship("Class" if check.from_medians else "Ship"), _names(check, at)),
            *listed,
            _estimate_column(Q.scaled_mcr_kw, check.scaled_kw),
            Column.of(Q.similarity_weight_pct, 100 * check.shares),
        ),
        note,
    )


def similar_chart(check: SimilarShips) -> Chart:
    """The fleet is shown within a factor of two of the design's size, and evenly thinned if it is very large."""
    design, examples = check.design, check.examples
    size_t = design.vessel.deadweight_t
    is_nearest = np.isin(examples.positions, check.nearest)
    around = np.flatnonzero(~is_nearest & (np.abs(examples.log_size - np.log(size_t)) < _SIZES_SHOWN))
    thinning = len(around) // _MOST_DOTS + 1
    others = "Other classes" if check.from_medians else "Other ships" + (f" (1 in {thinning})" if thinning > 1 else "")
    nearest = "Nearest classes" if check.from_medians else "Nearest ships"

    def points(name: str, chosen: Indices, colour: Colour, marker: Marker) -> Points:
        at = examples.positions[chosen]
        x, y = np.exp(examples.log_size[chosen]), np.exp(examples.log_power[chosen])
        return Points(name=name, x=x, y=y, colour=colour, marker=marker, names=_names(check, at), keys=at)

    x, range_kw = np.full(2, size_t), np.array([check.low_kw, check.high_kw])
    return Chart(
        title="Installed power of similar ships",
        x=Axis("Deadweight", "t"),
        y=Axis("SMCR", "kW"),
        series=(
            points(others, around[::thinning], _FLEET, Marker.DOT),
            points(nearest, np.flatnonzero(is_nearest), _NEAREST, Marker.RING),
            Line(name="Likely range", x=x, y=range_kw, colour=INK),
            Points(name="Estimate", x=x[:1], y=np.array([check.power_kw]), colour=INK, marker=Marker.DIAMOND),
            design_point(design, "SMCR", size_t, check.own_kw),
        ),
        keys=(
            Key(design.name, design_colour(design.position), marker=Marker.OWN),
            Key("Estimate and range", INK, Stroke.SOLID, Marker.DIAMOND),
            Key(nearest, _NEAREST, marker=Marker.RING),
            *([Key(others, _FLEET, marker=Marker.DOT)] if len(around) else []),
        ),
        note=f"From {check.fleet.source}. {_RANGE_NOTE} {check.warning}".strip(),
    )


def check_text(check: SimilarShips) -> str:
    estimate, low, high = (
        f"{round(kw, -2 if kw >= 2000 else -1):,.0f}" for kw in (check.power_kw, check.low_kw, check.high_kw)
    )
    over_pct = round(check.own_over_estimate_pct)
    relation = f"{abs(over_pct)} % {'more' if over_pct > 0 else 'less'}" if over_pct else "the same"
    return (
        f"{check.basis.label} suggest about {estimate} kW ({low} to {high}). "
        f"This design has {check.own_kw:,.0f} kW, {relation}."
    )


def _names(check: SimilarShips, at: Indices) -> list[str]:
    pairs = zip(check.fleet.texts("name")[at], check.fleet.rows[at].tolist(), strict=True)
    return [name or f"Row {row}" for name, row in pairs]


def _estimate_column(quantity: Quantity, power_kw: Array) -> Column:
    return Column.of(quantity, power_kw, estimated=~np.isnan(power_kw))


def fit_verdict(fit: OfficeFit) -> str:
    return "The bundled calibration predicts these ships better than their own does: keep it. " * fit.is_worse + (
        f"Fitted to {fit.fitted.sum():,} of {len(fit.fleet):,} ships. With each ship left out of the fit, the median "
        f"error in trial power is {fit.error_pct:.1f} %; the bundled calibration's is {fit.bundled_error_pct:.1f} %."
    )


def fit_table(fit: OfficeFit, *, with_verdict: bool = True) -> Table:
    fleet = fit.fleet
    remarks = np.where(np.isnan(fit.actual_kw), "Lacks a figure", np.where(fit.fitted, "", "Far off, so not fitted"))
    estimated = np.isnan(fleet.usable("service_load_pct")) | np.isnan(fleet.usable("sea_margin_pct"))
    return Table(
        f"Calibration on {fleet.source}",
        (
            *read_columns(fleet, ("name", "ship_type", "deadweight_t", "speed_kn")),
            Column.of(Q.built_trial_power_kw, fit.actual_kw, estimated=estimated.tolist()),
            Column.of(Q.left_out_kw, fit.left_out_kw),
            Column.of(Q.error_pct, over_pct(fit.left_out_kw, fit.actual_kw)),
            Column.of(Q.bundled_error_pct, over_pct(fit.bundled_kw, fit.actual_kw)),
            Column.of(Q.remark, remarks.tolist()),
        ),
        f"{fit_verdict(fit)} " * with_verdict + "Trial power is NCR less the sea margin, at the design draught; where "
        "the sheet lacks the NCR, the sea margin or that draught, the usual one stands in.",
    )


def _report(workings: Workings) -> Iterator[Block]:
    table = workings.of(SIMILAR)
    designs = workings.result.shown
    basis, sources, warnings = map(table.column, (Q.basis, Q.compared_with, Q.warning))
    figures = (column for column in table.columns if column not in (basis, sources, warnings))
    doubts = (_NO_SHIPS if text == NOTHING_SIMILAR else text for text in warnings.values)
    said = [f"{design.name}: {text}" for design, text in zip(designs, doubts, strict=True) if text]
    own = workings.study.fleet
    may_name = workings.study.tender.show_internal_factors
    names = {} if own is None or may_name or is_world_fleet(own) else {own.source: "the reference fleet"}
    compared = [f"Compared with {names.get(source, source)}." for source in dict.fromkeys(sources.values) if source]
    yield Listing(Table(table.title, tuple(figures), " ".join((*compared, table.note, *said))))


_SHEET = Sheet("Similar ships", holds="Each design's engine beside those of similar ships", filters=False)
SIMILAR = Analysis(
    key="similar_ships",
    title="Similar ships",
    compute=lambda workings: similar_table(workings.result),
    looks=[TableLook("similar", None, lambda table: table, sheet=_SHEET)],
    section=ReportSection.FLEET,
    report=_report,
)
ANALYSES = (SIMILAR,)
