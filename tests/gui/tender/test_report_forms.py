"""One small report, made by hand, as PDF, Word file, workbook and figures."""

import io
import re
import shutil
import subprocess
import zipfile
from concurrent.futures import ThreadPoolExecutor

import docx
import numpy as np
import openpyxl
import pytest
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from docx.shared import Mm, Pt

from seamargin import InputError, Study, evaluate, load_example
from seamargin.charts.blocks import Chapter, Listing, Notice, Paragraph, ProfileAndPlan, Report, Subheading
from seamargin.charts.description import INK, Axis, Chart, Column, Points, Table
from seamargin.files.workbook.report import write_report_workbook
from seamargin.inputs.library import typical_vessels
from seamargin.inputs.tender import Paper, Tender
from seamargin_gui.drawing.export import figure_bytes
from seamargin_gui.drawing.hull import Outline
from seamargin_gui.tender import figures, pack
from seamargin_gui.tender.arrangement import Arrangement
from seamargin_gui.tender.figures import Gallery
from seamargin_gui.tender.pdf import as_printed, report_pdf
from seamargin_gui.tender.word import report_docx
from seamargin_gui.tender.word_template import WordTemplate

poppler = pytest.mark.skipif(not shutil.which("pdftotext"), reason="Poppler is not installed")
VERDICTS = Listing(
    Table(
        "Compliance",
        (
            Column("Design", ["=A1 <b>&", "Other"]),
            Column("EEDI", ["Fails\nby far", "Too close"]),
            Column("Margin", [-1.5, 2.0], "%", 1, estimated=[True, False]),
        ),
        "A note.",
    ),
    headings={1: "Group"},
    alarming={(0, 1)},
    doubtful={(1, 1)},
)


def long_table(title, rows):
    return Listing(Table(title, (Column("Item", [f"Row {row}" for row in range(rows)]), Column("Size", [1] * rows))))


def chart(y=2.0):
    dots = Points(name="Fleet", x=np.array([1.0, 2.0]), y=np.array([1.0, y]), colour=INK, names=["Secret", "Ship"])
    return Chart(title="Dots", x=Axis("Size"), y=Axis("Index"), series=(dots,))


def report_of(*chapters):
    return Report(
        title="Hull 7",
        subtitle="Two designs",
        tender=Tender(office="Office", paper="letter"),
        facts={"Client": "Owner"},
        edition="Revision A",
        standing=Notice("Standing", "An estimate."),
        program="Seamargin",
        colours={},
        chapters=chapters,
    )


REPORT = report_of(
    Chapter("Summary", (Paragraph("Text"), Subheading("Verdicts"), VERDICTS, chart())),
    Chapter("Lists", (long_table("Long", 100),)),
)


def docx_of(template=None):
    template = WordTemplate(template, Paper.LETTER)
    with ThreadPoolExecutor(1) as encoder:
        return report_docx(REPORT, template, Gallery(encoder, template.text_width))


def unpacked(content):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return b"".join(map(archive.read, archive.namelist()))


def pages_of(pdf):
    text = subprocess.run(["pdftotext", "-layout", "-", "-"], input=pdf, capture_output=True, check=True).stdout
    return text.decode().split("\f")[:-1]


def printed(path):
    profile = f"-env:UserInstallation={(path.parent / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "pdf", path.name]
    subprocess.run(command, cwd=path.parent, capture_output=True, check=True)
    return pages_of(path.with_suffix(".pdf").read_bytes())


def test_the_word_file_has_real_headings_tables_captions_and_fields():
    document = docx.Document(io.BytesIO(docx_of()))
    styled = [(each.style.name, each.text) for each in document.paragraphs]
    assert [text for style, text in styled if style.startswith("Heading")] == ["1\tSummary", "Verdicts", "2\tLists"]
    captions = [text for style, text in styled if style == "Caption"]
    assert captions == ["Table 1.1  Compliance", "Figure 1.1  Dots", "Table 2.1  Long"]
    codes = [code.split()[0] for code in document.element.xpath("//w:instrText/text()")]
    assert codes == ["TOC", "SEQ", "SEQ", "SEQ"]
    assert ("Table Note", "* In italics: an estimate, or resting on one. A note.") in styled
    header, failing, group, close = document.tables[1].rows
    assert header._tr.xpath("w:trPr/w:tblHeader") and header.cells[2].text == "Margin\n%"
    assert [cell.text for cell in failing.cells] == ["=A1 <b>&", "Fails\nby far", "−1.5*"]
    assert group.cells[0].text == "Group"
    runs = [cell.paragraphs[0].runs[0] for cell in (failing.cells[1], close.cells[1])]
    assert [(run.bold, str(run.font.color.rgb)) for run in runs] == [(True, "B8291F"), (True, "A86400")]
    assert document.element.xpath("//wp:docPr/@descr") == ["Chart: Dots. Index against Size"]
    assert round(document.sections[0].page_width.inches, 2) == 8.5


