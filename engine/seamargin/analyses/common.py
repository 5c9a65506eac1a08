"""What the subjects' charts and tables share: colours, units, words for notes, and tables by design."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from seamargin.charts.description import Colour, Column, Key, Marker, Palette, Points, Stroke, Table
from seamargin.inputs.fields import MONEY
from seamargin.inputs.kinds import ShipType
from seamargin.inputs.route import EuCalls, Leg, Route, UkCalls
from seamargin.inputs.study import Study
from seamargin.quantities import Q, Quantity
from seamargin.results.result import DesignResult, StudyResult
from seamargin.routing.passages import PASSAGE_NAMES
from seamargin.units import Values
from seamargin.voyage.course import course_of

CO2_INTENSITY, CO2_PER_TKM = "g/t·nm", "g/t·km"
COST_PER_WORK, COST_PER_T_CO2 = f"{MONEY}/1000 t·nm", f"{MONEY}/t CO₂"

_CASE_COLOURS = (6, 7, 9, 4, 2, 1, 11, 10, 5, 8)


def unit_in(study: Study, unit: str) -> str:
    """A unit with the study's currency in place of the sign for money."""
    return unit.replace(MONEY, study.market.currency)


def design_colour(position: int) -> Colour:
    return Colour(Palette.DESIGN, position)


def design_keys(designs: Sequence[DesignResult], stroke: Stroke | None = Stroke.SOLID) -> tuple[Key, ...]:
    return tuple(Key(design.name, design_colour(design.position), stroke, Marker.OWN) for design in designs)


def design_point(
    design: DesignResult, what: str, x: Values, y: Values, marker: Marker = Marker.OWN, *, mirrored: bool = False
) -> Points:
    return Points(
        name=f"{design.name}, {what}" if what else design.name,
        x=np.atleast_1d(x),
        y=np.atleast_1d(y),
        colour=design_colour(design.position),
        marker=marker,
        mirrored=mirrored,
    )


@dataclass(frozen=True)
class Row:
    """One quantity of a table that has a column for each design."""

    quantity: Quantity
    value: Callable[[DesignResult], object]
    estimated: Callable[[DesignResult], bool] = lambda _: False
    deviation: bool | Callable[[DesignResult], bool] = False


def sailing_row(quantity: Quantity, value: Callable[[DesignResult], object]) -> Row:
    """Empty for a design that cannot sail the round trip."""
    return Row(quantity, lambda design: value(design) if design.sails else None)


def table_by_design(
    title: str, study: Study, designs: Sequence[DesignResult], rows: Sequence[Row], note: str = ""
) -> Table:
    def plain(value: object) -> object:
        return float(value) if isinstance(value, np.ndarray | np.floating) else value

    columns = (
        Column.of(
            design_case(design),
            [plain(row.value(design)) for row in rows],
            decimals=[row.quantity.decimals for row in rows],
            deviation=[row.deviation(design) if callable(row.deviation) else row.deviation for row in rows],
            estimated=[row.estimated(design) for row in rows],
        )
        for design in designs
    )
    return quantities_table(title, study, [row.quantity for row in rows], columns, note)


def quantities_table(
    title: str, study: Study, quantities: Sequence[Quantity], columns: Iterable[Column], note: str = ""
) -> Table:
    labels = Column.of(Q.quantity, [quantity.label for quantity in quantities])
    units = Column.of(Q.unit, [unit_in(study, quantity.unit) for quantity in quantities])
    return Table(title, (labels, units, *columns), note, tuple(quantity.key for quantity in quantities))


def design_case(design: DesignResult) -> Quantity:
    return Q.design.case(design.position, design.name)


def featured(result: StudyResult) -> DesignResult:
    """The design for what a report shows of one only: the base, unless it is hidden."""
    return result.base if result.base in result.shown else result.shown[0]


def shown_types(result: StudyResult) -> list[ShipType]:
    return list(dict.fromkeys(design.vessel.ship_type for design in result.shown))


def case_colour(index: int) -> Colour:
    """For the cases of one design. Not in the designs' order, so that a case is not taken for one of the first."""
    return Colour(Palette.DESIGN, _CASE_COLOURS[index % len(_CASE_COLOURS)])


def listed(names: Sequence[str]) -> str:
    """Such as "A, B and C"."""
    return " and ".join(filter(None, (", ".join(names[:-1]), names[-1])))


def stopped(designs: Iterable[DesignResult]) -> list[str]:
    return [f"{design.name} cannot sail the round trip: see the cautions." for design in designs if not design.sails]


def load_words(leg: Leg) -> str:
    return {0.0: "in ballast", 100.0: "laden"}.get(leg.load_pct, "part loaded")


def passage_words(keys: Iterable[str]) -> str:
    return ", ".join(PASSAGE_NAMES[key] for key in keys if key in PASSAGE_NAMES)


def way_words(leg: Leg) -> str:
    if not leg.track:
        return "Name two ports, or type the distance below."
    taken, closed = passage_words(leg.passages), passage_words(leg.avoid)
    way = f"{leg.distance_nm:,.0f} nm by {taken}." if taken else f"{leg.distance_nm:,.0f} nm."
    return f"{way} Closed: {closed}." if closed else way


def counted(count: int, noun: str) -> str:
    words = ("no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten", "eleven", "twelve")
    return f"{words[count] if count < len(words) else f'{count:,}'} {noun}{'s' if count > 1 else ''}"


def trade_words(result: StudyResult) -> str:
    legs = result.study.route.legs
    places = dict.fromkeys(place for leg in legs for place in (leg.origin, leg.destination) if place)
    ports = [place.name.rpartition(",")[0] if place.locode and "," in place.name else place.name for place in places]
    between = f" between {' and '.join(ports)}" if len(ports) == 2 else ""
    return f"a round trip of {sum(leg.distance_nm for leg in legs):,.0f}\u00a0nm{between}"


def without_empty_columns(table: Table) -> Table:
    columns = (column for column in table.columns if any(cell is not None for cell in column.values))
    return replace(table, columns=tuple(columns))


def zone_words(route: Route, index: int) -> str:
    """What the route's year finds on a leg."""
    way = course_of(route).ways[index]
    said = {
        f"{way.sulphur_nm:,.0f} nm in sulphur areas.": way.sulphur_nm > 0,
        f"EEA ports: {way.eu_calls.label.lower()}.": way.eu_calls is not EuCalls.NONE,
        f"UK ports: {way.uk_calls.label[0].lower()}{way.uk_calls.label[1:]}.": way.uk_calls is not UkCalls.NONE,
    }
    return " ".join(words for words, holds in said.items() if holds and route.year)
