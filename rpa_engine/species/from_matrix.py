"""A profile from a projection matrix, once its fertility and its adults are known."""

from collections.abc import Collection, Sequence

import numpy as np
from numpy.typing import ArrayLike

from rpa_engine.arguments import Array
from rpa_engine.matrices.properties import checked_matrix
from rpa_engine.species.checks import check_profile
from rpa_engine.species.profile import (
    GROUPS,
    Link,
    Mortality,
    Profile,
    ProfileError,
    Reproduction,
    Stage,
    Trend,
    Variation,
    short_name,
)

_ASSUMPTIONS = (
    "From a projection matrix. Its fertility is of young that live to the next census, so each "
    "stage's eggs are those young, of both sexes. Half of the fish are female.",
    "Survival does not depend on density. Fertility is what is solved for each growth rate.",
    "Illustrative: a matrix says nothing of good and bad years. Variation in mortality is that of "
    "the Westslope Cutthroat Trout profile; that in young, and the catastrophes, are those of the "
    "Silver Chub profile.",
)
_AFTER_SURVIVAL = "Fertility includes the parents' survival, so harm to them lowers it too."


def from_matrix(
    title: str,
    matrix: ArrayLike,
    fertility: ArrayLike,
    adults: Collection[int],
    *,
    stages: Sequence[str] = (),
    post_breeding: bool = True,
) -> Profile:
    """The species whose rates, as given, are this matrix.

    Parameters
    ----------
    title : str
        The name that people read.
    matrix : array_like
        Square and yearly, indexed ``[to, from]``.
    fertility : array_like
        Of the same shape: true for each entry that is fertility, or the part of each that is.
    adults : collection of int
        The stages that count as adults, from 0.
    stages : sequence of str
        Their names.
    post_breeding : bool
        Fish were counted just after spawning, so fertility includes the parents' survival, and
        harm to them lowers it. It is the cautious choice where the census is not known.

    Returns
    -------
    Profile
        Density-independent, and illustrative: its yearly variation is borrowed.

    References
    ----------
    Caswell (2001), Matrix Population Models, section 5.1: ``A = T + F``.

    Examples
    --------
    >>> import rpa_engine as rpa
    >>> fish = rpa.from_matrix("A fish", [[0, 8], [0.5, 0]], [[0, 8], [0, 0]], adults=[1])
    >>> rpa.life_cycle(fish, None).matrix.tolist()
    [[0.0, 8.0], [0.5, 0.0]]
    """
    try:
        entries = checked_matrix(matrix)
    except ValueError as error:
        raise ProfileError(str(error)) from None
    names = _names(stages, len(entries))
    births = _fertility(entries, np.asarray(fertility))
    if not adults or not set(adults) <= set(range(len(names))):
        raise ProfileError("adults: say which stages are adults; at least one must be")
    shares = _recruit_shares(births, names)
    built = tuple(
        Stage(
            name,
            "adult" if index in adults else "juvenile",
            survival=_survival(name, (entries - births)[:, index]),
            links=_links(names, index, (entries - births)[:, index]),
            eggs=2 * float(births[:, index].sum()) or None,
            recruit_share=(float(shares[index]) or None) if index else None,
        )
        for index, name in enumerate(names)
    )
    return check_profile(
        Profile(
            name=short_name(title),
            title=title.strip(),
            census="pre-breeding",
            stages=built,
            assumptions=_ASSUMPTIONS + (_AFTER_SURVIVAL,) * post_breeding,
            mortality=Mortality(young_survival=1.0),
            reproduction=Reproduction(after_survival=post_breeding),
            trend=Trend(tuple(f"stages.{stage.name}.eggs" for stage in built if stage.eggs)),
            variation=Variation(0.165, 0.75, eggs_cv=0.25, eggs_correlation=1.0),
            illustrative=True,
        )
    )


def _names(given: Sequence[str], size: int) -> list[str]:
    if given and len(given) != size:
        raise ProfileError(f"stages: the matrix has {size} stages, but {len(given)} are named")
    names = [name.strip() for name in given] or [""] * size
    for index, name in enumerate(names):
        if not name or name.isdecimal():
            names[index] = f"Stage {name or index + 1}"
        elif name in (*GROUPS, "all"):  # these are the keys of groups
            names[index] = name.capitalize()
    return [f"{name} ({i + 1})" if names.count(name) > 1 else name for i, name in enumerate(names)]


def _fertility(entries: Array, marked: Array) -> Array:
    if marked.shape != entries.shape:
        raise ProfileError(f"fertility: it must have the matrix's shape, {entries.shape}")
    births = np.where(marked, entries, 0.0) if marked.dtype == bool else marked.astype(float)
    for row, column in np.argwhere(~((births >= 0) & (births <= entries + 1e-12)))[:1]:
        raise ProfileError(
            f"fertility: in row {row + 1}, column {column + 1} it must be from 0 to the "
            f"entry's {entries[row, column]:g}"
        )
    if not births.any():
        raise ProfileError("fertility: say which entries are fertility; at least one must be")
    return np.minimum(births, entries)


def _recruit_shares(births: Array, names: list[str]) -> Array:
    """Where the young start. Rounding in a printed matrix may differ a little by parent."""
    shares: Array = births.sum(axis=1) / births.sum()
    for parent in np.flatnonzero(births.any(axis=0)):
        if np.abs(births[:, parent] / births[:, parent].sum() - shares).max() > 0.005:
            raise ProfileError(
                f"fertility: the young of {names[parent]} start in other stages, or in other "
                "shares, than the rest. A species needs the young of all parents to start alike"
            )
    return shares


def _survival(name: str, column: Array) -> float:
    if column.sum() > 1 + 1e-9:
        raise ProfileError(
            f"{name}: the entries of its column that are not fertility add up to "
            f"{column.sum():.4g}, which is a survival above 1. Is one of them fertility?"
        )
    return min(float(column.sum()), 1.0)


def _links(names: list[str], index: int, column: Array) -> tuple[Link, ...]:
    ends = np.flatnonzero(column).tolist()
    if ends in ([], [min(index + 1, len(names) - 1)]):
        return ()
    rest = index if index in ends else ends[-1]
    return tuple(
        Link(names[to], None if to == rest else float(column[to] / column.sum())) for to in ends
    )
