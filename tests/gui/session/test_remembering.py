from PySide6.QtCore import QRect

from seamargin import load_example, save_study
from seamargin_gui import theme
from seamargin_gui.document import Document
from seamargin_gui.settings import damage_report, last_folder, read_setting, settings_path, write_setting
from seamargin_gui.shell.layout import remember_layout, restore_layout
from seamargin_gui.shell.menus import RecentMenu, ThemeMenu, restore_theme
from seamargin_gui.shell.window import Window


def test_the_layout_comes_back_on_a_screen_that_exists(window, qtbot):
    window.show_view("eedi")
    window.sides["right"].trigger()
    window.results_splitter.setSizes([400, 150])
    cautions_px = window.results_splitter.sizes()[1]
    window.setGeometry(QRect(5000, -3000, 3000, 700))
    remember_layout(window)
    qtbot.addWidget(again := Window(Document(window.document.study)))
    restore_layout(again, with_view=True)
    assert again.screen().availableGeometry().contains(again.geometry())
    again.show()
    assert again.height() == 700
    assert (again.view.title, again.panel_tabs.isVisible()) == (window.view.title, False)
    assert again.results_splitter.sizes()[1] == cautions_px
    assert again.go_to_field(("market", next(iter(type(again.document.study.market).model_fields)))).editor.isVisible()


def test_a_senseless_layout_is_passed_over(window):
    write_setting("layout", {"place": [0, 0, 10**30, 1], "columns": [-1, 0, 0], "rows": "x", "hidden": 3, "view": []})
    restore_layout(window, with_view=True)
    assert min(window.splitter.sizes()) > 100 and window.view is window.views[0]


def test_recent_files_open_from_their_menu(window, tmp_path):
    paths = [tmp_path / "A & B.seamargin", tmp_path / "Ærø.seamargin"]
    for path in (*paths, paths[0]):
        save_study(load_example("tankers"), path)
        window.files.open_path(path)
    menu = window.findChild(RecentMenu)
    menu.aboutToShow.emit()
    assert len(menu.actions()) == 4 and menu.actions()[0].text().startswith("&1  A && B") and last_folder() == tmp_path
    menu.actions()[1].trigger()
    assert window.document.path == paths[1]


def test_the_theme_is_remembered(window):
    window.findChild(ThemeMenu).actions()[2].trigger()
    assert (theme.theme_of(), read_setting("theme", "")) == (theme.DARK, "Dark")
    write_setting("theme", "Sepia")
    restore_theme()
    assert theme.theme_of() == theme.LIGHT


def test_damaged_settings_are_told_of_once(session, dialogs, config_folder):
    config_folder.mkdir(exist_ok=True)
    settings_path().write_text('{"format": 1, "lay')
    for _ in range(2):
        session.begin(None, damage_report())
    (aside,) = config_folder.glob("settings damaged *")
    assert len(dialogs.seen) == 1 and aside.name in dialogs.seen[0]
