"""What the subjects' charts and tables share: colours, units, words for notes, and tables by design."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from seamargin.charts.cells import as_typed, fixed
from seamargin.charts.description import Axis, Colour, Column, Key, Marker, Palette, Points, Stroke, Table
from seamargin.inputs.fields import MONEY
from seamargin.inputs.kinds import Draught, ShipType
from seamargin.inputs.months import MONTHS, months_words
from seamargin.inputs.route import CargoUnit, EuCalls, Leg, Route, UkCalls
from seamargin.inputs.study import Study
from seamargin.quantities import Q, Quantity
from seamargin.results.result import DesignResult, StudyResult
from seamargin.routing.passages import PASSAGE_NAMES
from seamargin.units import Values
from seamargin.voyage.course import course_of

CO2_INTENSITY, CO2_PER_TKM = "g/t·nm", "g/t·km"
COST_PER_WORK, COST_PER_T_CO2 = f"{MONEY}/1000 t·nm", f"{MONEY}/t CO₂"

_MOST_NAMED_PORTS = 5
_PER_CARGO = (
    *(Q.cost_per_t, Q.co2_g_per_tnm, Q.fuel_kg_per_t, Q.fuel_g_per_tnm, Q.co2_kg_per_t, Q.income_per_t, Q.profit_per_t),
    *(Q.fuel_cost_per_t, Q.carbon_cost_per_t, Q.ship_cost_per_t, Q.dues_cost_per_t, Q.cargo_cost_per_t),
    *(Q.ets_cost_per_t, Q.fueleu_cost_per_t, Q.uk_ets_cost_per_t, Q.net_zero_cost_per_t),
)


def unit_in(study: Study, unit: str) -> str:
    """A unit with the study's currency in place of the sign for money."""
    return unit.replace(MONEY, study.market.currency)


def cargo_word(study: Study) -> str:
    unit = study.route.cargo_unit
    return "tonne" if unit is CargoUnit.TONNE else unit.label


def per_cargo(study: Study, quantity: Quantity) -> tuple[Quantity, float]:
    """A figure per tonne of cargo in the unit that the route counts in, and the factor on its values."""
    unit, quantity = study.route.cargo_unit, quantity(study=study)
    if unit is CargoUnit.TONNE or not any(each.covers(quantity.key) for each in _PER_CARGO):
        return quantity, 1.0
    label = quantity.label.replace("tonne", unit.label)
    decimals = max((quantity.decimals or 0) - (study.route.unit_t >= 5), 0)
    shown = quantity(unit=quantity.unit.replace("/t", f"/{unit.label}"), decimals=decimals)
    return shown.case(unit.value, label), study.route.unit_t


def cargo_axis(study: Study, quantity: Quantity, low: float | None = None) -> Axis:
    """Its values are those per tonne times the route's `unit_t`."""
    return Axis(quantity.label, per_cargo(study, quantity)[0].unit, low)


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
    def cells(row: Row) -> tuple[Quantity, list[object], list[bool]]:
        quantity, factor = per_cargo(study, row.quantity)
        values = [_plain(row.value(design), factor) for design in designs]
        estimated = [row.estimated(design) for design in designs]
        return (
            quantity.fitting(value for value, guess in zip(values, estimated, strict=True) if not guess),
            values,
            estimated,
        )

    filled = list(map(cells, rows))
    columns = (
        Column.of(
            design_case(design),
            [values[place] for _, values, _ in filled],
            decimals=[quantity.decimals for quantity, *_ in filled],
            deviation=[row.deviation(design) if callable(row.deviation) else row.deviation for row in rows],
            estimated=[estimated[place] for *_, estimated in filled],
        )
        for place, design in enumerate(designs)
    )
    return quantities_table(title, study, [quantity for quantity, *_ in filled], columns, note)


def _plain(value: object, factor: float) -> object:
    return factor * float(value) if isinstance(value, np.ndarray | np.floating | float) else value


def quantities_table(
    title: str, study: Study, quantities: Sequence[Quantity], columns: Iterable[Column], note: str = ""
) -> Table:
    labels = Column.of(Q.quantity, [quantity.label for quantity in quantities])
    units = Column.of(Q.unit, [unit_in(study, quantity.unit) for quantity in quantities])
    return Table(title, (labels, units, *columns), note, tuple(quantity.key for quantity in quantities))


def particular_text(design: DesignResult, name: str, decimals: int = 2) -> str:
    """A typed one keeps its digits."""
    return (fixed if getattr(design.vessel, name) is None else as_typed)(design.particulars[name], decimals)


def draught_text(result: StudyResult, design: DesignResult, draught: Draught) -> str:
    name = "draught_m" if draught is Draught.SUMMER else f"{draught.value}_draught_m"
    return (fixed if getattr(design.vessel, name) is None else as_typed)(result.draughts_m(design)[draught], 2)


def design_case(design: DesignResult) -> Quantity:
    return Q.design.case(design.position, design.name)


def featured(result: StudyResult) -> DesignResult:
    """The design for what a report shows of one only: the base, unless it is hidden."""
    return result.base if result.base in result.shown else result.shown[0]


def shown_types(result: StudyResult) -> list[ShipType]:
    return list(dict.fromkeys(design.vessel.ship_type for design in result.shown))


def case_colour(index: int) -> Colour:
    return Colour(Palette.CASE, index)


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
    ports = [place.short_name for place in places]
    between = f" between {listed(ports)}" if 2 <= len(ports) <= _MOST_NAMED_PORTS else ""
    season = f", in the seas of {words}" if (words := season_words(result.study)) else ""
    return f"a round trip of {sum(leg.distance_nm for leg in legs):,.0f}\u00a0nm{between}{season}"


def season_words(study: Study) -> str:
    """Empty unless the atlas gives the seas of a part of the year."""
    route = study.route
    return months_words(route.months) if 0 < len(route.months) < len(MONTHS) and course_of(route).ocean else ""


def season_note(study: Study) -> str:
    return f" Figures for a year take the seas of {words} all year round." if (words := season_words(study)) else ""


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
