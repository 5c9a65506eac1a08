"""What the tender report says of itself: its cover, its paper and its sections."""

import base64
import binascii
import datetime
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Annotated

from seamargin.inputs.errors import InputError
from seamargin.inputs.fields import Choice, Date, Field, Flag, Labelled, Text
from seamargin.inputs.record import Record

MOST_LOGO_BYTES = 2_000_000


class Paper(Labelled):
    A4 = "a4", "A4"
    LETTER = "letter", "Letter"


class ReportSection(Labelled):
    """In the report's order."""

    SUMMARY = "summary", "Summary"
    PARTICULARS = "particulars", "Particulars"
    SPEED = "speed", "Speed and power"
    PROPULSION = "propulsion", "Resistance, propeller and engine"
    VOYAGE = "voyage", "Voyage economics"
    EEDI = "eedi", "EEDI, minimum power and CII"
    FLEET = "fleet", "Place in the fleet"
    RIVALS = "rivals", "Payback and requirements"
    UNCERTAINTY = "uncertainty", "Uncertainty"
    EMISSIONS = "emissions", "Emissions"
    OUTLOOK = "outlook", "Outlook"
    BASIS = "basis", "Cautions, methods and assumptions"


_OPTIONAL = (
    ReportSection.PROPULSION,
    ReportSection.RIVALS,
    ReportSection.UNCERTAINTY,
    ReportSection.EMISSIONS,
    ReportSection.OUTLOOK,
)
USUAL_SECTIONS = tuple(section for section in ReportSection if section not in _OPTIONAL)


@dataclass(frozen=True)
class Sections(Field):
    def check(self, value: object) -> tuple[ReportSection, ...]:
        if isinstance(value, str) or not isinstance(value, Iterable):
            raise InputError(f'{self.label} must be a list, such as ["summary", "eedi"].')
        chosen = {Choice("A section", "", ReportSection).check(each) for each in value}
        if not chosen:
            raise InputError("The report needs at least one section.")
        return tuple(section for section in ReportSection if section in chosen)


@dataclass(frozen=True)
class Picture(Text):
    longest: int = MOST_LOGO_BYTES * 4 // 3 + 4

    def check(self, value: object) -> str:
        text = super().check(value)
        try:
            base64.b64decode(text, validate=True)
        except (binascii.Error, ValueError):
            raise InputError(f"{self.label} must be the bytes of a PNG, JPEG or SVG file in base64.") from None
        return text


# fmt: off
class Tender(Record):
    project: Annotated[str, Text("Project", "Heads the cover and every page. Left empty, the study's title does.")] = ""
    client: Annotated[str, Text("Client", "For whom the report is made.")] = ""
    office: Annotated[str, Text("Office", "Who makes the report.")] = ""
    date: Annotated[datetime.date | None, Date("Date", "Of the report. Left empty, it is the day of export.")] = None
    revision: Annotated[str, Text("Revision", "Of the report, such as A or 2.", 40)] = ""
    logo: Annotated[str, Picture("Logo", "The office's logo: a PNG, JPEG or SVG file, in base64.")] = ""
    paper: Annotated[Paper, Choice("Paper", "The size of the report's pages.", Paper)] = Paper.A4
    sections: Annotated[tuple[ReportSection, ...], Sections("Sections", "What the report holds.")] = USUAL_SECTIONS
    show_fleet_ships: Annotated[bool, Flag(
        "Single ships of the fleet", "The client's copy names and plots the ships of the office's fleet.")] = False
    show_internal_factors: Annotated[bool, Flag(
        "Prices and internal factors", "The client's copy has prices, calibration and factors.")] = False
# fmt: on
