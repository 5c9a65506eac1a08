"""Each concept against the targets, in words and signs as well as numbers."""

import math
from dataclasses import replace

from seamargin.charts.bars import grouped_bars
from seamargin.charts.common import design_colour, stopped, unit_in
from seamargin.charts.description import Axis, Chart, Column, Table
from seamargin.charts.numbers import decimals_for, fixed
from seamargin.charts.rivals import doubt_words, speed_words
from seamargin.design.scorecard import KEY_FIGURES, Score, Scorecard
from seamargin.inputs.requirements import Bound, Target
from seamargin.inputs.study import Study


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
    amount = f"{fixed(size, max(decimals_for(size, 1), 1))}{unit}"
    return f"✓ met by {amount}" if score.met else f"✗ missed by {amount}"


def scorecard_table(card: Scorecard) -> Table:
    """Two rows for each target: the figures, then the verdicts."""
    study = card.result.study
    labels, decimals = ["Targets met"], list[int | None]([0])
    for row, target in enumerate(card.targets):
        labels += [KEY_FIGURES[target.figure].label, f"   {target_words(target, study)}"]
        decimals += 2 * [max((_decimals(each.scores[row]) for each in card.concepts), default=0)]
    columns = [Column("Requirement", labels)]
    for concept in card.concepts:
        cells = [cell for score in concept.scores for cell in (score.value, verdict(score))]
        count = f"{concept.surely_met_count} of {len(card.targets)}"
        columns.append(Column(concept.design.name, [count, *cells], decimals=decimals))
    return Table("Scorecard", tuple(columns), scorecard_note(card))


def _decimals(score: Score) -> int:
    """Enough that a miss does not read as the target itself."""
    usual = KEY_FIGURES[score.target.figure].decimals
    return max(usual, min(decimals_for(score.margin, 1), usual + 2)) if score.met is False else usual


def scorecard_note(card: Scorecard) -> str:
    result, sentences = card.result, []
    if card.targets:
        winners = [each.design.name for each in card.concepts if each.surely_met_count == len(card.targets)]
        meets = "is sure to meet" if any(each.met_count == len(card.targets) for each in card.concepts) else "meets"
        sentences.append(
            f"Every target is met by: {'; '.join(winners)}." if winners else f"No design {meets} every target."
        )
    if card.targets and card.suggested:
        sentences.append(f"The study has no targets yet; these are suggested from {result.base.name}.")
    if any(score.met is None for each in card.concepts for score in each.scores):
        sentences.append("Not known: the figure lacks an input, such as the centre of gravity, or does not apply.")
    doubts = doubt_words([each.design.name for each in card.concepts if each.doubtful])
    return " ".join([*sentences, speed_words(result.study), *stopped(result.shown), *doubts])


def margins_chart(card: Scorecard) -> Chart:
    """A target of zero, or one in per cent, has no margin in per cent and is left to the table."""
    rows = [
        row
        for row in range(len(card.targets))
        if any(math.isfinite(each.scores[row].margin_pct) for each in card.concepts)
    ]
    chart = grouped_bars(
        "Margin to each target",
        Axis("Missed (−) or to spare (+)", "%"),
        [f"{KEY_FIGURES[card.targets[row].figure].label} {target_words(card.targets[row])}" for row in rows],
        {each.design.name: [each.scores[row].margin_pct for row in rows] for each in card.concepts},
        [design_colour(each.design.position) for each in card.concepts],
        horizontal=True,
    )
    left_out = " Targets without a margin in per cent are in the table only." if len(rows) < len(card.targets) else ""
    return replace(chart, note=scorecard_note(card) + left_out)
