"""Bars of what limits a watershed: the share of capacity that a stressor or a category takes."""

import math
from collections.abc import Mapping

from joe_desktop.analysis.capacity.estimate import Estimate, Factor
from joe_desktop.analysis.capacity.fsa import SLACK
from joe_desktop.model import CATEGORIES
from joe_desktop.model.colours import UNEXPLAINED_COLOUR
from joe_desktop.ui import theme
from joe_desktop.ui.widgets.bars import Bar
from joe_desktop.wording.capacity import format_taken
from joe_desktop.wording.scores import unexplained_words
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


def takes_nothing(left: float) -> bool:
    """Such a bar is left out. One with no value is not: that must never pass unseen."""
    return bool(left >= 1 - SLACK)


def worst_first(estimate: Estimate, row: int) -> list[Factor]:
    """Hidden curves come first where one of them takes the most."""
    ranked = sorted(estimate.factors, key=lambda factor: _last_if_missing(factor.response[row]))
    limiting = estimate.factors[estimate.limiting[row]] if estimate.limiting[row] >= 0 else None
    return sorted(ranked, key=lambda factor: factor is not limiting)


def counting_member(factor: Factor, row: int) -> str:
    return factor.members[0 if factor.counting is None else max(factor.counting[row], 0)]


def factor_bar(
    estimate: Estimate, factor: Factor, row: int, selected: str, colours: Mapping[str, str]
) -> Bar:
    """`colours` are the stressors' own."""
    if factor.kind == "withheld":
        return Bar(tr("Hidden curves"), math.nan, tr("hidden"), "", tooltip=hidden_curve())
    left, member = float(factor.response[row]), counting_member(factor, row)
    name, more, stressor = factor.name, "", estimate.project.stressor(member)
    if factor.counting is not None and stressor and not math.isnan(left):
        # A workbook's groups are called A, B and so on, which tells a room nothing.
        name = stressor.name
        more = tr("It is the one that counts in the group {group}.").format(group=factor.name)
    colour = theme.on_paper(colours[factor.id if factor.kind == "surface" else member])
    return _bar(name, left, colour, member, selected in factor.members, more)


def own_bar(estimate: Estimate, key: str, row: int, colours: Mapping[str, str]) -> Bar | None:
    """What one stressor's curve takes, even where another of its group counts instead."""
    curves = (f for f in estimate.factors if f.kind not in ("surface", "withheld"))
    factor = next((f for f in curves if key in f.members), None)
    stressor = estimate.project.stressor(key)
    if not (factor and stressor):
        return None
    left = float((factor.response if factor.counting is None else estimate.responses[key])[row])
    return _bar(stressor.name, left, theme.on_paper(colours[key]), key, bold=True)


def unexplained_bar(unexplained: float, rebounding: bool = False) -> Bar:
    """What the surveys miss of the prediction, as if one more stressor had taken it."""
    figure, words = format_taken(1 - unexplained), unexplained_words(unexplained)
    name = tr("Yet to rebound") if rebounding else tr("Not explained")
    return Bar(name, unexplained, figure, UNEXPLAINED_COLOUR, tooltip=words)


def category_bars(estimate: Estimate, row: int) -> list[Bar]:
    left = {key: float(shares[row]) for key, shares in estimate.by_category.items()}
    known = sorted((key for key in left if not math.isnan(left[key])), key=left.__getitem__)
    # The colours belong to the stressors, so the categories have none.
    bars = [
        _bar(tr(CATEGORIES[key]), left[key], theme.colours.muted)
        for key in known
        if not takes_nothing(left[key])
    ]
    hidden = [factor for factor in estimate.factors if factor.kind == "withheld"]
    return bars + [factor_bar(estimate, factor, row, "", {}) for factor in hidden]