@pytest.fixture
def template(tmp_path):
    """A .dotx made of an earlier tender, with no Caption style, whose header stands in its first section."""
    old = docx.Document()
    old.styles["Heading 1"].font.size = Pt(31)
    old.styles["Caption"].delete()
    old.sections[0].header.paragraphs[0].text = "Letterhead"
    code = f'<w:fldSimple {nsdecls("w")} w:instr="DOCPROPERTY Company"><w:r><w:t>Ltd</w:t></w:r></w:fldSimple>'
    old.sections[0].header.paragraphs[0]._p.append(parse_xml(code))
    old.add_comment(old.add_paragraph().add_run("Secret price"), "Secret remark", "Secret author")
    old.add_section().page_width = Mm(250)
    old.core_properties.author = old.core_properties.keywords = "Secret"
    old.save(stored := io.BytesIO())
    with zipfile.ZipFile(stored) as source, zipfile.ZipFile(tmp_path / "office.dotx", "w") as target:
        for name in source.namelist():
            target.writestr(name, source.read(name).replace(b"document.main+xml", b"template.main+xml"))
    return tmp_path / "office.dotx"


def test_a_template_gives_its_looks_and_nothing_else(template):
    content = docx_of(template)
    document = docx.Document(io.BytesIO(content))
    (section,) = document.sections
    assert (section.header.paragraphs[0].text, round(section.page_width.mm)) == ("Letterhead", 250)
    assert section.header.part.element.xpath("//w:fldSimple/@w:fldLock") == ["1"]
    assert "Page" in section.footer.paragraphs[0].text
    assert document.styles["Heading 1"].font.size == Pt(31)
    assert sum(each.style.name == "Caption" for each in document.paragraphs) == 3
    assert b"Secret" not in unpacked(content)
    assert document.core_properties.author == "Office"


