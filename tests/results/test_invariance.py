"""What must not change a result, and what no valid study may do, over all that is exported."""

import re
from dataclasses import fields, is_dataclass

import numpy as np
import pytest
from pytest import approx

from sample_ships import BULKER, sheets_of
from seamargin import Methods, Study, evaluate, load_example, load_study, save_study
from seamargin.analyses.analysis import Workings
from seamargin.analyses.catalogue import Family, analyses_of
from seamargin.analyses.compliance.eexi import design_eexis
from seamargin.analyses.compliance.emissions import emissions, eu_table
from seamargin.analyses.exports import study_sheets
from seamargin.analyses.outlook.path import cost_curve
from seamargin.analyses.report.whole import tender_report
from seamargin.analyses.voyage.charter import charter
from seamargin.cli.main import main
from seamargin.files.study_file import study_from_text, study_text
from seamargin.inputs.edits import with_currency
from seamargin.inputs.eedi_details import EediDetails
from seamargin.inputs.record import Record
from seamargin.outlook.evaluate import evaluate_outlook
from seamargin.outlook.steps import speed_cases
from seamargin.results.sensitivity import elasticities
from seamargin.results.voyage import Voyage
from unusual_studies import unusual_study

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")
STUDY = Study(designs=(BULKER,))
NO_NUMBER = re.compile(r"\b(nan|inf)\b", re.IGNORECASE)


def texts_of(part):
    if isinstance(part, str):
        yield part
    elif is_dataclass(part):
        yield from texts_of([getattr(part, field.name) for field in fields(part)])
    elif isinstance(part, list | tuple):
        for each in part:
            yield from texts_of(each)


def kinds_of(record_type):
    return [kind for each in record_type.__subclasses__() for kind in (each, *kinds_of(each))]


@pytest.mark.parametrize("seed", [5, 11])
def test_an_unusual_study_goes_through_every_command_and_export(seed, tmp_path, capsys):
    save_study(study := unusual_study(seed), path := tmp_path / "a.seamargin")
    assert all(main([command, str(path)]) in (0, 1) for command in ("run", "sweep", "outlook"))
    result = evaluate(study)
    texts = [capsys.readouterr().out, *texts_of([study_sheets(Workings(result)), tender_report(Workings(result))])]
    assert len(texts) > 1000 and not [text for text in texts if NO_NUMBER.search(text)]


def test_unusual_studies_reopen_as_they_were_saved():
    for study in map(unusual_study, range(25)):
        assert study_from_text(study_text(study)) == study


def test_no_field_that_may_be_empty_has_a_default_that_a_reopened_file_would_bring_back():
    for kind in kinds_of(Record):
        for name, field in kind.model_fields.items():
            assert field.default is None or type(None) not in getattr(field.annotation, "__args__", ()), name


def test_amounts_that_a_file_leaves_out_are_in_its_currency(tmp_path):
    text = study_text(STUDY).partition("\n[route]")[0]
    (path := tmp_path / "a.seamargin").write_text(
        text + '\n[market]\ncurrency = "JPY"\nper_usd = 150\nfuel_price_per_t = 90000\n', encoding="utf-8"
    )
    study = load_study(path)
    assert (study.market.fuel_price_per_t, study.market.per_usd) == (90_000, 150)
    assert (study.market.fixed_cost_per_day, study.uncertainty.carbon_up_per_t) == (300_000, 15_000)


@pytest.mark.parametrize(("code", "per_usd"), [("EUR", 0.909091), ("JPY", 150)])
def test_another_currency_adds_no_sheet_and_no_case_and_moves_no_bar(code, per_usd):
    assert not sheets_of(evaluate(with_currency(STUDY, code, per_usd)), *analyses_of(Family.OUTLOOK))
    study = load_example("outlook-2050")
    before, after = (evaluate_outlook(each) for each in (study, with_currency(study, code, per_usd)))
    cuts = [speed_cases(each.path, each.study)[1][0].cut_pct for each in (before, after)]
    assert cuts[1] == approx(cuts[0], abs=1e-4)
    assert [each.names for each in cost_curve(after).series] == [each.names for each in cost_curve(before).series]


def test_a_hidden_design_adds_no_speeds_to_the_charter_table():
    fast = BULKER.replace(name="Fast", speed_kn=19, hidden=True)
    assert charter(evaluate(STUDY.replace(designs=(BULKER, fast)))).speeds_kn.tolist() == list(range(8, 16))


def test_prices_near_the_highest_allowed_still_have_their_elasticities():
    plain, large = (elasticities(Voyage(evaluate(each))) for each in (STUDY, with_currency(STUDY, "IRR", 1e8 / 750)))
    assert large.fuel_price.speed_kn == approx(plain.fuel_price.speed_kn)


def test_without_co2_no_carbon_price_stands_for_the_eu_costs():
    result = evaluate(STUDY.replace(methods=Methods(carbon_factor=0)))
    assert np.isnan(eu_table(emissions(result), result.base).columns[4].values).all()


def test_an_engine_that_only_drives_its_shaft_generator_has_no_eexi():
    ship = BULKER.replace(power_kw=1000, eedi=EediDetails(sea_load_kw=1700, shaft_generator_kw=5000))
    result = evaluate(STUDY.replace(designs=(ship,)))
    assert np.isnan(design_eexis(result.study, result.designs)[0].attained)
