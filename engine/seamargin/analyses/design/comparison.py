"""The alternatives side by side: at one speed first, then each at its best."""

from collections.abc import Sequence
from dataclasses import replace

from seamargin.analyses.analysis import Analysis, ChartsLook, Inputs, TableLook
from seamargin.analyses.common import stopped
from seamargin.analyses.powering.summary import cost_in_parts, speed_words, summary_table
from seamargin.analyses.propulsion.fittings import FITTED, effects_table
from seamargin.charts.description import Chart
from seamargin.inputs.requirements import SPEED, Requirements
from seamargin.results.result import StudyResult


def cost_charts(result: StudyResult) -> Sequence[Chart]:
    designs, study = result.sailing_designs, result.study
    equal = {design.name: result.at_equal_speed(design) for design in designs}
    best = {design.name: design.at_speed["cost"] for design in designs}
    note = " ".join(stopped(result.shown))
    return (
        cost_in_parts(study, f"Cost, all ordered to sail at {speed_words(result.equal_speed_kn)}", equal, note),
        cost_in_parts(study, "Cost, each at its least-cost speed", best, note),
    )


COMPARISON = Analysis(
    key="comparison",
    title="Comparison",
    compute=lambda workings: workings,
    inputs=[Inputs(SPEED, Requirements, ("requirements",), ["common_speed_kn"])],
    looks=(
        ChartsLook("costs", "Comparison", lambda workings: cost_charts(workings.result), noted=False),
        TableLook(
            "summary", "Comparison", lambda workings: replace(summary_table(workings.result), title="Main results")
        ),
        TableLook(
            "fittings",
            "Comparison",
            lambda workings: effects_table(workings.of(FITTED)),
            in_window=lambda table, study: table if any(design.fittings for design in study.designs) else None,
        ),
    ),
)
ANALYSES = (COMPARISON,)
