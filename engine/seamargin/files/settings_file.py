"""Where the window keeps its settings, for the commands to find too."""

import os
import sys
from pathlib import Path


def settings_path() -> Path:
    """In Qt's generic configuration folder, unless SEAMARGIN_CONFIG_DIR names another."""
    if own := os.environ.get("SEAMARGIN_CONFIG_DIR"):
        return Path(own, "settings.json")
    variable, usual = {"win32": ("LOCALAPPDATA", "AppData/Local"), "darwin": ("", "Library/Preferences")}.get(
        sys.platform, ("XDG_CONFIG_HOME", ".config")
    )
    stated = Path(os.environ.get(variable, ""))
    return (stated if stated.is_absolute() else Path.home() / usual) / "seamargin" / "settings.json"
