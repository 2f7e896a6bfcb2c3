"""Bars of what limits a watershed: the share of capacity that a stressor or a category takes."""

import math

from joe_desktop.analysis.capacity.estimate import Estimate, Factor
from joe_desktop.model import CATEGORIES
from joe_desktop.model.colours import CATEGORY_COLOURS
from joe_desktop.ui.widgets.bars import Bar
from joe_desktop.wording.capacity import format_taken
from joe_desktop.wording.sharing import hidden_curve
from joe_desktop.wording.translation import tr


def _bar(
    name: str, left: float, colour: str, key: str = "", bold: bool = False, more: str = ""
) -> Bar:
    figure = format_taken(left)
    if math.isnan(left):
        words = tr("{name} has no value here.")
    else:
        words = tr("On its own, {name} takes {share} of the capacity.")
    tooltip = f"{words.format(name=name, share=figure)} {more}".strip()
    return Bar(name, 1 - left, figure, colour, key=key, tooltip=tooltip, bold=bold)


def _last_if_missing(left: float) -> float:
    return math.inf if math.isnan(left) else left


def worst_first(estimate: Estimate, row: int) -> list[Factor]:
    """Hidden curves come first where one of them takes the most."""
    ranked = sorted(estimate.factors, key=lambda factor: _last_if_missing(factor.response[row]))
    limiting = estimate.factors[estimate.limiting[row]] if estimate.limiting[row] >= 0 else None
    return sorted(ranked, key=lambda factor: factor is not limiting)


def counting_member(factor: Factor, row: int) -> str:
    return factor.members[0 if factor.counting is None else max(factor.counting[row], 0)]


def factor_bar(estimate: Estimate, factor: Factor, row: int, selected: str) -> Bar:
    if factor.kind == "withheld":
        return Bar(tr("Hidden curves"), math.nan, tr("hidden"), "", tooltip=hidden_curve())
    left, member = float(factor.response[row]), counting_member(factor, row)
    name, more, stressor = factor.name, "", estimate.project.stressor(member)
    if factor.counting is not None and stressor and not math.isnan(left):
        # A workbook's groups are called A, B and so on, which tells a room nothing.
        name = stressor.name
        more = tr("It is the one that counts in the group {group}.").format(group=factor.name)
    colour = CATEGORY_COLOURS[factor.category]
    return _bar(name, left, colour, member, selected in factor.members, more)


def category_bars(estimate: Estimate, row: int) -> list[Bar]:
    left = {key: float(shares[row]) for key, shares in estimate.by_category.items()}
    known = sorted((key for key in left if not math.isnan(left[key])), key=left.__getitem__)
    bars = [_bar(tr(CATEGORIES[key]), left[key], CATEGORY_COLOURS[key]) for key in known]
    hidden = [factor for factor in estimate.factors if factor.kind == "withheld"]
    return bars + [factor_bar(estimate, factor, row, "") for factor in hidden]
