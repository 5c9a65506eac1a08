"""Each design against every rule and requirement that the program knows, in one table."""

import math
from collections.abc import Callable, Collection, Iterator, Mapping
from dataclasses import dataclass, replace
from enum import StrEnum, auto
from itertools import groupby
from typing import Any, NamedTuple

from seamargin.analyses.analysis import DESIGN, Analysis, ChartsLook, TableLook, Workings
from seamargin.analyses.common import design_case, design_colour, listed, season_note
from seamargin.analyses.compliance.cii import SPEEDS, design_cii, highest_speed_within_kn, ratings_in_service
from seamargin.analyses.compliance.eexi import EEXI, PAGE, eedi_serves, has_eedi
from seamargin.analyses.compliance.minimum_power import MINIMUM_POWER
from seamargin.analyses.design.scorecard import SCORECARD
from seamargin.analyses.powering.summary import speed_words
from seamargin.analyses.propulsion.engine import ENGINE
from seamargin.analyses.propulsion.guarantee import GUARANTEE
from seamargin.analyses.voyage.priorities import BY_PRIORITY, has_arrival, late_arrivals
from seamargin.charts.bars import grouped_bars
from seamargin.charts.blocks import Listing
from seamargin.charts.cells import over_pct
from seamargin.charts.description import Axis, Chart, Column, Table
from seamargin.charts.sheet import Sheet
from seamargin.design.scorecard import KEY_FIGURES
from seamargin.fleet.benchmark import Benchmark
from seamargin.fleet.standing import design_standing
from seamargin.inputs.errors import Code
from seamargin.quantities import Q
from seamargin.results.caution_lines import CautionLine, Weight
from seamargin.results.index import Verdict
from seamargin.results.result import DesignResult, StudyResult
from seamargin.results.route_cautions import oversize
from seamargin.routing.passages import PASSAGE_NAMES
from seamargin.rules.cii import RATINGS, reductions_pct
from seamargin.rules.lines import is_exempt
from seamargin.voyage.waterways import on_the_way

_MOST_DESIGNS_ABREAST = 4
_POOR_RATINGS = set("DE")
_NOTE = (
    "The EEDI is in g/t·nm; it is too close to call if the required value lies within the range of its estimate. The "
    "CII is of this round trip sailed all year."
)


class Outcome(StrEnum):
    FAILS = auto()
    DOUBTFUL = auto()
    MET = auto()
    NOT_APPLICABLE = auto()


@dataclass(frozen=True)
class Check:
    outcome: Outcome
    words: str
    margin_pct: float = math.nan
    """To spare."""

    @property
    def text(self) -> str:
        return {Outcome.MET: "✓ ", Outcome.DOUBTFUL: "! ", Outcome.FAILS: "✗ "}.get(self.outcome, "") + self.words


_EXEMPT = Check(Outcome.NOT_APPLICABLE, "Does not apply")
_BY_VERDICT = {Verdict.MET: Outcome.MET, Verdict.TOO_CLOSE: Outcome.DOUBTFUL, Verdict.NOT_MET: Outcome.FAILS}


def _eedi(_: Workings, design: DesignResult) -> Check:
    eedi = design.eedi
    if eedi.verdict is None:
        return _EXEMPT
    side = f"{abs(eedi.deviation_pct):.1f}\u00a0% {'over' if eedi.deviation_pct > 0 else 'under'}"
    attained = f"{'estimated ' * eedi.estimated}{eedi.attained:.2f}"
    words = f"{eedi.verdict.label}: {attained}, {side} the required {eedi.required:.2f}"
    return Check(_BY_VERDICT[eedi.verdict], words, -eedi.deviation_pct)


def _benchmark(workings: Workings, design: DesignResult) -> Check | None:
    benchmark = Benchmark.of(workings.study)
    if benchmark.is_required or math.isnan((own := design_standing(design, benchmark)).benchmark):
        return None
    verdict = Verdict.MET if own.index <= own.benchmark else Verdict.NOT_MET
    verdict = Verdict.TOO_CLOSE if design.eedi.too_close(own.index, own.benchmark) else verdict
    words = f"{verdict.label}: {own.kind} {own.index:.2f} against {own.benchmark:.2f}"
    return Check(_BY_VERDICT[verdict], words, -own.deviation_pct)


