"""The whole report: the facts of its cover, and the chapters that the study asks for."""

import datetime
from collections.abc import Iterator

from seamargin.analyses.analysis import Workings
from seamargin.analyses.catalogue import all_analyses
from seamargin.analyses.common import counted, design_colour, trade_words
from seamargin.analyses.exports import analysis_sheets
from seamargin.analyses.report import basis, summary
from seamargin.analyses.report.wording import Wording
from seamargin.charts.blocks import Block, Chapter, Listing, Report
from seamargin.inputs.errors import InputError
from seamargin.inputs.tender import ReportSection

# Not from the locale: the report is in English on any machine.
_MONTHS = "January February March April May June July August September October November December"


def _blocks(workings: Workings, section: ReportSection) -> Iterator[Block]:
    if section is ReportSection.SUMMARY:
        yield from summary.summary(workings)
    elif section is ReportSection.BASIS:
        yield from basis.basis(workings)
    for analysis in sorted(all_analyses(), key=lambda analysis: -analysis.leads):
        if analysis.section is section and analysis.report:
            yield from analysis.report(workings)
        elif analysis.section is section and analysis.applies(workings.result):
            for sheet in analysis_sheets(workings, analysis):
                yield from map(Listing, sheet.tables)
                yield from sheet.charts


def tender_report(workings: Workings, *, for_client: bool = False) -> Report:
    """The office's own copy holds all; the client's, single ships and internal factors only if they are ticked."""
    result = workings.result
    if not result.shown:
        raise InputError("Every design is hidden, so there is nothing to report. Show at least one.", "designs")
    study, tender = result.study, result.study.tender
    if not for_client:
        workings = workings.for_cover(tender.replace(show_fleet_ships=True, show_internal_factors=True))
    on_paper = Wording(study).block
    written = [
        Chapter(section.label, tuple(map(on_paper, _blocks(workings, section))), section is ReportSection.SUMMARY)
        for section in tender.sections
    ]
    # Leaving out the methods must not hide a warning.
    if ReportSection.BASIS not in tender.sections and any(caution.serious for caution in result.cautions):
        written.append(
            Chapter(
                "Cautions",
                tuple(map(on_paper, basis.cautions(result, workings.study.tender.show_internal_factors)))[1:],
            )
        )
    day = tender.date or datetime.date.today()
    date = f"{day.day} {_MONTHS.split()[day.month - 1]} {day.year}"
    facts = {"Client": tender.client, "Prepared by": tender.office, "Date": date, "Revision": tender.revision}
    designs = counted(len(result.shown), "design")
    return Report(
        title=tender.project.strip() or study.title.strip() or "Concept study",
        subtitle=f"Power, economy and emissions of {designs} on {trade_words(result)}",
        tender=tender,
        facts={label: text for label, text in facts.items() if text.strip()},
        edition=f"Revision {tender.revision}  ·  {date}" if tender.revision else date,
        standing=summary.STANDING,
        program=f"Seamargin {result.version}",
        colours={design.name: design_colour(design.position) for design in result.shown},
        chapters=tuple(written),
    )
