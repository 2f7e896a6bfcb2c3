"""The stages of a species as a table: a line for the eggs, the young, and each stage."""

from collections.abc import Callable, Mapping
from typing import TypeVar

import rpa_engine
from joe_desktop.model import InputError, Project
from joe_desktop.model.edits import species as edits
from joe_desktop.ui import theme
from joe_desktop.ui.document import Document
from joe_desktop.ui.text import number
from joe_desktop.ui.widgets.sheet import Sheet
from joe_desktop.ui.widgets.sheet_model import Column
from joe_desktop.ui.widgets.typed import typed_number
from joe_desktop.wording.species import curve_names, group_names, refusal, solved_mark
from joe_desktop.wording.translation import tr
from rpa_engine import Profile, ProfileError
from rpa_engine.matrices.capacity import at_capacity, gain_key
from rpa_engine.matrices.vital_rates import Derivation
from rpa_engine.species import stages
from rpa_engine.species.editing import solved_parameters
from rpa_engine.species.structure import Who, is_hockey_stick

Key = TypeVar("Key")
Write = Callable[[Project, dict[int, str]], Project]
FIELDS = {"survival", "eggs", "journey_survival", "prespawn_survival", "gain"}
"""With `EARLY`, the parameters that this table has, and the other one leaves out."""
EARLY = {"egg_survival", "young_survival", "egg", "young"}


class StageSheet(Sheet):
    def __init__(self, document: Document) -> None:
        super().__init__(document, tr("Stages"))
        self.lines: list[Who] = []
        self.view.horizontalHeader().setStretchLastSection(True)

    @property
    def stage(self) -> int | None:
        """The stage that the cursor is on."""
        line = self.view.currentIndex().row()
        who = self.lines[self.model.order[line]] if 0 <= line < len(self.model.order) else None
        return who if isinstance(who, int) else None

    def go_to_stage(self, stage: int) -> None:
        self.go_to_row(self.lines.index(stage))

    def show_stages(self, profile: Profile) -> None:
        early: list[Who] = ["egg"] if profile.post_breeding else ["egg", "young"]
        lines = [*early, *range(len(profile.stages))]
        self.lines = lines
        groups, curves = group_names(), curve_names()

        def name(r: int) -> str:
            return groups[who] if isinstance(who := lines[r], str) else profile.stages[who].name

        def group(r: int) -> str:
            return "" if isinstance(who := lines[r], str) else groups[profile.stages[who].group]

        def curve(r: int) -> str:
            crowded = stages.gain_of(profile, lines[r]) > 1
            return curves[is_hockey_stick(profile, lines[r])] if crowded else ""

        columns = [
            Column(tr("Stage"), name, write=self._writer_of(_rename)),
            Column(
                tr("Counts as"),
                group,
                write=self._writer_of(_regroup),
                tooltip=tr("Only adults are counted in surveys, targets and thresholds."),
                choices=[groups["juvenile"], groups["adult"]],
            ),
            *(self._numbers(profile, lines, *column) for column in _number_columns()),
            Column(
                tr("Crowding\ncurve"),
                curve,
                write=self._writer_of(_recurve),
                tooltip=tr("Beverton-Holt bends gradually. A hockey stick has a hard limit."),
                choices=list(curves.values()),
            ),
        ]
        self.show_rows([name(r) for r in range(len(lines))], columns)

    def _numbers(
        self, profile: Profile, lines: list[Who], field: str, title: str, meaning: str
    ) -> Column:
        solved = solved_parameters(profile)
        values = [_value(profile, who, field) for who in lines]
        marked = [_key(profile, who, field) in solved for who in lines]

        def shown(r: int) -> str:
            text = number(values[r])
            if not marked[r] or values[r] is None:
                return text
            used = number(stages.gain_of(at_capacity(profile), lines[r]))
            return f"{text} * → {used}" if field == "gain" and used != text else f"{text} *"

        def write(project: Project, who: Who, text: str) -> Project:
            return edits.put_species(project, _with_number(_chosen(project), who, field, text))

        return Column(
            title,
            values.__getitem__,
            shown,
            self._writer_of(write),
            tooltip=meaning,
            note=lambda r: solved_mark() if marked[r] else "",
            fill=lambda r: theme.colours.warning_fill if marked[r] else "",
        )

    def _writer_of(self, change: Callable[[Project, Who, str], Project]) -> Write:
        def write(project: Project, texts: dict[int, str]) -> Project:
            for line, text in texts.items():
                try:
                    project = change(project, self.lines[line], text.strip())
                except ProfileError as error:
                    raise InputError(refusal(error, project.profile)) from None
            return project

        return write


