"""What the frozen application holds and what it leaves out. seamargin.spec applies these rules."""

import ast
import re
import shutil
from collections.abc import Callable, Iterable
from pathlib import Path, PurePath

Entry = tuple[str, str, str]
"""PyInstaller's record of a file: its name in the application, its source and its kind."""

# Other packages would pull these in for features that Seamargin does not use. GNU readline is GPL, besides.
# fmt: off
EXCLUDED_MODULES = (
    "readline", "curses", "_curses", "dbm", "_dbm", "_gdbm", "sqlite3", "tkinter", "ssl", "_ssl", "_hashlib", "_uuid",
    "pydoc_data", "unittest", "doctest", "pdb", "xmlrpc", "setuptools", "pkg_resources", "distutils",
    "_distutils_hack", "packaging", "scipy", "pandas", "matplotlib", "networkx", "geojson", "tzdata",
    "numpy.f2py", "numpy.testing", "numpy.distutils", "pydantic.v1", "pydantic.mypy",
    "lxml.html", "lxml.isoschematron", "lxml.objectify",
    "pyqtgraph.examples", "pyqtgraph.opengl", "pyqtgraph.jupyter", "pyqtgraph.flowchart", "pyqtgraph.console",
    "PySide6.QtDBus", "PySide6.QtNetwork", "PySide6.QtTest", "PySide6.QtUiTools",
)
# For Linux, Windows and macOS together. The input contexts give dead keys and Asian scripts; pictures are for logos.
QT_PLUGINS = {
    "platforms": ("qxcb", "qwayland", "qwindows", "qcocoa", "qoffscreen"),
    "platformthemes": ("qxdgdesktopportal",),
    "platforminputcontexts": ("composeplatforminputcontextplugin", "ibusplatforminputcontextplugin"),
    "wayland-shell-integration": ("xdg-shell",),
    "wayland-decoration-client": ("adwaita", "bradient"),
    "iconengines": ("qsvgicon",),
    "imageformats": ("qgif", "qjpeg", "qsvg"),
}
# Those that Python needs, whose versions differ between distributions, and those that many desktops lack.
CARRIED_LINUX_LIBRARIES = (
    "libpython", "libffi.", "libbz2.", "liblzma.", "libexpat.", "libmpdec.",
    "libxcb-cursor.", "libxcb-icccm.", "libxcb-image.", "libxcb-keysyms.", "libxcb-render-util.", "libxcb-util.",
)
# fmt: on
# Imported only by what a notebook calls, and the application has no notebook.
_FOR_NOTEBOOKS = {"pandas"}
# The window is in English, and draws without OpenGL. Windows 10 has its own C runtime.
_UNUSED = re.compile(r"PySide6/(Qt/)?translations/|opengl32sw\.dll|^(api-ms-win-|ucrtbase)|\.dist-info/|\.pyi$")
_QT_PLUGIN = re.compile(r"PySide6/(?:Qt/)?plugins/([^/]+)/(?:lib)?([^/.]+)")
_QT_LIBRARY = re.compile(r"(?:lib)?Qt6(\w+)\.(?:so|dll)|Qt(\w+)\.framework")


def product_modules(packages: Iterable[Path]) -> list[str]:
    """All of them, so that it does not matter when or how one is imported."""
    files = (file.relative_to(package.parent) for package in packages for file in package.rglob("*.py"))
    names = (".".join(file.with_suffix("").parts).removesuffix(".__init__") for file in files)
    return sorted(name for name in names if not name.endswith("__main__"))


def excluded_but_imported(packages: Iterable[Path]) -> set[str]:
    """Such a module would be missed only when a user reached the line that imports it."""
    imported: set[str] = set()
    for file in (file for package in packages for file in package.rglob("*.py")):
        for node in ast.walk(ast.parse(file.read_bytes())):
            if isinstance(node, ast.Import):
                imported.update(alias.name for alias in node.names)
            elif isinstance(node, ast.ImportFrom):
                imported.update(f"{node.module}.{alias.name}" for alias in node.names)
    absent = set(EXCLUDED_MODULES) - _FOR_NOTEBOOKS
    return {module for module in absent if any(f"{name}.".startswith(f"{module}.") for name in imported)}


def stage_searoute_data(searoute: Path, folder: Path) -> None:
    """A searoute of the two data modules alone. Its own __init__ would bring in networkx for a search not used."""
    data = folder / "searoute" / "data"
    data.mkdir(parents=True, exist_ok=True)
    for package in (data, data.parent):
        (package / "__init__.py").touch()
    for name in ("marnet_dict.py", "ports_dict.py"):
        shutil.copy(searoute / "data" / name, data)


def version_resource(program: str, description: str, version: str) -> str:
    """What Windows shows in a file's properties, the Task Manager and "Open with", in PyInstaller's notation."""
    numbers = (*map(int, version.split(".")), 0)
    texts = {
        "CompanyName": "The Seamargin project",
        "FileDescription": description,
        "FileVersion": version,
        "InternalName": program,
        "OriginalFilename": f"{program}.exe",
        "ProductName": "Seamargin",
        "ProductVersion": version,
    }
    table = ", ".join(f"StringStruct({key!r}, {text!r})" for key, text in texts.items())
    english_in_unicode = "VarFileInfo([VarStruct('Translation', [0x0409, 0x04B0])])"
    return (
        f"VSVersionInfo(ffi=FixedFileInfo(filevers={numbers}, prodvers={numbers}), "
        f"kids=[StringFileInfo([StringTable('040904B0', [{table}])]), {english_in_unicode}])"
    )


def needed_files(
    entries: list[Entry], links_to: Callable[[str], Iterable[str]], venv: Path, linux: bool
) -> list[Entry]:
    """`links_to` names the libraries that a binary needs. Of Qt's, only those stay that something kept links to."""
    wanted = [entry for entry in entries if _is_wanted(entry, venv, linux)]
    binaries = [entry for entry in wanted if entry[2] in ("BINARY", "EXTENSION")]
    linked: set[str | None] = {None}
    read: set[Entry] = set()
    while fresh := [entry for entry in binaries if _qt_library(entry[0]) in linked and entry not in read]:
        read.update(fresh)
        linked.update(_qt_library(name) for entry in fresh for name in links_to(entry[1]))
    kept = [entry for entry in wanted if _qt_library(entry[0]) in linked]
    # On macOS the link to a framework's binary has a name that does not show its library, but its target does.
    return [entry for entry in kept if entry[2] != "SYMLINK" or _qt_library(entry[1]) in linked]


def _is_wanted(entry: Entry, venv: Path, linux: bool) -> bool:
    name, source, kind = entry[0].replace("\\", "/"), Path(entry[1]), entry[2]
    if plugin := _QT_PLUGIN.match(name):
        return plugin[2] in QT_PLUGINS.get(plugin[1], ())
    if linux and kind == "BINARY" and not source.is_relative_to(venv):
        return name.startswith(CARRIED_LINUX_LIBRARIES)
    return not _UNUSED.search(name)


def _qt_library(name: str) -> str | None:
    """Such as "Gui", from the name of the file on any system, or from a reference to it."""
    if match := _QT_LIBRARY.search(name):
        return match[1] or match[2]
    return PurePath(name).name.removeprefix("Qt") if name.startswith("@rpath/Qt") else None
