"""Fonts that draw every community's language: stacked marks, and all of the syllabics.

Qt's own choice on Linux, DejaVu Sans, puts a second mark a line too high and lacks the Blackfoot
and Carrier syllabics.
"""

import unicodedata
from collections.abc import Iterable
from functools import cache, lru_cache

from PySide6.QtGui import QFont, QFontDatabase, QTextLayout

from joe_desktop.analysis.reuse import Reused
from joe_desktop.files.resources import resource
from joe_desktop.model import Project
from joe_desktop.model.texts import texts
from joe_desktop.wording.translation import tr

STACKING = "Noto Sans"
SYLLABICS = "Noto Sans Canadian Aboriginal"
MOST_NAMED = 6


@cache
def families() -> tuple[str, ...]:
    """The fonts that come with the application. They are loaded, and never installed."""
    for path in sorted(resource("fonts").glob("*.ttf")):
        QFontDatabase.addApplicationFont(str(path))
    return STACKING, SYLLABICS


def text_font() -> QFont:
    """For the window and the PDF. Qt takes from the system's other fonts whatever these lack."""
    font = QFontDatabase.systemFont(QFontDatabase.SystemFont.GeneralFont)
    font.setFamilies(list(families()))
    return font


@lru_cache(maxsize=10_000)
def _is_drawn(character: str) -> bool:
    """Asked of the same layout that draws it. Glyph 0 is the box."""
    layout = QTextLayout(character, text_font())
    layout.beginLayout()
    layout.createLine()
    layout.endLayout()
    return not any(0 in run.glyphIndexes() for run in layout.glyphRuns())


def font_warning(characters: Iterable[str]) -> str:
    """What this computer would draw wrongly, and the remedy. Empty if all is well."""
    unseen = ("Cc", "Cf", "Cs", "Zl", "Zp")
    used = sorted(
        c for c in set(characters) if not c.isascii() and unicodedata.category(c) not in unseen
    )
    if missing := [character for character in used if not _is_drawn(character)]:
        codes = [f"U+{ord(character):04X}" for character in missing[:MOST_NAMED]]
        return tr(
            "No font on this computer has some characters that are used here ({codes}), so they "
            "are drawn as boxes. The text itself is intact. Install a font that has them, such as "
            "one of the Noto family."
        ).format(codes=", ".join(codes + ["…"] * (len(missing) > MOST_NAMED)))
    return ""


_characters = Reused(lambda part: frozenset("".join(texts(part))))


def project_font_warning(project: Project) -> str:
    """Only the parts that changed since the last call are read again."""
    parts: list[object] = [project.workshop, project.watersheds, project.landmarks, project.actions]
    parts += [
        project.groups,
        project.profiles,
        *project.stressors,
        *project.surfaces,
        *project.scenarios,
    ]
    return font_warning(frozenset().union(*_characters.each((part,) for part in parts)))