def _number_columns() -> list[tuple[str, str, str]]:
    return [
        ("survival", tr("Survival"), tr("The share that live through the stage's year, 0 to 1.")),
        ("eggs", tr("Eggs of\na female"), tr("Of both sexes, in one spawning.")),
        (
            "journey_survival",
            tr("Survive the\njourney in"),
            tr("The share of fish bound for this stage that arrive. Blank is all."),
        ),
        (
            "prespawn_survival",
            tr("Survive\nto spawn"),
            tr("The share of the fish counted that live to spawn. Blank is all."),
        ),
        (
            "gain",
            tr("Gain when\nuncrowded"),
            tr("Survival when uncrowded, as a multiple of that at capacity. Blank is no crowding."),
        ),
    ]


def _chosen(project: Project) -> Profile:
    assert project.profile is not None
    return project.profile


def _key(profile: Profile, who: Who, field: str) -> str:
    if field == "gain":
        return gain_key(profile, who)
    if isinstance(who, str):
        return f"mortality.{who}_{field}"
    return f"stages.{profile.stages[who].name}.{field}"


def _value(profile: Profile, who: Who, field: str) -> float | None:
    """As given, or as the profile's rules derive it."""
    derive = Derivation(profile, {}, {})
    if field == "gain":
        return gain if (gain := stages.gain_of(profile, who)) > 1 else None
    if isinstance(who, str) or field not in ("survival", "eggs"):
        return derive.given.get(_key(profile, who, field))
    stage = profile.stages[who]
    if field == "survival":
        return float(derive.survival(stage))
    if stage.eggs is None and not derive.eggs(stage, "eggs"):
        return None
    return float(sum(share * derive.egg_count(stage, size) for _, share, size in derive.forms()))


def _with_number(profile: Profile, who: Who, field: str, text: str) -> Profile:
    value = typed_number(text.partition("*")[0], percent_as_share=True)
    if field == "gain":
        return stages.with_gain(profile, who, 1.0 if value is None else value)
    if isinstance(who, int):
        return stages.with_stage_value(profile, who, field, value)
    if field != "survival":
        _require_blank(text)
        return profile
    if value is None:
        raise InputError(tr("This needs a number."))
    return rpa_engine.with_parameter(profile, _key(profile, who, field), value)


def _require_blank(text: str) -> None:
    if text:
        raise InputError(tr("Eggs and young have only a survival and their crowding."))


def _rename(project: Project, who: Who, name: str) -> Project:
    if isinstance(who, int):
        return edits.rename_stage(project, _chosen(project).stages[who].name, name)
    _require_blank("" if name == group_names()[who] else name)
    return project


def _regroup(project: Project, who: Who, text: str) -> Project:
    if isinstance(who, str):
        _require_blank(text)
        return project
    group = _meant(text, {key: name for key, name in group_names().items() if key != "egg"})
    return edits.put_species(
        project, stages.with_stage_value(_chosen(project), who, "group", group)
    )


def _recurve(project: Project, who: Who, text: str) -> Project:
    if not text and stages.gain_of(_chosen(project), who) == 1:
        return project
    wanted = bool(text) and _meant(text, curve_names())
    return edits.put_species(project, stages.with_hockey_stick(_chosen(project), who, wanted))


def _meant(text: str, names: Mapping[Key, str]) -> Key:
    """The choice whose name starts as typed."""
    for key, name in names.items():
        if text and name.casefold().startswith(text.casefold()):
            return key
    raise InputError(tr("Type one of: {names}.").format(names=", ".join(names.values())))
