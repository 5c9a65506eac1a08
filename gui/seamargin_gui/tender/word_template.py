"""The empty Word document that a report is written into: the office's template, or our own."""

import io
import re
import zipfile
from pathlib import Path
from typing import Any

import docx
from docx.document import Document
from docx.enum.style import WD_STYLE_TYPE
from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.opc.oxml import serialize_part_xml
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.package import Package
from docx.shared import Mm

from seamargin.inputs.errors import InputError
from seamargin.inputs.tender import Paper
from seamargin_gui.tender.front_pages import BOTTOM, SIDE, TOP
from seamargin_gui.tender.pdf import paper_size
from seamargin_gui.tender.typeset import ACCENT, HAIRLINE, INK, MUTED, NAVY, WASH

_TEMPLATE_TYPE = "application/vnd.openxmlformats-officedocument.wordprocessingml.template.main+xml"
_MOST_UNPACKED_BYTES = 200_000_000
_LEAST_TEXT_WIDTH_MM = 100
_EMU_PER_TENTH_MM = 3600
_LOOKS = ("styles", "settings", "theme", "fontTable", "numbering", "header", "footer", "footnotes", "endnotes")
"""The parts that are kept. The others may hold an earlier tender's pictures, comments and authors."""
_PRIVATE_SETTINGS = ("attachedTemplate", "docVars", "mailMerge", "rsids", "trackRevisions", "updateFields")
_AFTER_UPDATE_FIELDS = (
    *("hdrShapeDefaults", "footnotePr", "endnotePr", "compat", "mathPr"),
    *("themeFontLang", "clrSchemeMapping", "shapeDefaults", "decimalSymbol", "listSeparator"),
)


def _look(size_pt: float, colour: str = INK, *, bold: bool = False) -> str:
    return f'{"<w:b/>" * bold}<w:color w:val="{colour[1:]}"/><w:sz w:val="{round(2 * size_pt)}"/>'


def _spacing(before_pt: float, after_pt: float, line: float = 1.0) -> str:
    return (
        f'<w:spacing w:before="{round(20 * before_pt)}" w:after="{round(20 * after_pt)}" '
        f'w:line="{round(240 * line)}" w:lineRule="auto"/>'
    )


def _rule(side: str, colour: str, eighths_pt: int) -> str:
    return f'<w:pBdr><w:{side} w:val="single" w:sz="{eighths_pt}" w:space="6" w:color="{colour[1:]}"/></w:pBdr>'


_KEEP, _LEFT = "<w:keepNext/>", '<w:ind w:left="0" w:firstLine="0"/><w:jc w:val="left"/>'
_BOXED = f'<w:keepLines/>{_rule("left", ACCENT, 18)}<w:shd w:val="clear" w:color="auto" w:fill="{WASH[1:]}"/>'
_STYLES = {
    "Normal": ("", f'<w:rFonts w:ascii="Arial" w:hAnsi="Arial" w:cs="Arial"/>{_look(10)}<w:lang w:val="en-GB"/>'),
    "Body Text": (_spacing(6, 6, 1.15), ""),
    "Title": (_spacing(110, 12), _look(30, NAVY, bold=True)),
    "Subtitle": (_spacing(0, 60), _look(13, MUTED)),
    "heading 1": (f'{_KEEP}{_spacing(26, 8)}<w:outlineLvl w:val="0"/>', _look(17, NAVY, bold=True)),
    "heading 2": (f'{_KEEP}{_spacing(16, 4)}<w:outlineLvl w:val="1"/>', _look(12, NAVY, bold=True)),
    "TOC Heading": (_KEEP + _spacing(0, 12), _look(17, NAVY, bold=True)),
    "toc 1": (_spacing(6, 2), "<w:b/>"),
    "caption": (_KEEP + _spacing(14, 4), _look(9, bold=True)),
    "header": (_rule("bottom", HAIRLINE, 4), _look(7.5, MUTED)),
    "footer": (_rule("top", HAIRLINE, 4), _look(7.5, MUTED)),
    "Figure": (_spacing(0, 2) + _LEFT, ""),
    "Table Text": (_spacing(1.5, 1.5) + _LEFT, _look(8)),
    "Table Note": (_spacing(4, 8) + _LEFT, _look(7.5, MUTED)),
    "Notice": (f'{_BOXED}{_spacing(10, 10, 1.1)}<w:ind w:left="160"/><w:jc w:val="left"/>', _look(9)),
}
"""Paragraph and character settings, by the names that Word stores in every language. A template's own come first."""


