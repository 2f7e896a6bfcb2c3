"""The right of the species page: its name, what its rates do, and its other rates."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QWidget

from joe_desktop.model.edits.species import is_own, rename_species, set_severity
from joe_desktop.ui import theme
from joe_desktop.ui.document import Document
from joe_desktop.ui.species.rates import RateSheet, other_rates
from joe_desktop.ui.widgets.basics import (
    Choice,
    Entry,
    banner,
    button,
    column,
    label,
    link_button,
    panel,
    row,
    say,
    scrolling,
)
from joe_desktop.ui.widgets.fields import TextField
from joe_desktop.wording import species as words
from joe_desktop.wording.translation import tr
from rpa_engine import Profile
from rpa_engine.matrices.states import given_growth_rate
from rpa_engine.provenance import is_illustrative


def show_over(parent: QWidget, title: str, content: Entry) -> None:
    """A dialog with nothing to confirm."""
    dialog = QDialog(parent)
    dialog.setWindowTitle(title)
    dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    close = row(None, button(tr("Close"), dialog.accept))
    dialog.setLayout(column(content, close, margin=2 * theme.GAP))
    dialog.resize(760, 480)
    dialog.open()


class AboutPane(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        self._shown: Profile | None = None
        self.title = TextField(tr("Name of the species"), self._rename)
        self.title.setProperty("role", "title")
        self.standing = label(role="muted", wrap=True)
        self.given, self.declining = banner(""), banner("warning")
        self.section = Choice(tr("Which rates"), lambda _: self._show_rates(), width=12)
        self.sheet = RateSheet(document)
        name = tr("Source and assumptions…")
        heading = row(self.section, None, link_button(name, name, self._show_assumptions))
        self.severity = Choice(tr("Catastrophes"), self._set_severity, words.severities().items())
        said = self.standing, self.given, self.declining
        self.setLayout(column(self.title, *said, heading, (self.sheet, 1), self.severity, gap=6))

    def show_profile(self, profile: Profile) -> None:
        self._shown = profile
        self.title.display(profile.title)
        self.title.setReadOnly(not is_own(profile))
        self.standing.setText(words.standing(is_own(profile), is_illustrative(profile)))
        given = words.rates_as_given(profile, is_own(profile))
        declines = is_own(profile) and words.declines(given_growth_rate(profile))
        say(self.given, "" if declines else given)
        say(self.declining, given if declines else "")
        self.severity.choose(profile.catastrophes.severity_shape is not None)
        self._show_rates()

    def _show_rates(self) -> None:
        assert self._shown
        every = other_rates(self._shown)
        sections = dict.fromkeys(rate.section for rate in every)
        self.section.offer([("", tr("All other rates")), *((name, tr(name)) for name in sections)])
        self.sheet.show_rates([r for r in every if self.section.value in ("", r.section)])

    def _show_assumptions(self) -> None:
        assert self._shown
        profile = self._shown
        source = label(profile.citation or tr("No source is given."), "muted", wrap=True)
        lines = (label(line, wrap=True) for line in profile.assumptions)
        page = column(label(profile.title, "title", wrap=True), source, *lines, None)
        show_over(self, tr("Source and assumptions"), (scrolling(panel(page)), 1))

    def _set_severity(self, harsh: bool) -> None:
        self.document.edit(tr("Change catastrophes"), set_severity(self.document.committed, harsh))

    def _rename(self, title: str) -> None:
        project = self.document.committed
        if project.profile:
            renamed = rename_species(project, project.profile, title)
            self.document.edit(tr("Rename species"), renamed)
