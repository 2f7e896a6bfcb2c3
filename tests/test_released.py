"""Programs written against a release keep working: its interface may only grow."""

import inspect
import json
import pickle
import re
import sys
import tomllib
from importlib import import_module
from pathlib import Path

import pandas
import pytest

import joe_desktop
import rpa_engine
from joe_desktop.cli.model import main as joe_model
from rpa_engine.cli import main as rpa_command

TABLES = tomllib.loads(Path(__file__).with_name("released.toml").read_text("utf-8"))
RELEASED = {name: {k: v.split() for k, v in table.items()} for name, table in TABLES.items()}


def spelled(parameter):
    default = "" if parameter.default is parameter.empty else f"={parameter.default!r}"
    return parameter.name + default.replace(" ", "")


def fields_of(kind):
    names = ("_fields", "__struct_fields__", "__dataclass_fields__")
    return next((list(getattr(kind, name)) for name in names if hasattr(kind, name)), [])


def engine_types(name):
    modules = [module for key, module in sys.modules.items() if key.startswith("rpa_engine.")]
    return [vars(module)[name] for module in modules if inspect.isclass(vars(module).get(name))]


@pytest.mark.parametrize("path", RELEASED["names"])
def test_names_keep_their_arguments(path):
    package, name = path.split(".")
    assert name in import_module(package).__all__
    found, old = getattr(import_module(package), name), RELEASED["names"][path]
    if inspect.isclass(found):
        return
    parameters = inspect.signature(found).parameters.values()
    by_place = old[: old.index("*")] if "*" in old else old
    now = [spelled(p) for p in parameters if p.kind is not p.KEYWORD_ONLY]
    assert now[: len(by_place)] == by_place
    assert set(old) - {"*"} <= set(map(spelled, parameters))
    assert {p.name for p in parameters if p.default is p.empty} <= set(old)


@pytest.mark.parametrize("name", RELEASED["fields"])
def test_results_keep_their_fields_in_order(name):
    old, members = RELEASED["fields"][name], RELEASED["members"].get(name, ())
    kind = getattr(rpa_engine, name, None)
    assert any(
        fields_of(each)[: len(old)] == old and set(members) <= {*dir(each), *fields_of(each)}
        for each in ([kind] if kind else engine_types(name))
    )


@pytest.mark.parametrize("command", RELEASED["flags"])
def test_commands_keep_their_flags(command, capsys):
    with pytest.raises(SystemExit):
        (joe_model if command in RELEASED["columns"] else rpa_command)([command, "--help"])
    assert set(RELEASED["flags"][command]) <= set(re.findall(r"--[a-z-]+", capsys.readouterr().out))


@pytest.mark.parametrize("command", RELEASED["columns"])
def test_new_columns_come_after_the_old_and_before_items_withheld(command):
    *old, last = RELEASED["columns"][command]
    projected = command in ("recover", "basin")
    project = joe_desktop.load("example:westslope" if projected else "example:clearwater")
    now = list(getattr(joe_desktop, command)(project, *[1_000] * (command == "plan")))
    assert (now[: len(old)], now[-1]) == (old, last)


@pytest.mark.parametrize("command", RELEASED["keys"])
def test_json_keeps_its_keys(command, capsys, tmp_path):
    (matrix := tmp_path / "matrix.csv").write_text("1,4\n0.5,0\n")
    given = [str(matrix)] if command == "matrix" else ["black-redhorse", "--replicates", "200"]
    assert rpa_command([command, *given, "--json"]) == 0
    assert set(RELEASED["keys"][command]) <= set(json.loads(capsys.readouterr().out))


def test_a_harm_still_unpacks_to_its_released_fields_and_keeps_its_advice():
    redhorse = rpa_engine.load_profile("black-redhorse")
    results = {
        "Harm": rpa_engine.allowable_harm(redhorse)[0],
        "JointHarm": rpa_engine.joint_harm(redhorse, {"survival:adult": 0.05}),
        "PeriodicHarm": rpa_engine.periodic_harm(redhorse, (2,))[0],
        "TransientHarm": rpa_engine.transient_harm(redhorse)[0],
        "HabitatLoss": rpa_engine.habitat_loss(redhorse)[0],
    }
    for name, result in results.items():
        old = RELEASED["fields"][name]
        assert [*result] == [getattr(result, field) for field in old]
        assert (len(result), result[-1]) == (len(old), getattr(result, old[-1]))
        assert list(pandas.DataFrame([result])) == old
        again = pickle.loads(pickle.dumps(result))._replace()
        assert again._asdict()["source"] == result.source and again == result