class WordTemplate:
    """Raises InputError if the file cannot be used. Lengths are in tenths of a millimetre."""

    def __init__(self, path: Path | None, paper: Paper) -> None:
        stored = io.BytesIO()
        try:
            document = _own(paper) if path is None else _offices(path)
            _empty(document)
            self.styles = _style_ids(document)
            self.numbers_headings = _is_numbered(document, self.styles["heading 1"])
            self.text_width = _text_width(document, paper)
            document.save(stored)
        except OSError as error:
            raise InputError(f"Cannot open the Word template {path}: {error.strerror or error}.") from error
        except Exception as error:  # a damaged file fails anywhere in zipfile, lxml or python-docx
            if path is None or isinstance(error, InputError):
                raise
            raise InputError(
                f"The Word template {path} is damaged, or is no .docx or .dotx file. Open it in Word and save it "
                "as one of those, without macros or a password."
            ) from error
        if self.text_width < 10 * _LEAST_TEXT_WIDTH_MM:
            raise InputError(
                f"The Word template {path} leaves {self.text_width / 10:.0f} mm for the text. "
                f"The report's tables need {_LEAST_TEXT_WIDTH_MM} mm."
            )
        self._content = stored.getvalue()

    def document(self) -> Document:
        return docx.Document(io.BytesIO(self._content))


def _own(paper: Paper) -> Document:
    document = docx.Document()
    for style in document.styles.element.xpath("w:style[@w:type='paragraph' or not(@w:default)]"):
        style.getparent().remove(style)
    for part in [each for each in document.part.rels.values() if each.reltype.endswith("/numbering")]:
        del document.part.rels[part.rId]
    for mode in document.settings.element.xpath(".//w:compatSetting[@w:name='compatibilityMode']"):
        mode.set(qn("w:val"), "15")
    section, size = document.sections[0], paper_size(paper)
    section.page_width, section.page_height = Mm(size.width() / 10), Mm(size.height() / 10)
    section.left_margin = section.right_margin = Mm(SIDE / 10)
    section.top_margin, section.bottom_margin = Mm(TOP / 10), Mm(BOTTOM / 10)
    section.header_distance = section.footer_distance = Mm(10)
    section.different_first_page_header_footer = True
    return document


def _offices(path: Path) -> Document:
    with zipfile.ZipFile(path) as archive:
        if sum(entry.file_size for entry in archive.infolist()) > _MOST_UNPACKED_BYTES:
            raise InputError(f"The Word template {path} is too large. Take its pictures or its text out.")
        plain = io.BytesIO()
        with zipfile.ZipFile(plain, "w") as copy:  # python-docx opens documents only, and a .dotx differs in one word
            for name in archive.namelist():
                content = archive.read(name)
                if name == "[Content_Types].xml":
                    content = content.replace(_TEMPLATE_TYPE.encode(), CONTENT_TYPE.WML_DOCUMENT_MAIN.encode())
                copy.writestr(name, content)
    return docx.Document(plain)


