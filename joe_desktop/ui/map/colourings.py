"""The ways to colour the map. Each gives a fill and words for every watershed, and a key."""

from collections import Counter
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from string import ascii_uppercase

import numpy as np
from numpy.typing import ArrayLike, NDArray
from PySide6.QtGui import QColor

from joe_desktop.analysis.arrays import Floats, Ints
from joe_desktop.analysis.capacity.estimate import Estimate
from joe_desktop.analysis.capacity.fsa import SLACK
from joe_desktop.analysis.capacity.status import status
from joe_desktop.analysis.learning.trends import Trend
from joe_desktop.analysis.recovery.levels import LARGELY_UNEXPLAINED, levels
from joe_desktop.files.sharing.parts import WITHHELD
from joe_desktop.model import Action, Project, Stressor
from joe_desktop.model.colours import stressor_colours
from joe_desktop.ui import theme
from joe_desktop.ui.widgets.columns import rank
from joe_desktop.wording.basin_assumptions import unsurveyed
from joe_desktop.wording.capacity import format_capacity, format_change, short_change
from joe_desktop.wording.figures import percent
from joe_desktop.wording.recovery import (
    VERDICT_MARKS,
    RecoveryWords,
    verdict_colour,
    verdict_counts,
)
from joe_desktop.wording.recovery.verdicts import key_name
from joe_desktop.wording.scores import unexplained_words
from joe_desktop.wording.sharing import hidden_counts
from joe_desktop.wording.surveys import RELIABILITY, format_gap
from joe_desktop.wording.translation import tr
from joe_desktop.wording.trends import finding_names, growth_words


@dataclass(frozen=True)
class Swatch:
    colour: str
    text: str
    count: int | None = None
    mark: str = ""
    """What stands for a named entry on the map."""


@dataclass(frozen=True)
class Colouring:
    fills: NDArray[np.uint32]
    mark: Callable[[int], str]
    """A few characters to write on a watershed."""
    words: Callable[[int], str]
    key: Sequence[Swatch]
    caption: str = ""
    named_key: bool = False
    """The key's entries are names, too long to stand side by side."""
    estimate: Estimate | None = None
    """Given where capacity is shown, so that incomplete and extirpated watersheds are marked."""
    marks_follow_fills: bool = False
    """A watershed whose fill is as before has the same mark too, and need not be painted again."""
    actions: Sequence[Action] = ()
    """Taken on top of the scenario, as by a plan. Barriers are drawn as they leave them."""
    about: Collection[int] = ()
    """If it is about only these watersheds, a crowded map names them alone, in this order."""


LAYERS = (
    "fsa",
    "capacity",
    "limiting",
    "stressor",
    "change",
    "verdict",
    "adult",
    "trend",
    "unexplained",
    "gap",
)
"""What the model predicts, then what follows from it, then what surveys found."""


def options(layers: Sequence[str] = LAYERS) -> list[tuple[str, str]]:
    titles = {
        "fsa": tr("Predicted FSA score"),
        "capacity": tr("Predicted capacity"),
        "limiting": tr("What takes the most"),
        "stressor": tr("The selected stressor"),
        "change": tr("Change from the baseline"),
        "verdict": tr("Recovery verdict"),
        "adult": tr("Observed FSA score"),
        "trend": tr("Trend in the surveys"),
        "unexplained": tr("Not explained"),
        "gap": tr("Observed gap to the objective"),
    }
    return [(key, titles[key]) for key in layers]


def _classes(
    classes: Ints, colours: Sequence[str], texts: Sequence[str], nothing: str = "–"
) -> tuple[NDArray[np.uint32], list[Swatch]]:
    """Class -1 is "nothing to show"."""
    colours = [*colours, theme.no_score()]
    counts = np.bincount(classes % len(colours), minlength=len(colours))
    entries = zip(colours, [*texts, nothing], counts, strict=True)
    key: list[Swatch] = [Swatch(colour, text, int(count)) for colour, text, count in entries]
    fills = np.array([QColor(colour).rgb() for colour in colours], np.uint32)
    return fills[classes], key if counts[-1] else key[:-1]


def _ramp(shares: ArrayLike, stops: Sequence[str]) -> NDArray[np.uint32]:
    channels = np.array([list(bytes.fromhex(stop[1:])) for stop in stops]).T
    places, values = np.linspace(0, 1, len(stops)), np.asarray(shares, dtype=float)
    red, green, blue = (
        np.interp(np.nan_to_num(values), places, channel).astype(np.uint32) for channel in channels
    )
    fills = 0xFF000000 | red << 16 | green << 8 | blue
    return np.where(np.isnan(values), np.uint32(QColor(theme.no_score()).rgb()), fills)


