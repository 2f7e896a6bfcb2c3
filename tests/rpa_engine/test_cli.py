import json
import os
import subprocess
import sys

import pytest

import rpa_engine as rpa
from rpa_engine import validation
from rpa_engine.cli import main
from rpa_engine.validation.comparison import Check, within


def test_mvp_is_the_same_from_the_shell_and_from_python(cutthroat):
    options = ["--catastrophe", "0.05", "--risk", "0.05", "--replicates", "3000", "--seed", "4"]
    command = [sys.executable, "-m", "rpa_engine", "mvp", "westslope-cutthroat", "--json", *options]
    found = json.loads(subprocess.run(command, capture_output=True, check=True).stdout)
    expected = rpa.mvp(cutthroat, catastrophe=0.05, risk=0.05, replicates=3000, seed=4)
    assert found["mvp"] == expected.adults == pytest.approx(546, rel=0.2)
    assert found["mvp_low"] < found["mvp"] < found["mvp_high"]


@pytest.mark.parametrize("form", [[], ["--json"]])
def test_a_reader_that_stops_early_is_no_error(form):
    command = [sys.executable, "-m", "rpa_engine", "mvp", "silver-chub", "--replicates=200", *form]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.close()
        complaints = [line for line in process.stderr if b"warning" not in line]
        assert (complaints, process.wait()) == ([], 0)


def test_redirected_tables_are_utf8_whatever_the_code_page(paper_text, tmp_path):
    path = tmp_path / "paper.toml"
    path.write_text(paper_text.replace("Yearling", "ᓰᐲ"), encoding="utf-8")
    command = [sys.executable, "-m", "rpa_engine", "assess", path, "--replicates=200"]
    printed = subprocess.check_output(command, env=os.environ | {"PYTHONIOENCODING": "cp1252"})
    assert "ᓰᐲ survival" in printed.decode()


def test_a_published_mvp_is_labelled(capsys):
    assert main(["mvp", "silver-chub", "--replicates", "1000"]) == 0
    printed = capsys.readouterr().out
    assert "Published adults" in printed
    assert "443,514" in printed


def test_assess_a_file(paper_text, tmp_path, capsys):
    path = tmp_path / "paper.toml"
    path.write_text(paper_text.replace("Yearling", "[bold]Y"), encoding="utf-8-sig")
    assert main(["assess", str(path), "--replicates", "200"]) == 0
    assert "[bold]Y survival" in capsys.readouterr().out
    assert main(["assess", str(path), "--replicates", "200", "--json"]) == 0
    found = json.loads(capsys.readouterr().out, parse_constant=pytest.fail)
    assert found["generation_time"] == pytest.approx(3)


def test_matrix(tmp_path, capsys):
    path = tmp_path / "matrix.csv"
    path.write_text("young,old\n1,4\n0.5,0\n", encoding="utf-8")
    assert main(["matrix", str(path), "--json"]) == 0
    found = json.loads(capsys.readouterr().out)
    assert (found["lambda"], found["damping_ratio"]) == pytest.approx((2, 2))
    assert found["stable_stage"] == pytest.approx([0.8, 0.2])
    assert found["reproductive_value"] == pytest.approx([1, 2])
    assert found["sensitivity"][1] == pytest.approx([4 / 3, 1 / 3])
    assert found["elasticity"][1] == pytest.approx([1 / 3, 0])
    assert main(["matrix", str(path)]) == 0
    assert "2.0000" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["mvp", "walleye"], "walleye"),
        (["mvp", "silver-chub", "--risk", "5"], "risk"),
        (["assess", "silver-chub", "--catastrophe", "-1"], "catastrophe"),
        (["assess", "."], "cannot be read"),
        (["assess", "silver-chub", "--harm", "survival:adults=0.1"], "survival:adults"),
        (["assess", "silver-chub", "--counts", "2001=5", "2002=-1", "2003=4"], "count"),
        (["matrix", "absent.csv"], "absent.csv: cannot be read"),
    ],
)
def test_bad_input_exits_2(arguments, cause, capsys):
    assert main(arguments) == 2
    printed = capsys.readouterr()
    assert cause in printed.err
    assert not printed.out


@pytest.mark.parametrize(("computed", "status"), [(1.05, 0), (1.2, 1), (float("nan"), 1)])
def test_validate_fails_on_a_miss(monkeypatch, capsys, computed, status):
    rows = [
        Check("Required", (1,), (computed,), ".2f", within(0.1)),
        Check("Only shown", (1,), (7,), ".2f", reason="A misprint."),
    ]
    monkeypatch.setattr(validation, "SOURCES", {"A report": lambda: rows})
    assert main(["validate"]) == status
    assert "A misprint." in capsys.readouterr().out
    assert main(["validate", "--json"]) == status


def test_mvp_says_what_the_rates_as_given_do(paper_text, tmp_path, capsys):
    path = tmp_path / "falling.toml"
    path.write_text(paper_text.replace("= 0.1", "= 0.0375"), encoding="utf-8")
    assert main(["mvp", str(path), "--replicates", "200"]) == 0
    assert "decline at 0.750" in capsys.readouterr().out
    assert main(["mvp", str(path), "--replicates", "200", "--json"]) == 0
    printed = capsys.readouterr()
    assert json.loads(printed.out)["given_growth_rate"] == pytest.approx(0.75)
    assert "Young-of-year survival from 0.0375 to 0.1" in printed.err


def test_assess_answers_a_planned_harm_and_counts(capsys):
    asked = ["--harm", "survival:young=0.38", "--counts", "2001=100", "2002=80", "2003=64"]
    assert main(["assess", "black-redhorse", "--replicates", "2000", "--json", *asked]) == 0
    found = json.loads(capsys.readouterr().out)
    assert found["planned_harm"]["advised_headroom"] == 0  # the counts fall
    assert found["counted_growth"]["rate"] == pytest.approx(0.8)
    for name in ("harm", "stage_harm", "habitat_loss"):
        assert all(row["advised"] <= (row["published"] or 1) for row in found[name])