def _empty(document: Document) -> None:
    """Leaves the styles and the last section's page, header and footer, and nothing of the text or its makers."""
    body = document.element.body
    last = body.get_or_add_sectPr()
    for reference in reversed(body.xpath(".//w:sectPr/w:headerReference | .//w:sectPr/w:footerReference")):
        if not any(own.tag == reference.tag and own.get(qn("w:type")) == reference.get(qn("w:type")) for own in last):
            last.insert(0, reference)  # a section inherits those that it lacks
    body[:] = [last]
    used = document.element.xpath(".//@r:id")
    for key, link in list(document.part.rels.items()):
        kind = link.reltype.rpartition("/")[2]
        if key not in used and (kind not in _LOOKS or kind in ("header", "footer")):
            del document.part.rels[key]
        elif kind in ("footnotes", "endnotes"):
            _drop_notes(link.target_part)
    _drop_properties(document)
    settings = document.settings.element
    settings[:] = [each for each in settings if str(each.tag).rpartition("}")[2] not in _PRIVATE_SETTINGS]
    document.part.part_related_by(RELATIONSHIP_TYPE.SETTINGS).rels.clear()
    # Only a word processor knows on which page a heading falls.
    later = (n for n, each in enumerate(settings) if str(each.tag).rpartition("}")[2] in _AFTER_UPDATE_FIELDS)
    settings.insert(next(later, len(settings)), parse_xml(f'<w:updateFields {nsdecls("w")} w:val="true"/>'))


def _drop_notes(part: Any) -> None:
    """The separators stay, since the settings name them."""
    notes = parse_xml(part.blob)
    notes[:] = [note for note in notes if note.get(qn("w:type"), "normal") != "normal"]
    part._blob = serialize_part_xml(notes)
    part.rels.clear()


def _drop_properties(document: Document) -> None:
    """A header's field that showed one of them keeps its text, and is locked against Word's update."""
    package: Package = document.part.package
    for key, link in list(package.rels.items()):
        if not link.reltype.endswith("/officeDocument"):
            del package.rels[key]
    for link in document.part.rels.values():
        if link.reltype.endswith(("/header", "/footer")):
            margin = link.target_part.element
            for code in margin.xpath(".//w:instrText | .//w:fldSimple"):
                if re.search("DOCPROPERTY|DOCVARIABLE", code.get(qn("w:instr")) or code.text or "", re.IGNORECASE):
                    marks = (mark for run in code.getparent().itersiblings(preceding=True) for mark in run)
                    starts = [mark for mark in marks if mark.get(qn("w:fldCharType")) == "begin"]
                    for field in [code] if code.tag == qn("w:fldSimple") else starts[:1]:
                        field.set(qn("w:fldLock"), "1")


def _style_ids(document: Document) -> dict[str, str]:
    """Adds the styles that are missing."""
    styles = document.styles.element
    own = {
        str(each.name_val).lower(): each.styleId for each in styles.style_lst if each.type == WD_STYLE_TYPE.PARAGRAPH
    }
    ids: dict[str, str] = {}
    for name, (paragraph, letters) in _STYLES.items():
        ids[name] = own.get(name.lower()) or name.title().replace(" ", "")
        if name.lower() not in own:
            while styles.get_by_id(ids[name]) is not None:
                ids[name] += "X"
            first = name == "Normal"
            default = ' w:default="1"' * (first and styles.default_for(WD_STYLE_TYPE.PARAGRAPH) is None)
            parent = "" if first else f'<w:basedOn w:val="{ids["Normal"]}"/>'
            styles.append(
                parse_xml(
                    f'<w:style {nsdecls("w")} w:type="paragraph"{default} w:styleId="{ids[name]}">'
                    f'<w:name w:val="{name}"/>{parent}<w:qFormat/><w:pPr>{paragraph}</w:pPr><w:rPr>{letters}</w:rPr>'
                    "</w:style>"
                )
            )
    return ids


def _is_numbered(document: Document, style_id: str) -> bool:
    return bool(document.styles.element.get_by_id(style_id).xpath("w:pPr/w:numPr/w:numId[@w:val!='0']"))


def _text_width(document: Document, paper: Paper) -> float:
    """What the template leaves unsaid is set as in our own."""
    section, size = document.sections[0], paper_size(paper)
    if not (section.page_width and section.page_height):
        section.page_width, section.page_height = Mm(size.width() / 10), Mm(size.height() / 10)
    margins = [Mm(SIDE / 10) if each is None else each for each in (section.left_margin, section.right_margin)]
    section.left_margin, section.right_margin = margins
    return ((section.page_width or 0) - sum(margins) - (section.gutter or 0)) / _EMU_PER_TENTH_MM
