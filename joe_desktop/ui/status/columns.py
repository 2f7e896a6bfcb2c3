"""The columns of the surveys table. Scores, densities and reliability can be typed or pasted."""

import dataclasses
from collections.abc import Callable
from typing import Any

from joe_desktop.analysis.capacity.adults import surveyed
from joe_desktop.analysis.capacity.status import Status
from joe_desktop.model import InputError, Project, Watershed, replace
from joe_desktop.model.edits import put_watersheds
from joe_desktop.results import status as results
from joe_desktop.ui import theme
from joe_desktop.ui.recovery.abundance import read_adults
from joe_desktop.ui.status.ratings import Aspect, Metric, aspects, rated
from joe_desktop.ui.text import number
from joe_desktop.ui.widgets.result_columns import sheet_column
from joe_desktop.ui.widgets.sheet_model import Column
from joe_desktop.ui.widgets.typed import typed_number, typed_numbers
from joe_desktop.wording.capacity import RANKS
from joe_desktop.wording.names import listed
from joe_desktop.wording.sharing import hidden_counts, level_names
from joe_desktop.wording.translation import tr

Write = Callable[[Project, dict[int, str]], Project]


def _writer(change: Callable[[Watershed, str], Watershed]) -> Write:
    def write(project: Project, texts: dict[int, str]) -> Project:
        changed = [change(project.watersheds[w], text.strip()) for w, text in texts.items()]
        return put_watersheds(project, changed)

    return write


def judged(score: int) -> str:
    return tr("{score} (judged)").format(score=score)


def _whole(text: str) -> int | None:
    value = typed_number(text)
    if value is not None and value != int(value):
        raise InputError(tr("A score is a whole number, not {text}.").format(text=text))
    return None if value is None else int(value)


def metric_columns(project: Project, status: Status, metric: Metric, every: bool) -> list[Column]:
    """The Status table's columns for one metric, made editable."""
    defined = {
        column.key: sheet_column(column, project.settings)
        for column in results.metric_columns(project, status, metric.key)
    }
    typed = {metric.density: _density(metric)} if every or metric.key == "adult" else {}
    typed[f"{metric.key}_score"] = _score(project, status, metric)
    if every:
        typed |= {f"{metric.key}_{a.key}": _reliability(project, metric, a) for a in aspects()}
        typed[f"{metric.key}_comment"] = {
            "write": _writer(lambda one, words: rated(one, metric, comment=words))
        }
    return [dataclasses.replace(defined[key], **own) for key, own in typed.items()]


def _score(project: Project, status: Status, metric: Metric) -> dict[str, Any]:
    scores, sources = getattr(status, metric.key), surveyed(project).source
    copied = {judged(score): str(score) for score in range(6)}

    def rating(w: int) -> Any:
        return getattr(project.watersheds[w], metric.key)

    def text(w: int) -> str:
        if scores[w] < 0:
            return ""
        return judged(scores[w]) if rating(w).score == scores[w] else str(scores[w])

    def note(w: int) -> str:
        density = getattr(project.watersheds[w], metric.density)
        counted = metric.key == "adult" and project.watersheds[w].current_adults is not None
        if rating(w).score == scores[w]:
            source = tr("Judged.")
        elif scores[w] >= 0 and metric.key == "adult" and sources[w] == "surveys":
            source = tr("From its surveys over the years.")
        elif scores[w] >= 0 and (density is None or counted):
            source = tr("From the number of adults.")
        elif density is None and not counted:
            return tr("No density is entered. Type a score to set it by judgement.")
        elif scores[w] < 0:
            return tr("There is a survey, but no reference to score it by: see Scoring rules.")
        else:
            source = tr("From {density} fish a hectare.").format(density=number(density))
        return f"{tr(RANKS[scores[w]])}. {source} {rating(w).comment}".strip()

    advice = tr("{term}, as an FSA score. Type one to judge it; clear it to use the survey.")
    write = _writer(lambda one, typed: rated(one, metric, score=_whole(copied.get(typed, typed))))
    return {"text": text, "write": write, "tooltip": advice.format(term=metric.term), "note": note}


def objective_column(project: Project, status: Status) -> Column:
    return dataclasses.replace(
        sheet_column(results.objective_column(status), project.settings),
        write=_writer(lambda one, typed: replace(one, objective=_whole(typed))),
        note=lambda _: tr("Clear it to use the workshop's."),
        fsa=lambda w: int(status.objective[w]),
    )


def gap_column(project: Project, status: Status) -> Column:
    return dataclasses.replace(
        sheet_column(results.gap_column(status), project.settings), centred=True
    )


def _density(metric: Metric) -> dict[str, Any]:
    def write(project: Project, texts: dict[int, str]) -> Project:
        densities = zip(texts, typed_numbers(list(texts.values())), strict=True)
        changed = [replace(project.watersheds[w], **{metric.density: x}) for w, x in densities]
        return put_watersheds(project, changed)

    return {"write": write}


def _reliability(project: Project, metric: Metric, aspect: Aspect) -> dict[str, Any]:
    def answer(w: int) -> Any:
        return getattr(getattr(project.watersheds[w], metric.key), aspect.key)

    def change(watershed: Watershed, typed: str) -> Watershed:
        never = aspect.key == "timeliness" and typed.casefold() in ("n/a", "na")
        return rated(watershed, metric, **{aspect.key: "n/a" if never else _whole(typed)})

    scale = "\n".join(f"{score}: {words}" for score, words in aspect.answers.items())
    return {
        "write": _writer(change),
        "tooltip": f"{aspect.question}\n{scale}",
        "note": lambda w: aspect.answers.get(answer(w), aspect.question),
    }


def count_column(project: Project) -> Column:
    return Column(
        tr("Adults\ncounted"),
        lambda w: project.watersheds[w].current_adults,
        write=_writer(lambda one, typed: replace(one, current_adults=read_adults(typed))),
        tooltip=tr(
            "In the whole watershed. Surveys over the years come before it, and a density after."
        ),
    )


def adults_now_column(project: Project) -> Column:
    now = surveyed(project)
    disputed = tr("Its figures for adults disagree.")
    return dataclasses.replace(
        sheet_column(results.adults_now_column(project), project.settings),
        note=lambda w: disputed if now.disputed[w] else "",
        fill=lambda w: theme.colours.warning_fill if now.disputed[w] else "",
    )


def sharing_column(project: Project) -> Column:
    names = level_names()
    levels = {word.casefold(): level for level, name in names.items() for word in (level, name)}

    def change(watershed: Watershed, typed: str) -> Watershed:
        # A blank is refused too: clearing a row must not publish its counts.
        if typed.casefold() not in levels:
            raise InputError(tr("Choose from {levels}.").format(levels=listed([*names.values()])))
        return replace(watershed, count_sharing=levels[typed.casefold()])

    return Column(
        tr("Who may see\nthe counts"),
        lambda w: names[project.watersheds[w].count_sharing],
        write=_writer(change),
        tooltip=tr("Covers its surveys, counts, densities and observed scores, and its recovery."),
        choices=list(names.values()),
    )


def unless_withheld(project: Project, column: Column) -> Column:
    """A blank would read as "not surveyed"."""

    def withheld(w: int) -> bool:
        return project.watersheds[w].counts_withheld

    return dataclasses.replace(
        column,
        text=lambda w: tr("withheld") if withheld(w) else column.shown(w),
        note=lambda w: hidden_counts() if withheld(w) else column.note(w) if column.note else "",
    )
