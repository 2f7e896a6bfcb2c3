"""How the work of a workbook or a PDF is shared between two processes."""

import argparse
import gc
from collections.abc import Callable
from functools import partial
from importlib import import_module
from typing import TYPE_CHECKING

from joe_desktop.analysis import second_core

if TYPE_CHECKING:
    from joe_desktop.model import Project

Loaded = tuple["Project", list[str]]


def is_summary(options: argparse.Namespace) -> bool:
    suffix = options.out.suffix.lower() if options.out else ""
    return suffix in (".xlsx", ".pdf") and not options.cempra


def on_two_cores(run: Callable[[argparse.Namespace], int], options: argparse.Namespace) -> int:
    gc.set_threshold(second_core.SWEEP_AFTER)
    with second_core.second_core():
        return run(options)


def loaded(load: Callable[[], Loaded], options: argparse.Namespace) -> Loaded:
    """Reading workbooks and maps takes about as long as loading what writes the summary."""
    if not (second_core.in_use() and (options.values or options.boundaries)):
        return load()
    task = second_core.Task(load)
    from joe_desktop.scripting import pdf_drawer

    writer = "pypdf" if pdf_drawer(options.out) else "joe_desktop.files.exports.workbook"
    for module in (writer, "joe_desktop.files.exports.report", "scipy.special"):
        import_module(module)
    return task.result()


def begin(project: "Project", options: argparse.Namespace) -> None:
    """Give the second process a start on the species, while this one draws capacities."""
    if not (second_core.in_use() and project.profile):
        return
    from joe_desktop.analysis.recovery.targets import begin_assessment

    if options.full or options.out.suffix.lower() == ".xlsx":
        begin_assessment(project.profile, project.settings)
    second_core.Task(partial(_import, "joe_desktop.analysis.recovery.projection"))


def _import(module: str) -> None:
    import_module(module)
