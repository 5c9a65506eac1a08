"""seamargin route, and seamargin climate"""

import argparse
from collections.abc import Sequence
from datetime import date
from typing import Any

import numpy as np

from seamargin.analyses.common import passage_words
from seamargin.charts.description import Column, Table
from seamargin.charts.sheet import Sheet
from seamargin.cli.output import Answer, Commands, add_output_options, check_output, deliver
from seamargin.inputs.months import ALL_MONTHS, months_words
from seamargin.inputs.place import Place, Point, track_text
from seamargin.inputs.record import number_field
from seamargin.inputs.route import Leg, Route, Section
from seamargin.quantities import Q
from seamargin.results.route_cautions import climate_cautions
from seamargin.routing.atlas import means_at, source_of
from seamargin.routing.passages import PASSAGES
from seamargin.routing.ports import find_port
from seamargin.routing.sea_route import SeaRoute, find_route
from seamargin.routing.sphere import run_nm
from seamargin.voyage.course import course_of

_MONTH: dict[str, Any] = {
    "type": int,
    "action": "append",
    "metavar": "N",
    "help": "1 to 12, and again for each further month; by default, all year",
}


def add_commands(commands: Commands) -> None:
    route = commands.add_parser("route", help="sea distance between two ports")
    route.set_defaults(command=_route)
    route.add_argument("origin", metavar="FROM", help='a name, "name, country", UN/LOCODE or position, as "34S 18E"')
    route.add_argument("destination", metavar="TO", help="likewise")
    route.add_argument(
        "--avoid", nargs="+", action="extend", default=[], metavar="PASSAGE", help=f"any of {', '.join(PASSAGES)}"
    )
    route.add_argument("--via", nargs="+", action="extend", default=[], metavar="PLACE", help="waypoints, in order")
    route.add_argument("--month", **_MONTH)
    route.add_argument("--year", type=int, help="for the control areas; by default, this year")
    add_output_options(route)

    climate = commands.add_parser("climate", help="mean waves and wind at a port or position")
    climate.set_defaults(command=_climate)
    climate.add_argument("place", metavar="PLACE", help='a name, UN/LOCODE or position, as "50N 30W"')
    climate.add_argument("--month", **_MONTH)
    add_output_options(climate)


def _climate(arguments: argparse.Namespace) -> int:
    check_output(arguments)
    place, months = find_port(arguments.place), Route(months=arguments.month or ALL_MONTHS).months
    means = means_at(place.point, months)
    columns = (
        Column.of(Q.mean_wave_height_m, [means.wave_height_m]),
        Column.of(Q.zero_crossing_period_s, [means.zero_crossing_period_s]),
        Column.of(Q.wave_from_deg, [means.wave_from_deg]),
        Column.of(Q.mean_wind_m_s("Wind"), [means.wind_m_s]),
    )
    table = Table(f"{place.label}: {months_words(months)}", columns, " ".join([*means.notes, source_of(None)]))
    answer = Answer(
        tables=lambda: (table,),
        data=lambda: vars(means) | {"place": place.model_dump(), "months": months, "source": source_of(None)},
        sheets=lambda: (Sheet("Climate", (table,)),),
    )
    return deliver(answer, arguments)


def _along(route: SeaRoute, months: Sequence[int], year: int) -> dict[str, Any]:
    """Canals are left out of the mean height."""
    section = Section(distance_nm=min(max(route.distance_nm, 1), number_field(Section, "distance_nm").high))
    leg = Leg(origin=route.places[0], destination=route.places[-1], track=track_text(route.track), sections=(section,))
    dated = Route(legs=(leg,), months=tuple(months), year=year, canal_times=True)
    (way,) = course_of(dated).ways
    return {
        "months": dated.months,
        "year": year,
        "mean_wave_height_m": np.nanmean(way.heights_m) if np.isfinite(way.heights_m).any() else None,
        "eca_nm": round(route.distance_nm * way.sulphur_nm / section.distance_nm, 1),
        "eu_calls": way.eu_calls,
        "climate_notes": [caution.message for caution in climate_cautions(dated)],
    }


def _route(arguments: argparse.Namespace) -> int:
    check_output(arguments)
    route = find_route(arguments.origin, arguments.destination, via=arguments.via, avoid=arguments.avoid)
    along = _along(
        route, arguments.month or ALL_MONTHS, date.today().year if arguments.year is None else arguments.year
    )
    notes = Table("Notes", (Column.of(Q.note, [*route.notes, *along["climate_notes"]]),))
    tables = (_summary(route), _seas_and_rules(along), _places(route.places), notes)
    answer = Answer(
        tables=lambda: tables,
        data=lambda: vars(route) | along | {"places": [place.model_dump() for place in route.places]},
        sheets=lambda: (Sheet("Route", tuple(filter(len, tables))), Sheet("Track", (_track(route),))),
    )
    return deliver(answer, arguments)


def _summary(route: SeaRoute) -> Table:
    def names(keys: Sequence[str]) -> list[str]:
        return [passage_words(keys) or "None"]

    distance = Column.of(Q.distance_nm, run_nm(route.track)[-1:].tolist())
    columns = (distance, Column.of(Q.passages, names(route.passages)), Column.of(Q.avoided, names(route.avoided)))
    return Table("Sea route", columns, "An estimate along searoute's shipping lanes; not for navigation.")


def _seas_and_rules(along: dict[str, Any]) -> Table:
    columns = (
        Column.of(Q.mean_wave_height_m, [along["mean_wave_height_m"]]),
        Column.of(Q.eca_nm, [along["eca_nm"]]),
        Column.of(Q.eu_calls, [along["eu_calls"].label]),
    )
    return Table(f"{months_words(along['months'])}, {along['year']}", columns)


def _places(places: Sequence[Place]) -> Table:
    roles = Column.of(Q.call, ["From", *["Via"] * (len(places) - 2), "To"])
    labels = Column.of(Q.place, [place.label for place in places])
    return Table("Places", (roles, labels, *_position_columns([place.point for place in places])))


def _track(route: SeaRoute) -> Table:
    return Table("Track", (*_position_columns(route.track), Column.of(Q.distance_nm("Sailed"), run_nm(route.track))))


def _position_columns(points: Sequence[Point]) -> tuple[Column, Column]:
    north, east = zip(*points, strict=True)
    return Column.of(Q.latitude_deg, north), Column.of(Q.longitude_deg, east)
