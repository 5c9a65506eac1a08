"""The colours and marker shapes of every chart, on screen, in print and in a workbook."""

import numpy as np

from seamargin.charts.description import Colour, Palette

# Each row is one colour: on white, and on a dark background.
_COLOURS = {
    Palette.DESIGN: (
        ("#0062a8", "#6083cf"),
        ("#e46417", "#f48f43"),
        ("#009c75", "#54da98"),
        ("#860b3b", "#c7427e"),
        ("#4225a4", "#cdb5ff"),
        ("#695000", "#fce456"),
        ("#0996fa", "#abf1ff"),
        ("#d46aa8", "#f4b7c8"),
        ("#0f2f50", "#7769e2"),
        ("#a09249", "#817400"),
        ("#5d1a10", "#e2534d"),
        ("#4c6260", "#1faac0"),
    ),
    # Duller than the designs', and of other hues than the first of those.
    Palette.CASE: (
        ("#7a4fa3", "#b99ae0"),
        ("#a67c00", "#dcc05a"),
        ("#37575e", "#93b7be"),
        ("#c2527f", "#ec9cbc"),
        ("#6f7f22", "#aebf5e"),
        ("#7d4a32", "#c99a80"),
        ("#7c86c4", "#7b84c9"),
        ("#3aa0b0", "#4f9ba8"),
    ),
    # Each has a lightness of its own, so that a grey printer keeps them apart.
    Palette.PART: (
        ("#5f94b6", "#004a7b"),
        ("#7bd1de", "#488c8c"),
        ("#fae7b3", "#d1aa75"),
        ("#daa491", "#93504d"),
        ("#a69bb1", "#5a506f"),
        ("#c2ddbe", "#7c9970"),
        ("#425e80", "#a6c3ed"),
        ("#977758", "#926a41"),
        ("#6c3f4f", "#b996b5"),
        ("#1d7976", "#d3d5a7"),
    ),
    Palette.NEUTRAL: (("#2b2f33", "#e3e5e8"), ("#62676d", "#b0b5bb"), ("#8f949a", "#858a90"), ("#bcc0c5", "#5c6167")),
}

# Lightness runs one way, so the order holds in grey and for colour-blind readers. It stops short of the ink's,
# so that lines drawn over a map still show.
_RAMP = (
    ("#fcf8cf", "#1d2650"),
    ("#cde8b0", "#1c4668"),
    ("#8ccfb6", "#1c6870"),
    ("#56abc0", "#46886a"),
    ("#4a7fba", "#94a352"),
)

_SHAPES = (
    "circle",
    "square",
    "triangle",
    "diamond",
    "triangle_down",
    "plus",
    "cross",
    "star",
    "triangle_left",
    "triangle_right",
    "hourglass",
    "bar",
)


def hex_colour(colour: Colour, dark: bool = False) -> str:
    """As "#rrggbb". Past the end of a palette its colours come round again."""
    rows = _COLOURS[colour.palette]
    return rows[colour.index % len(rows)][dark]


def ramp(count: int, dark: bool = False) -> list[str]:
    """Even steps for a map, from its lowest values to its highest."""
    anchors = np.array([list(bytes.fromhex(row[dark][1:])) for row in _RAMP])
    places = np.linspace(0, len(_RAMP) - 1, count)
    steps = np.column_stack([np.interp(places, np.arange(len(_RAMP)), channel) for channel in anchors.T])
    return ["#" + bytes(step).hex() for step in steps.round().astype(int).tolist()]


def marker_shape(index: int) -> str:
    """The shape of a design. When the colours come round again the shapes shift by one, so the pair stays unique."""
    return _SHAPES[(index + index // len(_SHAPES)) % len(_SHAPES)]