def _scores(
    scores: Ints, words: Callable[[int], str], caption: str, estimate: Estimate | None = None
) -> Colouring:
    fills, key = _classes(scores, [theme.fsa_fill(n) for n in range(6)], "012345")
    marks = np.array([*"012345", ""])[scores].tolist()
    return Colouring(
        fills, marks.__getitem__, words, key, caption, estimate=estimate, marks_follow_fills=True
    )


def fsa_colouring(estimate: Estimate) -> Colouring:
    def words(row: int) -> str:
        score, settings = estimate.fsa[row], estimate.project.settings
        capacity = format_capacity(estimate.capacity[row], settings)
        text = tr("Predicted: FSA {score}, at {capacity} of capacity")
        return text.format(score=score, capacity=capacity) if score >= 0 else rank(score)

    return _scores(estimate.fsa, words, tr("Predicted FSA score: 0 is worst"), estimate)


def _share_colouring(estimate: Estimate, shares: Floats, caption: str) -> Colouring:
    def words(row: int) -> str:
        return format_capacity(shares[row], estimate.project.settings)

    key = [
        Swatch(colour, format_capacity(step / 4, estimate.project.settings))
        for step, colour in enumerate(theme.SEQUENTIAL)
    ]
    return Colouring(_ramp(shares, theme.SEQUENTIAL), words, words, key, caption, False, estimate)


def capacity_colouring(estimate: Estimate) -> Colouring:
    return _share_colouring(estimate, estimate.capacity, tr("Predicted capacity"))


def stressor_colouring(estimate: Estimate, stressor: Stressor | None) -> Colouring:
    if stressor is None or stressor.id not in estimate.responses:
        return blank(estimate.project, tr("Choose a stressor that has a curve."))
    caption = tr("Capacity left by {name} alone").format(name=stressor.name)
    return _share_colouring(estimate, estimate.responses[stressor.id], caption)


def named_colouring(
    names: Sequence[str], nothing: str = "", caption: str = "", own: Mapping[str, str] = {}
) -> Colouring:
    """A colour and a letter for each distinct name. `nothing` describes an empty one.

    Names that have their `own` colour come first, in its order, and then the commonest.
    """
    counts = Counter(filter(None, names))
    ranked = [name for name in own if name in counts] + [n for n, _ in counts.most_common()]
    places = {name: place for place, name in enumerate(dict.fromkeys(ranked))}
    classes = np.array([places.get(name, -1) for name in names], dtype=int)
    colours = [
        theme.on_paper(own[name]) if name in own else theme.series(place)
        for name, place in places.items()
    ]
    fills, key = _classes(classes, colours, list(places), nothing)
    marks = [*map(_letters, places.values()), ""]
    return Colouring(
        fills,
        lambda row: marks[classes[row]],
        lambda row: names[row] or nothing,
        [replace(swatch, mark=mark) for swatch, mark in zip(key, marks, strict=False)],
        caption,
        named_key=True,
    )


def _letters(place: int) -> str:
    """A to Z, then AA. A digit would be taken for a score."""
    more, last = divmod(place, 26)
    return (_letters(more - 1) if more else "") + ascii_uppercase[last]


def limiting_colouring(estimate: Estimate) -> Colouring:
    names = [estimate.limiting_name(row) for row in range(len(estimate.capacity))]
    project, colours = estimate.project, stressor_colours(estimate.project)
    own = {s.name: colours[s.id] for s in project.stressors}
    own |= {s.name: colours[s.id] for s in project.surfaces if s.name != WITHHELD}
    own[WITHHELD] = theme.colours.muted
    return replace(named_colouring(names, tr("Nothing"), own=own), estimate=estimate)


def change_colouring(before: Estimate, after: Estimate) -> Colouring:
    change, settings = after.capacity - before.capacity, after.project.settings
    reach = max(0.1, float(np.ceil(np.nanmax(np.abs(change), initial=0) * 10)) / 10)

    short = partial(short_change, settings=settings)
    return Colouring(
        _ramp(0.5 + change / (2 * reach), theme.diverging()),
        lambda row: short(change[row]) if abs(change[row]) > SLACK else "",
        lambda row: format_change(change[row], settings),
        [Swatch(c, short(reach * (step - 2) / 2)) for step, c in enumerate(theme.diverging())],
        tr("Choose a scenario to compare.") if before is after else tr("Change in capacity"),
        estimate=after,
    )


