import errno
from pathlib import Path

import pytest

from seamargin import InputError
from seamargin.files.pack_folder import REPORT, WORKBOOK, holds_pack, pack_folder_name, replacing_pack

FIRST = {REPORT: "report 1", WORKBOOK: "book 1", "figures/figure-1-1-a.png": "a", "figures/figure-2-1-b.png": "b"}
SECOND = {REPORT: "report 2", WORKBOOK: "book 2", "figures/figure-1-1-c.png": "c"}


def export(folder, files, then=lambda: None):
    with replacing_pack(folder) as pack:
        for name, text in files.items():
            (pack.scratch / name).write_text(text)
        then()
    return pack


def held(folder):
    files = (path for path in folder.rglob("*") if path.is_file() and path.name != ".tender-pack.json")
    return {path.relative_to(folder).as_posix(): path.read_text() for path in files}


def fill_disk():
    raise OSError(errno.ENOSPC, "")


def test_a_second_pack_drops_stale_figures_and_keeps_the_users_files(tmp_path):
    export(tmp_path, FIRST)
    own = {"offer.docx": "mine", "figures/figure-9-9-mine.png": "mine", "figures/figure-2-1-b.png": "retouched"}
    for name, text in own.items():
        (tmp_path / name).write_text(text)
    assert export(tmp_path, SECOND).set_aside == []
    assert held(tmp_path) == SECOND | own


def test_a_changed_file_in_the_packs_way_is_kept_under_another_name(tmp_path):
    export(tmp_path, FIRST)
    (tmp_path / WORKBOOK).write_text("my sums")
    assert export(tmp_path, SECOND).set_aside == [tmp_path / "tender-workbook (kept 1).xlsx"]
    assert held(tmp_path) == SECOND | {"tender-workbook (kept 1).xlsx": "my sums"}


def test_a_full_disk_leaves_the_earlier_pack_and_no_new_folder(tmp_path):
    export(tmp_path, FIRST)
    for folder in (tmp_path, tmp_path / "new" / "pack"):
        with pytest.raises(InputError, match="the disk is full"):
            export(folder, SECOND, fill_disk)
    assert held(tmp_path) == FIRST
    assert not (tmp_path / "new").exists()


@pytest.mark.parametrize("failing", range(9))  # five files move out and four in
def test_a_file_that_cannot_be_moved_puts_all_back(tmp_path, monkeypatch, failing):
    export(tmp_path, FIRST)
    rename, calls = Path.rename, iter(range(99))

    def locked(source, target):
        if next(calls) == failing:
            raise PermissionError(errno.EACCES, "")
        return rename(source, target)

    monkeypatch.setattr(Path, "rename", locked)
    with pytest.raises(InputError, match="open in another program"):
        export(tmp_path, SECOND)
    assert held(tmp_path) == FIRST


def test_a_damaged_record_deletes_nothing(tmp_path):
    export(tmp_path, FIRST)
    (tmp_path / ".tender-pack.json").write_text("[1, ")
    export(tmp_path, SECOND)
    assert sorted(held(tmp_path).values()) == sorted([*FIRST.values(), *SECOND.values()])


@pytest.mark.parametrize(
    ("project", "revision", "name"),
    [
        ("Kamsarmax", "B", "Tender pack - Kamsarmax - rev B"),
        ("", " ", "Tender pack"),
        ("???", "2.", "Tender pack - rev 2"),
        ('M/V "Nord":\t<82k>|\\*', "1/2", "Tender pack - M V Nord 82k - rev 1 2"),
        ("../Smith & Co. ", "", "Tender pack - .. Smith & Co"),
        ("CON.1", "", "Tender pack - CON.1"),
        ("Балкер\0\ud800", "甲", "Tender pack - Балкер - rev 甲"),
        ("船" * 200, "🚢" * 40, f"Tender pack - {'船' * 26} - rev {'🚢' * 10}"),
    ],
    ids=range(8),
)
def test_any_text_gives_one_valid_folder_name(project, revision, name):
    assert pack_folder_name(project, revision) == name


def test_a_pack_is_noticed_as_long_as_any_of_it_is_left(tmp_path):
    (tmp_path / "letter.txt").write_text("Dear client")
    assert not any(holds_pack(each) for each in (tmp_path, tmp_path / "new", tmp_path / "letter.txt"))
    export(tmp_path, FIRST)
    for name in FIRST:
        assert holds_pack(tmp_path)
        (tmp_path / name).unlink()
    assert not holds_pack(tmp_path)


def test_nothing_stale_stays_in_the_clients_folder_and_nothing_of_the_users_is_lost(tmp_path):
    old, retouched, report = (
        f"client/{name}" for name in ("figures/figure-2-1-a.png", "figures/figure-3-1-b.png", REPORT)
    )
    export(tmp_path, {old: "a", retouched: "b", report: "1"})
    for name in (retouched, report, "client/letter.docx"):
        (tmp_path / name).write_text("mine")
    assert len(export(tmp_path, {report: "2"}).set_aside) == 2
    kept = ("client/letter.docx", "client-tender-report (kept 1).pdf", "client-figure-3-1-b (kept 1).png")
    assert held(tmp_path) == {report: "2"} | dict.fromkeys(kept, "mine")


def test_a_lost_record_leaves_no_stale_figure_for_the_client(tmp_path):
    export(tmp_path, {"client/figures/figure-2-1-a.png": "a"})
    (tmp_path / ".tender-pack.json").unlink()
    export(tmp_path, {})
    assert held(tmp_path) == {"client-figure-2-1-a (kept 1).png": "a"}


def test_a_report_that_is_open_in_word_is_not_replaced(tmp_path):
    export(tmp_path, {"client/tender-report.docx": "1"})
    (tmp_path / "client" / "~$nder-report.docx").touch()
    with pytest.raises(InputError, match="open in Word"):
        export(tmp_path, SECOND)
