"""The assessment's simulations: how many adults are enough, and how long things take."""

from contextlib import suppress
from typing import Any

import numpy as np
from msgspec.structs import replace

from rpa_engine.arguments import Progress
from rpa_engine.assessment.findings import RecoveryTime, ShareMvp, TrulyStable
from rpa_engine.provenance import printed_results, published
from rpa_engine.species.fields import with_values
from rpa_engine.species.habitat import minimum_habitat
from rpa_engine.species.profile import Profile, ProfileError
from rpa_engine.stochastic import simulation, viability
from rpa_engine.stochastic.ensembles import ensembles
from rpa_engine.stochastic.recovery_time import years_to_fill
from rpa_engine.stochastic.risk_curve import RiskCurve
from rpa_engine.stochastic.viability import Extirpation, Mvp
from rpa_engine.table import significant

_CATASTROPHES, _RISKS, _SHARES = (0.05, 0.10, 0.15), (0.05, 0.01), (0.0, 0.5, 1.0)


def printed_mvp(profile: Profile, computed: Mvp, share: float | None = None) -> float | None:
    """The published MVP for the settings of a computed one."""
    settings = {name: getattr(computed, name) for name in ("catastrophe", "risk", "threshold")}
    return viability.published_mvp(profile, share=share, **settings)


def target(profile: Profile, computed: Mvp, published_first: bool = True) -> float:
    """The published MVP if there is one, and otherwise the computed one to two digits."""
    return (published_first and printed_mvp(profile, computed)) or significant(computed.adults)


def mvp_grid(profile: Profile, settings: dict[str, Any], progress: Progress) -> tuple[Mvp, ...]:
    """The MVP for the arguments of ``mvp``, and for the reports' usual catastrophes and risks."""
    rates, replicates = sorted({*_CATASTROPHES, settings["catastrophe"]}), settings["replicates"]
    risks = {settings["risk"], *(risk for risk in _RISKS if risk * replicates >= 1)}
    each = [simulation.setting(profile, rate, 100, settings["seed"]) for rate in rates]
    rest = {name: settings[name] for name in ("threshold", "replicates", "seed")}
    ensembles(profile, each, replicates, progress)
    return tuple(
        viability.mvp(profile, catastrophe=rate, risk=risk, **rest)
        for rate in rates
        for risk in sorted(risks, reverse=True)
    )


def mvps_by_share(profile: Profile, chosen: Mvp) -> tuple[ShareMvp, ...]:
    """Table 6 of Caskenette and Koops (2018), for a species with several life-history types."""
    if not (profile.growth and profile.growth.others):
        return ()
    found = []
    for share in sorted(
        {*_SHARES, profile.growth.share, *(r.share for r in published(profile)[0])}
    ):
        mixed = with_values(profile, {"growth.share": share})
        with suppress(ProfileError):  # one type alone may be unable to replace itself
            adults = viability.mvp(mixed, risk=chosen.risk, **_options(chosen)).adults
            printed = printed_mvp(profile, chosen, share)
            need = minimum_habitat(mixed, printed or significant(adults))
            found.append(ShareMvp(share, printed, adults, need, _hectares(profile, chosen, share)))
    return tuple(found)


def _hectares(profile: Profile, chosen: Mvp, share: float) -> float | None:
    """The published habitat, only for the very settings that the report prints."""
    wanted = (share, chosen.threshold, chosen.catastrophe, chosen.risk)
    for row in printed_results(profile).habitats:
        if np.allclose((row.share, row.threshold, row.catastrophe, row.risk), wanted):
            return row.hectares
    return None


def truly_stable(profile: Profile, chosen: Mvp) -> TrulyStable | None:
    if profile.density or profile.trend.measure != "eigenvalues":
        return None
    strict = replace(profile, trend=replace(profile.trend, measure="trajectories"))
    adults = viability.mvp(strict, risk=chosen.risk, **_options(chosen)).adults
    return TrulyStable(simulation.stochastic_growth_rate(simulation.stable(profile)), adults)


def risk_curve(profile: Profile, chosen: Mvp) -> RiskCurve:
    options = _options(chosen)
    rarest = min(max(0.001, 1 / chosen.replicates), chosen.risk)
    safest = viability.mvp(profile, risk=rarest, **options).adults
    adults = np.geomspace(chosen.threshold, np.clip(safest, 2 * chosen.threshold, 1e18), 80)
    return RiskCurve(adults, viability.extinction_risk(profile, adults, **options))


def extirpation(
    profile: Profile, adults: float, chosen: Mvp, growth_rate: float | None
) -> Extirpation | None:
    """A ``growth_rate`` of ``None`` keeps the rates as given."""
    options = {name: getattr(chosen, name) for name in ("catastrophe", "threshold", "seed")}
    if adults <= 1e15:
        # A decline that the mean matrix can just reach may be beyond its varying trajectories.
        with suppress(ProfileError):
            return viability.time_to_extirpation(profile, adults, growth_rate, **options)
    return None


def recovery_time(profile: Profile, catastrophe: float, seed: int = 1) -> RecoveryTime:
    """The cutthroat report's test of recovery. The model scales, so any MVP gives the same."""
    given = simulation.setting(profile, catastrophe, 100, seed)
    years = years_to_fill(profile, given, 100, 1_000, 5_000)
    median, slow = np.quantile(years, (0.5, 0.95), method="inverted_cdf").tolist()
    return RecoveryTime(median, slow, float(np.isfinite(years).mean()))


def _options(chosen: Mvp) -> dict[str, Any]:
    names = ("catastrophe", "threshold", "replicates", "seed")
    return {name: getattr(chosen, name) for name in names}
