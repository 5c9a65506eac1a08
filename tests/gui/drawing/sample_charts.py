"""Charts shaped like the program's own, from made-up curves."""

from dataclasses import replace

import numpy as np

from seamargin.charts import bars
from seamargin.charts.description import (
    INK,
    Axis,
    Band,
    Chart,
    Colour,
    Contours,
    Guide,
    Key,
    Line,
    Marker,
    Palette,
    Points,
    Stroke,
)

NAMES = ["Panamax", "Slender 36 m", "Slender 40 m", "Kamsarmax", "<b>A & B</b>", "Post-Panamax wide beam"]
SPEED = np.linspace(6, 17, 50)
SPEED_AXIS = Axis("Speed", "kn", 6, 17)


def design(index):
    return Colour(Palette.DESIGN, index)


def name(index):
    return NAMES[index] if index < len(NAMES) else f"Variant {index + 1}"


def design_keys(count=6):
    return tuple(Key(name(n), design(n), Stroke.SOLID, Marker.OWN) for n in range(count))


def point(label, x, y, colour, **more):
    return Points(name=label, x=np.array([x], dtype=float), y=np.array([y], dtype=float), colour=colour, **more)


def power_kw(index, speed, edit=0.0):
    return (3.1 - 0.17 * index + edit) * speed**3 + 110 * speed


def power(edit=0.0, count=6):
    lines, points = [], []
    for n in range(count):
        calm = power_kw(n, SPEED, edit)
        own = {"name": name(n), "x": SPEED, "colour": design(n)}
        lines.append(Line(y=calm, stroke=Stroke.DASHED, doubtful=SPEED > 16, **own))
        lines.append(Line(y=calm + 170 * SPEED, doubtful=calm > 9500, **own))
        for speed, marker in ((13.5 + 0.2 * n, Marker.OWN), (15 + 0.15 * n, Marker.RING)):
            points.append(point(name(n), speed, power_kw(n, speed, edit) + 170 * speed, design(n), marker=marker))
    return Chart(
        title="Power against speed",
        x=SPEED_AXIS,
        y=Axis("Brake power", "kW", 0),
        series=(*lines, *points),
        guides=(Guide("SMCR 11,900 kW", 11900), Guide("Boundary speed", 15, vertical=True)),
        keys=(
            Key("In the sea", INK, Stroke.SOLID),
            Key("Calm", INK, Stroke.DASHED),
            Key("Doubtful", INK, Stroke.DOTTED),
            Key("Boundary", INK, marker=Marker.RING),
        ),
        design_keys=design_keys(count),
        note="Made-up curves. Dotted stretches lie outside a method's range or beyond the engine's power. " * 2,
    )


def parts(edit=0.0):
    labels = ["Friction", "Wave making", "Waves", "Wind", "Auxiliary"]
    shares = [(2 + edit) * SPEED**3, 0.003 * SPEED**5, 170 * SPEED, 4 * SPEED**2, 500 + 0 * SPEED]
    tops = np.cumsum(shares, axis=0)
    colours = [Colour(Palette.PART, n) for n in range(5)]
    return Chart(
        title="Power by part: Panamax",
        x=SPEED_AXIS,
        y=Axis("Power", "kW", 0),
        series=tuple(
            Band(name=labels[n], x=SPEED, y=tops[n], base=tops[n] - shares[n], colour=colours[n]) for n in range(5)
        ),
        guides=(Guide("SMCR", 11900), Guide("75 % SMCR", 8925)),
        keys=tuple(map(Key, labels, colours)),
    )


def fuel(edit=0.0, count=6):
    lines = tuple(
        Line(name=name(n), x=SPEED, y=power_kw(n, SPEED, edit) * 0.0042 + 2, colour=design(n), doubtful=SPEED > 15)
        for n in range(count)
    )
    return Chart(
        title="Fuel per day", x=SPEED_AXIS, y=Axis("Fuel", "t/day", 0), series=lines, design_keys=design_keys(count)
    )


def two_sided(edit=0.0):
    lines, points = [], []
    for n in range(6):
        co2 = (power_kw(n, SPEED, edit) + 2400) / SPEED / 130
        cost = (190 - 5 * n) / SPEED + 2.1 * co2 + 4
        for x, mirrored in ((SPEED, False), (co2, True)):
            own = {"colour": design(n), "mirrored": mirrored}
            lines.append(Line(name=name(n), x=x, y=cost, doubtful=SPEED > 15, **own))
            for row, marker in ((cost.argmin(), Marker.OWN), (co2.argmin(), Marker.RING)):
                points.append(point(name(n), x[row], cost[row], marker=marker, **own))
    return Chart(
        title="Cost against speed and CO₂",
        x=SPEED_AXIS,
        y=Axis("Cost", "USD/t"),
        mirrored_x=Axis("CO₂", "g/t·nm"),
        series=(*lines, *points),
        keys=(Key("Least cost", INK, marker=Marker.OWN), Key("Least CO₂", INK, marker=Marker.RING)),
        design_keys=design_keys(),
    )


