"""The report as a Word document, with real headings, tables, captions and fields.

Paragraphs and tables are written as XML: python-docx takes about a millisecond a cell.
"""

import datetime
import io
from collections.abc import Iterator, Sequence
from html import escape
from itertools import pairwise
from typing import Any

from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from docx.shared import Mm
from PySide6.QtCore import QSizeF

from seamargin.charts.blocks import (
    DOUBT_COLOUR,
    RESERVATION,
    Block,
    Figure,
    Listing,
    Notice,
    Paragraph,
    Report,
    Subheading,
    numbered,
)
from seamargin.charts.cells import one_line
from seamargin.charts.colours import hex_colour
from seamargin.charts.description import Chart
from seamargin_gui.tender.figures import Gallery, figure_note
from seamargin_gui.tender.logo import Logo
from seamargin_gui.tender.tables import Part, table_parts
from seamargin_gui.tender.typeset import HAIRLINE, INK, MUTED, NAVY, PALE, WASH, WHITE, unbroken
from seamargin_gui.tender.word_template import WordTemplate

_FIELD_CODES = ".//w:instrText/text() | .//w:fldSimple/@w:instr"
_KEEP, _NEW_PAGE, _RIGHT = "<w:keepNext/>", "<w:pageBreakBefore/>", '<w:jc w:val="right"/>'
_UNNUMBERED = '<w:numPr><w:numId w:val="0"/></w:numPr>'
"""The style of the contents' heading is often based on a numbered one."""
_TAB = "<w:r><w:tab/></w:r>"
_CELL_PAD = 12
"""Less than the PDF's, for a font that is a little wider than the one that the columns were measured in."""
_KEPT_ROWS = 3
_NOT_IN_XML = dict.fromkeys((0xFFFE, 0xFFFF), " ")


def report_docx(report: Report, template: WordTemplate, gallery: Gallery) -> bytes:
    writer = _Writer(report, template, gallery)
    writer.add_cover()
    writer.add_contents()
    writer.add_chapters()
    writer.add_margins()
    properties = writer.document.core_properties
    properties.title, properties.author = _plain(report.title)[:255], _plain(report.tender.office)[:255]
    properties.last_modified_by = report.program
    properties.created = properties.modified = datetime.datetime.now(datetime.UTC)
    writer.document.save(stored := io.BytesIO())
    return stored.getvalue()


def _plain(text: str) -> str:
    return one_line(text).translate(_NOT_IN_XML)


def _twips(length: float) -> int:
    return round(length * 1440 / 254)


def _run(text: str, *, bold: bool = False, italic: bool = False, colour: str = INK, size_pt: int = 0) -> str:
    """Ink is left to the paragraph's style."""
    look = "<w:b/>" * bold + "<w:i/>" * italic + f'<w:color w:val="{colour[1:]}"/>' * (colour != INK)
    look += f'<w:sz w:val="{2 * size_pt}"/>' * bool(size_pt)
    lines = (f'<w:t xml:space="preserve">{escape(_plain(line))}</w:t>' for line in unbroken(text).split("\n"))
    return f"<w:r><w:rPr>{look}</w:rPr>{'<w:br/>'.join(lines)}</w:r>"


def _mark(kind: str) -> str:
    return f'<w:r><w:fldChar w:fldCharType="{kind}"/></w:r>'


def _field_start(code: str) -> str:
    return f'{_mark("begin")}<w:r><w:instrText xml:space="preserve"> {code} </w:instrText></w:r>{_mark("separate")}'


def _field(code: str, shown: str) -> str:
    return _field_start(code) + _run(shown) + _mark("end")


def _cell(width: float, paragraphs: str, *, fill: str = "", span: int = 1, low: bool = False) -> str:
    look = f'<w:gridSpan w:val="{span}"/>' * (span > 1)
    look += f'<w:shd w:val="clear" w:color="auto" w:fill="{fill[1:]}"/>' * bool(fill)
    look += '<w:vAlign w:val="bottom"/>' * low
    return f'<w:tc><w:tcPr><w:tcW w:w="{_twips(width)}" w:type="dxa"/>{look}</w:tcPr>{paragraphs}</w:tc>'


def _row(cells: Sequence[str], *, header: bool = False) -> str:
    return f"<w:tr><w:trPr><w:cantSplit/>{'<w:tblHeader/>' * header}</w:trPr>{''.join(cells)}</w:tr>"


def _table(widths: Sequence[float], rows: Sequence[str], **rules: tuple[str, int]) -> str:
    """Each rule has a colour, and a width in eighths of a point."""
    borders = "".join(
        f'<w:{side} w:val="single" w:sz="{size}" w:space="0" w:color="{colour[1:]}"/>'
        for side, (colour, size) in rules.items()
    )
    margins = "".join(f'<w:{side} w:w="{_twips(_CELL_PAD)}" w:type="dxa"/>' for side in ("left", "right"))
    grid = "".join(f'<w:gridCol w:w="{_twips(width)}"/>' for width in widths)
    return (
        f'<w:tbl><w:tblPr><w:tblW w:w="{_twips(sum(widths))}" w:type="dxa"/><w:tblBorders>{borders}</w:tblBorders>'
        f'<w:tblLayout w:type="fixed"/><w:tblCellMar>{margins}</w:tblCellMar></w:tblPr>'
        f"<w:tblGrid>{grid}</w:tblGrid>{''.join(rows)}</w:tbl>"
    )


