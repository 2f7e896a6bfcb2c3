"""The columns of the status table. Scores, densities and reliability can be typed or pasted."""

from collections.abc import Callable
from typing import Any

from joe_desktop.analysis.capacity.status import Status
from joe_desktop.files.tables import parse_number, parse_numbers
from joe_desktop.model import InputError, Project, Watershed, replace
from joe_desktop.model.edits import put_watersheds
from joe_desktop.ui.status.ratings import Aspect, Metric, rated
from joe_desktop.ui.text import number
from joe_desktop.ui.widgets.sheet_model import Column
from joe_desktop.wording.capacity import RANKS
from joe_desktop.wording.translation import tr

JUDGED = " (judged)"

Write = Callable[[Project, dict[int, str]], Project]


def _writer(change: Callable[[Watershed, str], Watershed]) -> Write:
    def write(project: Project, texts: dict[int, str]) -> Project:
        changed = [change(project.watersheds[w], text.strip()) for w, text in texts.items()]
        return put_watersheds(project, changed)

    return write


def _whole(text: str) -> int | None:
    value = parse_number(text)
    if value is not None and value != int(value):
        raise InputError(tr("A score is a whole number, not {text}.").format(text=text))
    return None if value is None else int(value)


def score_column(project: Project, status: Status, metric: Metric) -> Column:
    scores = getattr(status, metric.key)

    def rating(w: int) -> Any:
        return getattr(project.watersheds[w], metric.key)

    def text(w: int) -> str:
        return "" if scores[w] < 0 else f"{scores[w]}{'' if rating(w).score is None else JUDGED}"

    def note(w: int) -> str:
        density = getattr(project.watersheds[w], metric.density)
        if rating(w).score is not None:
            source = tr("Judged.")
        elif density is None and scores[w] >= 0:
            source = tr("From the number of adults.")
        elif density is None:
            return tr("No density is entered. Type a score to set it by judgement.")
        elif scores[w] < 0:
            return tr("There is a density, but no reference to score it by: see Scoring rules.")
        else:
            source = tr("From {density} fish a hectare.").format(density=number(density))
        return f"{tr(RANKS[scores[w]])}. {source} {rating(w).comment}".strip()

    return Column(
        metric.title.replace(" ", "\n", 1),
        lambda w: None if scores[w] < 0 else int(scores[w]),
        text,
        _writer(lambda one, typed: rated(one, metric, score=_whole(typed.removesuffix(JUDGED)))),
        tooltip=tr("{term}, as an FSA score. Type one to judge it; clear it to use the density.")
        .format(term=metric.term),
        note=note,
        fsa=lambda w: int(scores[w]),
    )  # fmt: skip


def objective_column(status: Status) -> Column:
    return Column(
        tr("Objective"),
        lambda w: int(status.objective[w]),
        write=_writer(lambda one, typed: replace(one, objective=_whole(typed))),
        tooltip=tr("The FSA score aimed for. Clear it to use the workshop's."),
        fsa=lambda w: int(status.objective[w]),
    )


def gap_text(status: Status, w: int) -> str:
    if status.adult[w] < 0:
        return ""
    return tr("{gap} short").format(gap=int(status.gap[w])) if status.gap[w] > 0 else tr("met")


def gap_column(status: Status) -> Column:
    return Column(
        tr("Gap"),
        lambda w: None if status.adult[w] < 0 else int(status.gap[w]),
        lambda w: gap_text(status, w),
        tooltip=tr("How many FSA scores today's adults are below the objective."),
    )


def density_column(project: Project, metric: Metric) -> Column:
    def write(project: Project, texts: dict[int, str]) -> Project:
        densities = zip(texts, parse_numbers(list(texts.values())), strict=True)
        changed = [replace(project.watersheds[w], **{metric.density: x}) for w, x in densities]
        return put_watersheds(project, changed)

    title = tr("{metric}\nfish a hectare").format(metric=metric.title)
    return Column(title, lambda w: getattr(project.watersheds[w], metric.density), write=write)


def reliability_column(project: Project, metric: Metric, aspect: Aspect) -> Column:
    def answer(w: int) -> Any:
        return getattr(getattr(project.watersheds[w], metric.key), aspect.key)

    def change(watershed: Watershed, typed: str) -> Watershed:
        never = aspect.key == "timeliness" and typed.casefold() in ("n/a", "na")
        return rated(watershed, metric, **{aspect.key: "n/a" if never else _whole(typed)})

    scale = "\n".join(f"{score}: {words}" for score, words in aspect.answers.items())
    return Column(
        f"{metric.title}\n{aspect.title.lower()}",
        answer,
        write=_writer(change),
        tooltip=f"{aspect.question}\n{scale}",
        note=lambda w: aspect.answers.get(answer(w), aspect.question),
    )


def comment_column(project: Project, metric: Metric) -> Column:
    return Column(
        tr("{metric}\ncomment").format(metric=metric.title),
        lambda w: getattr(project.watersheds[w], metric.key).comment,
        write=_writer(lambda one, typed: rated(one, metric, comment=typed)),
    )
