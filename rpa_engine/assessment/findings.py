"""The numbers that an assessment finds."""

from dataclasses import dataclass
from typing import NamedTuple

from rpa_engine.assessment.mvp_range import MvpRange
from rpa_engine.harm.chronic import Harm
from rpa_engine.harm.effort import Effort
from rpa_engine.harm.habitat_loss import HabitatLoss
from rpa_engine.harm.periodic import PeriodicHarm
from rpa_engine.harm.transient import TransientHarm
from rpa_engine.matrices.elasticity import Elasticity
from rpa_engine.matrices.solved import SolvedRate
from rpa_engine.matrices.states import LifeCycle
from rpa_engine.species.habitat import HabitatNeed
from rpa_engine.species.profile import Profile
from rpa_engine.stochastic.risk_curve import RiskCurve
from rpa_engine.stochastic.viability import Extirpation, Mvp


class RecoveryTime(NamedTuple):
    """Years from a tenth of the MVP to the MVP, with K at the MVP. Infinite: over 100."""

    median: float
    p95: float
    chance: float


class ShareMvp(NamedTuple):
    """The MVP if the main life-history type were ``share`` of the fish, and its habitat."""

    share: float
    published: float | None
    adults: float
    habitat: HabitatNeed | None
    published_hectares: float | None = None


class TrulyStable(NamedTuple):
    """Where a report's "stable" population really grows: how fast, and the MVP if it did not."""

    growth_rate: float
    adults: float


@dataclass(frozen=True, eq=False, repr=False)
class Findings:
    """What does not apply to the species is empty.

    Elasticities and harm are at ``harm_growth_rate``. ``abundance_elasticities`` is keyed by the
    group with surplus habitat, or ``none``. ``target`` is the published MVP, or else the computed
    one to two digits; ``target_habitat`` is for it, and ``habitat`` for the unrounded ``mvp``.
    ``solved`` lists the rates that were changed to make the population stable.
    ``published_recovery`` is the report's least and most years for 95 % of recoveries.
    ``mvp_range`` is how far the MVP of an illustrative species moves with what was assumed.
    """

    profile: Profile
    life_cycle: LifeCycle
    generation_time: float
    damping_ratio: float
    growth_rates: dict[str, float]
    harm_growth_rate: float
    elasticities: tuple[Elasticity, ...]
    stage_elasticities: tuple[Elasticity, ...]
    elasticities_by_state: dict[str, tuple[Elasticity, ...]]
    abundance_elasticities: dict[str, dict[str, float]]
    harm: tuple[Harm, ...]
    stage_harm: tuple[Harm, ...]
    transient_harm: tuple[TransientHarm, ...]
    periodic_harm: tuple[PeriodicHarm, ...]
    habitat_loss: tuple[HabitatLoss, ...]
    effort: tuple[Effort, ...]
    mvp: Mvp
    mvps: tuple[Mvp, ...]
    habitat: HabitatNeed | None
    risk_curve: RiskCurve
    recovery: RecoveryTime
    extirpation: Extirpation | None
    joint_harm: tuple[Harm, ...]
    published_mvp: float | None
    published_first: bool
    target: float
    target_habitat: HabitatNeed | None
    mvps_by_share: tuple[ShareMvp, ...]
    truly_stable: TrulyStable | None
    given_growth_rate: float
    given_extirpation: Extirpation | None
    solved: tuple[SolvedRate, ...]
    solved_for_harm: tuple[SolvedRate, ...]
    illustrative: bool
    published_recovery: tuple[float, float] | None
    mvp_range: MvpRange | None = None

    @property
    def adults_now(self) -> float:
        """The profile's abundance, or else the target."""
        return self.profile.abundance or self.target