def _eexi(workings: Workings, design: DesignResult) -> Check | None:
    """Only where it asks more than the EEDI does."""
    own = workings.of(EEXI)[1][design.position]
    implied = has_eedi(design) and design.eedi.required <= own.required
    if implied or eedi_serves(design, own) or not (own.attained > own.required or own.too_close):
        return None
    if own.too_close:
        return Check(Outcome.DOUBTFUL, f"{Verdict.TOO_CLOSE.label}: {own.attained:.2f} against {own.required:.2f}")
    limit = "no power limit is enough" if math.isnan(own.compliant_limit_kw) else "needs a power limit"
    return Check(Outcome.FAILS, f"Not met: {limit}", -own.deviation_pct)


def _minimum_power(workings: Workings, design: DesignResult) -> Check:
    own = workings.of(MINIMUM_POWER)[1][design.position]
    if own.met is None or is_exempt(design.vessel.ship_type, design.vessel.eedi):
        return _EXEMPT
    spare_pct = max(100 * (own.mcr_kw / own.least_kw - 1), 100 * own.weather.reserve.item())
    if own.level_1_met:
        return Check(Outcome.MET, f"Met by level 1 ({own.least_kw:,.0f} kW)", spare_pct)
    if own.level_2_met:
        return Check(Outcome.MET, f"Met by level 2, estimated; level 1 asks {own.least_kw:,.0f} kW", spare_pct)
    return Check(Outcome.FAILS, f"Not met by either level; level 1 asks {own.least_kw:,.0f} kW", spare_pct)


def _cii(workings: Workings, design: DesignResult) -> Check:
    """A poor rating that slower steaming cures is a doubt, not a failure."""
    ratings = {at: ratings_in_service(workings.study, design, at) for at in SPEEDS} if design.sails else {}
    if not any(ratings.values()):
        return _EXEMPT

    changes = [next(years) for _, years in groupby(ratings["design"].items(), key=lambda item: item[1])]
    words = f"{', '.join(f'{letter} from {year}' for year, letter in changes)} at {speed_words(design.vessel.speed_kn)}"
    poor = [at for at in SPEEDS if _POOR_RATINGS & {*ratings[at].values()}]
    outcome = Outcome.FAILS if len(poor) == len(SPEEDS) else Outcome.DOUBTFUL if poor else Outcome.MET
    own = design_cii(design)
    limit = own.boundaries[max(own.boundaries)][RATINGS.index("C")]
    if poor:
        top_kn = highest_speed_within_kn(design, limit)
        words += "; no speed keeps a C" if math.isnan(top_kn) else f"; keeps a C up to {top_kn:.1f}\u00a0kn"
    return Check(outcome, words, -float(over_pct(own.attained["design"], limit)))


def _codes(workings: Workings, design: DesignResult) -> set[Code]:
    return {caution.code for caution in workings.result.cautions if caution.design == design.name}


def _design_speed(workings: Workings, design: DesignResult) -> Check:
    speed_kn, design_kn = workings.of(GUARANTEE).of[design].speed_kn, design.vessel.speed_kn
    missed = bool(_codes(workings, design) & {Code.ENGINE_TOO_SMALL, Code.MARGINS_NOT_MET})
    words = f"{speed_kn:.2f} kn at NCR" + f", not {speed_words(design_kn)}" * missed
    words += ", with the SMCR sized for it" * (design.vessel.power_kw is None)
    return Check(Outcome.FAILS if missed else Outcome.MET, f"{'Not met' if missed else 'Met'}: {words}")


def _engine(workings: Workings, design: DesignResult) -> Check | None:
    """Only for an engine on the shaft that is stated by power or speed, and has no name."""
    vessel = design.vessel
    if vessel.engine_name or not (vessel.power_kw or vessel.engine_rpm):
        return None
    choice = workings.of(ENGINE, {DESIGN: design}).choice
    if not choice.message or not workings.result.sailing().ships.shaft_line.direct[design.position]:
        return None
    return Check(Outcome.DOUBTFUL, "A listed engine fits at another rpm" if choice.fits else "No listed engine fits")


