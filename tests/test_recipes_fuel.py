"""A new fuel is one row of a table, and a new calm-water method three files. Both are added to a copy and run."""

import json

import pytest
from pytest import approx

from recipes import copy_of_product
from sample_ships import BULKER, KNOT
from seamargin import Market, Methods, Study, save_study
from voyage.cubic_ship import CUBIC, ROUTE, SHIP

HYDRAZINE = """
[fuels.hydrazine]
label = "Hydrazine"
heating_value = 18600
carbon_factor = 0
words = 'hydrazine|diamine'
"""
STRICT = ("-W", "error::RuntimeWarning")
# At 14 kn: ten days laden, ten in ballast and five in port, at 400 g/kWh.
WORK_KWH = 240 * (8500 + 5700) + 120 * 1000
FUEL_T, HIRE = 400e-6 * WORK_KWH, 25 * 12_000


def with_row(folder, row):
    product, path = copy_of_product(folder), "seamargin_resources/tables/fuels.toml"
    product.write(path, (product.folder / path).read_text(encoding="utf-8") + row)
    return product


def answer(product, study, old, new, *options):
    """This process knows nothing of what was added, so the study is saved with an `old` key in its place."""
    save_study(study, product.folder / "study.seamargin")
    product.edit("study.seamargin", f'"{old}"', f'"{new}"')
    return json.loads(product.run(*STRICT, "-m", "seamargin", "run", "study.seamargin", "--json", *options))


def on_hydrazine(product, *options, **prices):
    study = Study(
        designs=(SHIP.replace(fuel="ethanol"),),
        route=ROUTE.replace(legs=tuple(leg.replace(eu_calls="both") for leg in ROUTE.legs)),
        methods=CUBIC.replace(constant_sfc_g_kwh=400),
        market=Market(fuel_price_per_t=500, carbon_price_per_t=100, **prices),
    )
    data = answer(product, study, "ethanol", "hydrazine", *options)
    return data["designs"][0], [caution["code"] for caution in data["cautions"]]


@pytest.fixture(scope="module")
def with_hydrazine(tmp_path_factory):
    return with_row(tmp_path_factory.mktemp("hydrazine"), HYDRAZINE)


def test_a_bare_row_is_priced_as_oil_with_a_caution_and_borrows_no_factor(with_hydrazine):
    design, cautioned = on_hydrazine(with_hydrazine, "-o", "study.xlsx")
    trip = design["trips"]["design"]
    assert (trip["fuel_t"], trip["cost"]) == approx((FUEL_T, FUEL_T * 500 * 18_600 / 40_200 + HIRE))
    assert "fuel_priced_as_oil" in cautioned
    assert trip["co2_t"] == design["eedi"]["attained"] == design["cii"]["attained"]["design"] == 0
    exhaust, eu = design["emissions"]["round_trip"], design["emissions"]["eu"]
    assert [exhaust[key] for key in ("sox_kg", "pm10_kg", "methane_kg", "nitrous_oxide_kg")] == [None] * 4
    assert eu["intensity_g_mj"] is None and eu["years"][-1]["fueleu_penalty"] is None


def test_a_price_for_other_fuels_ends_the_caution(with_hydrazine):
    design, cautioned = on_hydrazine(with_hydrazine, other_fuel_price_per_t=800)
    assert design["trips"]["design"]["cost"] == approx(FUEL_T * 800 + HIRE)
    assert "fuel_priced_as_oil" not in cautioned


def test_a_sheet_names_it_by_the_rows_words(with_hydrazine):
    with_hydrazine.write(
        "fleet.csv", "Name,Type,DWT,SMCR kW,Speed kn,Fuel,Main SFOC g/kWh\nA,bulk,50000,8000,14,Diamine,380\n"
    )
    (ship,) = json.loads(with_hydrazine.run(*STRICT, "-m", "seamargin", "fleet", "fleet.csv", "--json"))["ships"]
    assert ship["attained"] == 0


