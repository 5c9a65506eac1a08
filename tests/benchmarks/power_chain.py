"""The whole power chain for one hull in short-crested head seas, against ship-model-lib in the same run.

    python tests/benchmarks/power_chain.py [--peer-python PYTHON]

Seamargin's time includes the hull estimates, the engine sizing and the wind. The peer's leaves out its set-up and
has no wind. Each side gets its points in one call, and the median of its runs counts. The peer is no oracle: its
power is printed only to show that both sides did the same kind of work.
"""

import argparse
import json
import statistics
import subprocess
import sys
import time
import venv
from pathlib import Path

import numpy as np
from reporting import Measured, report

from seamargin.hydro.designs import Designs
from seamargin.hydro.seas import PEAK_OF_MEAN_PERIOD, Seas
from seamargin.hydro.ships import build_ships
from seamargin.hydro.snnm import WaveHull
from seamargin.inputs.library import typical_vessels
from seamargin.inputs.methods import Methods
from seamargin.units import KNOT_M_S

HERE = Path(__file__).resolve().parent
sys.path.append(str(HERE.parent))
from plain_seaway import plain_mean_n  # noqa: E402

PEER_VERSION = "1.0.2"
PEER_ENVIRONMENT = HERE.parents[1] / ".venv-peer"
POINTS, PEER_POINTS, ACCURACY_POINTS = 10_000, 100, 500
REPEATS, PEER_REPEATS = 15, 3
SPEEDS_KN, HEIGHTS_M = (6, 16), (0.5, 8)


def power_model(vessel, heights_m):
    return build_ships(Designs([vessel]), Methods()).loaded(vessel.deadweight_t, Seas.from_arrays(heights_m))


def timed_chain(vessel, speeds_kn, heights_m):
    seconds = []
    for _ in range(REPEATS):
        start = time.perf_counter()
        brake_kw = power_model(vessel, heights_m).brake_kw(speeds_kn[:, None])
        seconds.append(time.perf_counter() - start)
    return statistics.median(seconds), brake_kw.ravel()


def worst_wave_error_pct(model, speeds_kn):
    speeds_m_s, hull, seas = speeds_kn * KNOT_M_S, WaveHull.of(model.hull), model.seas
    fast_n = model.resistances_n(speeds_m_s[:, None])[2].ravel()[:ACCURACY_POINTS]
    plain_n = [
        plain_mean_n(hull, speeds_m_s[point], seas.height_m[point, 0], seas.peak_period_s[point, 0])
        for point in range(ACCURACY_POINTS)
    ]
    return 100 * np.max(np.abs(fast_n / plain_n - 1))


def own_peer_python():
    """The library needs an older pandas, so it gets an environment of its own."""
    python = PEER_ENVIRONMENT / ("Scripts/python.exe" if sys.platform == "win32" else "bin/python")
    installed = PEER_ENVIRONMENT / f"installed-{PEER_VERSION}"
    if not installed.exists():
        print(f"Installing ship-model-lib {PEER_VERSION} in {PEER_ENVIRONMENT}", file=sys.stderr)
        venv.create(PEER_ENVIRONMENT, with_pip=True)
        subprocess.run([python, "-m", "pip", "install", "--quiet", f"ship-model-lib=={PEER_VERSION}"], check=True)
        installed.touch()
    return python


def peer_case(model, speeds_kn):
    dimensions = (
        *("lpp_m", "waterline_length_m", "beam_m", "draught_m", "block_coefficient_pp", "wetted_surface_m2"),
        *("propeller_diameter_m", "entrance_length_m", "run_length_m"),
    )
    hull = {
        **{name: getattr(model.hull, name) for name in dimensions},
        "wake": model.calm_water.wake_at(model.basis.design_speed_m_s),
        "thrust_deduction": model.calm_water.thrust_deduction,
        "blade_area_ratio": model.basis.blade_area_ratio,
    }
    return {
        "hull": {name: value.item() for name, value in hull.items()},
        "speeds_kn": speeds_kn[:PEER_POINTS].tolist(),
        "heights_m": model.seas.height_m[:PEER_POINTS, 0].tolist(),
        "mean_periods_s": (model.seas.peak_period_s[:PEER_POINTS, 0] / PEAK_OF_MEAN_PERIOD).tolist(),
        "repeats": PEER_REPEATS,
    }


def timed_peer(python, case):
    command = [python, HERE / "power_chain_peer.py"]
    run = subprocess.run(command, input=json.dumps(case), stdout=subprocess.PIPE, text=True, check=True)
    answer = json.loads(run.stdout.splitlines()[-1])
    if answer["version"] != PEER_VERSION:
        sys.exit(f"{python} has ship-model-lib {answer['version']}; the target is set against {PEER_VERSION}.")
    return statistics.median(answer["seconds"]), np.array(answer["shaft_kw"])


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--peer-python", help=f"an interpreter that has ship-model-lib {PEER_VERSION}")
    peer_python = parser.parse_args().peer_python or own_peer_python()

    vessel = next(vessel for vessel in typical_vessels() if vessel.name == "Panamax")
    random = np.random.default_rng(0)
    speeds_kn, heights_m = random.uniform(*SPEEDS_KN, POINTS), random.uniform(*HEIGHTS_M, POINTS)
    seconds, brake_kw = timed_chain(vessel, speeds_kn, heights_m)
    model = power_model(vessel, heights_m)
    peer_seconds, peer_kw = timed_peer(peer_python, peer_case(model, speeds_kn))
    rate, peer_rate = POINTS / seconds, PEER_POINTS / peer_seconds
    return report(
        f"Power chain: Panamax at {POINTS:,} random pairs of {SPEEDS_KN[0]} to {SPEEDS_KN[1]} kn "
        f"and {HEIGHTS_M[0]} to {HEIGHTS_M[1]} m head seas.\n"
        "The peer uses other methods, and has no wind: it is a peer in speed only",
        [
            Measured("Seamargin, all points with set-up", 1000 * seconds, "ms", decimals=1),
            Measured("Seamargin", rate, "points/s"),
            Measured(f"ship-model-lib {PEER_VERSION}, on {PEER_POINTS} of the points", peer_rate, "points/s"),
            Measured("Its power over Seamargin's, median", np.median(peer_kw / brake_kw[:PEER_POINTS]), decimals=2),
            Measured(
                f"Added resistance against 200 x 100 integral, worst of {ACCURACY_POINTS}",
                worst_wave_error_pct(model, speeds_kn),
                "%",
                at_most=1,
                decimals=2,
            ),
            Measured("Points per second over the peer's", rate / peer_rate, "times", at_least=1000),
        ],
    )


if __name__ == "__main__":
    sys.exit(main())
