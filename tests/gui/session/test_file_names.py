import pytest


@pytest.mark.parametrize(("title", "name"), [("Tilbud Ærø: 2/3", "Tilbud Ærø 2 3"), ("", "Untitled")])
def test_an_unsaved_study_is_offered_under_its_title(window, title, name):
    window.document.reset(window.document.study.replace(title=title))
    assert window.files.suggestion(".seamargin").name == f"{name}.seamargin"
