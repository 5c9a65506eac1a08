"""A study's analyses as a workbook's sheets, as the terminal's tables and as plain data."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from typing import Any

from seamargin.analyses.analysis import Analysis, TableLook, Workings, filled
from seamargin.analyses.basis import cautions_table, inputs_table, methods_table, route_table
from seamargin.analyses.catalogue import Family, all_analyses, analyses_of
from seamargin.analyses.powering.summary import SUMMARY_SHEET
from seamargin.charts.description import Column, Table
from seamargin.charts.sheet import CHART_DATA, Link, Sheet, parted
from seamargin.inputs.errors import InputError
from seamargin.inputs.tender import ReportSection
from seamargin.quantities import Q
from seamargin.results.result import Condition, DesignResult, StudyResult
from seamargin.voyage.allowances import allowances_pct


def study_sheets(workings: Workings, without: Collection[ReportSection] = ()) -> list[Sheet]:
    result = workings.result

    def wanted(analyses: Iterable[Analysis[Any]]) -> list[Analysis[Any]]:
        return [analysis for analysis in analyses if analysis.section not in without and analysis.applies(result)]

    parts: dict[str, list[Sheet]] = {"Summary": [], Family.FLEET.part: []}  # these two lead
    for family in Family:
        for sheet in analysis_sheets(workings, *wanted(analyses_of(family))):
            parts.setdefault("Summary" if sheet.name == SUMMARY_SHEET.name else family.part, []).append(sheet)
    inputs = (route_table(result), inputs_table(result, wanted(all_analyses())))
    parts["Basis"] = [
        Sheet("Inputs", inputs, holds="The route, and the study's other inputs"),
        Sheet("Methods", (methods_table(result),), filters=False, holds="The methods used, and their sources"),
        Sheet("Cautions", (cautions_table(result.cautions, len(result.shown)),), holds="Reasons to doubt the figures"),
    ]
    return [_contents(parts), *(sheet for sheets in parts.values() for sheet in sheets)]


def analysis_sheets(workings: Workings, *analyses: Analysis[Any]) -> list[Sheet]:
    sheets: list[Sheet] = []
    for analysis in analyses:
        try:
            own = analysis.sheets(workings.of(analysis)) if analysis.sheets else ()
            sheets = filled([*sheets, *own], workings.exported(analysis))
        except InputError as error:
            why = Table(analysis.title, (Column.of(Q.not_worked_out, [str(error)]),))
            sheets.append(Sheet(analysis.title, (why,), filters=False, holds="Why it was not worked out"))
    return sheets


def _contents(parts: Mapping[str, Sequence[Sheet]]) -> Sheet:
    rows = [
        (part, page.name, page.holds) for part, sheets in parts.items() for sheet in sheets for page in parted(sheet)
    ]
    rows.append((rows[-1][0], CHART_DATA, "The numbers that the charts draw"))
    under, names, holds = zip(*rows, strict=True)
    columns = (
        Column.of(Q.part, [part if under.index(part) == row else "" for row, part in enumerate(under)]),
        Column.of(Q.sheet, [Link(name) for name in names]),
        Column.of(Q.what_it_holds, holds),
    )
    return Sheet("Contents", (Table("Contents", columns),), filters=False)


def printed_tables(workings: Workings) -> Iterator[Table]:
    """What has a table for each design is printed for the base design."""
    for analysis in all_analyses():
        for look in analysis.looks:
            if isinstance(look, TableLook) and look.printed and analysis.applies(workings.result):
                arguments = workings.arguments(analysis, look)
                if look.printed is True or look.printed(*arguments):
                    yield look.make(*arguments)
    yield cautions_table(workings.result.cautions, len(workings.result.shown))


def study_data(workings: Workings) -> dict[str, Any]:
    result = workings.result
    return {
        "version": result.version,
        "title": result.study.title,
        "designs": [
            _design(result, design)
            | {analysis.key: analysis.data(workings, design) for analysis in all_analyses() if analysis.data}
            for design in result.designs
        ],
        "methods": [{"part": note.part, "method": note.method, "source": note.source} for note in result.methods],
        "allowances": allowances_pct(result.study),
        "cautions": [
            {
                "design": caution.design,
                "field": next((step for step in reversed(caution.path) if isinstance(step, str)), None),
                "code": caution.code.value,
                "message": caution.text,
                "advice": caution.advice,
                "serious": caution.serious,
            }
            for caution in result.cautions
        ],
    }


def _design(result: StudyResult, design: DesignResult) -> dict[str, Any]:
    curve = {
        "speed_kn": design.curve.speed_kn,
        "power_kw": design.power_kw,
        "cost_per_t": design.curve.cost_per_t,
        "co2_g_per_tnm": design.curve.co2_g_per_tnm,
        "doubtful": result.trip_doubtful(design),
    }
    return design.by_key() | {"curve": curve, "trial": _trial(result, design)}


def _trial(result: StudyResult, design: DesignResult) -> dict[str, Any]:
    low_kw, high_kw = design.trial_power_range_kw
    at_draughts = {
        draught.value: {
            "draught_m": draught_m,
            "power_kw": result.power_curve(design, Condition(draught=draught)).power.calm_kw,
        }
        for draught, draught_m in result.draughts_m(design).items()
    }
    return {"low_kw": low_kw, "high_kw": high_kw, "speed_kn": design.curve.speed_kn, **at_draughts}
