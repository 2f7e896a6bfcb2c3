import os
import sys
from pathlib import Path

import pytest
from hypothesis import Phase, settings

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
if sys.platform == "win32":  # There the offscreen platform finds no fonts unless it is told where.
    os.environ.setdefault("QT_QPA_FONTDIR", str(Path(os.environ["WINDIR"], "Fonts")))

settings.register_profile("quick", derandomize=True, max_examples=40, deadline=None, database=None)
settings.register_profile("noshrink", settings.get_profile("quick"), phases=[Phase.generate])
settings.load_profile("quick")

CEMPRA = Path(__file__).resolve().parents[2] / "shared" / "data" / "cempra"


@pytest.fixture(scope="session")
def cempra():
    """The folder of real workbooks, which is not part of the project."""
    if not CEMPRA.is_dir():
        pytest.skip("the CEMPRA test data is not in ../shared/data/cempra")
    return CEMPRA


@pytest.fixture(scope="session")
def real_surveys():
    folder = Path(__file__).resolve().parents[2] / "shared" / "data" / "surveys"
    if not folder.is_dir():
        pytest.skip("the real surveys are not in ../shared/data/surveys")
    return folder


@pytest.fixture(autouse=True)
def private_home(tmp_path_factory, monkeypatch):
    """Keep preferences, autosaves and logs out of the developer's own."""
    home = tmp_path_factory.mktemp("home")
    monkeypatch.setenv("JOE_DESKTOP_HOME", str(home))
    monkeypatch.delenv("JOE_PASSPHRASE", raising=False)
    return home


@pytest.fixture
def quick_passphrases(monkeypatch):
    from tests.locking import use_quick_passphrases

    use_quick_passphrases(monkeypatch)
