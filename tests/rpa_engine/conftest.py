import pytest

import rpa_engine as rpa

# Stable as written: an adult leaves 20 x 0.5 x 0.1 = 1 yearling a year, half of those mature,
# and adults survive at 0.5. So there is one yearling for each adult, and lambda is 1.
PAPER = """
name = "paper"
title = "Paper fish"
census = "pre-breeding"
stages = [
    { name = "Yearling", group = "juvenile", survival = 0.5 },
    { name = "Grown", group = "adult", survival = 0.5, eggs = 20 },
]
[mortality]
young_survival = 0.1
"""


@pytest.fixture(scope="session")
def paper_text():
    return PAPER


@pytest.fixture(scope="session")
def paper():
    """The paper fish, with any further TOML after it."""
    return lambda more="": rpa.parse_profile(PAPER + more)


@pytest.fixture(scope="session")
def cutthroat():
    return rpa.load_profile("westslope-cutthroat")


@pytest.fixture(scope="session", params=rpa.species_names())
def species(request):
    return rpa.load_profile(request.param)
