import base64
import datetime
import re
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import docx
import pytest
from PySide6.QtGui import QFontDatabase, QImage

from seamargin import InputError, evaluate, load_example, load_study, save_study
from seamargin.analyses.analysis import Workings
from seamargin.analyses.report.whole import tender_report
from seamargin.inputs.tender import ReportSection, Tender
from seamargin_gui.background import Cancelled
from seamargin_gui.dialogs import Button
from seamargin_gui.shell.tender_pack import make_tender_pack
from seamargin_gui.start import main
from seamargin_gui.tender import pack
from seamargin_gui.tender.dialog import TenderDialog
from seamargin_gui.tender.logo import read_logo
from seamargin_gui.tender.pdf import report_pdf

poppler = pytest.mark.skipif(not shutil.which("pdftotext"), reason="Poppler is not installed")
pytestmark = pytest.mark.usefixtures("qapp")


def run(*command, pdf):
    return subprocess.run(command, input=pdf, capture_output=True, check=True).stdout.decode()


def pages_of(pdf):
    return run("pdftotext", "-layout", "-", "-", pdf=pdf).split("\f")[:-1]


def study_of(names, **tender):
    study = load_example("tankers")
    first = study.designs[0]
    designs = tuple(first.replace(name=name, beam_m=42 + 0.5 * step) for step, name in enumerate(names))
    methods = study.methods.replace(reference_design=None)
    return study.replace(designs=designs, base_design=None, methods=methods, tender=Tender(**tender))


def pdf_of(study):
    return report_pdf(tender_report(Workings(evaluate(study))))


@pytest.fixture
def logo(tmp_path):
    image = QImage(2400, 800, QImage.Format.Format_RGB32)
    image.fill(0x336699)
    image.save(str(tmp_path / "logo.jpg"))
    return tmp_path / "logo.jpg"


@poppler
def test_twelve_designs_on_letter_paper(logo):
    names = [f"Hull{letter}" for letter in "ABCDEFGHIJKL"]
    pdf = pdf_of(study_of(names, paper="letter", logo=read_logo(logo), revision="B", date="2025-03-31"))
    pages = pages_of(pdf)
    assert "612 x 792" in run("pdfinfo", "-", pdf=pdf)
    assert all(f"Page {number} of {len(pages)}" in page for number, page in enumerate(pages[1:], 2))
    assert all("not a verified technical file" in " ".join(page.split()) for page in pages[1:])
    assert "Standing of this report" in pages[0]
    assert "31 March 2025" in pages[0]
    summary = "".join(pages[2:]).partition("Table 2.1")[0]
    assert all(name in summary for name in names)

    listed = re.findall(r"^ *(\d+(?:\.\d+)?) +(\S.*?) {2,}(\d+)$", pages[1], re.MULTILINE)
    assert len(listed) > 20
    for number, title, page in listed:
        assert re.search(rf"{number} +{re.escape(title)}", pages[int(page) - 1])

    continued = [page for page in pages if re.search(r"Table 2\.1 .* continued", page)]
    assert continued
    assert all(re.search(r"continued\s+Quantity +Unit +Hull", page) for page in continued)
    beams = re.findall(r"\d\d\.\d\d", " ".join(re.findall(r"^ *Beam +m .*", "".join(pages), re.MULTILINE)))
    assert beams == [f"{42 + 0.5 * step:.2f}" for step in range(12)]
    pictures = run("pdfimages", "-list", "-", pdf=pdf).splitlines()[2:]
    assert {tuple(line.split()[3:5]) for line in pictures} == {("1200", "400")}


@poppler
@pytest.mark.parametrize(
    ("name", "script"),
    [("=A1 <b>&amp;", "Latin"), ("Балкер", "Cyrillic"), ("大连一号", "SimplifiedChinese"), ("ناقلة", "Arabic")],
)
def test_names_come_out_as_typed(name, script):
    if not QFontDatabase.families(getattr(QFontDatabase.WritingSystem, script)):
        pytest.skip(f"No font for {script}")
    cover, _, summary, *_ = pages_of(pdf_of(study_of([name], client=name, sections=["summary"])))
    assert name in cover
    assert name in summary


@poppler
def test_every_section_of_a_single_design():
    text = "".join(pages_of(pdf_of(study_of(["Only"], sections=list(ReportSection))))[2:])
    for number, section in enumerate(ReportSection, 1):
        assert re.search(rf"^ *{number} +{section.label}$", text, re.MULTILINE)


