"""The report on one file, and its near matches to accept."""

from dataclasses import replace
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QCheckBox, QLabel, QWidget

from joe_desktop.files.imports import NearMatch
from joe_desktop.files.imports.batch import Step
from joe_desktop.ui import theme
from joe_desktop.ui.imports.discretion import Discretion
from joe_desktop.ui.text import escaped, literal
from joe_desktop.ui.widgets.basics import column
from joe_desktop.wording.translation import tr

_BRIEF = 300


def without_file(line: str, step: Step) -> str:
    """The page is about one file, so a line keeps only the rest of its place."""
    rest = line.removeprefix(step.item.name)
    if step.layout and step.layout.table.sheet.name:
        rest = rest.removeprefix(f", sheet {step.layout.table.sheet.name}")
    rest = rest.lstrip(":, ")
    return rest[:1].upper() + rest[1:]


def _brief(line: str) -> str:
    """A long list would push the other lines out of sight. The copied report has all of it."""
    if len(line) <= _BRIEF:
        return line
    return line[:_BRIEF].rpartition(" ")[0] + " … " + tr("(Copy report has the rest)")


class FindingsPane(QWidget):
    answered = Signal(object)
    """New `Choices` for the file."""

    def __init__(self) -> None:
        super().__init__()
        self._matches = column(gap=2)
        self.lines = QLabel(textFormat=Qt.TextFormat.RichText, wordWrap=True)
        self.lines.setAccessibleName(tr("Import report"))
        self.lines.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.setLayout(column(self._matches, self.lines, None))

    def display(self, step: Step, discretion: Discretion) -> bool:
        """False if there is nothing to say."""
        report, colours = step.report, theme.colours
        sections = (
            (tr("Check"), colours.warning, report.warnings),
            (tr("Unmatched"), colours.warning, report.unmatched),
            (tr("Skipped"), colours.muted, report.skipped),
            (tr("Note"), colours.muted, report.notes),
        )
        rows = [
            f'<tr><td style="color: {colour}; font-weight: 600; padding-right: 10px">'
            f"{escaped(title)}</td><td>{escaped(_brief(without_file(line, step)))}</td></tr>"
            for title, colour, lines in sections
            for line in dict.fromkeys(map(discretion.said, lines[:100]))
        ]
        self.lines.setText(f'<table cellpadding="2">{"".join(rows)}</table>')
        self._offer_matches(step)
        return bool(rows or self._matches.count())

    def _offer_matches(self, step: Step) -> None:
        while (old := self._matches.takeAt(0)) and (widget := old.widget()):
            widget.hide()
            widget.deleteLater()
        accepted = [NearMatch(*pair) for pair in step.item.choices.names.items()]
        for match in dict.fromkeys([*accepted, *step.report.near_matches]):
            box = QCheckBox(literal(tr("Read “{}” as the stressor “{}”").format(*match)))
            box.setChecked(match in accepted)
            box.toggled.connect(partial(self._accept, step, match))
            self._matches.addWidget(box)

    def _accept(self, step: Step, match: NearMatch, accepted: bool) -> None:
        choices = step.item.choices
        names = {theirs: ours for theirs, ours in choices.names.items() if theirs != match.name}
        self.answered.emit(replace(choices, names=names | dict([match] if accepted else [])))
