"""seamargin sweep"""

import argparse

from seamargin.analyses.design.optimum import findings_table, limits_table, optimum_table
from seamargin.analyses.design.sweep import sweep_data, sweep_sheets, sweep_table
from seamargin.cli.output import Answer, Commands, add_output_options, check_output, deliver
from seamargin.cli.sources import add_study_argument, named_study
from seamargin.design.exploration import sweep_designs
from seamargin.design.figures import BLOCK
from seamargin.inputs.design_space import USUAL_STEPS, Objective, Range, Variable
from seamargin.inputs.errors import InputError

NO_SHIP = 1
_PRINTED = 20
_VARIABLES = {each.name.lower().replace("_", "-"): each for each in Variable}


def add_commands(commands: Commands) -> None:
    parser = commands.add_parser("sweep", help="vary a study's base design and find the best hull")
    add_study_argument(parser)
    parser.add_argument(
        "--vary",
        action="append",
        metavar="NAME=FROM:TO[:STEPS]",
        help=f"in place of the study's ranges, once for each of: {', '.join(_VARIABLES)}",
    )
    parser.add_argument("--aim", choices=[each.value for each in Objective], help="in place of the study's aim")
    parser.add_argument("--speed", type=float, metavar="KN", help="the speed required of all hulls")
    add_output_options(parser)
    parser.set_defaults(command=_sweep)


def _sweep(arguments: argparse.Namespace) -> int:
    check_output(arguments, arguments.study)
    study, varied = named_study(arguments.study), arguments.vary or ()
    ranges = tuple(_range(text, USUAL_STEPS.get(len(varied), 2)) for text in varied)
    given = {"ranges": ranges or None, "objective": arguments.aim, "required_speed_kn": arguments.speed}
    space = study.design_space.replace(**{name: value for name, value in given.items() if value is not None})
    exploration = sweep_designs(study.replace(design_space=space))
    answer = Answer(
        tables=lambda: [
            findings_table(exploration),
            *([optimum_table(exploration)] if exploration.optimum else []),
            limits_table(exploration),
            sweep_table(exploration, _PRINTED, (BLOCK, "deadweight_t", "ordered_speed_kn")),
        ],
        data=lambda: sweep_data(exploration),
        sheets=lambda: sweep_sheets(exploration),
        exit_code=0 if exploration.optimum else NO_SHIP,
    )
    return deliver(answer, arguments)


def _range(text: str, usual_steps: int) -> Range:
    name, _, numbers = text.partition("=")
    if name not in _VARIABLES:
        raise InputError(f'--vary knows no "{name}". The variables are {", ".join(_VARIABLES)}.')
    try:
        first, last, *rest = numbers.split(":")
        low, high, (steps,) = float(first), float(last), [int(each) for each in rest] or [usual_steps]
    except ValueError:
        raise InputError(f'--vary takes NAME=FROM:TO[:STEPS], such as beam=30:44:29, not "{text}".') from None
    return Range(variable=_VARIABLES[name], low=low, high=high, steps=steps)
