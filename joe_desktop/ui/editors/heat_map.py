"""A surface's grid as a table of coloured cells that can be typed in and pasted over."""

from collections.abc import Callable

from PySide6.QtWidgets import QHeaderView

from joe_desktop.files.tables import parse_numbers
from joe_desktop.model import InputError, Project, Surface
from joe_desktop.model.edits.structure import put_surface, with_cells
from joe_desktop.ui import theme
from joe_desktop.ui.document import Document
from joe_desktop.ui.text import exact, number
from joe_desktop.ui.widgets.sheet import Sheet
from joe_desktop.ui.widgets.sheet_model import Cells, Column
from joe_desktop.wording.translation import tr

LAYERS = ("mean", "sd", "low", "high")
DEEPEST = 0.6
"""How much colour a cell takes at most, so that its figure still reads."""


class HeatMap(Sheet):
    def __init__(self, document: Document) -> None:
        super().__init__(document, tr("Surface"), self._write)
        self.view.setAlternatingRowColors(False)
        self.view.horizontalHeader().setSectionsClickable(False)
        self.view.horizontalHeader().setMinimumSectionSize(44)
        self.view.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.view.verticalHeader().setMinimumSectionSize(22)
        self.view.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)

    def display(self, surface: Surface, layer: str) -> None:
        self._surface, self._layer = surface, layer
        grid = getattr(surface, layer)
        shade: Callable[[float], str] = _spread_shade if layer == "sd" else _capacity_shade

        def cells(place: int) -> Column:
            return Column(
                number(surface.column_doses[place]),
                lambda line: grid[line][place] * 100,
                text=lambda line: f"{number(round(grid[line][place] * 100, 1), 4)} %",
                write=lambda project, _: project,
                fill=lambda line: shade(grid[line][place]),
                centred=True,
                tooltip=exact(surface.column_doses[place]),
            )

        doses = Column(
            "", surface.row_doses.__getitem__, fill=lambda _: theme.colours.stripe, centred=True
        )
        self.show_rows(surface.row_doses, [doses, *map(cells, range(len(surface.column_doses)))])

    def _write(self, project: Project, cells: Cells) -> Project:
        shares = {}
        for place, texts in cells.items():
            for line, percent in zip(texts, parse_numbers(list(texts.values())), strict=True):
                if percent is None:
                    raise InputError(tr("Every cell of a surface needs a number."))
                shares[line, place - 1] = percent / 100
        return put_surface(project, with_cells(self._surface, self._layer, shares))


def _capacity_shade(share: float) -> str:
    """Red at no fish, through the page's own colour, to blue at full capacity."""
    return _tint(theme.fsa_fill(1 if share < 0.5 else 5), abs(share - 0.5) * 2)


def _spread_shade(sd: float) -> str:
    return _tint(theme.series(3), min(sd * 4, 1))


def _tint(colour: str, depth: float) -> str:
    return theme.blend(colour, depth * DEEPEST)
