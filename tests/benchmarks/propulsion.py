"""What a B-series propeller and rotors on all six designs add to the redraw, as a ratio in one run."""

import statistics
import sys

from redraw import drag, median_redraw_ms, open_window, settle, six_designs
from reporting import Measured, report

MOST_RATIO = 1.2
ROUNDS = 8


def main():
    from seamargin import load_example

    plain = six_designs(load_example("panamax-slender"))
    plain = plain.replace(methods={})
    with_rotors = tuple(design.replace(rotors={"price_m": 4, "weight_t": 300}) for design in plain.designs)
    fitted = plain.replace(designs=with_rotors, methods={"efficiency": "b_series"})
    app, window = open_window(plain)
    charts, figures = window.view.part("charts").grid.views, []
    for label, path, values in (
        ("fuel price", ("market", "fuel_price_per_t"), drag(600, 600)),
        ("wave height", ("seas", 0, "wave_height_m"), drag(1, 4)),
        ("beam", ("designs", 0, "beam_m"), drag(32, 10)),
    ):
        times_ms = {}
        for turn in range(ROUNDS):  # by turns, so that both meet the same load on the machine
            for name, study in (("plain", plain), ("fitted", fitted)):
                window.document.reset(study)
                settle(app, 0.1)
                times_ms.setdefault(name, []).append(median_redraw_ms(app, window, path, values[turn::ROUNDS], charts))
        ratio = statistics.median(own / bare for bare, own in zip(*times_ms.values(), strict=True))
        figures.append(Measured(f"Plain, {label}", statistics.median(times_ms["plain"]), "ms", decimals=1))
        figures.append(Measured(f"With both, {label}", ratio, "times", at_most=MOST_RATIO, decimals=2))
    return report(f"Six designs, four charts, platform {app.platformName()}", figures)


if __name__ == "__main__":
    sys.exit(main())
