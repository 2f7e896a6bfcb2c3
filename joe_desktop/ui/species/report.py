"""Every table of an assessment, with its assumptions and its source."""

from PySide6.QtWidgets import QTextBrowser

from joe_desktop.ui import theme
from joe_desktop.ui.text import escaped
from joe_desktop.wording.translation import tr
from rpa_engine import Assessment, Profile, Table


class ReportPage(QTextBrowser):
    def __init__(self) -> None:
        super().__init__(openLinks=False)
        self.setAccessibleName(tr("Full assessment"))
        self.setFrameShape(QTextBrowser.Shape.NoFrame)
        self.document().setDocumentMargin(2 * theme.GAP)
        self._shown = ""

    def show_report(self, profile: Profile, assessment: Assessment | None) -> None:
        parts = [f"<h2>{escaped(profile.title)}</h2><p>{escaped(profile.citation)}</p>"]
        if profile.assumptions:
            items = "".join(f"<li>{escaped(line)}</li>" for line in profile.assumptions)
            parts.append(f"<h3>{escaped(tr('Assumptions'))}</h3><ul>{items}</ul>")
        parts += map(_table, assessment.tables() if assessment else ())
        if (html := "".join(parts)) != self._shown:
            place, self._shown = self.verticalScrollBar().value(), html
            self.setHtml(html)
            self.verticalScrollBar().setValue(place)


def _table(table: Table) -> str:
    colours = theme.colours
    sides = ["right" if spec else "left" for spec in table.formats]

    def line(tag: str, cells: list[str] | tuple[str, ...], fill: str) -> str:
        shown = zip(cells, sides, strict=True)
        inner = "".join(f'<{tag} align="{side}">{escaped(cell)}</{tag}>' for cell, side in shown)
        return f'<tr bgcolor="{fill}">{inner}</tr>'

    body = "".join(
        line("td", cells, colours.stripe if index % 2 else colours.surface)
        for index, cells in enumerate(table.text_rows())
    )
    return (
        f'<h3>{escaped(table.title)}</h3><table cellspacing="0" cellpadding="4">'
        f"{line('th', table.columns, colours.selected)}{body}</table>"
        f'<p style="color:{colours.muted}">{escaped(table.note)}</p>'
    )