def _waterways(workings: Workings, design: DesignResult) -> Check:
    study, codes = workings.study, _codes(workings, design)
    taken = on_the_way(study, dict.fromkeys(key for leg in study.route.legs for key in leg.passages))
    if Code.TOO_LARGE_FOR_WATERWAY in codes:
        shut = [each.name for each in taken if any(oversize(each, design.vessel.ship_type, design.particulars))]
        return Check(Outcome.FAILS, f"Too large for the {listed(shut)}")
    if codes & {Code.OVER_DRAUGHT_LIMIT, Code.AGROUND}:
        return Check(Outcome.FAILS, "Too deep for the route")
    if Code.SHORT_LOADED in codes:
        return Check(Outcome.DOUBTFUL, "Short-loaded for a draught limit")
    if taken:
        return Check(Outcome.MET, f"Passes the {listed([each.name for each in taken])}")
    avoided = [PASSAGE_NAMES[key] for key in dict.fromkeys(key for leg in study.route.legs for key in leg.avoid)]
    return Check(Outcome.NOT_APPLICABLE, f"Goes round the {listed(avoided)}" if avoided else "No canal on the route")


def _passage(workings: Workings, design: DesignResult) -> Check | None:
    codes = _codes(workings, design)
    if not design.sails:
        return Check(Outcome.FAILS, "Cannot be sailed")
    if Code.NO_CARGO in codes:
        return Check(Outcome.FAILS, "Bunkers leave no cargo")
    return Check(Outcome.FAILS, "Too slow to steer in its seas") if Code.TOO_SLOW_TO_STEER in codes else None


def _arrival(workings: Workings, design: DesignResult) -> Check | None:
    if not has_arrival(workings.study) or not design.sails:
        return None
    late = late_arrivals(workings.of(BY_PRIORITY), design)
    return Check(Outcome.FAILS, "Late, even at full power") if late else Check(Outcome.MET, "Can be kept")


def _fueleu(_: Workings, design: DesignResult) -> Check | None:
    pays = design.sails and design.at_speed["design"].fueleu_cost > 0
    return Check(Outcome.DOUBTFUL, "Over the limit; the penalty is in the cost") if pays else None


def _requirements(workings: Workings, design: DesignResult) -> Check | None:
    concepts = workings.of(SCORECARD).concepts if workings.study.requirements.targets else ()
    if (own := next((each for each in concepts if each.design is design), None)) is None:
        return None
    missed = [KEY_FIGURES[each.target.figure].label for each in own.scores if each.met is False and not each.too_close]
    count = f"{own.surely_met_count} of {len(own.scores)} met"
    if missed:
        return Check(Outcome.FAILS, f"{count}; not met: {'; '.join(missed)}")
    return Check(Outcome.MET if own.surely_met_count == len(own.scores) else Outcome.DOUBTFUL, count)


class Subject(NamedTuple):
    key: str
    label: str
    check: Callable[[Workings, DesignResult], Check | None]
    """A subject with no check for any design is left out."""
    field: str = ""
    """Of the design, to go to from the window's cautions. Empty if those say it already."""
    otherwise: Check = _EXEMPT


SUBJECTS = (
    Subject("design_speed", "Design speed", _design_speed),
    Subject("eedi", "EEDI", _eedi, "power_kw"),
    Subject("benchmark", "Benchmark", _benchmark, "power_kw"),
    Subject("eexi", "EEXI", _eexi, "power_kw", Check(Outcome.NOT_APPLICABLE, "Asks no more than the EEDI")),
    Subject("minimum_power", "Minimum power", _minimum_power, "power_kw"),
    Subject("engine", "Main engine", _engine, "engine_rpm", Check(Outcome.NOT_APPLICABLE, "No objection")),
    Subject("cii", "CII", _cii, "speed_kn"),
    Subject("fueleu", "FuelEU", _fueleu, otherwise=Check(Outcome.MET, "No penalty")),
    Subject("waterways", "Canals and draught", _waterways),
    Subject("passage", "Round trip", _passage, otherwise=Check(Outcome.MET, "Can be sailed")),
    Subject("arrival", "Arrival time", _arrival, "power_kw"),
    Subject("requirements", "Requirements", _requirements, "speed_kn"),
)


