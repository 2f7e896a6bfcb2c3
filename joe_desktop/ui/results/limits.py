"""Bars of what limits a watershed: the capacity that each stressor, or category, leaves."""

import math

from joe_desktop.analysis.capacity.estimate import Estimate, Factor
from joe_desktop.model import CATEGORIES
from joe_desktop.model.colours import CATEGORY_COLOURS
from joe_desktop.ui.widgets.bars import Bar
from joe_desktop.wording.capacity import format_capacity
from joe_desktop.wording.translation import tr


def _bar(estimate: Estimate, name: str, share: float, colour: str, key: str, bold: bool) -> Bar:
    figure = format_capacity(share, estimate.project.settings)
    words = tr("{name} alone leaves {share} of the capacity").format(name=name, share=figure)
    tooltip = tr("{} has no value here").format(name) if math.isnan(share) else words
    return Bar(name, share, figure, colour, key=key, tooltip=tooltip, bold=bold)


def worst_first(estimate: Estimate, row: int) -> list[Factor]:
    shares = {factor.id: float(factor.response[row]) for factor in estimate.factors}
    return sorted(estimate.factors, key=lambda f: 2 if math.isnan(shares[f.id]) else shares[f.id])


def factor_bar(estimate: Estimate, factor: Factor, row: int, selected: str) -> Bar:
    counting = 0 if factor.counting is None else max(factor.counting[row], 0)
    share, colour = float(factor.response[row]), CATEGORY_COLOURS[factor.category]
    member = factor.members[counting]
    name, stressor = factor.name, estimate.project.stressor(member)
    if factor.counting is not None and stressor and not math.isnan(share):
        # A workbook's groups are called A, B and so on, which tells a room nothing.
        name = f"{name}: {stressor.name}"
    return _bar(estimate, name, share, colour, member, selected in factor.members)


def category_bars(estimate: Estimate, row: int) -> list[Bar]:
    return [
        _bar(estimate, tr(CATEGORIES[key]), float(shares[row]), CATEGORY_COLOURS[key], "", False)
        for key, shares in estimate.by_category.items()
    ]
