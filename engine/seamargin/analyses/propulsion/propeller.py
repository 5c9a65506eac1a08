"""The B-series propeller: its particulars, and its open-water diagram with the working point."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from seamargin.analyses.analysis import DESIGN, Analysis, ChartsLook, TableLook, WordsLook, Workings
from seamargin.analyses.common import Row, case_colour, featured, table_by_design
from seamargin.analyses.propulsion.guarantee import GUARANTEE, tank_table
from seamargin.charts.blocks import Block, Listing, Paragraph
from seamargin.charts.description import INK, Axis, Chart, Guide, Key, Line, Marker, Points, Series, Stroke, Table
from seamargin.charts.sheet import Sheet
from seamargin.inputs.kinds import Draught
from seamargin.inputs.methods import EfficiencyMethod
from seamargin.inputs.propulsion import Propeller
from seamargin.inputs.record import declared_fields
from seamargin.inputs.tender import ReportSection
from seamargin.inputs.vessel import Vessel
from seamargin.quantities import Q, Quantity
from seamargin.results.propeller import Propellers, best_diameter_m
from seamargin.results.result import DesignResult, StudyResult
from seamargin.units import Array

_ADVANCE_RATIOS = np.linspace(0, 1.7, 171)


@dataclass(frozen=True, eq=False)
class Screws:
    result: StudyResult
    all: Propellers

    def figures(self) -> dict[str, Array]:
        """By their keys in the JSON, each (design, 1, 1). Those of the working point are at the guarantee point."""
        line, point, screw = self.all.line, self.all.at_guarantee, self.all.line.screw
        return {
            "diameter_m": screw.blades.diameter_m,
            "blades": screw.blades.count,
            "pitch_ratio": screw.pitch_ratio,
            "area_ratio": screw.blades.area_ratio,
            "rpm": point.rpm,
            "open_water_efficiency": point.efficiency,
            "advance_ratio": point.advance_ratio,
            "thrust_kn": point.thrust_n / 1000,
            "torque_knm": point.thrust_n
            * screw.blades.diameter_m
            * point.torque_coefficient
            / point.thrust_coefficient
            / 1000,
            "rpm_without_margin": self.all.without_margin.rpm,
            "rpm_at_smcr": line.rated_rpm,
            "light_running_pct": 100 * line.light_running,
            "tip_speed_m_s": self.all.tip_m_s,
            "cavitation_number": self.all.cavitation_number,
            "thrust_loading": self.all.thrust_loading,
            "thrust_loading_at_5_pct": self.all.loading_at_5_pct,
        }

    def cavitation(self, design: DesignResult) -> str:
        loading, row = self.all.thrust_loading, design.position
        passed = sum(
            bool(loading[row] > limit[row]) for limit in (self.all.loading_at_5_pct, self.all.loading_at_10_pct)
        )
        return ("Under 5 %", "5 to 10 %", "Over 10 %")[passed]

    def faults(self, design: DesignResult) -> str:
        return " ".join(caution.text for caution in self.all.cautions(design.position))


def propeller_table(screws: Screws) -> Table:
    result, figures, line = screws.result, screws.figures(), screws.all.line

    def row(quantity: Quantity, key: str, typed: Callable[[Vessel], object] = lambda _: None) -> Row:
        return Row(quantity, lambda design: figures[key][design.position].item(), lambda d: typed(d.vessel) is None)

    def own(name: str) -> Row:
        return row(Quantity.of(name, declared_fields(Propeller)[name]), name, lambda v: getattr(v.propeller, name))

    def best_m(design: DesignResult) -> float | None:
        return best_diameter_m(screws.all.ships, design.position) if line.rpm_given[design.position] else None

    diameter = Quantity.of("propeller_diameter_m", declared_fields(Vessel)["propeller_diameter_m"])
    rows = (
        row(diameter("Diameter"), "diameter_m", lambda vessel: vessel.propeller_diameter_m),
        *map(own, ("blades", "pitch_ratio", "area_ratio")),
        row(Q.rpm("Speed at the guarantee point"), "rpm"),
        row(Q.efficiency.case("open_water", "Open-water efficiency η0"), "open_water_efficiency"),
        row(Q.advance_ratio, "advance_ratio"),
        row(Q.thrust_kn, "thrust_kn"),
        row(Q.torque_knm, "torque_knm"),
        row(Q.rpm.case("smcr", "Speed at SMCR"), "rpm_at_smcr", lambda vessel: vessel.engine_rpm),
        own("light_running_pct"),
        *([Row(Q.best_diameter_m, best_m, lambda _: True)] if line.rpm_given.any() else []),
        Row(Q.back_cavitation, screws.cavitation),
        row(Q.cavitation_number, "cavitation_number"),
        row(Q.burrill_loading, "thrust_loading"),
        row(Q.burrill_loading.case("limit", "Burrill: τ for 5 %"), "thrust_loading_at_5_pct"),
        row(Q.tip_speed_m_s, "tip_speed_m_s"),
    )
    note = (
        "Wageningen B-series, with fixed pitch; thrust and torque are of each screw, in open water. The guarantee "
        "point is at NCR, with the sea margin as added resistance. What a duct, stator, bulb or fins save comes off "
        "this torque."
    )
    if (efficiency := result.study.methods.efficiency) is not EfficiencyMethod.B_SERIES:
        note += f' The study\'s power is not from this propeller, but by the method "{efficiency.label}".'
    return table_by_design("Propeller", result.study, result.shown, rows, note)


def open_water_chart(screws: Screws, design: DesignResult) -> Chart:
    screw, point, row = screws.all.line.screw, screws.all.at_guarantee, design.position
    thrust, torque = (of(_ADVANCE_RATIOS)[row, 0] for of in (screw.thrust_coefficient, screw.torque_coefficient))
    drawn = np.logical_and.accumulate((thrust > 0) & (torque > 0))
    ratios, at = _ADVANCE_RATIOS[drawn], point.advance_ratio[row, 0]
    curves = {
        "KT": (thrust[drawn], point.thrust_coefficient),
        "10 KQ": (10 * torque[drawn], 10 * point.torque_coefficient),
        "η0": (screw.efficiency(ratios)[row, 0], point.efficiency),
    }
    series: list[Series] = []
    for index, (name, (values, working)) in enumerate(curves.items()):
        series.append(Line(name=name, x=ratios, y=values, colour=case_colour(index)))
        series.append(
            Points(name=f"{name} at the guarantee point", x=at, y=working[row, 0], colour=INK, marker=Marker.RING)
        )
    blades = screw.blades
    return Chart(
        title=f"Open water: {design.name}",
        x=Axis("Advance ratio J", "", 0),
        y=Axis("KT, 10 KQ, η0", "", 0),
        series=tuple(series),
        guides=(Guide("Guarantee point", at.item(), vertical=True),),
        keys=tuple(Key(name, case_colour(index), Stroke.SOLID, Marker.OWN) for index, name in enumerate(curves)),
        note=f"B{blades.count[row].item():g}-{100 * blades.area_ratio[row].item():.0f}, P/D "
        f"{screw.pitch_ratio[row].item():.3f}, {blades.diameter_m[row].item():.2f} m; at full scale by ITTC 1978.",
    )


def _data(workings: Workings, design: DesignResult) -> dict[str, Any]:
    screws = workings.of(PROPELLER)
    cautions = screws.all.cautions(design.position)
    return {
        **{key: values[design.position].item() for key, values in screws.figures().items()},
        "back_cavitation": screws.cavitation(design),
        "sets_power": workings.study.methods.efficiency is EfficiencyMethod.B_SERIES,
        "cautions": [{"code": caution.code.value, "message": caution.text} for caution in cautions],
    }


def _report(workings: Workings) -> Iterator[Block]:
    screws = workings.of(PROPELLER)
    yield Listing(tank_table(workings.of(GUARANTEE), featured(workings.result), Draught.DESIGN))
    yield Listing(propeller_table(screws))
    for design in workings.result.shown:
        if said := " ".join(caution.message for caution in screws.all.cautions(design.position)):
            yield Paragraph(f"{design.name}: {said}")
    yield open_water_chart(screws, featured(workings.result))


_SHEET = Sheet("Propeller", holds="The B-series propeller at the guarantee point", filters=False)
PROPELLER = Analysis(
    key="propeller",
    title="Propeller",
    compute=lambda workings: Screws(workings.result, Propellers(workings.result.sailing().ships)),
    live=True,
    looks=(
        WordsLook("propeller_faults", "Propeller", Screws.faults, [DESIGN], sheet=_SHEET, warns=True),
        ChartsLook("open_water", "Propeller", lambda *both: [open_water_chart(*both)], [DESIGN], sheet=_SHEET),
        TableLook("propeller", "Propeller", propeller_table, sheet=_SHEET, printed=True, long=True),
    ),
    data=_data,
    section=ReportSection.PROPULSION,
    report=_report,
)
ANALYSES = (PROPELLER,)
