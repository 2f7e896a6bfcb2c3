"""Making links on the map: click a watershed, then the neighbour that it drains into."""

from collections.abc import Callable

from PySide6.QtWidgets import QWidget

from joe_desktop.model import InputError, Project
from joe_desktop.model.edits.links import link, set_passability, unlink
from joe_desktop.ui.document import Document
from joe_desktop.ui.map.canvas import MapCanvas
from joe_desktop.ui.widgets.basics import Choice, banner, button, column, label, row, say
from joe_desktop.ui.widgets.elided import ElidedLabel
from joe_desktop.ui.widgets.fields import NumberField, forget_typing
from joe_desktop.wording.names import distinct_labels
from joe_desktop.wording.translation import tr


class LinkPane(QWidget):
    """The selected watershed's link, which the keyboard can set too. `done` ends linking."""

    def __init__(self, document: Document, canvas: MapCanvas, done: Callable[[], object]) -> None:
        super().__init__()
        self.document, self.canvas, self._done = document, canvas, done
        self._shown_id = ""
        self.advice, self.refusal = label(role="note", wrap=True), banner("error")
        self.name = ElidedLabel("heading")
        self.downstream = Choice(tr("Drains into"), self._set_downstream, width=14)
        self.passability = NumberField(
            tr("Fish that get past (%)"), self._set_passability, scale=100, optional=True
        )
        self.passability.setFixedWidth(52)
        self.remove = button(tr("Remove link"), lambda: self._set_downstream(""))
        fields = row(
            (self.name, 2),
            label(tr("drains into"), "muted"),
            (self.downstream, 3),
            label(self.passability.accessibleName(), "muted"),
            self.passability,
            self.remove,
        )
        self.setLayout(column(self.advice, fields, self.refusal, gap=4))
        canvas.link_clicked.connect(self._clicked)
        document.edited.connect(self.start_over)

    def start_over(self) -> None:
        self.canvas.link_start = ""
        say(self.refusal, "")

    def display(self) -> None:
        watershed, labels = self.document.watershed, distinct_labels(self.document.project)
        if watershed is None:
            return
        if watershed.id != self._shown_id:
            self._shown_id = watershed.id
            forget_typing(self)
        if start := labels.get(self.canvas.link_start):
            advice = tr("Now click the watershed that {name} drains into. Esc cancels.")
            self.advice.setText(advice.format(name=start))
        else:
            self.advice.setText(tr("Click a watershed, then the neighbour that it drains into."))
        self.name.show_text(labels[watershed.id])
        self.downstream.offer([("", tr("Nothing: it is an outlet")), *labels.items()])
        self.downstream.choose(watershed.downstream)
        self.passability.display_number(watershed.passability if watershed.downstream else None)
        for control in (self.passability, self.remove):
            control.setEnabled(bool(watershed.downstream))
        self.canvas.update()

    def _clicked(self, watershed_id: str) -> None:
        start = self.canvas.link_start
        self.start_over()
        if not watershed_id and not start:
            self._done()
        elif watershed_id and start not in self.document.rows:
            self.canvas.link_start = watershed_id
            self.document.select_watershed(watershed_id)
        elif watershed_id and watershed_id != start:
            self.document.select_watershed(start)
            self._set_downstream(watershed_id)
        self.display()

    def _set_downstream(self, downstream: str) -> None:
        project, upstream = self.document.committed, self.document.watershed_id
        try:
            if downstream:
                self._edit(tr("Link {name}"), link(project, upstream, downstream))
            else:
                self._edit(tr("Remove the link from {name}"), unlink(project, upstream))
        except InputError as error:
            say(self.refusal, str(error))
            self.display()

    def _set_passability(self, share: float | None) -> None:
        if share is not None and not 0 <= share <= 1:
            raise InputError(tr("Give a percentage from 0 (no fish get past) to 100 (no barrier)."))
        project, upstream = self.document.committed, self.document.watershed_id
        changed = set_passability(project, upstream, 1.0 if share is None else share)
        self._edit(tr("Change the barrier below {name}"), changed)

    def _edit(self, text: str, project: Project) -> None:
        self.document.edit(text.format(name=self.name.whole), project)
