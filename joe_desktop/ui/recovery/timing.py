"""The columns that say when stressors act and when actions start."""

import re

from joe_desktop.model import InputError, Project, Pulse, replace
from joe_desktop.model.edits import put_stressor
from joe_desktop.model.edits.actions import put_action
from joe_desktop.ui.widgets.sheet_model import Column
from joe_desktop.wording.translation import tr

_YEAR = r"\d{1,6}"
_SPAN = re.compile(rf"({_YEAR})(?:-({_YEAR}))?")


def pulse_text(pulse: Pulse | None) -> str:
    if pulse is None or not (pulse.every or pulse.years):
        return tr("always")
    every = [tr("every {count}").format(count=pulse.every)] if pulse.every else []
    return ", ".join([*every, *map(str, pulse.years)])


def read_pulse(text: str) -> Pulse | None:
    """`always` or blank, `every 5`, or years such as `3, 10, 20-25`."""
    words = text.strip().casefold()
    if words in ("", tr("always"), tr("every year")):
        return None
    before, _, after = tr("every {count}").partition("{count}")
    pattern = rf"{re.escape(before.strip())}\s*({_YEAR}){re.escape(after)}(\s*{tr('years')})?"
    repeat = re.search(pattern, words)
    rest = re.sub(r"\s*[-–]\s*", "-", words.replace(repeat[0], "") if repeat else words)
    spans = [_SPAN.fullmatch(item) for item in re.split(r"[,;\s]+", rest) if item]
    ranges = [range(int(span[1]), int(span[2] or span[1]) + 1) for span in spans if span]
    if not (all(spans) and all(ranges) and (int(repeat[1]) if repeat else spans)):
        raise InputError(tr("Type “always”, “every 5”, or years such as “3, 10, 20-25”."))
    years = sorted({year for span in ranges for year in span})
    return Pulse(int(repeat[1]) if repeat else 0, tuple(years))


def pulse_columns(project: Project) -> list[Column]:
    def write(project: Project, texts: dict[int, str]) -> Project:
        for place, text in texts.items():
            stressor = replace(project.stressors[place], pulse=read_pulse(text))
            project = put_stressor(project, stressor)
        return project

    return [
        Column(tr("Stressor"), lambda place: project.stressors[place].name),
        Column(
            tr("Acts in years"),
            lambda place: pulse_text(project.stressors[place].pulse),
            write=write,
            tooltip=tr("“always”, “every 5”, or years such as “3, 10, 20-25”."),
            choices=(tr("always"), tr("every {count}").format(count=5)),
        ),
    ]


def start_columns(project: Project) -> list[Column]:
    def write(project: Project, texts: dict[int, str]) -> Project:
        for place, text in texts.items():
            if not re.fullmatch(rf"({_YEAR})?", text.strip()):
                raise InputError(tr("Type a whole number of years from now."))
            action = replace(project.actions[place], start_year=int(text.strip() or 0))
            project = put_action(project, action)
        return project

    return [
        Column(tr("Action"), lambda place: project.actions[place].name),
        Column(tr("Starts in year"), lambda place: project.actions[place].start_year, write=write),
    ]