@dataclass(frozen=True, eq=False)
class Compliance:
    result: StudyResult
    checks: Mapping[Subject, Mapping[DesignResult, Check]]

    def designs_with(self, subject: Subject, *outcomes: Outcome) -> list[DesignResult]:
        return [design for design, check in self.checks[subject].items() if check.outcome in outcomes]

    def fails(self, design: DesignResult) -> bool:
        return any(checks[design].outcome is Outcome.FAILS for checks in self.checks.values())


def compliance(workings: Workings) -> Compliance:
    found = {subject: {each: subject.check(workings, each) for each in workings.result.shown} for subject in SUBJECTS}
    return Compliance(
        workings.result,
        {
            subject: {design: check or subject.otherwise for design, check in checks.items()}
            for subject, checks in found.items()
            if any(checks.values())
        },
    )


def compliance_listing(found: Compliance) -> Listing:
    """For the report. Many designs stand under one another, to fit the page."""
    designs, subjects = found.result.shown, list(found.checks)
    grid = [[found.checks[subject][design] for design in designs] for subject in subjects]
    first, across = Column.of(Q.requirement, [each.label for each in subjects]), list(map(design_case, designs))
    if len(designs) > _MOST_DESIGNS_ABREAST:
        grid = [list(row) for row in zip(*grid, strict=True)]
        first = Column.of(Q.design, [design.name for design in designs])
        across = [Q.requirement.case(each.key, each.label) for each in subjects]
    columns = (Column.of(quantity, [row[place].text for row in grid]) for place, quantity in enumerate(across))

    def cells(outcome: Outcome) -> Collection[tuple[int, int]]:
        return {(row, at) for row, own in enumerate(grid) for at, each in enumerate(own, 1) if each.outcome is outcome}

    table = Table("Compliance", (first, *columns), _NOTE + season_note(found.result.study))
    return Listing(table, alarming=cells(Outcome.FAILS), doubtful=cells(Outcome.DOUBTFUL))


def compliance_table(found: Compliance) -> Table:
    """A row for each different finding, so that none needs wrapping."""
    rows = []
    for subject, checks in found.checks.items():
        for text in dict.fromkeys(check.text for check in checks.values()):
            names = [design.name for design, check in checks.items() if check.text == text]
            rows.append((subject.label, "All" if len(names) == len(checks) > 1 else ", ".join(names), text))
    columns = (
        Column.of(each, [row[at] for row in rows]) for at, each in enumerate((Q.requirement, Q.design, Q.finding))
    )
    return Table("Compliance", tuple(columns), _NOTE + season_note(found.result.study))


def margins_chart(found: Compliance) -> Chart:
    designs = found.result.shown
    measured = [each for each, own in found.checks.items() if any(math.isfinite(c.margin_pct) for c in own.values())]
    chart = grouped_bars(
        "Margin to each rule",
        Axis("Missed (−) or to spare (+)", "%"),
        [subject.label for subject in measured],
        {design.name: [found.checks[subject][design].margin_pct for subject in measured] for design in designs},
        [design_colour(design.position) for design in designs],
        horizontal=True,
    )
    last = max(reductions_pct())
    return replace(chart, note=f"Minimum power: by the easier level. CII: at the design speed, to a C in {last}.")


def failing_lines(found: Compliance) -> Iterator[CautionLine]:
    """For the window's cautions."""
    for subject in (each for each in found.checks if each.field):
        for outcome, weight in ((Outcome.FAILS, Weight.FAILS), (Outcome.DOUBTFUL, Weight.WARNING)):
            if designs := found.designs_with(subject, outcome):
                said = {each.name: f"{found.checks[subject][each].words}." for each in designs}
                paths = {each.name: ("designs", each.position, subject.field) for each in designs}
                yield CautionLine(weight, said, paths, subject=subject.label)


def _data(workings: Workings, design: DesignResult) -> dict[str, Any]:
    return {
        subject.key: own[design].outcome for subject, own in workings.of(COMPLIANCE).checks.items() if design in own
    }


_SHEET = Sheet("Compliance", holds="Each design against every rule and requirement", filters=False)
COMPLIANCE = Analysis(
    key="compliance",
    title="Compliance",
    compute=compliance,
    applies=lambda result: result.shown,
    looks=(
        TableLook("overview", PAGE, compliance_table, sheet=_SHEET, printed=True),
        ChartsLook("margins", PAGE, lambda found: [margins_chart(found)]),
    ),
    data=_data,
)
ANALYSES = (COMPLIANCE,)
