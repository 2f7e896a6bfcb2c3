"""Any chart as a PNG or SVG file, or on the clipboard, under the sharing rule."""

import time
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

from PySide6.QtCore import QBuffer, QEventLoop, QObject, QPoint, Qt
from PySide6.QtGui import QColor, QImage, QImageWriter, QPainter, QRegion
from PySide6.QtSvg import QSvgGenerator
from PySide6.QtWidgets import QApplication, QInputDialog, QMenu, QWidget

from joe_desktop.files.atomic import write_bytes
from joe_desktop.files.sharing import Shared, may_see, share
from joe_desktop.model import Audience, InputError, Project, Sharing
from joe_desktop.model.evidence import most_restricted
from joe_desktop.ui import theme
from joe_desktop.ui.document import Document
from joe_desktop.ui.widgets.basics import complain
from joe_desktop.ui.widgets.file_dialogs import ask_to_save, file_stem
from joe_desktop.ui.widgets.plot import Plot, paint_plot
from joe_desktop.wording.translation import tr

SHARPNESS = 2
SETTLING_PAINTS = 3
WORDS = ("answer", "threat", "decision", "evidence", "comment", "reason")
T = TypeVar("T")


def every_curve(project: Project) -> Sharing:
    """How restricted a chart is that shows each stressor's response."""
    curves = [stressor.curve_sharing for stressor in project.stressors]
    return most_restricted([*curves, *(surface.sharing for surface in project.surfaces)])


def totals_only(project: Project) -> Sharing:
    return "open"


def _charted(shared: Shared) -> int:
    """How many of the withheld things a chart could show. None shows the room's words."""
    return sum(item.number for item in shared.items if item.kind not in WORDS)


def _not_for_them() -> str:
    return tr(
        "It shows something that this audience may not see. To picture what they may, change the "
        "audience."
    )


def png(image: QImage) -> bytes:
    buffer = QBuffer()
    QImageWriter(buffer, b"png").write(image)
    return bytes(buffer.data().data())


class Picture(QObject):
    """Gives a widget a context menu that copies or saves it. File > Save picture lists them all.

    `sharing` tells how restricted its subject is, and a wider audience is refused. Whatever else
    that audience may not see is left out of the picture.
    """

    def __init__(
        self,
        widget: QWidget,
        document: Document,
        sharing: Callable[[Project], Sharing] = every_curve,
        context_menu: bool = True,
    ) -> None:
        super().__init__(widget)
        self.widget, self._document, self._sharing = widget, document, sharing
        if context_menu:
            widget.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
            widget.customContextMenuRequested.connect(self.show_menu)

    def fill(self, menu: QMenu) -> None:
        menu.addAction(theme.icon("content-copy"), tr("Copy picture"), self.copy)
        menu.addAction(theme.icon("image-outline"), tr("Save picture…"), self.save)

    def show_menu(self, position: QPoint) -> None:
        menu = QMenu(self.widget)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.fill(menu)
        menu.popup(self.widget.mapToGlobal(position))

    def copy(self) -> None:
        audience = self._audience()
        if audience and (image := self._made_for(audience, self._image)):
            QApplication.clipboard().setImage(image)
            self._document.announced.emit(tr("Picture copied."))

    def save(self) -> None:
        audience = self._audience()
        if audience is None:
            return
        kinds = tr("PNG picture (*.png);;SVG drawing (*.svg)")
        suggestion = file_stem(self.widget.accessibleName())
        name, kind = ask_to_save(self.widget, tr("Save picture"), suggestion, kinds)
        if not name:
            return
        path = Path(name)
        if path.suffix.lower() not in (".png", ".svg"):
            path = path.with_name(path.name + (".svg" if "svg" in kind else ".png"))
        as_svg = path.suffix.lower() == ".svg"
        data = self._made_for(audience, self._svg if as_svg else lambda: png(self._image()))
        if data is None:
            return
        try:
            write_bytes(path, data)
        except InputError as error:
            complain(self.widget, tr("The picture was not saved"), str(error))
        else:
            self._document.announced.emit(tr("Saved {name}.").format(name=path.name))

    def _audience(self) -> Audience | None:
        """Whom the picture is for, asked only if it could matter. None if there is to be none."""
        document = self._document
        if document.jobs.updating:
            self._refuse(tr("The results are still being updated. Try again in a moment."))
            return None
        if _charted(share(document.whole, "public")) == _charted(document.shared):
            return document.room
        audience = self._ask_audience()
        if audience is None:
            return None
        if _charted(share(document.whole, audience)) <= _charted(document.shared):
            return document.room
        if not may_see(audience, self._sharing(document.project)):
            self._refuse(_not_for_them())
            return None
        return audience

    def _made_for(self, audience: Audience, make: Callable[[], T]) -> T | None:
        """Made while that audience is in the room, so it holds only what they would see there."""
        document = self._document
        scenario = document.scenario
        with document.visited_by(audience):
            while document.jobs.updating:
                QApplication.processEvents(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)
                time.sleep(0.005)
            # An axis learns its width by being painted, and would keep that of hidden figures.
            for _ in range(SETTLING_PAINTS):
                self.widget.grab()
                QApplication.sendPostedEvents()
            if self.widget.isVisible() and document.scenario == scenario:
                return make()
        self._refuse(_not_for_them())
        return None

    def _refuse(self, why: str) -> None:
        complain(self.widget.window(), tr("No picture was made"), why)

    def _ask_audience(self) -> Audience | None:
        audiences: dict[str, Audience] = {
            tr("The public"): "public",
            tr("The recovery team"): "team",
            tr("The community"): "community",
        }
        question = tr("This picture may show restricted knowledge. Who is it for?")
        current = list(audiences.values()).index(self._document.usual_audience)
        answer, accepted = QInputDialog.getItem(
            self.widget, tr("Sharing"), question, list(audiences), current, False
        )
        return audiences[answer] if accepted else None

    def _paint(self, painter: QPainter) -> None:
        painter.fillRect(self.widget.rect(), QColor(theme.colours.surface))
        if isinstance(self.widget, Plot):
            paint_plot(self.widget, painter)
        else:
            self.widget.render(painter, QPoint(), QRegion(), QWidget.RenderFlag.DrawChildren)

    def _image(self) -> QImage:
        image = QImage(self.widget.size() * SHARPNESS, QImage.Format.Format_RGB32)
        image.setDevicePixelRatio(SHARPNESS)
        with QPainter(image) as painter:
            self._paint(painter)
        return image

    def _svg(self) -> bytes:
        buffer, drawing = QBuffer(), QSvgGenerator()
        drawing.setOutputDevice(buffer)
        drawing.setSize(self.widget.size())
        drawing.setViewBox(self.widget.rect())
        drawing.setTitle(self.widget.accessibleName())
        with QPainter(drawing) as painter:
            self._paint(painter)
        return bytes(buffer.data().data())
