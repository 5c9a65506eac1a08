"""The frozen seamargin-gui."""

import os
import sys

from seamargin_gui.start import main

if sys.platform == "linux":
    # The loader has read it by now. A browser or a PDF viewer that the window starts must not get our libraries.
    os.environ.pop("LD_LIBRARY_PATH", None)
    if users_own := os.environ.pop("LD_LIBRARY_PATH_ORIG", None):
        os.environ["LD_LIBRARY_PATH"] = users_own

sys.exit(main())
