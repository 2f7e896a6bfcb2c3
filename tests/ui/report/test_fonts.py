from PySide6.QtGui import QTextLayout

from joe_desktop.files.exports import export
from joe_desktop.model import Dose, Workshop, edits
from joe_desktop.ui import fonts
from joe_desktop.ui.report import draw_pdf
from tests.files.exports.reading import small

MARKED = "\u0259\u0301 u\u0328\u0300 \u019b\u0313"
SYLLABICS = "\u14f1\u15bd\u1427\u15bf \u1455\u15f8\u14a1"
UNASSIGNED = "\u0378"


def test_marks_stay_on_their_letters_and_syllabics_are_drawn(qapp):
    font = fonts.text_font()
    font.setPixelSize(100)
    layout = QTextLayout(f"{MARKED} {SYLLABICS}", font)
    layout.beginLayout()
    line = layout.createLine()
    layout.endLayout()
    runs = layout.glyphRuns()
    assert {run.rawFont().familyName() for run in runs} == {fonts.STACKING, fonts.SYLLABICS}
    assert all(abs(at.y() - line.ascent()) < 60 for run in runs for at in run.positions())
    assert fonts.font_warning(MARKED + SYLLABICS + "\n\ud83d") == ""


def test_a_character_that_no_font_has_is_named_wherever_it_is(qapp, tmp_path):
    commented = edits.set_doses(small(10), "silt", {"01": Dose(1, comment=UNASSIGNED)})
    assert "U+0378" in fonts.project_font_warning(commented)
    assert fonts.project_font_warning(small(10)) == ""
    titled = small(10, workshop=Workshop(f"Title {UNASSIGNED}"))
    assert "U+0378" in export(titled, tmp_path / "report.pdf", pdf=draw_pdf).notes[-1]
