"""seamargin route"""

import argparse
from collections.abc import Sequence

from seamargin.analyses.common import passage_words
from seamargin.charts.description import Column, Table
from seamargin.charts.sheet import Sheet
from seamargin.cli.output import Answer, Commands, add_output_options, check_output, deliver
from seamargin.inputs.place import Place, Point
from seamargin.quantities import Q
from seamargin.routing.passages import PASSAGES
from seamargin.routing.sea_route import SeaRoute, find_route
from seamargin.routing.sphere import run_nm


def add_commands(commands: Commands) -> None:
    route = commands.add_parser("route", help="sea distance between two ports")
    route.set_defaults(command=_route)
    route.add_argument("origin", metavar="FROM", help='a name, "name, country", UN/LOCODE or position, as "34S 18E"')
    route.add_argument("destination", metavar="TO", help="likewise")
    route.add_argument(
        "--avoid", nargs="+", action="extend", default=[], metavar="PASSAGE", help=f"any of {', '.join(PASSAGES)}"
    )
    route.add_argument("--via", nargs="+", action="extend", default=[], metavar="PLACE", help="waypoints, in order")
    add_output_options(route)


def _route(arguments: argparse.Namespace) -> int:
    check_output(arguments)
    route = find_route(arguments.origin, arguments.destination, via=arguments.via, avoid=arguments.avoid)
    tables = (_summary(route), _places(route.places), Table("Notes", (Column.of(Q.note, route.notes),)))
    answer = Answer(
        tables=lambda: tables,
        data=lambda: vars(route) | {"places": [place.model_dump() for place in route.places]},
        sheets=lambda: (Sheet("Route", tuple(filter(len, tables))), Sheet("Track", (_track(route),))),
    )
    return deliver(answer, arguments)


def _summary(route: SeaRoute) -> Table:
    def names(keys: Sequence[str]) -> list[str]:
        return [passage_words(keys) or "None"]

    distance = Column.of(Q.distance_nm, run_nm(route.track)[-1:].tolist())
    columns = (distance, Column.of(Q.passages, names(route.passages)), Column.of(Q.avoided, names(route.avoided)))
    return Table("Sea route", columns, "An estimate along searoute's shipping lanes; not for navigation.")


def _places(places: Sequence[Place]) -> Table:
    roles = Column.of(Q.call, ["From", *["Via"] * (len(places) - 2), "To"])
    labels = Column.of(Q.place, [place.label for place in places])
    return Table("Places", (roles, labels, *_position_columns([place.point for place in places])))


def _track(route: SeaRoute) -> Table:
    return Table("Track", (*_position_columns(route.track), Column.of(Q.distance_nm("Sailed"), run_nm(route.track))))


def _position_columns(points: Sequence[Point]) -> tuple[Column, Column]:
    north, east = zip(*points, strict=True)
    return Column.of(Q.latitude_deg, north), Column.of(Q.longitude_deg, east)