def test_the_command_writes_a_pack_that_its_own_study_reproduces(tmp_path):
    save_study(study_of(["One"], sections=["summary", "eedi"]), tmp_path / "a.seamargin")
    assert main([str(tmp_path / "a.seamargin"), "--tender-pack", str(tmp_path / "pack")]) == 0
    kept = load_study(tmp_path / "pack" / "tender-study.seamargin")
    assert kept.tender.date == datetime.date.today()
    assert [path.name[:10] + path.suffix for path in sorted((tmp_path / "pack" / "figures").iterdir())] == [
        f"figure-{number}-1.{kind}" for number in (1, 2) for kind in ("png", "svg")
    ]
    with zipfile.ZipFile(tmp_path / "pack" / "tender-workbook.xlsx") as workbook:
        assert "xl/charts/chart1.xml" in workbook.namelist()
    if shutil.which("pdftotext"):
        assert pages_of(pdf_of(kept)) == pages_of((tmp_path / "pack" / "tender-report.pdf").read_bytes())

    def cancel(share):
        if share > 0.3:
            raise Cancelled

    def held():
        return {path: path.is_file() and path.read_bytes() for path in (tmp_path / "pack").rglob("*")}

    before = held()
    with pytest.raises(Cancelled):
        pack.write_tender_pack(study_of(["Other"], sections=["eedi"]), tmp_path / "pack", cancel)
    assert held() == before


def test_a_damaged_logo_is_refused(tmp_path, logo):
    for content in (b"", b"a letter", logo.read_bytes()[:40], b"<svg"):
        (tmp_path / "bad.png").write_bytes(content)
        with pytest.raises(InputError, match="no PNG, JPEG or SVG"):
            read_logo(tmp_path / "bad.png")


@pytest.mark.skipif(sys.platform == "win32", reason="Windows guesses a home folder for any name.")
def test_a_folder_in_nobodys_home_is_refused_in_words(window, dialogs, tmp_path):
    dialog = TenderDialog(window, window.document.study.tender, "", tmp_path, lambda dialog: dialog.folder)
    dialog.folder_edit.setText("~Tender pack")
    dialog.go.click()
    assert "names no home folder" in dialogs.seen[-1]


def test_the_dialog_edits_the_study_in_one_step_and_remembers_the_office(window, dialogs, monkeypatch, tmp_path, logo):
    made, fresh = [], window.document.study
    monkeypatch.setattr(pack.TenderPack, "write", lambda ready, folder, _: made.append((ready._study.tender, folder)))

    def fill_in(dialog):
        for name, text in {"office": "Example office", "client": "Example", "date": "3/4/25"}.items():
            dialog.texts[name].setText(text)
        dialogs.path = logo
        dialog.choose_logo.click()
        dialog.sections[ReportSection.EMISSIONS].click()
        dialog.ticks["show_internal_factors"].click()
        dialog.folder_edit.setText(str(tmp_path))
        dialog.go.click()
        assert "Date must be a date" in dialogs.seen[-1]
        dialog.texts["date"].clear()
        dialog.go.click()

    monkeypatch.setattr(TenderDialog, "exec", fill_in)
    make_tender_pack(window)
    tender = window.document.study.tender
    assert made == [(tender.replace(date=datetime.date.today()), tmp_path)]
    assert (tender.show_fleet_ships, tender.show_internal_factors) == (False, True)
    assert ReportSection.EMISSIONS in tender.sections
    assert QImage.fromData(base64.b64decode(tender.logo)).width() == 1200
    window.document.history.undo()
    assert window.document.study == fresh

    monkeypatch.setattr(TenderDialog, "exec", lambda dialog: made.append(dialog.tender))
    make_tender_pack(window)
    assert made[-1] == Tender(office="Example office", logo=tender.logo)


def test_the_folder_follows_the_cover_until_the_user_chooses_one(window, tmp_path):
    dialog = TenderDialog(window, Tender(revision="A"), "Title", tmp_path, lambda dialog: None)
    assert dialog.folder == tmp_path / "Tender pack - Title - rev A"
    dialog.texts["project"].setText("Hull 7/8")
    dialog.texts["revision"].setText("B")
    assert dialog.folder == tmp_path / "Tender pack - Hull 7 8 - rev B"
    dialog.folder_edit.setText(str(tmp_path / "mine"))
    dialog.texts["revision"].setText("C")
    assert dialog.folder == tmp_path / "mine"


