"""One removal of fish in a span of years."""

from typing import NamedTuple

from rpa_engine.arguments import require
from rpa_engine.harm.abundance import YEARS, Case
from rpa_engine.harm.advice import COMPUTED, removal_limit
from rpa_engine.harm.chronic import cautious_advice
from rpa_engine.harm.cuts import alone
from rpa_engine.harm.periodic import recurring
from rpa_engine.harm.stock import Stock, share_of
from rpa_engine.harm.unpacking import unpacks_to
from rpa_engine.matrices.rate_keys import survival_keys
from rpa_engine.matrices.states import generation_time, state_at
from rpa_engine.species.profile import Profile


@unpacks_to("lower")
class TransientHarm(NamedTuple):
    """The share that can be removed once in ``years``, if mean growth may fall by ``drop``.

    ``removal`` is the best estimate, and ``lower`` its 95 % limit, which is never more.
    The last five fields are those of ``Advice``: they also rule out a fall into decline.
    """

    key: str
    label: str
    years: int
    drop: float
    removal: float
    lower: float
    cautious: float = 0.0
    published: float | None = None
    advised: float = 0.0
    source: str = COMPUTED
    growth_rate: float | None = None


def transient_harm(
    profile: Profile,
    drop: float = 0.01,
    *,
    years: int | None = None,
    growth_rate: float | None = None,
    seed: int = 1,
) -> tuple[TransientHarm, ...]:
    """One removal from each group, and from all fish.

    Removing a share ``h`` takes ``h * elasticity`` of the population's reproductive value. So
    mean growth over the period falls by ``lambda (1 - (1 - h * elasticity) ** (1 / years))``.

    Parameters
    ----------
    profile : The species.
    drop : The fall in the mean growth rate that is accepted.
    years : The span with one removal; by default 10 years, or three generations if fewer.
    growth_rate : The growth rate before harm; by default the one at which harm is judged.
    seed : Of the random matrices and years.

    Returns
    -------
    A ``TransientHarm`` for each group, then one for all fish.

    References
    ----------
    Young and Koops (2013), "Allowable harm" and Table 4.

    Examples
    --------
    >>> import rpa_engine as rpa
    >>> everyone = rpa.transient_harm(rpa.load_profile("silver-chub"))[-1]
    >>> everyone.years, round(everyone.advised, 3), everyone.published
    (7, 0.065, 0.09)
    """
    return transient(Stock(state_at(profile, growth_rate), seed, profile), drop, years)


def removal_span(profile: Profile) -> int:
    return max(1, min(10, int(3 * generation_time(profile) + 1e-9)))


def transient(stock: Stock, drop: float, years: int | None = None) -> tuple[TransientHarm, ...]:
    rate, span = stock.growth_rate, removal_span(stock.species) if years is None else years
    require("years", span, 1, 1_000)
    require("the drop in growth rate", drop, 0, rate)
    keys, every = [*survival_keys(stock.profile), "survival:all"], min(span, YEARS)
    stock.simulate(Case(alone(key), every) for key in keys)

    def removal(fall: float, elasticity: float) -> float:
        return share_of(1 - (1 - fall / rate) ** span, elasticity) if rate >= 1 - 1e-9 else 0.0

    def row(key: str) -> TransientHarm:
        found = stock.elasticity(key)
        upper = max(found.value, stock.upper(key))
        advice = cautious_advice(
            stock,
            removal(min(drop, rate - 1), upper),
            None,
            removal_limit(stock.species, key, drop),
        )
        # One removal in every span is periodic harm, and must keep within that advice too.
        repeated = recurring(stock, key, every)
        advice = advice._replace(cautious=min(advice.cautious, repeated.cautious))
        if repeated.advised < advice.advised:
            advice = advice._replace(
                advised=repeated.advised, source=repeated.source, growth_rate=repeated.growth_rate
            )
        sizes = removal(drop, found.value), removal(drop, upper)
        return TransientHarm(key, found.label, span, drop, *sizes, **advice._asdict())

    return tuple(map(row, keys))