def test_a_full_row_gives_its_own_price_and_factors(tmp_path):
    """The factors are made up."""
    more = """price = "methanol_price_per_t"
sulphur_pct = 0.1
exhaust = { methane = 0 }
fueleu = { mj_g = 0.02, well_to_tank_g_mj = 120, methane = 0, nitrous_oxide = 0.001 }
"""
    product = with_row(tmp_path, HYDRAZINE.replace("carbon_factor = 0", "carbon_factor = 0.5") + more)
    design, cautioned = on_hydrazine(product, methanol_price_per_t=300)
    trip, exhaust = design["trips"]["design"], design["emissions"]["round_trip"]
    assert (trip["co2_t"], trip["cost"]) == approx((0.5 * FUEL_T, FUEL_T * (300 + 0.5 * 100) + HIRE))
    assert "fuel_priced_as_oil" not in cautioned
    assert exhaust["sox_kg"] == approx(1000 * design["priorities"]["cost"]["fuel_t"] * 0.001 * 2 * 0.97753)
    assert (exhaust["methane_kg"], exhaust["pm10_kg"]) == (0, None)
    assert design["emissions"]["eu"]["intensity_g_mj"] == approx(120 + (0.5 + 298 * 0.001) / 0.02)


def test_a_row_of_oil_may_be_the_markets_oil(tmp_path):
    row = '[fuels.bio]\nlabel = "Bio"\nheating_value = 37000\ncarbon_factor = 2.8\noil = true\n'
    product = with_row(tmp_path, row + 'price = "gas_oil_price_per_t"\n')
    market = Market(oil="lfo", gas_oil_price_per_t=900)
    study = Study(designs=(SHIP,), route=ROUTE, methods=CUBIC.replace(constant_sfc_g_kwh=400), market=market)
    trip = answer(product, study, "lfo", "bio")["designs"][0]["trips"]["design"]
    assert (trip["co2_t"], trip["cost"]) == approx((2.8 * FUEL_T, 900 * FUEL_T + HIRE))

    product.edit("seamargin_resources/tables/fuels.toml", "carbon_factor = 2.8\n", "carbon_factor = 0\n")
    with pytest.raises(AssertionError, match='the oil "bio" needs a price and a carbon factor above 0'):
        product.run("-c", "import seamargin")


BLUNT_BODY = """
from seamargin.hydro.holtrop import Holtrop


class BluntBody(Holtrop):
    def __init__(self, hull, basis, load):
        super().__init__(hull)
        self._area_m2 = hull.beam_m * hull.draught_m

    def resistance_n(self, speed_m_s):
        return 0.5 * 1025 * 0.05 * self._area_m2 * speed_m_s**2
"""
ENTRY = """from seamargin.hydro.blunt_body import BluntBody

CALM_METHODS = {
    CalmMethod.BLUNT: Calm(function=BluntBody, name="Blunt body", source="None", range="Any", accuracy="Poor."),
"""


def test_a_calm_water_method_takes_three_files(tmp_path):
    product, last = copy_of_product(tmp_path), '    SCALED = "scaled",'
    product.write("seamargin/hydro/blunt_body.py", BLUNT_BODY)
    product.edit("seamargin/inputs/methods.py", last, f'    BLUNT = "blunt", "Blunt body"\n{last}')
    product.edit("seamargin/hydro/methods.py", "CALM_METHODS = {\n", ENTRY)

    methods = Methods(calm="hollenbach", efficiency="constant", design_efficiency=0.6, speed_at_summer_draught=True)
    data = answer(product, Study(designs=(BULKER,), methods=methods), "hollenbach", "blunt", "-o", "study.xlsx")
    by_hand_kw = 0.5 * 1025 * 0.05 * 32 * 12 * (14 * KNOT) ** 3 / 0.6 / 1000
    assert data["designs"][0]["particulars"]["calm_design_power_kw"] == approx(by_hand_kw)
    assert "Blunt body" in [note["method"] for note in data["methods"]]
