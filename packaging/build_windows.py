"""Build the Windows installer and the portable zip on Linux, from the working tree, into dist/.

python packaging/build_windows.py

It runs build.py under Wine. It needs Debian or a relative on x86-64, git, micromamba and 4 GB of disk, and installs
or names the packages that are missing.
"""

import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from build import DIST, print_sizes
from launcher_system import LaunchError, say
from make_setup import make_setup
from product_checks import CheckError
from wine_prefix import WINDOWS_PYTHON, fresh_prefix
from wine_tools import ensure_tools


def build(scratch: Path) -> list[Path]:
    with fresh_prefix(scratch, "builder") as prefix:
        prefix.add_python()
        prefix.add_checkout(checkout := prefix.drive / "seamargin")
        say("Freezing the application under Wine. This takes some minutes.")
        prefix.run(WINDOWS_PYTHON, "packaging/build.py", cwd=checkout)
        application = checkout / "dist/seamargin"
        version = prefix.run(application / "seamargin.exe", "--version").split()[-1]
    say("Making the installer")
    DIST.mkdir(exist_ok=True)
    setup = make_setup(application, checkout / "build/icons", version, scratch / "setup", DIST)
    return [setup, *(Path(shutil.copy(archive, DIST)) for archive in checkout.glob("dist/*.zip"))]


def main() -> int:
    if sys.argv[1:]:
        say(__doc__)
        return 2
    try:
        ensure_tools()
        with tempfile.TemporaryDirectory(prefix="seamargin-") as scratch:
            print_sizes(build(Path(scratch)))
    except (LaunchError, CheckError, OSError, subprocess.SubprocessError) as error:
        say(f"The build failed: {error}")
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
