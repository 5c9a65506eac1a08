"""The example studies and the benchmark fleet that come with the program."""

from dataclasses import replace
from pathlib import Path

from seamargin.bundled import resource_path
from seamargin.files.study_file import SUFFIX, load_study
from seamargin.inputs.errors import InputError
from seamargin.inputs.fleet import Fleet
from seamargin.inputs.study import Study

OPENING_EXAMPLE = "kamsarmax-tender"
OPENS_ON = {
    "air-and-sea": ("Scenarios", "Air and sea"),
    "economies-of-scale": ("Scenarios", "Ship size"),
    "outlook-2050": ("Scenarios", "Outlook"),
    "short-sea": ("Scenarios", "Short sea"),
}
"""The view and page that an example is about, if that is a scenario study."""
DESCRIPTION = (
    "54 medians of 4,501 real ships (March 2025) by type and size, from publicly posted register listings. "
    "All have or await a scrubber, so large ships are over-represented. "
    "Each column's median is taken alone, so a row is no single ship."
)


def example_names() -> list[str]:
    return sorted(path.stem for path in resource_path("examples").glob(f"*{SUFFIX}"))


def example_path(name: str) -> Path:
    if name not in example_names():
        raise InputError(f'There is no example called "{name}". The examples are {", ".join(example_names())}.')
    return resource_path("examples", name + SUFFIX)


def load_example(name: str) -> Study:
    return load_study(example_path(name))


def world_fleet() -> Fleet:
    from seamargin.files.sheets.read import read_fleet

    fleet = read_fleet(resource_path("fleets", "world-fleet-class-medians.csv"))
    return replace(fleet, source="World fleet class medians, March 2025")
