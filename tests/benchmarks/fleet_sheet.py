"""Reading and rating a large xlsx, against pandas only reading it with the same library; and large csv files.

Each measurement has a process of its own, so that the peak memory is its own too. The time is that of the work, after
the imports. Not on Windows.
"""

import multiprocessing
import os
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from contextlib import redirect_stdout
from pathlib import Path

import numpy as np
from reporting import Measured, peak_memory_mb, report

FEW, MANY = 5_000, 50_000
REPEATS = 3
HEADERS = (
    *("Vessel name", "IMO No.", "Ship type", "Flag", "Built", "DWT", "GT", "LOA (m)", "LBP (m)", "Beam (m)"),
    *("Draught (m)", "Service speed (kn)", "SMCR (kW)", "Builder", "Owner"),
)


def write_sheet(path, rows):
    import openpyxl

    random = np.random.default_rng(1)
    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet("Fleet")
    sheet.append(HEADERS)
    for ship, deadweight in enumerate(np.exp(random.uniform(np.log(10_000), np.log(200_000), rows)).round().tolist()):
        lpp, speed = 5.1 * deadweight ** (1 / 3), round(random.uniform(13, 16), 1)
        power = round(deadweight ** (2 / 3) * speed**3 / random.uniform(400, 550))
        kind = ("Bulk Carrier", "Product Carrier", "Fully Cellular Container", "Multi-Purpose")[ship % 4]
        words = [f"Ship {ship}", 1_000_000 + ship, kind, ("Malta", "Panama", "Liberia")[ship % 3], 1995 + ship % 30]
        hull = [round(lpp * share, 2) for share in (1.04, 1, 0.16, 0.062)]
        tonnage = [deadweight, round(0.58 * deadweight)]
        sheet.append([*words, *tonnage, *hull, speed, power, f"Yard {ship % 300}", f"Owner {ship % 4000}"])
    book.save(path)


def with_seamargin(path, rows):
    import python_calamine  # noqa: F401

    from seamargin.files.sheets.read import read_fleet
    from seamargin.fleet.rating import rate_fleet

    idle_mb, start = peak_memory_mb(), time.perf_counter()
    rating = rate_fleet(read_fleet(path), 3)
    rated = np.isfinite(rating.deviation_from_reference_pct).sum()
    seconds = time.perf_counter() - start
    assert rated == rows
    return seconds, peak_memory_mb(), peak_memory_mb() - idle_mb


def with_pandas(path, rows):
    import pandas
    import python_calamine  # noqa: F401

    start = time.perf_counter()
    table = pandas.read_excel(path, engine="calamine")
    seconds = time.perf_counter() - start
    assert len(table) == rows
    return seconds


def write_csv(sheet, path, copies):
    import pandas

    pandas.concat([pandas.read_excel(sheet, engine="calamine")] * copies).to_csv(path, index=False)


def as_json(path):
    from seamargin.cli.main import main

    with Path(os.devnull).open("w") as nowhere, redirect_stdout(nowhere):
        assert main(["fleet", str(path), "--json"]) == 0
    return peak_memory_mb()


def alone(work, *arguments):
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as process:
        return process.submit(work, *arguments).result()


def main():
    with tempfile.TemporaryDirectory() as folder:
        small, large = Path(folder, "small.xlsx"), Path(folder, "large.xlsx")
        alone(write_sheet, small, FEW)
        alone(write_sheet, large, MANY)
        rounds = [
            (alone(with_seamargin, small, FEW), alone(with_seamargin, large, MANY), alone(with_pandas, large, MANY))
            for _ in range(REPEATS)
        ]
        text = Path(folder, "fleet.csv")
        alone(write_csv, large, text, 1)
        csv_s = min(alone(with_seamargin, text, MANY)[0] for _ in range(REPEATS))
        alone(write_csv, large, text, 10)
        command_mb = alone(as_json, text)
    (few_s, _, few_mb), (many_s, peak_mb, many_mb), pandas_s = map(min, zip(*rounds, strict=True))
    in_step = 1.25 * MANY / FEW
    return report(
        f"Reading and rating an xlsx of {len(HEADERS)} columns; the best of {REPEATS} rounds",
        [
            Measured(f"Seamargin, {FEW:,} rows", few_s, "s", decimals=2),
            Measured(f"Seamargin, {MANY:,} rows", many_s, "s", decimals=2),
            Measured(f"pandas, {MANY:,} rows, reading only", pandas_s, "s", decimals=2),
            Measured("Time for ten times the rows", many_s / few_s, "times", at_most=in_step, decimals=1),
            Measured("Added memory for ten times the rows", many_mb / few_mb, "times", at_most=in_step, decimals=1),
            Measured(f"Peak memory, {MANY:,} rows", peak_mb, "MB", at_most=1000),
            Measured("Time over that of pandas", many_s / pandas_s, "times", at_most=1.5, decimals=2),
            Measured(f"A csv of {MANY:,} rows", csv_s, "s", at_most=2, decimals=2),
            Measured(f"The command with --json, {10 * MANY:,} rows", command_mb, "MB", at_most=1500),
        ],
    )


if __name__ == "__main__":
    sys.exit(main())
