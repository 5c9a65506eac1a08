"""seamargin route"""

import argparse
from collections.abc import Sequence

from seamargin.analyses.common import passage_words
from seamargin.charts.description import Column, Table
from seamargin.charts.sheet import Sheet
from seamargin.cli.output import Answer, Commands, add_output_options, check_output, deliver
from seamargin.inputs.place import Place, Point
from seamargin.routing.passages import PASSAGES, passage_key
from seamargin.routing.ports import find_port
from seamargin.routing.sea_route import SeaRoute, sea_route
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
    avoid = list(dict.fromkeys(passage_key(key) for keys in arguments.avoid for key in keys.split(",") if key.strip()))
    places = [find_port(text) for text in (arguments.origin, *arguments.via, arguments.destination)]
    route = sea_route(places, avoid)
    tables = (_summary(route, avoid), _places(places), Table("Notes", (Column("Note", route.notes),)))
    answer = Answer(
        tables=lambda: tables,
        data=lambda: {
            "distance_nm": round(route.distance_nm, 1),
            "passages": route.passages,
            "avoided": avoid,
            "places": [place.model_dump() for place in places],
            "notes": route.notes,
            "track": route.track,
        },
        sheets=lambda: (Sheet("Route", tuple(filter(len, tables))), Sheet("Track", (_track(route),))),
    )
    return deliver(answer, arguments)


def _summary(route: SeaRoute, avoid: Sequence[str]) -> Table:
    def names(keys: Sequence[str]) -> list[str]:
        return [passage_words(keys) or "None"]

    distance = Column("Distance", [route.distance_nm], "nm", 0)
    columns = (distance, Column("Passages", names(route.passages)), Column("Closed", names(avoid)))
    return Table("Sea route", columns, "An estimate along searoute's shipping lanes; not for navigation.")


def _places(places: Sequence[Place]) -> Table:
    roles = Column("Call", ["From", *["Via"] * (len(places) - 2), "To"])
    labels = Column("Place", [place.label for place in places])
    return Table("Places", (roles, labels, *_position_columns([place.point for place in places])))


def _track(route: SeaRoute) -> Table:
    return Table("Track", (*_position_columns(route.track), Column("Sailed", run_nm(route.track), "nm", 0)))


def _position_columns(points: Sequence[Point]) -> tuple[Column, Column]:
    north, east = zip(*points, strict=True)
    return Column("Latitude", north, "°N", 2), Column("Longitude", east, "°E", 2)
