"""Tables 5 and 6 of Lindstad (2013), and table 1 of the paper on lower speeds, from the example `outlook-2050`.

"Model" items start from the operating profiles of 2007. "Arithmetic" items start from the thesis's own CO2 and shares.
"""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from seamargin.files.examples import load_example
from seamargin.inputs.study import Study
from seamargin.outlook.evaluate import evaluate_outlook
from seamargin.outlook.groups import groups_of
from seamargin.outlook.measures import Slowing, larger_classes, with_saving
from seamargin.outlook.path import Stage, path_of, with_measure
from seamargin.outlook.year import Classes
from seamargin.validation import lower_speeds
from seamargin.validation.checks import Figure, Figures, Kind, declare_study, published

TOLERANCE = 0.02
_PRIORITIES = ("design speed", "least cost", "0 USD/t", "20 USD/t", "50 USD/t", "least CO₂")


@declare_study(Kind.FITTED, known_in="outlook_2050")
def figures() -> Figures:
    paper, study = published("outlook_2050"), load_example("outlook-2050")
    yield from _scenarios(paper, study)
    yield from _lower_speeds(paper, study)


def _scenarios(paper: dict[str, Any], example: Study) -> Figures:
    steps = ["as usual", *(f"after {measure.label.lower()}" for measure in example.outlook.measures)]
    for scenario, printed in paper["scenarios"].items():
        study = example.replace(outlook=example.outlook.replace(scenario=scenario))
        path = evaluate_outlook(study).path
        for prefix, kind, stages in (
            ("Model", Kind.FITTED, (path.as_usual, *path.after.values())),
            ("Arithmetic", Kind.ARITHMETIC, _by_printed_shares(paper, study)),
        ):
            for step, co2_mt, stage in zip(steps, printed["co2_mt"], stages, strict=True):
                item = f"{prefix}, thesis table {printed['table']}, {step}: CO₂, Mt"
                yield Figure(item, co2_mt, stage.year.total.co2_t / 1e6, TOLERANCE * co2_mt, kind)


def _by_printed_shares(paper: dict[str, Any], study: Study) -> Iterator[Stage]:
    """The program's own growth and measures, but the thesis's shares where the program has a model."""
    stage = path_of(_as_printed(study), 2007, study.replace(outlook=study.outlook.replace(measures=()))).as_usual
    yield stage
    classes = stage.classes
    for measure in study.outlook.measures:
        if shares := paper.get(f"left_by_{measure}"):
            after, before = np.array([shares.get(group.name, (1, 1)) for group in classes.groups]).T
            classes = with_saving(classes, 100 * (1 - after / before)[classes.group_of])
        else:
            classes = with_measure(classes, measure, study)
        yield Stage.of(classes, study)


def _as_printed(study: Study) -> Classes:
    """The fleet of 2007, scaled to each type's printed freight work and to its two printed CO2 intensities."""
    classes, types = Classes.of(groups_of(study)), published("economies_of_scale")["types"]
    work_bn = np.array([types[group.name]["work_bn_tnm"] for group in classes.groups])
    today_g, large_g = np.array([types[group.name]["co2_g"] for group in classes.groups]).T
    own, is_large = classes.group_of, larger_classes(classes) == np.arange(len(classes.group_of))
    work_tnm = classes.work_tnm * (1e9 * work_bn / classes.by_group(classes.work_tnm))[own]
    large_share = classes.by_group(work_tnm * is_large) / classes.by_group(work_tnm)
    others_g = (today_g - large_share * large_g) / (1 - large_share)
    wanted_g = np.where(is_large, large_g[own], others_g[own])
    return replace(classes, work_tnm=work_tnm, fuel_factor=wanted_g / Stage.of(classes, study).year.co2_g_per_tnm)


def _lower_speeds(paper: dict[str, Any], example: Study) -> Figures:
    """In that paper's market, which counts the CO2 of building."""
    study, today = example.replace(market=load_example("lower-speeds").market), Classes.of(groups_of(example))
    slowing = Slowing.of(today, study)
    fleets = (today, slowing.cheapest(), *map(slowing.at_cost, (0, 20, 50)), slowing.cleanest())
    by_type_mt = np.array([Stage.of(fleet, study).by_group.co2_t / 1e6 for fleet in fleets])
    for name, row in paper["lower_speeds"].items():
        own_mt = by_type_mt @ [group.name in row["types"] for group in today.groups]
        item = f"Model, table 1 of 2011, {name}"
        for priority, printed, computed in zip(_PRIORITIES, row["co2_mt"], own_mt, strict=True):
            yield Figure(f"{item}, {priority}: CO₂, Mt", printed, computed, lower_speeds.TOLERANCE * printed)
        falls = (np.sum(np.diff(values) < 0) for values in (row["co2_mt"], own_mt))
        yield Figure(f"{item}: priorities that emit less than the one before", next(falls), next(falls), 0)
