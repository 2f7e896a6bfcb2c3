"""Who is in the room: the choice itself, and what pages say and ask because of it."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMessageBox, QWidget

from joe_desktop.files.sharing import may_see
from joe_desktop.model import Audience, Sharing
from joe_desktop.model.evidence import AUDIENCES, SHARING_LEVELS
from joe_desktop.ui.document import Document
from joe_desktop.ui.safety.passphrases import knows_passphrase
from joe_desktop.ui.safety.prompts import Answer, question
from joe_desktop.wording.sharing import (
    audience_names,
    hidden_in_project,
    level_names,
    not_a_lock,
    withheld_line,
    withheld_lines,
)
from joe_desktop.wording.translation import plural, tr

MOST_LINES = 12


def hidden_note(document: Document, *kinds: str, stressor: str = "") -> str:
    """What a page lacks of these kinds of thing. Empty if it lacks nothing."""
    lines = []
    for kind in kinds:
        items = [
            i for i in document.shared.items if i.kind == kind and stressor in ("", i.stressor)
        ]
        if count := sum(item.number for item in items):
            lines.append(withheld_line(kind, count, stressor))
    return tr("Hidden from this room: {items}.").format(items="; ".join(lines)) if lines else ""


def show_hidden(parent: QWidget, document: Document) -> None:
    """What is hidden, by kind and without a word of it, and how to get it back."""
    lines = withheld_lines(document.shared.items)
    listed = [f"•  {line}" for line in lines[:MOST_LINES]]
    if more := len(lines[MOST_LINES:]):
        listed.append(plural(more, "There is 1 more line.", "There are {count} more lines."))
    parts = (hidden_in_project(document.shared.levels), "\n".join(listed), not_a_lock())
    box = QMessageBox(parent, textFormat=Qt.TextFormat.PlainText, text="\n\n".join(parts))
    box.setWindowTitle(tr("Hidden from this room"))
    box.setDetailedText("\n".join(lines) if more else "")
    box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    box.open()


def change_room(parent: QWidget, document: Document, audience: Audience) -> bool:
    """In a locked project, only those who hold the passphrase open it to the community."""
    asked = audience == "community" != document.room
    headline = tr("Type the passphrase to show what is Community only.")
    if asked and not knows_passphrase(parent.window(), document, headline):
        document.changed.emit()  # The choice on screen goes back.
        return False
    document.set_room(audience)
    return True


def with_room_for(
    parent: QWidget, document: Document, level: Sharing, make: Callable[[Sharing], object]
) -> None:
    """Call `make` with the level for a new item. One that this room may not see is asked about.

    Otherwise it would vanish before a word of it could be typed.
    """
    if may_see(document.room, level):
        make(level)
        return
    audience = AUDIENCES[SHARING_LEVELS.index(level)]
    wider = SHARING_LEVELS[AUDIENCES.index(document.room)]

    def narrow_the_room() -> None:
        if change_room(parent, document, audience):
            make(level)

    headline = tr("This starts as “{level}”, which is hidden from this room.")
    advice = tr(
        "If only those people can see the screen, change the audience: that shows all that "
        "they may see. If its holders choose to share it with everyone here, mark it so."
    )
    box = question(
        parent,
        headline.format(level=level_names()[level]),
        advice,
        Answer(tr("Cancel")),
        Answer(
            tr("Audience: {room}").format(room=audience_names()[audience]), narrow_the_room, True
        ),
        Answer(
            tr("Mark it “{level}”").format(level=level_names()[wider]), lambda: make(wider), True
        ),
    )
    box.open()


def enlarge(page: QWidget, text_pixels: int) -> None:
    """For Present: every word of the page, large enough for the back of a hall."""
    small, large = round(text_pixels * 0.8), round(text_pixels * 1.2)
    page.setStyleSheet(
        f"* {{ font-size: {text_pixels}px; }}"
        f'*[role="muted"], *[role="note"], QComboBox, QPushButton {{ font-size: {small}px; }}'
        f'*[role="lead"], *[role="title"] {{ font-size: {large}px; font-weight: 600; }}'
        f'*[role="display"] {{ font-size: {2 * text_pixels}px; }}'
    )
