"""What in the project a column or a row gives values for, and how its cells become doses."""

from collections.abc import Mapping, Sequence

from joe_desktop.files.imports import units
from joe_desktop.files.imports.matching import Names
from joe_desktop.files.tables import key
from joe_desktop.files.tables.cells import Cell, is_blank, name, quoted
from joe_desktop.files.tables.numbers import is_number, parse_numbers
from joe_desktop.model import InputError, Part, Project, Stressor

Target = tuple[Stressor, Part | None]


def target_title(stressor: Stressor, part: Part | None = None) -> str:
    return f"{stressor.name}: {part.name}" if part else stressor.name


class Targets:
    """Finds a stressor by its name, and a part by `Stressor: Part` or by its name alone."""

    def __init__(self, project: Project, accepted: Mapping[str, str]) -> None:
        parts: list[Target] = [(s, part) for s in project.stressors for part in s.parts]
        wholes: list[Target] = [(stressor, None) for stressor in project.stressors]
        self.titles = {target_title(*target): target for target in (*parts, *wholes)}
        self._accepted = {key(theirs): ours for theirs, ours in accepted.items()}
        self._by_title = Names(self.titles.items())
        self._by_part = Names((part.name, (s, part)) for s, part in parts if part)

    def get(self, title: str) -> Target | None:
        title = self._accepted.get(key(title), title)
        if found := self._named(title):
            return found
        # Other words in brackets, such as (max), may mean other numbers: the user accepts those.
        bare, stated = units.split_title(title)
        if stated and (found := self._named(self._accepted.get(key(bare), bare))):
            unit = units.unit_of(stated) if title.endswith((")", "]")) else None
            # "(day)" or "(year)" tells when it was measured.
            fits = units.conversion(stated, units_of(found[0])) or (unit and unit.quantity != "s")
            return found if fits else None
        return None

    def units_in(self, title: str) -> str:
        """Those that a title states, unless they are part of the stressor's own name."""
        stated = units.split_title(title)[1]
        return stated if not self._named(title) and units.unit_of(stated) else ""

    def _named(self, title: str) -> Target | None:
        return self._by_title.get(title) or self._by_part.get(title)


def with_levels(stressor: Stressor | None, cell: Cell) -> Cell:
    """The dose of the level that a cell names, or else the cell."""
    if stressor is None or not stressor.levels or not isinstance(cell, str) or is_number(cell):
        return cell
    word = key(name(cell))
    return next((float(each.dose) for each in stressor.levels if key(each.name) == word), cell)


def level_error(stressor: Stressor, cell: Cell) -> InputError:
    levels = ", ".join(level.name for level in stressor.levels)
    return InputError(
        f"{quoted(cell)} is neither a number nor a level of {stressor.name}. "
        f"Enter a number or one of: {levels}."
    )


def takes_shares(stressor: Stressor | None) -> bool:
    """Whether 35 % is the dose 0.35, because the curve is not drawn in percent."""
    if stressor is None or not stressor.curves:
        return stressor is not None and stressor.combine == "mortality"
    if units.is_percent(units_of(stressor)) and stressor.combine != "mortality":
        return False
    return max(curve.points[-1].dose for curve in stressor.curves) <= 2


def units_of(stressor: Stressor) -> str:
    """Those of the curve's doses, as its units or its name state them."""
    named = units.split_title(stressor.name)[1]
    stated = stressor.units or (named if units.unit_of(named) else "")
    return stated or ("proportion" if stressor.combine == "mortality" else "")


def parse_doses(stressor: Stressor, texts: Sequence[str]) -> list[float | None]:
    """Typed or pasted cells of one stressor: numbers, percentages or its named levels."""
    cells = [with_levels(stressor, text) for text in texts]
    for cell in cells:
        if stressor.levels and not is_number(cell) and not is_blank(cell):
            raise level_error(stressor, cell)
    return parse_numbers(cells, percent_as_share=takes_shares(stressor))
