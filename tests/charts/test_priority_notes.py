from seamargin.analyses.voyage.priorities import designs_table, priorities_table, sections_chart
from seamargin.files.examples import load_example
from seamargin.results.evaluate import evaluate
from seamargin.results.voyage import Voyage
from seamargin.voyage.priorities import Priority


def test_the_notes_say_why_chosen_speeds_differ_from_the_headline_figures():
    voyage = Voyage(result := evaluate(load_example("tankers")))
    base = result.base
    for shown in (priorities_table(voyage, base), designs_table(voyage, Priority.COST), sections_chart(voyage, base)):
        assert "chosen for each section; the headline figures keep one speed for the whole trip" in shown.note
    assert "each section" not in designs_table(voyage, Priority.DESIGN).note