def _elements(xml: str) -> list[Any]:
    return list(parse_xml(f"<w:body {nsdecls('w')}>{xml}</w:body>"))


def _alt_text(figure: Figure) -> str:
    if not isinstance(figure, Chart):
        return f"{figure.title}. {figure_note(figure)}".strip()
    axes = " against ".join(axis.label for axis in (figure.y, figure.x) if axis.label)
    keys = ", ".join(key.label for key in (*figure.design_keys, *figure.keys))
    return ". ".join(filter(None, (f"Chart: {figure.title}", axes, keys)))


class _Writer:
    def __init__(self, report: Report, template: WordTemplate, gallery: Gallery) -> None:
        self.document = template.document()
        self._report, self._template, self._gallery, self._width = report, template, gallery, template.text_width
        self._colours = {name: hex_colour(colour) for name, colour in report.colours.items()}
        self._logo = Logo.stored(report.tender.logo)

    def add_cover(self) -> None:
        report, widths = self._report, (380, self._width - 380)
        top = self._add(self._paragraph("Figure", ""))
        if self._logo:
            self._add_logo(self.document.part, top, QSizeF(700, 230))
        self._add(self._paragraph("Title", _run(report.title)) + self._paragraph("Subtitle", _run(report.subtitle)))
        rows = [
            _row([_cell(width, self._paragraph("Body Text", run)) for width, run in zip(widths, runs, strict=True)])
            for runs in ((_run(label, bold=True, colour=MUTED), _run(text)) for label, text in report.facts.items())
        ]
        if rows:
            self._add(_table(widths, rows, bottom=(HAIRLINE, 4), insideH=(HAIRLINE, 4)))
        self._add(self._paragraph("Figure", "", '<w:spacing w:after="1200"/>') + self._notice(report.standing))
        self._add(self._paragraph("Table Note", _run(f"Computed with {report.program}")))

    def add_contents(self) -> None:
        """Links, to which Word adds the page numbers when it updates the field."""
        self._add(self._paragraph("TOC Heading", _run("Contents"), _NEW_PAGE + _UNNUMBERED))
        tabs = f'<w:tabs><w:tab w:val="left" w:pos="480"/>{self._right_tab("dot")}</w:tabs>'
        for number, chapter in enumerate(self._report.chapters, 1):
            words = _run(str(number)) + _TAB + _run(chapter.title)
            start = _field_start(r'TOC \o "1-1" \h \z') * (number == 1)
            end = _mark("end") * (number == len(self._report.chapters))
            link = f'<w:hyperlink w:anchor="_Toc{number}">{words}</w:hyperlink>'
            self._add(self._paragraph("toc 1", start + link + end, tabs))

    def add_chapters(self) -> None:
        new_page = True
        for number, chapter in enumerate(self._report.chapters, 1):
            typed = "" if self._template.numbers_headings else _run(str(number)) + _TAB
            start = f'<w:bookmarkStart w:id="{1000 + number}" w:name="_Toc{number}"/>'
            words = f'{start}{typed}{_run(chapter.title)}<w:bookmarkEnd w:id="{1000 + number}"/>'
            self._add(self._paragraph("heading 1", words, _NEW_PAGE * (new_page or chapter.one_page)))
            new_page = False
            for (block, label), (_, next_label) in pairwise((*numbered(chapter, number), (None, ""))):
                assert block is not None
                self._add_block(block, label, leads_in=bool(next_label))

    def add_margins(self) -> None:
        """Where the template has none of its own. A footer without a page number gets one."""
        report, section = self._report, self.document.sections[0]
        tabs = f"<w:tabs>{self._cleared_tabs()}{self._right_tab('none')}</w:tabs>"
        if section.header.is_linked_to_previous:
            office = _run("" if self._logo else _plain(report.tender.office))
            line = _elements(self._paragraph("header", _run(_plain(report.title), bold=True) + _TAB + office, tabs))
            section.header.part.element[:] = line
            if self._logo:
                self._add_logo(section.header.part, line[0], QSizeF(340, 68))
        page = _run(f"{report.edition}  ·  Page ") + _field("PAGE", "") + _run(" of ") + _field("NUMPAGES", "")
        line = _elements(self._paragraph("footer", _run(RESERVATION) + _TAB + page, tabs))
        if section.footer.is_linked_to_previous:
            section.footer.part.element[:] = line
        elif not any("PAGE" in code for code in section.footer.part.element.xpath(_FIELD_CODES)):
            section.footer.part.element.extend(line)

    def _add_block(self, block: Block, label: str, *, leads_in: bool) -> None:
        match block:
            case Paragraph(text):
                self._add(self._paragraph("Body Text", _run(text), _KEEP * leads_in))
            case Subheading(text):
                self._add(self._paragraph("heading 2", _run(text)))
            case Notice():
                self._add(self._notice(block))
            case Listing():
                self._add("".join(self._listing(block, label)))
            case _:
                note = figure_note(block)
                place = self._add(
                    self._caption("Figure", label, block.title) + self._paragraph("Figure", "", _KEEP * bool(note))
                )
                picture = self._gallery.drawn(block).in_text.result()
                self._add_picture(self.document.part, place, picture, self._width, _alt_text(block))
                self._add(self._paragraph("Table Note", _run(note)) * bool(note))

    def _notice(self, notice: Notice) -> str:
        heading = _run(f"{notice.heading}\n", bold=True, colour=DOUBT_COLOUR if notice.warning else NAVY)
        return self._paragraph("Notice", heading + _run(notice.text))

    def _listing(self, listing: Listing, label: str) -> Iterator[str]:
        for index, part in enumerate(table_parts(listing, self._colours, self._width)):
            yield self._caption("Table", label, part.title, again=index > 0)
            widths = [width for _, width in part.columns]
            yield _table(widths, list(self._rows(part)), bottom=(NAVY, 6), insideH=(HAIRLINE, 4))
            yield self._paragraph("Table Note", _run(part.note)) * bool(part.note)

    def _rows(self, part: Part) -> Iterator[str]:
        listing, heads = part.listing, []
        for each, width in part.columns:
            words = _run(each.column.label, bold=True, colour=WHITE)
            if any(other.column.unit for other, _ in part.columns):
                words += _run(f"\n{each.column.unit}", colour=PALE)
            look = _KEEP + (_RIGHT if each.numeric else f'<w:ind w:left="{_twips(each.indent)}"/>')
            heads.append(_cell(width, self._paragraph("Table Text", words, look), fill=NAVY, low=True))
        yield _row(heads, header=True)
        count = len(listing.table)
        for row in range(count):
            if row in listing.headings:
                heading = self._paragraph("Table Text", _run(listing.headings[row], bold=True, colour=NAVY), _KEEP)
                yield _row([_cell(self._width, heading, fill=WASH, span=len(part.columns))])
            keep = bool(part.note) if row == count - 1 else row < _KEPT_ROWS or row >= count - _KEPT_ROWS
            cells = []
            for cell, (each, width) in zip(part.cells(row), part.columns, strict=True):
                style, star = cell.style, "*" * (cell.style.italic and bool(cell.text))
                words = _run("■ ", colour=cell.chip) if cell.chip else ""
                words += _run(cell.text + star, bold=style.bold, italic=style.italic, colour=style.colour)
                indent = _twips(each.indent + (0 if cell.chip else cell.indent))
                look = _KEEP * keep + (_RIGHT if each.numeric else f'<w:ind w:left="{indent}"/>' * bool(indent))
                cells.append(_cell(width, self._paragraph("Table Text", words, look)))
            yield _row(cells)

    def _caption(self, kind: str, label: str, title: str, *, again: bool = False) -> str:
        """The count starts anew in each chapter, and stands still for the later parts of a table."""
        chapter, _, count = label.partition(".")
        switch = r" \c" if again else r" \r 1" if count == "1" else ""
        number = _run(f"{kind} {chapter}.") + _field(rf"SEQ {kind} \* ARABIC{switch}", count)
        return self._paragraph("caption", number + _run(f"  {title}"), _KEEP + '<w:spacing w:before="240"/>')

    def _paragraph(self, style: str, runs: str, look: str = "") -> str:
        return f'<w:p><w:pPr><w:pStyle w:val="{escape(self._template.styles[style])}"/>{look}</w:pPr>{runs}</w:p>'

    def _right_tab(self, leader: str) -> str:
        return f'<w:tab w:val="right" w:leader="{leader}" w:pos="{_twips(self._width)}"/>'

    def _cleared_tabs(self) -> str:
        """A template's styles for header and footer have stops of their own, at which the text would halt."""
        styles = (self.document.styles.element.get_by_id(self._template.styles[name]) for name in ("header", "footer"))
        stops = {stop for style in styles for stop in style.xpath(".//w:tab/@w:pos")} - {str(_twips(self._width))}
        return "".join(f'<w:tab w:val="clear" w:pos="{escape(stop)}"/>' for stop in sorted(stops))

    def _add(self, xml: str) -> Any:
        """Returns the last element."""
        end = self.document.element.body.sectPr
        for element in _elements(xml):
            end.addprevious(element)
        return end.getprevious()

    def _add_logo(self, part: Any, paragraph: Any, box: QSizeF) -> None:
        assert self._logo is not None
        self._add_picture(part, paragraph, self._logo.png, self._logo.size_in(box).width(), "The office's logo")

    def _add_picture(self, part: Any, paragraph: Any, png: bytes, width: float, alt_text: str) -> None:
        inline = part.new_pic_inline(io.BytesIO(png), Mm(width / 10), None)
        inline.docPr.set("descr", _plain(alt_text))
        for side in "TBLR":  # left unsaid, LibreOffice takes 3 mm
            inline.set(f"dist{side}", "0")
        paragraph.add_r().add_drawing(inline)
