"""The maps and the curves of a comparison."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from joe_desktop.analysis.workshops.comparing import Comparison
from joe_desktop.model import Stressor
from joe_desktop.results.workshops import curve_lines
from joe_desktop.ui import theme
from joe_desktop.ui.document import Document
from joe_desktop.ui.map.canvas import MapCanvas
from joe_desktop.ui.map.colourings import change_colouring, fsa_colouring
from joe_desktop.ui.map.legend import MapLegend
from joe_desktop.ui.widgets.basics import column, label, row
from joe_desktop.ui.widgets.controls import Entry, ItemList
from joe_desktop.ui.widgets.elided import ElidedLabel
from joe_desktop.ui.widgets.legend import Legend
from joe_desktop.ui.widgets.plot import Lines, Plot
from joe_desktop.wording.translation import tr
from joe_desktop.wording.workshops import watershed_sentence


class ThreeMaps(QWidget):
    """Before, after, and the change. `places` holds the watersheds of both, and the selection."""

    def __init__(self, places: Document) -> None:
        super().__init__(accessibleName=tr("Maps of two workshops"))
        self._places = places
        self._found: Comparison | None = None
        self.titles = [ElidedLabel("heading") for _ in range(3)]
        self.canvases = [MapCanvas(places) for _ in range(3)]
        self._legends = [MapLegend() for _ in range(3)]
        self.here = label(wrap=True)
        for title in self.titles:
            title.setAlignment(Qt.AlignmentFlag.AlignCenter)
        maps = zip(self.titles, self.canvases, self._legends, strict=True)
        side_by_side = row(*((column(t, (c, 1), key, gap=4), 1) for t, c, key in maps), gap=10)
        self.setLayout(column((side_by_side, 1), self.here))
        places.changed.connect(self._show_selected)

    def display(self, found: Comparison, names: tuple[str, str]) -> None:
        self._found, before, after = found, found.capacity.before, found.capacity.after
        titles = tr("Before: {}").format(names[0]), tr("After: {}").format(names[1]), tr("Change")
        colourings = fsa_colouring(before), fsa_colouring(after), change_colouring(before, after)
        for place, (title, colouring) in enumerate(zip(titles, colourings, strict=True)):
            canvas = self.canvases[place]
            canvas.setAccessibleName(tr("Map: {title}").format(title=title))
            canvas.show_map(found.places(after if place else before), colouring)
            self.titles[place].show_text(title)
            self._legends[place].show_key(colouring, canvas.notes())
        self._show_selected()

    def forget(self) -> None:
        """Before the watersheds change."""
        self._found = None

    def _show_selected(self) -> None:
        row = self._places.row
        if self._found and row is not None:
            self.here.setText(watershed_sentence(self._found, row))
        for canvas in self.canvases:
            canvas.update()


class RedrawnCurves(QWidget):
    """The old curve and the new, on one chart."""

    def __init__(self) -> None:
        super().__init__()
        self._pairs: list[tuple[Stressor, Stressor]] = []
        self.list = ItemList(tr("Curves that were redrawn"), self._draw)
        self.list.setFixedWidth(240)
        self.plot, self._key = Plot(tr("The old curve and the new")), Legend()
        self._lines = Lines(self.plot)
        self.chart = QWidget(accessibleName=self.plot.accessibleName())
        self.chart.setLayout(column((self.plot, 1), self._key))
        self.setLayout(row(self.list, (self.chart, 1), gap=10))

    @property
    def shown(self) -> str:
        """The id of the stressor on the chart."""
        return self._pairs[self.list.currentRow()][1].id if self._pairs else ""

    def display(self, found: Comparison, chosen: str = "") -> None:
        self._pairs = found.redrawn_pairs
        index = next((n for n, (_, new) in enumerate(self._pairs) if new.id == chosen), 0)
        self.list.display([Entry(new.name) for _, new in self._pairs], index)
        if self._pairs:
            self._draw(index)

    def _draw(self, index: int) -> None:
        old, new = self._pairs[index]
        pens = (
            {"color": theme.colours.muted, "width": 2, "style": Qt.PenStyle.DashLine},
            {"color": theme.colours.accent, "width": 3},
        )
        lines = zip(curve_lines(old, new), pens, strict=True)
        self._lines.show([{"x": xy[0], "y": xy[1] * 100, "pen": pen} for xy, pen in lines if xy])
        self.plot.setYRange(0, 100)
        self.plot.set_titles(
            f"{new.name} ({new.units})" if new.units else new.name, tr("Capacity %")
        )
        self._key.show_entries(
            [(theme.colours.muted, tr("Before")), (theme.colours.accent, tr("After"))]
        )
