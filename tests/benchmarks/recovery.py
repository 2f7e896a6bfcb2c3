"""Recovery, the basin, the MVP and whole assessments. A new seed for each run defeats caches."""

import time
from itertools import count, cycle

import numpy as np

import rpa_engine
from joe_desktop.analysis.recovery.basin import basin
from joe_desktop.analysis.recovery.outlook import recover
from joe_desktop.files.examples import load_example
from joe_desktop.model import Curve, replace
from joe_desktop.model.edits import use_species, with_settings
from joe_desktop.model.settings import BasinSettings
from tests.benchmarks.figure import Figure

WATERSHEDS, REPLICATES, YEARS = 103, 1_000, 100
SEEDS = count(1_000)


def seconds(work, *arguments, **options):
    """Of the processor, which other programs do not disturb as they do the clock."""
    began = time.process_time()
    work(*arguments, **options)
    return time.process_time() - began


def normals(values):
    """The yardstick: NumPy on one thread."""
    took = min(seconds(np.random.default_rng(1).standard_normal, values) for _ in range(3))
    return f"{took:.2f} s to draw {values / 1e6:.1f} million normals"


def many_streams(size=WATERSHEDS, species="westslope-cutthroat", movement=0.0):
    """The cutthroat example repeated as one branching river, with no two watersheds alike."""
    example = load_example("westslope")
    models = dict(zip(map(str, range(size)), cycle(example.watersheds)))
    watersheds = tuple(
        replace(
            model,
            id=key,
            surveys=None,
            current_adults=100.0 + int(key),
            downstream=str((int(key) - 1) // 2) if int(key) else "",
            passability=0.8,
        )
        for key, model in models.items()
    )
    stressors = tuple(
        replace(stressor, doses={key: stressor.doses[model.id] for key, model in models.items()})
        for stressor in example.stressors
    )
    project = replace(example, watersheds=watersheds, stressors=stressors, boundaries=None)
    project = use_species(project, rpa_engine.load_profile(species))
    return with_settings(project, basin=BasinSettings(movement=movement))


def fresh(work, project, times=2):
    return min(seconds(work, with_settings(project, seed=next(SEEDS))) for _ in range(times))


def after_a_drag(project):
    """The selected watershed's verdict, once a point has been moved."""
    selected = {"watersheds": [0], "what_ifs": False}
    recover(project, **selected)
    first, *others = project.stressors
    taken = []
    for scale in (0.97, 0.94, 0.91):
        points = tuple(
            replace(p, mean=p.mean * scale, low=p.low * scale) for p in first.curve.points
        )
        moved = replace(project, stressors=(replace(first, curve=Curve(points)), *others))
        taken.append(seconds(recover, moved, **selected))
    return max(taken)


def projections(species):
    alone, linked = many_streams(species=species), many_streams(species=species, movement=0.05)
    isolated, title = fresh(recover, alone), alone.profile.title
    size = f"{WATERSHEDS} watersheds x {REPLICATES:,} replicates x {YEARS} years"
    beside = f"{isolated:.2f} s isolated"
    return [
        Figure(
            f"Recovery, {title}, {size}", isolated, 1, "s", normals(WATERSHEDS * REPLICATES * YEARS)
        ),
        Figure(f"Basin, {title}, no movement", fresh(basin, alone), 5 * isolated, "s", beside),
        Figure(f"Basin, {title}, linked", fresh(basin, linked), 5 * isolated, "s", beside),
        Figure(f"One verdict after a drag, {title}", after_a_drag(alone), 0.1, "s", beside),
    ]


def figures() -> list[Figure]:
    cutthroat = rpa_engine.load_profile("westslope-cutthroat")
    found = [
        *projections("westslope-cutthroat"),
        *projections("athabasca-rainbow"),
        *projections("silver-chub"),
        *projections("black-redhorse"),
        Figure(
            "One verdict after a drag, the eight linked streams of the example",
            after_a_drag(load_example("westslope")),
            0.1,
            "s",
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