def unexplained_colouring(project: Project) -> Colouring:
    """The share of the predicted adults that the surveys do not find."""
    unexplained = levels(project).unexplained
    starts = [SLACK, LARGELY_UNEXPLAINED / 2, LARGELY_UNEXPLAINED, (1 + LARGELY_UNEXPLAINED) / 2]
    classes = np.where(np.isnan(unexplained), -1, np.digitize(unexplained, starts))
    texts = [tr("none"), tr("under {share}").format(share=percent(starts[1]))]
    texts += [tr("from {share}").format(share=percent(start)) for start in starts[1:]]
    fills, key = _classes(classes, theme.SHORTFALL, texts, tr("no survey"))
    return Colouring(
        fills,
        lambda row: f"{unexplained[row] * 100:.0f}" if unexplained[row] >= 0.01 else "",
        lambda row: (
            hidden_counts()
            if project.watersheds[row].counts_withheld
            else unexplained_words(unexplained[row])
        ),
        key,
        tr("Not explained: the % of the predicted adults that surveys do not find"),
    )


def verdict_colouring(words: RecoveryWords) -> Colouring:
    rows = words.recovery.rows
    fills = np.array([QColor(verdict_colour(row.verdict)).rgb() for row in rows], np.uint32)
    key = [
        Swatch(verdict_colour(verdict), key_name(verdict, rows), count, VERDICT_MARKS[verdict])
        for verdict, count in verdict_counts(rows).items()
    ]
    return Colouring(
        fills,
        lambda row: VERDICT_MARKS[rows[row].verdict],
        lambda row: words.sentence(rows[row]),
        key,
        " ".join(unsurveyed(words.recovery, with_share=True)),
        named_key=True,
    )


def trend_colouring(project: Project, trends: Sequence[Trend | None]) -> Colouring:
    """By what the surveys show. Most estimates are too rough to be given a shade each."""
    names, shades = finding_names(), theme.diverging()
    looks = {
        "fall": (shades[0], "↓"),
        "rise": (shades[4], "↑"),
        "unclear": (shades[2], "?"),
        "no_fish": (theme.fsa_fill(0), "0"),
        "too_few": (theme.no_score(), "·"),
    }
    order = list(names)
    classes = np.array([order.index(t.finding) if t else -1 for t in trends], dtype=int)
    colours, marks = zip(*(looks[finding] for finding in order), ("", ""), strict=True)
    fills, key = _classes(classes, colours[:-1], list(names.values()), tr("No surveys"))

    def words(row: int) -> str:
        if trend := trends[row]:
            return ": ".join(filter(None, [names[trend.finding], growth_words(trend)]))
        return hidden_counts() if project.watersheds[row].counts_withheld else tr("No surveys")

    key = [replace(s, mark=mark) for s, mark in zip(key, marks, strict=False) if s.count]
    return Colouring(fills, lambda row: marks[classes[row]], words, key, named_key=True)


def status_colouring(project: Project, key: str) -> Colouring:
    """A survey's score (`adult`), its reliability (`adult_quality`), the objective or the gap."""
    metric, _, aspect = key.partition("_")
    if aspect:
        given = [getattr(getattr(watershed, metric), aspect) for watershed in project.watersheds]
        values = np.array([n if isinstance(n, int) else -1 for n in given], dtype=int)
        fills, swatches = _classes(np.maximum(values - 1, -1), theme.SEQUENTIAL, "12345")
    else:
        values = np.nan_to_num(getattr(status(project), key), nan=-1).astype(int)
        colours = [theme.fsa_fill(n) for n in ((5, 3, 2, 1, 1, 1) if key == "gap" else range(6))]
        fills, swatches = _classes(values, colours, "012345")

    def words(row: int) -> str:
        if values[row] < 0:
            return hidden_counts() if project.watersheds[row].counts_withheld else tr("Not known")
        if aspect:
            return tr(RELIABILITY[aspect][int(values[row])])
        return format_gap(values[row]) if key == "gap" else f"{values[row]}  {rank(values[row])}"

    caption = tr("1 is the least reliable, 5 the most") if aspect else _score_caption(key)
    marks = [str(value) if value >= 0 else "" for value in values.tolist()]
    return Colouring(fills, marks.__getitem__, words, swatches, caption)


def _score_caption(key: str) -> str:
    captions = {
        "adult": tr("Observed FSA score of adults now"),
        "immature": tr("Observed FSA score of immature fish now"),
        "historic": tr("FSA score of adults in the past"),
        "objective": tr("The FSA score aimed for"),
        "gap": tr("Scores by which observed adults fall short of the objective"),
    }
    return captions[key]


def blank(project: Project, caption: str) -> Colouring:
    fills, _ = _classes(np.full(len(project.watersheds), -1), [], [])
    return Colouring(fills, lambda _: "", lambda _: "", [], caption)
