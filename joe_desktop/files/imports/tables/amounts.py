"""Which columns really hold a watershed's adults, densities or area."""

import math

from joe_desktop.files.imports import units
from joe_desktop.files.imports.report import Choices
from joe_desktop.files.imports.tables import titles
from joe_desktop.files.imports.tables.titles import AMOUNTS, COUNTS, IGNORE
from joe_desktop.files.tables import InputTable
from joe_desktop.files.tables.numbers import is_number


def check_amounts(table: InputTable, roles: list[str], choices: Choices) -> list[str]:
    """Stated units outrank a title: `Adults (fish/ha)` is a density. Returns warnings."""
    warnings = []
    for column, role in enumerate(roles):
        if role not in AMOUNTS or column in choices.roles:
            continue
        title, ours = table.titles[column], "m2" if role == "habitat_ha" else "count/m2"
        stated = units.split_title(title)[1] or "%" * ("%" in title)
        shown = (table.units.get(column, ""), stated, *table.suffixes(column))
        if (unit := next(filter(None, map(units.unit_of, shown)), None)) is None:
            continue
        if (role, unit.quantity) == ("current_adults", "count/m2"):
            roles[column] = "adults_per_ha"
        elif role in COUNTS or unit.quantity != ours:
            roles[column] = IGNORE
            remedy = "Give a number of adults, adults per ha, or an area in ha."
            if unit.quantity == "count/m":
                remedy = "Fish per length of stream are a catch rate: import them as surveys."
            warnings.append(
                f"{table.sheet.where(column=column)}: {title} is not used, because of its units. "
                f"{remedy}"
            )
    return warnings + _offer_capacity(table, roles)


def _offer_capacity(table: InputTable, roles: list[str]) -> list[str]:
    """CEMPRA's habitat table has a capacity for each stage. The last is the reference adults."""
    warnings = []
    stages = {titles.capacity_stage(title): c for c, title in enumerate(table.titles)}
    stages.pop(None, None)
    if stages.get(math.inf) is not None and not any(map(is_number, table.down(stages[math.inf]))):
        del stages[math.inf]
    # Stages 0 and 1 are fry and young, so they are never the adults.
    last = max((stage or 0 for stage in stages), default=0)
    if (
        last > 1
        and "reference_adults" not in roles
        and any(map(is_number, table.down(stages[last])))
    ):
        roles[stages[last]] = "reference_adults"
        warnings.append(
            f"{table.sheet.where(column=stages[last])}: {table.titles[stages[last]]}, the habitat "
            "capacity of the last stage, is read as reference adults. If that stage is not the "
            "adults or spawners, leave the column out."
        )
    return warnings
