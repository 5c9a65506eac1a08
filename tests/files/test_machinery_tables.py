import pytest

from seamargin import InputError
from seamargin.files.sheets.machinery_tables import engine_types_in, sfoc_points_in, tank_runs_in
from seamargin.files.sheets.small_tables import pasted_rows
from seamargin.inputs.propulsion import bundled_engines


@pytest.mark.parametrize(
    "text",
    [
        "50\t158.5\n75\t156\n100\t164",
        "100 %\t164\n75 %\t156\n50 %\t158,5",
        "0.5;158.5\n0.75;156\n1;164",
        "Load\tPower\tSpeed\tSFOC\n% SMCR\tkW\tr/min\tg/kWh\n"
        "100\t9,000\t85\t164\n75\t6,750\t77\t156\n50\t4,500\t67\t158.5",
        "Load (%)\t50\t75\t100\nSFOC (g/kWh)\t158.5\t156\t164",
    ],
)
def test_an_sfoc_curve_as_makers_print_it(text):
    assert sfoc_points_in([pasted_rows(text)]) == ((50, 75, 100), (158.5, 156, 164))


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Load\tSFOC Tier II\tSFOC Tier III\n50\t158\t160\n100\t164\t165", "Keep only the one"),
        ("50\t158\n75\tx\n100\t164", 'not "x"'),
        ("1\t2\t3\n4\t5\t6\n7\t8\t9", "No such table"),
    ],
)
def test_what_is_unclear_is_refused(text, words):
    with pytest.raises(InputError, match=words):
        sfoc_points_in([pasted_rows(text)])


def test_a_tanks_runs():
    report = "Vs (kn)\tVm (m/s)\tFn\tRTm (kgf)\n12\t1.235\t0.14\t4\n14\t1.440\t0.16\t5"
    assert tank_runs_in([pasted_rows(report)]) == ((1.235, 1.44), (39.2266, 49.03325))
    with pytest.raises(InputError, match="as for the ship"):
        tank_runs_in([pasted_rows("V (kn)\tR (kN)\n12\t400\n14\t600")])


def test_engine_types_by_their_headers_or_their_places():
    headers = (
        "type,bore_mm,cylinders_min,cylinders_max,rpm_L3_L4,rpm_L1_L2,L1_kw_per_cylinder,L2_kw_per_cylinder,sfoc_L1"
    )
    for text in (
        f"{headers}\nG95ME-C10.6,950,5,12,70,80,6870,5170,163",
        "G95ME-C10.6\t5\t12\t70\t80\t6,870\t5,170\t163",
    ):
        assert engine_types_in([pasted_rows(text)]) == bundled_engines()[:1]
