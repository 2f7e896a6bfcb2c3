"""Lasting harm, to one rate or to several at once.

Harm is the share by which a rate is lowered, from 0 to 1. At 1, even its total loss is borne.
"""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from rpa_engine.arguments import require
from rpa_engine.harm.abundance import Case, Limit
from rpa_engine.harm.advice import COMPUTED, Advice, Printed, advise, lasting_limit, slowed
from rpa_engine.harm.cuts import Cuts, alone, in_proportion, require_rate
from rpa_engine.harm.runs import rests_on_one_run, wider_rates
from rpa_engine.harm.stock import Stock, by_elasticity, largest
from rpa_engine.harm.unpacking import unpacks_to
from rpa_engine.matrices import properties as matrix
from rpa_engine.matrices.rate_keys import harm_keys
from rpa_engine.matrices.states import state_at
from rpa_engine.species.profile import Profile


@unpacks_to("with_momentum")
class Harm(NamedTuple):
    """The lasting harm that a rate can bear. Act on ``advised``.

    Four methods find the harm that brings growth down to 1: ``by_elasticity``, ``direct``, and
    the mean (``stochastic``) and upper 95 % limit (``lower``) of random elasticities.
    ``allowable`` is the least of them, and ``momentum`` the population's momentum under it.
    ``with_momentum`` is ``allowable`` reduced until momentum is at least 1.

    With density dependence, ``by_abundance`` is the harm that could lower adults by a quarter.
    ``best`` is the best estimate, with no margin. The last five fields are those of ``Advice``.
    """

    key: str
    label: str
    by_elasticity: float
    direct: float
    stochastic: float
    lower: float
    momentum: float
    allowable: float
    with_momentum: float
    by_abundance: float | None = None
    best: float = 0.0
    cautious: float = 0.0
    published: float | None = None
    advised: float = 0.0
    source: str = COMPUTED
    growth_rate: float | None = None


@unpacks_to("headroom")
class JointHarm(NamedTuple):
    """Growth under several harms at once, and the most by which they could all be multiplied.

    ``headroom`` takes the mean matrix to the brink of decline. ``advised_headroom`` keeps within
    every cautious and published limit, and ``source`` says which of them binds.
    """

    growth_by_elasticity: float
    growth_rate: float
    headroom: float
    advised_headroom: float = 0.0
    source: str = COMPUTED


def allowable_harm(
    profile: Profile, keys: Sequence[str] = (), *, growth_rate: float | None = None, seed: int = 1
) -> tuple[Harm, ...]:
    """The lasting harm that each rate can bear alone; none unless the population grows.

    Parameters
    ----------
    profile : The species.
    keys : Rates such as ``survival:adult``; by default fecundity and each group's survival.
    growth_rate : The growth rate before harm; by default the one at which harm is judged.
    seed : Of the random matrices and years.

    Returns
    -------
    A ``Harm`` for each key. Its ``advised`` never exceeds the species' published advice.

    References
    ----------
    Vélez-Espino and Koops (2007), equations 10 to 12 and Table 7.

    Examples
    --------
    >>> import rpa_engine as rpa
    >>> (young,) = rpa.allowable_harm(rpa.load_profile("silver-chub"), ["survival:young"])
    >>> young.advised, young.source, round(young.direct, 2)
    (0.03, 'Report, Table 3', 0.09)
    """
    stock, keys = Stock(state_at(profile, growth_rate), seed, profile), keys or harm_keys(profile)
    for key in keys:
        require_rate(profile, key)
    stock.simulate(Case(alone(key)) for key in keys)
    return tuple(chronic(stock, alone(key)) for key in keys)


def chronic(stock: Stock, cuts: Cuts) -> Harm:
    """The harm that some rates can bear together. Figures are for a rate whose cut is 1."""
    methods = growth_limits(stock, cuts)
    allowable, left = min(methods), stock.by_abundance(cuts)

    def momentum(harm: float) -> float:
        return matrix.momentum(stock.matrix, stock.harmed(cuts, harm))

    dip, safe = 1.0, 0.0
    if allowable:
        dip = momentum(allowable)
        # Momentum is exactly 1 without harm, so the search starts just above none.
        safe = largest(lambda h: momentum(h) - 1 + 1e-12, allowable, least=allowable / 1000)
    return Harm(
        " + ".join(key for key, _ in cuts),
        " + ".join(stock.elasticity(key).label for key, _ in cuts),
        *methods,
        dip,
        allowable,
        safe,
        left and left.worst,
        min(stock.direct(cuts), left.mean if left else 1.0),
        **lasting_advice(stock, cuts)._asdict(),
    )


