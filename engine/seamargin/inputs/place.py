"""Places on the globe, and the line between them as a study stores it."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache
from typing import Annotated, NamedTuple, Self

from seamargin.inputs.errors import InputError
from seamargin.inputs.fields import Number, Text
from seamargin.inputs.record import Record

TRACK_DECIMALS = 3  # 0.06 nm
SAME_PORT_NM = 20.0


class Point(NamedTuple):
    """North and east are positive; the longitude lies within ±180."""

    latitude_deg: float
    longitude_deg: float

    @classmethod
    def rounded(cls, latitude_deg: float, longitude_deg: float) -> Self:
        """To about ten metres. The longitude may run past 180 degrees, as on a map that wraps."""
        return cls(round(latitude_deg, 4), round((longitude_deg + 180) % 360 - 180, 4))

    def __str__(self) -> str:
        north, east = self
        return f"{abs(north):.2f}°{'S' if north < 0 else 'N'} {abs(east):.2f}°{'W' if east < 0 else 'E'}"


Track = tuple[Point, ...]
"""Each point is joined to the next by the shorter great circle."""


# fmt: off
class Place(Record):
    name: Annotated[str, Text("Name", "A port and its country, or a position.", required=True)]
    locode: Annotated[str | None, Text("UN/LOCODE", "Of a port, such as NLRTM.", longest=6)] = None
    latitude_deg: Annotated[float, Number("Latitude", "North is positive.", "°", -90, 90)]
    longitude_deg: Annotated[float, Number("Longitude", "East is positive.", "°", -180, 180)]
    # fmt: on

    @classmethod
    def at(cls, latitude_deg: float, longitude_deg: float) -> Self:
        """A position, named after itself."""
        point = Point.rounded(latitude_deg, longitude_deg)
        return cls(name=str(point), latitude_deg=point.latitude_deg, longitude_deg=point.longitude_deg)

    @property
    def point(self) -> Point:
        return Point(self.latitude_deg, self.longitude_deg)

    @property
    def short_name(self) -> str:
        """A port without its country."""
        return self.name.rpartition(",")[0] if self.locode and "," in self.name else self.name

    @property
    def label(self) -> str:
        return f"{self.name} ({self.locode})" if self.locode else self.name


@dataclass(frozen=True)
class TrackText(Text):
    longest: int = 200_000

    def check(self, value: object) -> str:
        text = super().check(value)
        track_from_text(text)
        return text


def track_text(track: Iterable[Point]) -> str:
    """One line of the study file, such as "51.95 4.05, 51.1 1.6"."""
    return ", ".join(" ".join(f"{round(angle, TRACK_DECIMALS):g}" for angle in point) for point in track)


@lru_cache(maxsize=256)  # every edit of a leg checks its track again
def track_from_text(text: str) -> Track:
    if not text:
        return ()
    try:
        track = tuple(Point(*map(float, pair.split())) for pair in text.split(","))
    except (TypeError, ValueError):
        track = ()
    if len(track) < 2 or not all(abs(north) <= 90 and abs(east) <= 180 for north, east in track):
        raise InputError('The track must be two or more positions, as "51.9 4.1, 51.1 1.6". Mend it or delete it.')
    return track
