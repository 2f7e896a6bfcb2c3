"""Small projects whose results can be worked out on paper, and random ones for properties."""

import numpy as np

from joe_desktop.analysis.actions.scenarios import act, with_table
from joe_desktop.analysis.capacity.doses import baseline_table
from joe_desktop.analysis.checks import project_notices
from joe_desktop.model import (
    Action,
    Change,
    Curve,
    Dose,
    Group,
    Part,
    Point,
    Project,
    Scenario,
    Settings,
    Stressor,
    Surface,
    View,
    Watershed,
    replace,
)
from joe_desktop.wording.notices import notice_texts


def curve(*points, **options):
    return Curve(tuple(Point(*point) for point in points), **options)


FALLING = curve((0, 1), (1, 0))
IDENTITY = curve((0, 0), (1, 1))


def doses(values):
    """For watersheds w0, w1 and so on. None is a missing value."""
    return {
        f"w{index}": value if isinstance(value, Dose) else Dose(value)
        for index, value in enumerate(values)
        if value is not None
    }


def stressor(name, values, shape=IDENTITY, **fields):
    """By default, the response equals the value."""
    return Stressor(name, name, shape, doses=doses(values), **fields)


def in_parts(name, shape=FALLING, combine="mortality", **parts):
    made = tuple(Part(key, key, doses(values)) for key, values in parts.items())
    return Stressor(name, name, shape, parts=made, combine=combine)


def project(*stressors, count=None, **fields):
    named = {key for each in stressors for source in each.sources for key in source.doses}
    count = count or 1 + max(int(key[1:]) for key in named)
    fields.setdefault("watersheds", tuple(Watershed(f"w{index}") for index in range(count)))
    return Project(stressors=stressors, **fields)


def action(name, *changes, **fields):
    return Action(name, name, tuple(Change(*change) for change in changes), **fields)


def taking(base, *actions):
    """With these actions, and a scenario `plan` that takes them all."""
    plan = Scenario("plan", "Plan", tuple(each.id for each in actions))
    return replace(base, actions=actions, scenarios=(plan,))


def surface(rows, columns, mean=((1.0, 0.6), (0.4, 0.0)), sd=0.0, **fields):
    grids = [((value, value), (value, value)) for value in (sd, 0.0, 1.0)]
    return Surface("joint", "Joint", rows, columns, (0, 1), (0, 1), mean, *grids, **fields)


def random_project(seed, count=3, actions=4, draws=200):
    """A group, a surface, parts, a pool, gaps, and actions that overlap on all of them."""
    random = np.random.default_rng(seed)

    def shape():
        means = [1.0, random.uniform(0.85, 1), random.uniform(0.3, 1)]
        kind = "step" if random.random() < 0.2 else "continuous"
        sd = 0.05 * (random.random() < 0.3)
        return curve((0, means[0]), (0.5, round(means[1], 1), sd), (1, means[2]), shape=kind)

    def values(top=1.0):
        given = [
            Dose(random.uniform(0, top), 0.1 * random.integers(2), low=0) for _ in range(count)
        ]
        return [None if random.random() < 0.1 else dose for dose in given]

    stressors = [stressor(name, values(), shape()) for name in "abcd"]
    views = (View("one", shape()), View("two", shape()))
    stressors.append(stressor("e", values(), None, views=views, pooled=True))
    stressors.append(in_parts("f", shape(), f1=values(0.5), f2=values(0.5)))

    def change():
        target = str(random.choice([*"abcdef", "f1", "f2"]))
        operation = str(random.choice(["set", "add", "multiply", "restore"]))
        return (
            target,
            operation,
            random.uniform(-0.3, 0.1) if operation == "add" else random.random(),
        )

    def where():
        return None if random.random() < 0.7 else (f"w{random.integers(count)}",)

    return project(
        *stressors,
        count=count,
        groups=(Group("g", "G", str(random.choice(["minimum", "maximum"])), ("a", "b")),),
        surfaces=(surface("c", "d", ((1, 0.9), (0.8, 0.5)), replaces=bool(random.integers(2))),),
        actions=tuple(
            action(f"x{i}", change(), change(), watersheds=where(), cost=int(random.integers(5)))
            for i in range(actions)
        ),
        settings=Settings(draws=draws, seed=seed, confidence=0.7),
    )


def apply_actions(base, action_ids):
    """A project whose baseline has these actions taken, in the project's order."""
    actions = [each for each in base.actions if each.id in action_ids]
    table, warnings = act(base, baseline_table(base), actions)
    return with_table(base, table), notice_texts(replace(base, actions=tuple(actions)), warnings)


def project_warnings(base):
    return notice_texts(base, project_notices(base))