def growth_limits(stock: Stock, cuts: Cuts) -> tuple[float, float, float, float]:
    """The harm that stops growth: by elasticity, directly, and by the draws' mean and limit."""
    uppers = {key: stock.upper(key) * cut for key, cut in cuts}
    survival = sum(upper for key, upper in uppers.items() if key.startswith("survival:"))
    if len(cuts) > 1 and not {"survival:all", "survival:egg"} & uppers.keys():
        # Added limits can pass what harm to every fish would do, which is known exactly.
        uppers["excess"] = -max(0.0, survival - stock.upper("survival:all"))
    value = sum(stock.elasticity(key).value * cut for key, cut in cuts)
    mean = sum(stock.elasticity(key).mean * cut for key, cut in cuts)
    linear, average, lower = (
        by_elasticity(stock.growth_rate, e) for e in (value, mean, sum(uppers.values()))
    )
    return linear, stock.direct(cuts), average, lower


def lasting_advice(stock: Stock, cuts: Cuts) -> Advice:
    allowable, printed = min(growth_limits(stock, cuts)), lasting_limit(stock.species, cuts)
    advice = cautious_advice(stock, allowable, stock.by_abundance(cuts), printed)
    return _within_each_age(stock, cuts, advice) if rests_on_one_run(stock.species) else advice


def _within_each_age(stock: Stock, cuts: Cuts, advice: Advice) -> Advice:
    """A rare age of return adds little to growth, which is no reason to let all of it be killed."""
    for key, cut in cuts:
        if advice.cautious * cut > stock.decline and (keys := wider_rates(stock.species, key)):
            wider = max((lasting_advice(stock, alone(k)) for k in keys), key=lambda a: a.cautious)
            most = max(wider.cautious, stock.decline)
            advice = capped(advice, most / cut, wider.growth_rate if most > stock.decline else None)
    return advice


def capped(advice: Advice, most: float, growth_rate: float | None) -> Advice:
    """The advice within a further limit of our own, which assumes ``growth_rate``."""
    advice = advice._replace(cautious=min(advice.cautious, most))
    if advice.advised <= most:
        return advice
    return advice._replace(advised=most, source=COMPUTED, growth_rate=growth_rate)


def cautious_advice(
    stock: Stock, by_growth: float, left: Limit | None, printed: Printed | None
) -> Advice:
    """The least of a limit by growth, one by abundance and a published one."""
    if left and left.worst < by_growth:
        return slowed(advise(left.worst, None, printed), printed, stock.growth_rate)
    return slowed(advise(by_growth, stock.growth_rate, printed), printed, stock.growth_rate)


def joint_harm(
    profile: Profile, harms: Mapping[str, float], *, growth_rate: float | None = None, seed: int = 1
) -> JointHarm:
    """Judge several lasting harms at once.

    Parameters
    ----------
    profile : The species.
    harms : The share by which each rate is cut, by key.
    growth_rate : The growth rate before harm; by default the one at which harm is judged.
    seed : Of the random matrices and years.

    Returns
    -------
    A ``JointHarm``. The harms are within the advice if ``advised_headroom`` is at least 1.

    References
    ----------
    Vélez-Espino and Koops (2007), inequality 11.

    Examples
    --------
    >>> import rpa_engine as rpa
    >>> chub = rpa.load_profile("silver-chub")
    >>> found = rpa.joint_harm(chub, {"survival:young": 0.03, "survival:adult": 0.02})
    >>> round(found.growth_rate, 3), found.advised_headroom
    (1.015, 0.5)
    """
    return joint(Stock(state_at(profile, growth_rate), seed, profile), harms)


def joint(stock: Stock, harms: Mapping[str, float]) -> JointHarm:
    for key, harm in harms.items():
        require_rate(stock.profile, key)
        require(f"the harm to {key}", harm, 0, 1)
    if not any(harms.values()):
        raise ValueError("give at least one harm above 0")
    cuts, most = in_proportion(harms), max(harms.values())
    loss = sum(stock.elasticity(key).value * harm for key, harm in harms.items())
    advice = lasting_advice(stock, cuts)
    return JointHarm(
        stock.growth_rate * (1 - loss),
        float(matrix.growth_rate(stock.harmed(cuts, most))),
        stock.direct(cuts) / most,
        round(advice.advised / most, 12),
        advice.source,
    )