def eedi(logarithmic=False, ships=50_000):
    random = np.random.default_rng(1)
    size = random.choice([12e3, 35e3, 58e3, 80e3, 180e3], ships) * random.lognormal(0, 0.16, ships)
    grey = Colour(Palette.NEUTRAL, 2)
    cloud = Points(
        name="Fleet",
        x=size,
        y=961.79 * size**-0.477 * random.lognormal(0, 0.13, ships),
        colour=grey,
        marker=Marker.DOT,
        names=[f"Ship {n}" for n in range(ships)],
        keys=np.arange(ships),
    )
    x = np.geomspace(1e4, 3e5, 80)
    lines = [
        Line(
            name=label,
            label=label,
            x=x,
            y=961.79 * x**-0.477 * (1 - n / 10),
            colour=Colour(Palette.NEUTRAL, int(n < 3)),
            stroke=Stroke.THIN if n < 3 else Stroke.SOLID,
        )
        for n, label in enumerate(["Reference", "Phase 1", "Phase 2", "Phase 3"])
    ]
    designs = [point(name(n), 70e3 + 9e3 * n, 4.2 - 0.3 * n, design(n)) for n in range(6)]
    return Chart(
        title="EEDI: bulk carriers",
        x=Axis("Deadweight", "t", None if logarithmic else 0, 3e5, logarithmic),
        y=Axis("EEDI", "g CO₂/t·nm", None if logarithmic else 0, None, logarithmic),
        series=(cloud, *lines, *designs),
        keys=(Key("Fleet", grey, marker=Marker.DOT),),
        design_keys=tuple(Key(name(n), design(n), marker=Marker.OWN) for n in range(6)),
    )


COST_PARTS = ["Capital", "Crew", "Fuel at sea", "Fuel in port", "Carbon", "Port dues", "Canal", "Cargo", "Rebate"]
MEASURES = ["Economies of scale", "Lower speeds", "Slender hulls", "Weather routing", "Shift to air freight"]
COST_AXIS, CO2_AXIS = Axis("Cost", "USD/t"), Axis("CO₂", "Mt/year")


def cost_parts(count=6, horizontal=False):
    sizes = np.random.default_rng(2).uniform(1, 4, (9, count)) * np.array([2, 1, 3, 1, 1, 1, 1, 1, -1])[:, None]
    names, parts = [name(n) for n in range(count)], dict(zip(COST_PARTS, sizes, strict=True))
    return bars.stacked_bars("Cost by part", COST_AXIS, names, parts, horizontal=horizontal)


def grouped():
    members = {NAMES[n]: np.array([21.0, 25, 31]) - 1.3 * n for n in range(3)}
    seas = ["Calm", "North Atlantic", "4 m head sea"]
    return bars.grouped_bars("Cost by sea", COST_AXIS, seas, members, [design(n) for n in range(3)])


def waterfall():
    steps = list(zip(MEASURES, [-620, -480, -260, -90, 140], strict=True))
    chart = bars.waterfall("CO₂ in 2050", CO2_AXIS, ("Business as usual", 2650), steps, "With all measures")
    return replace(chart, guides=(Guide("Target", 820),))


def tornado():
    names = ["Carbon price", "Fuel price", "Sea climate", "Error of the power method in calm water", "Building price"]
    lows, highs = [24.1, 20.2, 25.6, 23.9, 24.4], [27.3, 31.5, 26.9, 26.1, 25.9]
    return bars.tornado("What moves the cost", COST_AXIS, 25.0, names, lows, highs)


def abatement():
    cost, cut = Axis("Abatement cost", "USD/t CO₂"), Axis("CO₂ cut", "Mt/year")
    return bars.stepped_bars("Abatement cost", cut, cost, MEASURES, [620, 480, 260, 90, 40], [-160, 35, -70, -20, 120])


def design_space(side=100):
    beam, length = np.linspace(30, 46, side), np.linspace(200, 260, side)
    across, up = np.meshgrid(beam, length)
    cost = 21 + ((across - 39) / 6) ** 2 + ((up - 238) / 25) ** 2 + (across - 39) * (up - 238) / 300
    cost[across * up < 6500] = np.nan
    grid = Contours(name="Cost", unit="USD/t", x=beam, y=length, z=cost, forbidden=(up / across < 5.3) | (up > 252))
    equal = Line(name="Equal deadweight", label="80,000 t", x=beam, y=8300 / beam, colour=INK, stroke=Stroke.DASHED)
    return Chart(
        title="Cost over beam and length",
        x=Axis("Beam", "m"),
        y=Axis("Length", "m"),
        series=(grid, equal, point(name(0), 32.3, 225, design(0)), point(name(1), 39, 238, design(1))),
        design_keys=tuple(Key(name(n), design(n), marker=Marker.OWN) for n in range(2)),
    )


def uncertain():
    chart = two_sided()
    kept = [series for series in chart.series if series.colour.index in (0, 1)]
    lines = [replace(s, y=s.y - 3 * s.colour.index) for s in kept]
    bands = [
        Band(name=s.name, x=s.x, y=s.y * 1.05, base=s.y * 0.95, colour=s.colour, mirrored=s.mirrored)
        for s in lines
        if isinstance(s, Line)
    ]
    return replace(chart, series=(*bands, *lines), design_keys=design_keys(2))


def bare(*series, **more):
    return Chart(**{"title": "<b>A & B</b>", "x": Axis("Speed", "kn"), "y": Axis("Power", "kW"), **more}, series=series)


SPEED_VIEW = (power, parts, fuel, two_sided)
