"""What the user is asked when work could be lost. The first choice is always a safe one."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMessageBox, QWidget

from joe_desktop.files.project_file import SUFFIX
from joe_desktop.ui.text import escaped
from joe_desktop.ui.widgets.file_dialogs import ask_to_open, ask_to_save, file_stem
from joe_desktop.wording.translation import tr

Role = QMessageBox.ButtonRole


class Answer(NamedTuple):
    text: str
    then: Callable[[], object] | None = None
    destroys: bool = False


def question(parent: QWidget, headline: str, advice: str, *answers: Answer) -> QMessageBox:
    """A box to `open` or `exec`. Enter gives the first answer, and Escape the last safe one."""
    box = QMessageBox(QMessageBox.Icon.Warning, "Joe Desktop", "", parent=parent)
    box.setTextFormat(Qt.TextFormat.RichText)
    box.setText(f"<p><b>{escaped(headline)}</b></p><p>{escaped(advice)}</p>")
    box.setAccessibleName(headline)
    answers = answers or (Answer(tr("OK")),)
    buttons = [box.addButton(answer.text, _role(answer, answers)) for answer in answers]
    box.setDefaultButton(buttons[0])
    box.setEscapeButton([b for b, a in zip(buttons, answers, strict=True) if not a.destroys][-1])

    def answered() -> None:
        clicked = box.clickedButton()
        chosen = next((a for b, a in zip(buttons, answers, strict=True) if b is clicked), None)
        try:
            if chosen and chosen.then:
                chosen.then()
        finally:
            box.deleteLater()  # Not before: an answer that opens a dialog would let it go at once.

    box.finished.connect(answered)
    return box


def _role(answer: Answer, answers: Sequence[Answer]) -> Role:
    if answer.destroys:
        return Role.DestructiveRole
    return Role.AcceptRole if answer is answers[0] else Role.RejectRole


def show_warnings(parent: QWidget, warnings: Sequence[str]) -> None:
    most = 5
    lines = [line if len(line) <= 300 else f"{line[:300]}…" for line in warnings[:most]]
    box = question(parent, tr("The file is open. Please check these points."), "\n\n".join(lines))
    box.setIcon(QMessageBox.Icon.Information)
    if lines != list(warnings):
        box.setDetailedText("\n\n".join(warnings))
    box.open()


def file_to_open(parent: QWidget) -> Path | None:
    kinds = f"{tr('Workshops')} (*{SUFFIX});;{tr('Backups')} (*{SUFFIX}.bak);;{tr('All files')} (*)"
    name = ask_to_open(parent, tr("Open a workshop"), kinds)
    return Path(name) if name else None


def file_to_save(parent: QWidget, current: Path | None, title: str) -> Path | None:
    suggestion = current or (file_stem(title) or tr("Workshop")) + SUFFIX
    kinds = f"{tr('Workshops')} (*{SUFFIX})"
    name, _ = ask_to_save(parent, tr("Save the workshop"), suggestion, kinds)
    if not name or name.lower().endswith(SUFFIX):
        return Path(name) if name else None
    # The dialog asked about replacing the name as typed, and this is another file.
    path = Path(name + SUFFIX)
    if not path.exists():
        return path
    agreed: list[Path] = []
    question(
        parent,
        tr("{} already exists.").format(path.name),
        tr("Replace it with this workshop?"),
        Answer(tr("Cancel")),
        Answer(tr("Replace"), lambda: agreed.append(path), destroys=True),
    ).exec()
    return next(iter(agreed), None)
