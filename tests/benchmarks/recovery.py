"""Recovery, the MVP and whole assessments. Every run has a new seed, so no cache helps."""

from itertools import count, cycle

import numpy as np

import rpa_engine
from joe_desktop.analysis.recovery.outlook import recover
from joe_desktop.analysis.recovery.targets import target_mvp
from joe_desktop.files.examples import load_example
from joe_desktop.model import replace
from joe_desktop.model.edits import with_settings
from tests.benchmarks.figure import Figure, seconds

WATERSHEDS, REPLICATES, YEARS = 103, 1_000, 100
SEEDS = count(1_000)


def normals(values):
    """The yardstick: NumPy on one thread."""
    took = min(seconds(np.random.default_rng(1).standard_normal, values) for _ in range(3))
    return f"{took:.2f} s to draw {values / 1e6:.1f} million normals"


def many_streams():
    """The cutthroat example repeated, with no two watersheds alike."""
    example = load_example("westslope")
    models = dict(zip(map(str, range(WATERSHEDS)), cycle(example.watersheds)))
    watersheds = tuple(
        replace(model, id=key, current_adults=100.0 + int(key)) for key, model in models.items()
    )
    stressors = tuple(
        replace(stressor, doses={key: stressor.doses[model.id] for key, model in models.items()})
        for stressor in example.stressors
    )
    return replace(example, watersheds=watersheds, stressors=stressors)


def recovery_seconds(project):
    project = with_settings(project, seed=next(SEEDS))
    target_mvp(project.profile, project.settings)
    return seconds(recover, project)


def figures() -> list[Figure]:
    project = many_streams()
    cutthroat = project.profile
    found = [
        Figure(
            f"Recovery, {WATERSHEDS} watersheds x {REPLICATES:,} replicates x {YEARS} years",
            min(recovery_seconds(project) for _ in range(3)),
            1,
            "s",
            normals(WATERSHEDS * REPLICATES * YEARS),
        ),
        Figure(
            f"Cutthroat MVP, 20,000 replicates x {YEARS} years",
            min(seconds(rpa_engine.mvp, cutthroat, seed=next(SEEDS)) for _ in range(3)),
            1,
            "s",
            normals(20_000 * YEARS * len(cutthroat.stages)),
        ),
    ]
    for profile in map(rpa_engine.load_profile, rpa_engine.species_names()):
        took = seconds(rpa_engine.assess, profile, seed=next(SEEDS))
        found.append(Figure(f"Assessment of {profile.title}", took, 10, "s"))
    return found
