"""The whole report: the facts of its cover, and the chapters that the study asks for."""

import datetime
from collections.abc import Callable, Iterator

from seamargin.analyses.common import design_colour
from seamargin.analyses.report import basis, chapters, summary
from seamargin.analyses.report.chapters import emitted, how_sure, outlook, rivals
from seamargin.analyses.report.wording import Wording
from seamargin.charts.blocks import Block, Chapter, Report
from seamargin.inputs.errors import InputError
from seamargin.inputs.tender import ReportSection
from seamargin.results.result import StudyResult

_WRITERS: dict[ReportSection, Callable[[StudyResult], Iterator[Block]]] = {
    ReportSection.SUMMARY: summary.summary,
    ReportSection.PARTICULARS: chapters.particulars,
    ReportSection.SPEED: chapters.speed_and_power,
    ReportSection.VOYAGE: chapters.voyage_economics,
    ReportSection.EEDI: chapters.eedi,
    ReportSection.FLEET: chapters.place_in_fleet,
    ReportSection.RIVALS: rivals,
    ReportSection.UNCERTAINTY: how_sure,
    ReportSection.EMISSIONS: emitted,
    ReportSection.OUTLOOK: outlook,
    ReportSection.BASIS: basis.basis,
}
# Not from the locale: the report is in English on any machine.
_MONTHS = "January February March April May June July August September October November December"


def tender_report(result: StudyResult) -> Report:
    if not result.shown:
        raise InputError("Every design is hidden, so there is nothing to report. Show at least one.", "designs")
    study, tender = result.study, result.study.tender
    on_paper = Wording(study).block
    written = [
        Chapter(section.label, tuple(map(on_paper, _WRITERS[section](result))), section is ReportSection.SUMMARY)
        for section in tender.sections
    ]
    # Leaving out the methods must not hide a warning.
    if ReportSection.BASIS not in tender.sections and any(caution.serious for caution in result.cautions):
        written.append(Chapter("Cautions", tuple(map(on_paper, basis.cautions(result)))[1:]))
    day = tender.date or datetime.date.today()
    date = f"{day.day} {_MONTHS.split()[day.month - 1]} {day.year}"
    facts = {"Client": tender.client, "Prepared by": tender.office, "Date": date, "Revision": tender.revision}
    designs = summary.counted(len(result.shown), "design")
    return Report(
        title=tender.project.strip() or study.title.strip() or "Concept study",
        subtitle=f"Power, economy and emissions of {designs} on {summary.trade_words(result)}",
        tender=tender,
        facts={label: text for label, text in facts.items() if text.strip()},
        edition=f"Revision {tender.revision}  ·  {date}" if tender.revision else date,
        standing=summary.STANDING,
        program=f"Seamargin {result.version}",
        colours={design.name: design_colour(design.position) for design in result.shown},
        chapters=tuple(written),
    )
