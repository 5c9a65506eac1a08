"""LibreOffice recalculates the live formulas, and must come to the engine's figures."""

import shutil
import subprocess

import numpy as np
import openpyxl
import pytest
from python_calamine import CalamineWorkbook

from seamargin.analyses.fleet import formulas as formula_sheet
from seamargin.analyses.fleet.formulas import formula_sheets
from seamargin.files.workbook.write import write_workbook
from seamargin.fleet.rating import rate_fleet
from seamargin.inputs.fleet import Fleet
from seamargin.inputs.kinds import ShipType
from seamargin.rules import lines

needs_libreoffice = pytest.mark.skipif(
    not shutil.which("soffice"), reason="LibreOffice (soffice) is not installed, so nothing can recalculate formulas"
)


def every_kind_of_ship():
    """Each type on, under and over each corner of its lines; then ships with a gap, an SFC or a stated index."""
    ships = [
        (kind.value, size * share)
        for kind in ShipType
        for size in {*lines.corner_sizes(kind), 60_000}
        for share in (0.8, 1, 1.3)
    ]
    types, size = np.array([kind for kind, _ in ships] * 2, object), np.array([size for _, size in ships] * 2, float)
    random = np.random.default_rng(3)
    ratio, lpp_m = random.uniform(0.12, 0.6, len(size)), 5.5 * np.cbrt(size)
    values = {
        "deadweight_t": np.where(types == "cruise", ratio * size, size),
        "gross_tonnage": np.where(types == "cruise", size, size / ratio),
        "speed_kn": random.uniform(11, 25, len(size)),
        "power_kw": random.uniform(2000, 25_000, len(size)),
        "lpp_m": lpp_m,
        "beam_m": lpp_m / 6,
        "draught_m": lpp_m / 22,
        "block_coefficient": random.uniform(0.55, 0.8, len(size)),
    }
    spoilt = np.arange(len(size)) >= len(ships)
    for numbers in values.values():
        numbers[spoilt & (random.random(len(size)) < 0.12)] = np.nan
    types[-6:] = None
    listed = np.array([None] * (len(size) - 4) + ["Tug", "Tug", "Ferry", "Ferry"], object)
    values["main_sfc_g_kwh"] = np.where(spoilt & (random.random(len(size)) < 0.2), 170, np.nan)
    values["stated_index"] = np.where(spoilt & (random.random(len(size)) < 0.1), 7.5, np.nan)
    texts = {
        "ship_type": types,
        "listed_type": listed,
        "name": np.array([f"=Ship {n}" for n in range(len(size))], object),
    }
    return Fleet(source="made up", rows=np.arange(len(size)) + 2, values=values | texts)


FLEET = every_kind_of_ship()


@pytest.fixture(scope="module")
def recalculated(tmp_path_factory):
    """The sheet's columns by header, for each phase and for a workbook with an edited constant."""
    folder = tmp_path_factory.mktemp("formulas")
    for phase in lines.PHASES:
        write_workbook(folder / f"{phase}.xlsx", formula_sheets(rate_fleet(FLEET, phase)))
    edited = openpyxl.load_workbook(folder / "3.xlsx")
    sheet, cell = next(edited.defined_names["Carbon_factor"].destinations)
    edited[sheet][cell].value *= 2
    edited.save(folder / "edited.xlsx")
    command = ["soffice", f"-env:UserInstallation={(folder / 'profile').as_uri()}", "--headless", "--convert-to", "ods"]
    books = list(folder.glob("*.xlsx"))
    subprocess.run([*command, "--outdir", folder, *books], check=True, capture_output=True, timeout=300)

    def columns(path):
        rows = CalamineWorkbook.from_path(path).get_sheet_by_name("Formulas").to_python()[2 : 3 + len(FLEET)]
        return {" ".join(header.split()): cells for header, *cells in zip(*rows, strict=True)}

    return {path.stem: columns(path.with_suffix(".ods")) for path in books}


def numbers(cells):
    return np.array([np.nan if cell == "" else cell for cell in cells], dtype=float)


@needs_libreoffice
@pytest.mark.parametrize("phase", lines.PHASES)
def test_formulas_agree_with_the_engine(recalculated, phase):
    rating, sheet = rate_fleet(FLEET, phase), recalculated[str(phase)]
    assert set(FLEET.texts("ship_type")[rating.index_kind == "EIV"]) >= set(ShipType)
    assert sheet["Name"] == list(FLEET.texts("name"))
    for header, expected in {
        "Index used (g/t·nm)": rating.attained,
        "Reference (g/t·nm)": rating.reference,
        "Required (g/t·nm)": rating.required,
        "Vs reference (%)": rating.deviation_from_reference_pct,
        "Vs required (%)": rating.deviation_pct,
    }.items():
        np.testing.assert_allclose(numbers(sheet[header]), expected, rtol=1e-9, err_msg=header)


@needs_libreoffice
def test_formulas_follow_an_edited_constant(recalculated):
    before, after = (numbers(recalculated[name]["EIV (g/t·nm)"]) for name in ("3", "edited"))
    assert np.isfinite(before).any()
    np.testing.assert_allclose(after, 2 * before, rtol=1e-12)


def test_a_sheet_that_leaves_ships_out_says_so(monkeypatch):
    monkeypatch.setattr(formula_sheet, "MOST_SHIPS", 4)
    (table,) = formula_sheets(rate_fleet(FLEET, 3))[0].tables
    assert len(table) == 4
    assert f"the first 4 of {len(FLEET)} ships" in table.title
