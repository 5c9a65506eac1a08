"""From a field's path to its row: the view, page and panel that hold it come into sight, and it gets the cursor."""

from typing import TYPE_CHECKING

from seamargin.analyses.catalogue import family_with_field
from seamargin.inputs.errors import FieldPath
from seamargin_gui.pages.outlook import OutlookView
from seamargin_gui.pages.view import View
from seamargin_gui.pages.views import AlternativesView, DesignSpaceView
from seamargin_gui.widgets.field_rows import FieldRow

if TYPE_CHECKING:
    from seamargin_gui.shell.window import Window

_VIEW_OF_FIELDS: dict[str | int, str] = {
    "design_space": DesignSpaceView.title,
    "requirements": AlternativesView.title,
    **dict.fromkeys(("outlook", "air_and_sea"), OutlookView.title),
}
"""Of the pages that are classes of their own. Any other field is found through its analysis."""


def reveal_field(window: "Window", path: FieldPath) -> FieldRow | None:
    if path[:2] == ("outlook", "groups"):
        window.show_view(window.outlook.title)
        window.outlook.parts.go_to_cells(path)
        return None
    if path[:1] == ("designs",) and isinstance(path[1], int):
        window.document.choose(path[1])
        window.show_designs()
    if (around := window.view.surroundings()) and path[:1] == ("market",) and (row := around.inputs.row_at(path)):
        window.sides["left"].setChecked(True)
        around.inputs.reveal(row)
        return row
    for panel in (window.vessel, *window.panels):
        if row := panel.row_at(path):
            if panel is window.vessel:
                window.sides["left"].setChecked(True)
            else:
                window.show_panel(panel)
            panel.reveal(row)
            return row
    title = _VIEW_OF_FIELDS.get(path[0]) if path else None
    if title is None and (family := family_with_field(path)):
        title = next(view.title for view in window.views if view.family is family)
    return _reveal_in_view(window, window.show_view(title), path) if title else None


def _reveal_in_view(window: "Window", view: View, path: FieldPath) -> FieldRow | None:
    """Some pages have inputs of their own."""
    view.build()
    for name in (view.page_name, *view.page_names) if view is window.outlook else view.page_names:
        for panel in view.panels_of(name):
            if row := panel.row_at(path):
                view.show_page(name)
                if window.left_slot.isAncestorOf(panel):
                    window.sides["left"].setChecked(True)
                panel.reveal(row)
                return row
    return None
