# PyInstaller's recipe: two programs in one folder. build.py runs it, with Seamargin installed from its wheel.
import sys
from importlib import metadata
from importlib.util import find_spec
from pathlib import Path

from PyInstaller.depend.bindepend import get_imports
from PyInstaller.utils.hooks import collect_data_files

sys.path.append(SPECPATH)
import frozen_parts
from collect_licences import collect_licences

packaging = Path(SPECPATH)
build = packaging.parent / "build"


def folder_of(package):
    return Path(find_spec(package).origin).parent


packages = [folder_of(name) for name in ("seamargin", "seamargin_gui", "seamargin_resources")]
if clashes := frozen_parts.excluded_but_imported(packages):
    sys.exit(f"Seamargin imports {sorted(clashes)}, which frozen_parts.py leaves out.")
frozen_parts.stage_searoute_data(folder_of("searoute"), build / "staged")

analysis = Analysis(
    [str(packaging / "frozen" / name) for name in ("start_command.py", "start_window.py")],
    pathex=[str(build / "staged")],
    hiddenimports=frozen_parts.product_modules(packages),
    datas=[*collect_data_files("seamargin_resources"), *collect_data_files("docx", includes=["templates/default*.*"])],
    # It opens "parts/../templates", so that folder must exist.
    module_collection_mode={"docx.parts": "pyz+py"},
    excludes=list(frozen_parts.EXCLUDED_MODULES),
)
files = frozen_parts.needed_files(
    [*analysis.binaries, *analysis.datas],
    lambda binary: [name for name, _ in get_imports(binary)],
    Path(sys.prefix),
    sys.platform == "linux",
)
collect_licences([*analysis.pure, *analysis.scripts, *files], build)
modules = PYZ(analysis.pure)


def program(name, description, other_script, console):
    resource = build / f"{name}-version.txt"
    resource.write_text(frozen_parts.version_resource(name, description, metadata.version("seamargin")), "utf-8")
    return EXE(
        modules,
        [script for script in analysis.scripts if script[0] != other_script],
        [("X utf8", None, "OPTION")],  # names in any script, whatever the locale
        name=name,
        console=console,
        exclude_binaries=True,
        upx=False,
        icon=str(build / "icons" / "seamargin.ico") if sys.platform == "win32" else None,
        version=str(resource) if sys.platform == "win32" else None,
    )


COLLECT(
    program("seamargin", "Seamargin commands", "start_window", console=True),
    program("seamargin-gui", "Seamargin", "start_command", console=sys.platform != "win32"),
    files,
    name="seamargin",
    upx=False,
)
