import os

import pytest

from seamargin import InputError, load_example, load_study, save_study
from seamargin.files.examples import example_path

TEXT = example_path("panamax-slender").read_text(encoding="utf-8")


def test_estimates_are_not_stored(tmp_path):
    save_study(load_example("panamax-slender"), tmp_path / "a.seamargin")
    text = (tmp_path / "a.seamargin").read_text(encoding="utf-8")
    assert text.startswith("format = 2\n") and "beam_m = 32.2" in text and "power_kw" not in text


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_study_saved_by_notepad_opens(tmp_path, encoding):
    (path := tmp_path / "a.seamargin").write_text(TEXT, encoding=encoding, newline="\r\n")
    assert load_study(path) == load_example("panamax-slender")


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("format = 2", "format = 3", "format 3, from a newer Seamargin"),
        ("format = 2", "", 'lacks the line "format = 2"'),
        ("beam_m = 35.4", "beam_m = -35.4", r'designs 2 \("10 % wider"\), beam_m: Beam must lie between'),
        ("beam_m = 35.4", 'beam_m = "wide"', 'Beam must be a number, not "wide"'),
        ("beam_m = 35.4", "beam_m = nan", "Beam must lie between"),
        ("beam_m = 35.4", "beam = 35.4", 'Is it "beam_m"'),
        ("beam_m = 35.4", "", "Beam is needed"),
        ("beam_m = 35.4", "beam_m = 35.4\ndepth_m = 10", "Draught 14.55 m exceeds the depth"),
        ("beam_m = 35.4", "beam_m = ", r"damaged.*line \d+"),
        ('"bulk_carrier"', '"raft"', "Type must be one of bulk_carrier"),
        ("share_pct = 85", "share_pct = 80", "add up to 95 %"),
        ('sea = "Calm"', 'sea = "Flat"', 'a sea "Flat" that the study does not have'),
        ("format = 2", "format = 2\nrules = 3", "must be a table"),
    ],
)
def test_a_faulty_file_is_refused_with_field_and_cause(tmp_path, old, new, words):
    assert old in TEXT
    (path := tmp_path / "a.seamargin").write_text(TEXT.replace(old, new, 1), encoding="utf-8")
    with pytest.raises(InputError, match=words):
        load_study(path)


def test_a_save_that_fails_half_way_leaves_the_old_file(tmp_path, monkeypatch):
    (path := tmp_path / "a.seamargin").write_text("old")

    def fill_the_disk(descriptor):
        os.ftruncate(descriptor, 50)
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", fill_the_disk)
    with pytest.raises(InputError, match="the disk is full"):
        save_study(load_example("panamax-slender"), path)
    assert path.read_text() == "old" and list(tmp_path.iterdir()) == [path]