def test_a_damaged_template_is_refused_in_words(template):
    whole = template.read_bytes()
    openpyxl.Workbook().save(workbook := io.BytesIO())
    for content in (
        b"",
        b"a letter",
        whole[: len(whole) // 2],
        whole.replace(b"<w:body>", b"<w:bo y>"),
        workbook.getvalue(),
    ):
        template.write_bytes(content)
        with pytest.raises(InputError, match=r"office\.dotx is damaged, or is no \.docx or \.dotx"):
            WordTemplate(template, Paper.A4)


@poppler
@pytest.mark.skipif(not shutil.which("lowriter"), reason="LibreOffice Writer is not installed")
def test_writer_numbers_the_pages_and_repeats_the_header(tmp_path):
    (tmp_path / "report.docx").write_bytes(docx_of())
    pages = printed(tmp_path / "report.docx")
    assert f"Page {len(pages)} of {len(pages)}" in pages[-1]
    assert re.search(r"Item +Size", pages[-1]) and "Row 99" in pages[-1] and "Row 0" not in pages[-1]
    assert re.findall(r"Table \d\.\d", "".join(pages)) == ["Table 1.1", "Table 2.1"]


def test_the_clients_workbook_holds_what_the_report_shows(tmp_path):
    write_report_workbook(tmp_path / "a.xlsx", REPORT)
    book = openpyxl.load_workbook(tmp_path / "a.xlsx")
    assert {each.title: each.sheet_state for each in book} == {
        "Summary": "visible",
        "Lists": "visible",
        "Chart data": "hidden",
    }
    cells = {cell.value: cell for row in book["Summary"].rows for cell in row}
    assert (cells["Fails\nby far"].font.b, cells["Fails\nby far"].font.color.rgb) == (True, "FFB8291F")
    assert cells["Too close"].font.color.rgb == "FFA86400" and cells[-1.5].font.i
    assert cells["=A1 <b>&"].data_type == "s" and cells["Group"].row == cells["Other"].row - 1
    assert book["Lists"].page_setup.paperSize == 1
    content = unpacked((tmp_path / "a.xlsx").read_bytes())
    assert b"scatterChart" in content and b"Secret" not in content


@poppler
@pytest.mark.skipif(not shutil.which("localc"), reason="LibreOffice Calc is not installed")
def test_the_clients_workbook_prints_without_its_chart_data(tmp_path):
    write_report_workbook(tmp_path / "a.xlsx", REPORT)
    _, *lists = printed(tmp_path / "a.xlsx")
    assert len(lists) == 3 and "Row 99" in lists[-1]  # some 45 rows fit a page
    assert all("Lists" in page and re.search(r"Item +Size", page) for page in lists)


def test_the_client_gets_the_clients_report_and_a_shared_figure_is_drawn_once(tmp_path, monkeypatch):
    def written(_, for_client=False):
        rest = (chart(3.0),) if for_client else (chart(4.0), long_table("Internal", 1))
        return report_of(Chapter("Summary", (chart(), *rest)))

    drawn = []
    monkeypatch.setattr(pack, "tender_report", written)
    monkeypatch.setattr(pack, "study_sheets", lambda *_: [])
    monkeypatch.setattr(
        figures, "figure_bytes", lambda figure, kind: drawn.append(figure) or figure_bytes(figure, kind)
    )
    pack.write_tender_pack(load_example("tankers"), tmp_path)
    assert [figure.series[0].y[1] for figure in drawn] == [2, 4, 3]
    client = tmp_path / "client"
    assert sorted(path.name for path in client.iterdir()) == [
        "figures",
        "tender-report.docx",
        "tender-report.pdf",
        "tender-workbook.xlsx",
    ]
    assert b"Internal" in unpacked((tmp_path / "tender-report.docx").read_bytes())
    assert all(b"Internal" not in unpacked(path.read_bytes()) for path in client.glob("*.???x"))
    if shutil.which("pdftotext"):
        assert "Internal" not in "".join(pages_of((client / "tender-report.pdf").read_bytes()))
    names = ("figures/figure-1-1-dots.png", "figures/figure-1-2-dots.png")
    assert [(client / name).read_bytes() == (tmp_path / name).read_bytes() for name in names] == [True, False]


@pytest.mark.parametrize(("rows", "kept"), [(3, "ABC"), (16, "AB"), (24, "ABC"), (38, "AB")])
def test_the_summary_never_gives_up_its_first_two_tables(rows, kept):
    summary = Chapter("Summary", tuple(long_table(title, rows) for title in "ABC"), one_page=True)
    assert "".join(block.table.title for block in as_printed(report_of(summary)).chapters[0].blocks) == kept


@poppler
@pytest.mark.parametrize(("tables", "listed"), [(20, True), (90, True), (200, False)])
def test_the_contents_take_one_page(tables, listed):
    blocks = tuple(long_table(f"List {number}", 1) for number in range(1, tables + 1))
    _, contents, first, *_ = pages_of(report_pdf(report_of(Chapter("Lists", blocks))))
    assert "Table 1.1" in first
    assert re.search(r"Lists +3", contents)
    assert (f"List {tables}" in contents) is listed


def test_the_profile_prints_typed_values_as_typed_and_marks_estimates():
    vessel = load_example("tankers").designs[0].replace(depth_m=20.05, design_draught_m=14.125)
    design = evaluate(Study(designs=(vessel,))).shown[0]
    svg = figure_bytes(Arrangement(ProfileAndPlan("Plan", design.vessel, design.particulars)), "svg").decode()
    words = re.findall(r">([^<>]+)</text>", svg)
    assert {"20.05 m", "14.125 m", "15.5 m", "42 m", "Lpp 234 m", "SCHEMATIC"} <= set(words)
    assert any(re.fullmatch(r"Loa 2\d\d\.\d m\*", each) for each in words)


def test_every_outline_has_the_ships_length_and_beam():
    for vessel in typical_vessels():
        loa_m = 1.06 * vessel.lpp_m
        design = evaluate(Study(designs=(vessel.replace(loa_m=loa_m),))).shown[0]
        outline = Outline(design.vessel, design.particulars)
        deck, profile = outline.deck().boundingRect(), outline.profile().boundingRect()
        assert (deck.width(), profile.width(), deck.height()) == pytest.approx((loa_m, loa_m, vessel.beam_m))
        assert all(map(deck.contains, outline.works_in_plan()))
