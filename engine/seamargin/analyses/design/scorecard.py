"""Each concept against the targets, in words and signs as well as numbers."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from seamargin.analyses.analysis import Analysis, ChartsLook, TableLook, Workings
from seamargin.analyses.common import design_case, design_colour, stopped, unit_in
from seamargin.analyses.design.rivals import SERVICE_SPEED, doubt_words, service_speed_words
from seamargin.charts.bars import grouped_bars
from seamargin.charts.blocks import Block, Listing
from seamargin.charts.cells import decimals_for, fixed
from seamargin.charts.description import Axis, Chart, Column, Table
from seamargin.charts.sheet import Sheet
from seamargin.design.scorecard import KEY_FIGURES, Score, Scorecard, scorecard
from seamargin.files.plain_data import plain
from seamargin.inputs.requirements import Bound, Target
from seamargin.inputs.study import Study
from seamargin.inputs.tender import ReportSection
from seamargin.quantities import Q
from seamargin.results.result import DesignResult


def target_words(target: Target, study: Study | None = None) -> str:
    """With the unit, if there is a study to give its currency."""
    unit = unit_in(study, KEY_FIGURES[target.figure].unit) if study else ""
    return f"{'≥' if target.bound is Bound.AT_LEAST else '≤'} {target.level:z,.10g} {unit}".strip()


def verdict(score: Score) -> str:
    if score.met is None:
        return "? not known"
    if score.too_close:
        return "? too close to call"
    if score.margin == 0:
        return "✓ met exactly"
    if math.isnan(score.margin_pct):
        size, unit = abs(score.margin), " pts" if KEY_FIGURES[score.target.figure].unit == "%" else ""
    else:
        size, unit = abs(score.margin_pct), " %"
    amount = f"{fixed(size, max(decimals_for(size, 1), 1))}{unit}" if size >= 0.01 else f"under 0.01{unit}"
    return f"✓ met by {amount}" if score.met else f"✗ missed by {amount}"


def scorecard_table(card: Scorecard) -> Table:
    """Two rows for each target: the figures, then the verdicts."""
    study = card.result.study
    labels, decimals = ["Requirements met"], list[int | None]([0])
    for row, target in enumerate(card.targets):
        labels += [KEY_FIGURES[target.figure].label, f"   {target_words(target, study)}"]
        decimals += 2 * [max((_decimals(concept.scores[row]) for concept in card.concepts), default=0)]
    columns = [Column.of(Q.requirement, labels)]
    for concept in card.concepts:
        cells = [cell for score in concept.scores for cell in (score.value, verdict(score))]
        count = f"{concept.surely_met_count} of {len(card.targets)}"
        columns.append(Column.of(design_case(concept.design), [count, *cells], decimals=decimals))
    return Table("Requirements", tuple(columns), scorecard_note(card))


def _decimals(score: Score) -> int:
    """Enough that a miss does not read as the target itself."""
    usual = KEY_FIGURES[score.target.figure].decimals or 0
    return max(usual, min(decimals_for(score.margin, 1), usual + 2)) if score.met is False else usual


def scorecard_note(card: Scorecard) -> str:
    result, sentences = card.result, []
    if not card.concepts:
        return "Every design is hidden."
    if card.targets:
        winners = [concept.design.name for concept in card.concepts if concept.surely_met_count == len(card.targets)]
        meets = (
            "is sure to meet" if any(concept.met_count == len(card.targets) for concept in card.concepts) else "meets"
        )
        sentences.append(
            f"Every requirement is met by: {'; '.join(winners)}."
            if winners
            else f"No design {meets} every requirement."
        )
    if card.targets and card.suggested:
        sentences.append(f"No requirements were set; these examples are derived from {result.base.name}.")
    if any(score.met is None for concept in card.concepts for score in concept.scores):
        sentences.append("Not known: the figure lacks an input, such as the centre of gravity, or does not apply.")
    doubts = doubt_words([concept.design.name for concept in card.concepts if concept.doubtful])
    return " ".join([*sentences, service_speed_words(result.study), *stopped(result.shown), *doubts])


def margins_chart(card: Scorecard) -> Chart:
    """A target of zero, or one in per cent, has no margin in per cent and is left to the table."""
    rows = [
        row
        for row in range(len(card.targets))
        if any(math.isfinite(concept.scores[row].margin_pct) for concept in card.concepts)
    ]
    chart = grouped_bars(
        "Margin to each requirement",
        Axis("Missed (−) or to spare (+)", "%"),
        [f"{KEY_FIGURES[card.targets[row].figure].label} {target_words(card.targets[row])}" for row in rows],
        {concept.design.name: [concept.scores[row].margin_pct for row in rows] for concept in card.concepts},
        [design_colour(concept.design.position) for concept in card.concepts],
        horizontal=True,
    )
    left_out = (
        " Requirements without a margin in per cent are in the table only." if len(rows) < len(card.targets) else ""
    )
    return replace(chart, note=scorecard_note(card) + left_out)


def _score_data(score: Score) -> dict[str, Any]:
    target = score.target
    return {
        "figure": target.figure,
        "quantity": KEY_FIGURES[target.figure].key,
        "bound": target.bound.value,
        "target": target.level,
        "value": plain(score.value),
        "margin": plain(score.margin),
        "met": score.met,
        "too_close": score.too_close,
    }


def _data(workings: Workings, design: DesignResult) -> list[dict[str, Any]]:
    """Only the study's own targets are scored."""
    concepts = workings.of(SCORECARD).concepts if workings.study.requirements.targets else ()
    return [_score_data(score) for concept in concepts if concept.design is design for score in concept.scores]


def _scored(card: Scorecard) -> bool:
    return bool(card.targets and card.concepts)


def _report(workings: Workings) -> Iterator[Block]:
    """Not the examples that stand in for requirements in the window."""
    if workings.study.requirements.targets and _scored(card := workings.of(SCORECARD)):
        yield Listing(scorecard_table(card))


_SHEET = Sheet("Requirements", holds="Each design against the targets", filters=False)
SCORECARD = Analysis(
    key="scorecard",
    title="Requirements",
    compute=lambda workings: scorecard(workings.result),
    inputs=[SERVICE_SPEED],
    looks=(
        ChartsLook(
            "margins",
            "Requirements",
            lambda card: [margins_chart(card)],
            sheet=_SHEET,
            when=lambda card: margins_chart(card).y.categories,
            noted=False,
        ),
        TableLook(
            "table",
            "Requirements",
            scorecard_table,
            sheet=_SHEET,
            when=_scored,
            long=True,
            printed=lambda card: not card.suggested,
        ),
    ),
    data=_data,
    section=ReportSection.RIVALS,
    report=_report,
)
ANALYSES = (SCORECARD,)
