"""Several files as one import, each read on top of those that it may depend on."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from joe_desktop.files.imports.maps import uses
from joe_desktop.files.imports.maps.features import MapFile
from joe_desktop.files.imports.maps.layers import SIDECARS, geodatabase_of
from joe_desktop.files.imports.report import Choices, ImportReport
from joe_desktop.files.imports.sources import KINDS, Kind, Source, kind_of, open_source, read_source
from joe_desktop.files.imports.tables.layout import Layout
from joe_desktop.files.tables import text_book
from joe_desktop.files.tables.book import PASTED
from joe_desktop.model import InputError, Project


@dataclass(frozen=True)
class Item:
    """A file, or pasted text, with the user's answers about it."""

    origin: Path | str
    """Text is what was pasted."""
    choices: Choices = field(default_factory=Choices)
    placed: bool = False
    """The user has said whether its values are the baseline's or a scenario's."""
    source: Source | None = None
    """Kept once opened, so that a new answer does not read the disk again."""

    @property
    def name(self) -> str:
        return self.origin.name if isinstance(self.origin, Path) else PASTED


@dataclass(frozen=True)
class Step:
    item: Item
    before: Project
    after: Project
    kind: Kind | None = None
    layout: Layout | None = None
    report: ImportReport = field(default_factory=ImportReport)
    error: InputError | None = None


@dataclass(frozen=True)
class Batch:
    before: Project
    after: Project
    """With every file that could be read."""
    steps: tuple[Step, ...]
    """In the order of the items."""


def items_of(paths: Iterable[Path | str]) -> list[Item]:
    """The files of one shapefile, geodatabase or open GeoPackage count once."""
    files = list(dict.fromkeys(geodatabase_of(path) or path for path in map(Path, paths)))
    files = [path for path in files if not path.name.endswith((".gpkg-wal", ".gpkg-shm"))] or files
    shapefiles = {path.with_suffix("") for path in files if path.suffix.lower() == ".shp"}
    companions = (*SIDECARS, ".sbn", ".sbx", ".qix", ".qmd", ".xml")
    return [
        Item(path)
        for path in files
        if path.suffix.lower() not in companions
        or not shapefiles & {path.with_suffix(""), path.with_suffix("").with_suffix("")}
    ]


def read_batch(
    project: Project,
    items: Sequence[Item],
    progress: Callable[[float], None] | None = None,
    check: Callable[[Project], object] = lambda project: None,
) -> Batch:
    """`check` sees each file's outcome, and raises `InputError` to refuse that file."""
    progress = progress or (lambda fraction: None)
    steps = []
    for number, item in enumerate(items):
        progress(number / len(items) / 2)
        steps.append(_identified(project, item))
    maps = (step.item.source for step in steps if isinstance(step.item.source, MapFile))
    if map_ids := tuple(ids for each in maps for ids in uses.ids_by_field(each)):
        for number, step in enumerate(steps):
            if not isinstance(step.item.source, MapFile):
                told = replace(step.item, choices=replace(step.item.choices, map_ids=map_ids))
                steps[number] = _identified(project, told)
    current = project
    for done, number in enumerate(sorted(range(len(steps)), key=lambda n: _turn(steps[n]))):
        progress(0.5 + done / len(items) / 2)
        step = _read(current, steps[number].item) if steps[number].kind else steps[number]
        if step.kind == "values" and not step.item.placed and _overwrites(project, step):
            # Two tables of the same values are a baseline and a scenario.
            name = Path(step.item.name).stem
            step = _read(
                current, replace(step.item, choices=replace(step.item.choices, scenario=name))
            )
        try:
            check(step.after)
        except InputError as error:
            step = replace(step, after=current, report=ImportReport(), error=error)
        steps[number] = step
        current = current if step.error else step.after
    return Batch(project, current, tuple(steps))


def _identified(project: Project, item: Item) -> Step:
    try:
        if item.source is None and isinstance(item.origin, Path):
            item = replace(item, source=open_source(item.origin, item.choices.code_page))
        source = item.source or text_book(str(item.origin))
        item = replace(item, source=source)
        return Step(item, project, project, *kind_of(project, source, item.choices))
    except InputError as error:
        return Step(item, project, project, error=error)


def _turn(step: Step) -> tuple[int, ...]:
    """Of several tables of values, the baseline is the one named so, or the most briefly.

    Of several maps, polygons come first, so that lines and points are drawn over them.
    """
    name = step.item.name.lower()
    is_scenario = step.kind == "values" and bool(step.item.choices.scenario)
    kind = list(KINDS).index(step.kind) if step.kind else 0
    source = step.item.source
    dimension = (
        max(layer.dimension for layer in source.layers) if isinstance(source, MapFile) else 0
    )
    return is_scenario, kind, -dimension, "base" not in name and "current" not in name, len(name)


def _read(project: Project, item: Item) -> Step:
    step = _identified(project, item)
    if step.error or step.item.source is None:
        return step
    try:
        after, report = read_source(project, step.item.source, item.choices, step.layout)
    except InputError as error:
        return replace(step, error=error)
    return replace(step, after=after, report=report)


def _overwrites(original: Project, step: Step) -> bool:
    """Whether a step changes a value that an earlier file of this import gave."""
    first, before, after = (
        {source.id: source.doses for stressor in project.stressors for source in stressor.sources}
        for project in (original, step.before, step.after)
    )
    return any(
        dose is not first.get(target, {}).get(watershed)
        and dose != after.get(target, {}).get(watershed)
        for target, doses in before.items()
        for watershed, dose in doses.items()
    )
