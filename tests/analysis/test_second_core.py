"""Work that is shared with a second process gives what one process gives."""

import os
import pickle
import subprocess
import sys
from concurrent.futures import wait
from functools import partial

import openpyxl
import pytest

from joe_desktop.analysis.recovery import memory
from joe_desktop.analysis.recovery.basin import basin
from joe_desktop.analysis.second_core import Task, second_core
from joe_desktop.cli import main
from joe_desktop.files.examples import load_example
from joe_desktop.model import edits, replace

pytestmark = pytest.mark.skipif((os.cpu_count() or 1) < 2, reason="There is only one core.")


def taken(work):
    """A task that the second process has had its turn at."""
    task = Task(work)
    wait([task._sent])
    return task


def lost_elsewhere(home):
    if os.getpid() != home:
        os._exit(1)
    return "done here"


def test_with_no_second_process_a_task_is_done_here_with_its_options():
    assert Task(partial(int, "11")).result(base=2) == 3


def test_a_second_process_takes_work_and_its_failures_are_met_here():
    with second_core():
        assert taken(os.getpid).result() != os.getpid()
        with pytest.raises(ValueError, match="trout"):
            taken(partial(int, "trout")).result()
        assert taken(partial(lost_elsewhere, os.getpid())).result() == "done here"
        assert taken(os.getpid).result() == os.getpid()


def streams(movement):
    project = load_example("westslope")
    return edits.with_settings(project, basin=replace(project.settings.basin, movement=movement))


@pytest.mark.parametrize("movement", [0.0, 0.05])
def test_a_basin_is_the_same_whichever_process_projects_it(movement, monkeypatch):
    project = streams(movement)
    memory.forget()
    alone = basin(project)
    memory.forget()
    monkeypatch.setattr(memory, "PIECE", 2_000)
    monkeypatch.setattr("joe_desktop.analysis.second_core.Task", taken)
    with second_core():
        assert repr(basin(project)) == repr(alone)


def test_a_basin_without_chances_has_the_same_counts():
    project = streams(0.0)
    whole, quick = (basin(project, chances=each).whole for each in (True, False))
    assert whole.p_lost is not None and quick.p_lost is None and quick.adults_p50 is None
    for figure in ("occupied", "at_objective", "adults_long_run", "at_risk", "at_risk_declining"):
        assert getattr(quick, figure) == getattr(whole, figure)


def test_a_project_crosses_between_processes_whole():
    project = load_example("westslope")
    assert pickle.loads(pickle.dumps(project)) == project


def test_the_program_writes_the_summary_that_a_script_does(tmp_path):
    def cells(name):
        book = openpyxl.load_workbook(tmp_path / name)
        return {sheet.title: list(sheet.values) for sheet in book}

    given = ["recover", "example:westslope", "--draws", "200", "--out"]
    program = "import sys; from joe_desktop.cli import main; sys.exit(main())"
    subprocess.run([sys.executable, "-c", program, *given, tmp_path / "two.xlsx"], check=True)
    assert main([*given, str(tmp_path / "one.xlsx")]) == 0
    assert cells("two.xlsx") == cells("one.xlsx")
