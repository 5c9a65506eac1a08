"""Cautions as they are read."""

from seamargin.inputs.errors import Caution, Code
from seamargin.results.caution_lines import Weight, caution_lines


def of(design, code, message, **more):
    return Caution(code, message, ("designs", "ABC".index(design), "beam_m"), design, **more)


def test_a_cause_has_one_line_and_what_fails_comes_first():
    lines = caution_lines(
        [
            *(of(name, Code.WAKE_HELD, "Held.") for name in "ABC"),
            of("A", Code.ODD_RESISTANCE, "Odd.", serious=True, advice="Check it."),
            of("B", Code.ENGINE_TOO_SMALL, "It takes 9 kW.", serious=True),
            of("C", Code.ENGINE_TOO_SMALL, "It takes 8 kW.", serious=True),
        ]
    )
    assert [line.weight for line in lines] == list(Weight)
    assert [line.brief(3, "C") for line in lines] == [
        "C: It takes 8 kW. Likewise B.",
        "A: Odd. Check it.",
        "All designs: Held.",
    ]
    assert lines[0].groups(3) == ["B: It takes 9 kW.", "C: It takes 8 kW."]
    assert [lines[0].path(chosen)[1] for chosen in "ABC"] == [1, 1, 2]
