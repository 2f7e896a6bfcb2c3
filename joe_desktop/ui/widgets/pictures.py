"""Any chart as a PNG or SVG file, or on the clipboard, under the sharing rule."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QBuffer, QObject, QPoint, Qt
from PySide6.QtGui import QColor, QImage, QImageWriter, QPainter, QRegion
from PySide6.QtSvg import QSvgGenerator
from PySide6.QtWidgets import QApplication, QInputDialog, QMenu, QWidget

from joe_desktop.files.atomic import write_bytes
from joe_desktop.files.sharing import may_see
from joe_desktop.model import Audience, InputError, Project, Sharing
from joe_desktop.model.evidence import most_restricted
from joe_desktop.ui import theme
from joe_desktop.ui.document import Document
from joe_desktop.ui.widgets.basics import complain
from joe_desktop.ui.widgets.file_dialogs import ask_to_save, file_stem
from joe_desktop.ui.widgets.plot import Plot, paint_plot
from joe_desktop.wording.translation import tr

SHARPNESS = 2


def every_curve(project: Project) -> Sharing:
    """How restricted a chart is that shows each stressor's response."""
    curves = [stressor.curve_sharing for stressor in project.stressors]
    return most_restricted([*curves, *(surface.sharing for surface in project.surfaces)])


def totals_only(project: Project) -> Sharing:
    return "open"


def png(image: QImage) -> bytes:
    buffer = QBuffer()
    QImageWriter(buffer, b"png").write(image)
    return bytes(buffer.data().data())


class Picture(QObject):
    """Gives a widget a context menu that copies or saves it. File > Save picture lists them all.

    `sharing` tells how restricted the things are that it shows now.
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
        if self._allowed():
            QApplication.clipboard().setImage(self._image())
            self._document.announced.emit(tr("Picture copied."))

    def save(self) -> None:
        if not self._allowed():
            return
        kinds = tr("PNG picture (*.png);;SVG drawing (*.svg)")
        suggestion = file_stem(self.widget.accessibleName())
        name, kind = ask_to_save(self.widget, tr("Save picture"), suggestion, kinds)
        if not name:
            return
        path = Path(name)
        if path.suffix.lower() not in (".png", ".svg"):
            path = path.with_name(path.name + (".svg" if "svg" in kind else ".png"))
        try:
            write_bytes(path, self._svg() if path.suffix.lower() == ".svg" else png(self._image()))
        except InputError as error:
            complain(self.widget, tr("The picture was not saved"), str(error))
        else:
            self._document.announced.emit(tr("Saved {name}.").format(name=path.name))

    def _allowed(self) -> bool:
        refusal = ""
        level = self._sharing(self._document.project)
        if self._document.jobs.updating:
            refusal = tr("The results are still being updated. Try again in a moment.")
        elif level != "open":
            audience = self._ask_audience()
            if audience is None:
                return False
            if not may_see(audience, level):
                refusal = tr("It shows a curve, or a response, that this audience may not see.")
        if refusal:
            complain(self.widget, tr("No picture was made"), refusal)
        return not refusal

    def _ask_audience(self) -> Audience | None:
        audiences: dict[str, Audience] = {
            tr("The public"): "public",
            tr("The recovery team"): "team",
            tr("The community"): "community",
        }
        question = tr("This picture shows restricted knowledge. Who is it for?")
        current = list(audiences.values()).index(self._document.audience)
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