def test_a_second_pack_replaces_the_first_only_if_the_user_agrees(window, dialogs, monkeypatch, tmp_path):
    monkeypatch.setattr(Path, "home", lambda: tmp_path)
    window.document.apply("Start", study_of(["One"], project="Aframax", sections=["summary"]))
    monkeypatch.setattr(pack, "study_sheets", lambda *_, sheets=pack.study_sheets, **how: sheets(*_, **how)[:1])

    def make(answer, **texts):
        def fill_in(dialog):
            for name, text in texts.items():
                dialog.texts[name].setText(text)
            dialog.go.click()
            closed.append(bool(dialog.result()))

        dialogs.answer, closed = answer, []
        monkeypatch.setattr(TenderDialog, "exec", fill_in)
        make_tender_pack(window)
        return closed[0]

    def clients():
        return {path.parent.name: load_study(path).tender.client for path in tmp_path.glob("*/tender-study.seamargin")}

    assert make(Button.Cancel, client="First") and not dialogs.seen
    assert not make(Button.Cancel, client="Second") and "already holds a tender pack" in dialogs.seen[-1]
    assert clients() == {"Tender pack - Aframax": "First"} and window.document.study.tender.client == "First"
    assert make(Button.Yes, client="Second")
    assert make(Button.Cancel, client="Third", revision="B")
    assert clients() == {"Tender pack - Aframax": "Second", "Tender pack - Aframax - rev B": "Third"}


def test_the_dialog_warns_of_missing_glyphs_and_remembers_the_template(window, dialogs, monkeypatch, tmp_path):
    made, said = [], []
    window.document.apply("Start", study_of(["One"], client="Yard \U0010ff00", sections=["summary"]))
    monkeypatch.setattr(pack.TenderPack, "write", lambda _, folder, progress: made.append(folder))
    monkeypatch.setattr(window, "say", said.append)
    docx.Document().save(tmp_path / "office.docx")

    def fill_in(dialog):
        dialog.folder_edit.setText(str(tmp_path / "pack"))
        dialog.template_edit.setText(str(tmp_path / "gone.dotx"))
        dialog.go.click()
        assert "Cannot open the Word template" in dialogs.seen[-1]
        dialogs.path, dialogs.answers = tmp_path / "office.docx", [Button.Cancel, Button.Yes]
        dialog.choose_template.click()
        dialog.go.click()
        assert "U+10FF00" in dialogs.seen[-1] and '"Client" on the cover' in dialogs.seen[-1]
        assert not made and not dialog.result()
        dialog.go.click()

    monkeypatch.setattr(TenderDialog, "exec", fill_in)
    make_tender_pack(window)
    assert made == [tmp_path / "pack"]
    assert said[-1].endswith(str(tmp_path / "pack" / "client"))
    monkeypatch.setattr(TenderDialog, "exec", lambda dialog: made.append(dialog.word_template))
    make_tender_pack(window)
    assert made[-1] == tmp_path / "office.docx"


def test_the_command_warns_of_missing_glyphs_and_prints_no_box(tmp_path, capsys):
    save_study(study_of(["A\U0010ff00"], sections=["summary", "eedi"]), tmp_path / "a.seamargin")
    assert main([str(tmp_path / "a.seamargin"), "--tender-pack", str(tmp_path)]) == 0
    assert 'the name of the design "A[U+10FF00]"' in capsys.readouterr().err
    drawn = "".join(path.read_text(encoding="utf-8") for path in tmp_path.glob("client/figures/*.svg"))
    assert "A[U+10FF00]" in drawn and "\U0010ff00" not in drawn
    assert "A\U0010ff00" in docx.Document(tmp_path / "client" / "tender-report.docx").element.xml
    if shutil.which("pdftotext"):
        assert "A[U+10FF00]" in pages_of((tmp_path / "client" / "tender-report.pdf").read_bytes())[2]


def test_the_command_refuses_a_missing_template_before_it_writes(tmp_path, capsys):
    assert main(["tankers", "--tender-pack", str(tmp_path / "pack"), "--word-template", str(tmp_path / "a.dotx")]) == 2
    assert "a.dotx: No such file" in capsys.readouterr().err
    assert not (tmp_path / "pack").exists()
