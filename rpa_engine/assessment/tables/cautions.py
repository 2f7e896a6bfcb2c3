"""What a reader must know before trusting the figures."""

from collections.abc import Iterator, Sequence

from rpa_engine.assessment.findings import Findings
from rpa_engine.assessment.tables.cells import trend
from rpa_engine.matrices.solved import SolvedRate
from rpa_engine.matrices.trend import growth_from_counts
from rpa_engine.provenance import is_illustrative, is_superseded, original, published
from rpa_engine.species.profile import Profile
from rpa_engine.species.structure import gains, spawn_once
from rpa_engine.table import Table, significant, table

READ_FIRST = "Read this first"


def read_first(result: Findings, counts: Sequence[tuple[float, float]]) -> Table:
    lines = list(about_species(result.profile, result.given_growth_rate, result.solved))
    if result.given_extirpation and result.harm_growth_rate > 1 + 1e-9:
        lines.append(
            "The limits on harm and the recovery time also rest on solved rates, and assume "
            f"{trend(result.harm_growth_rate)}. With the rates as given, no harm is allowable."
        )
    if not published(result.profile).harms:
        lines.append("No published advice on harm applies to these rates: every limit is computed.")
    if counts:
        rate = growth_from_counts([n for _, n in counts], [year for year, _ in counts]).rate
        if 1 < result.harm_growth_rate > rate + 5e-4:
            lines.append(
                f"Your counts give {trend(rate)}, but the limits on harm assume "
                f"{trend(result.harm_growth_rate)}. They allow too much for this population."
            )
    if result.target == result.published_mvp and result.mvp.low > 1.5 * result.target:
        lines.append(
            f"The target is the published {result.target:,.0f} adults, but our simulation "
            f"needs about {significant(result.mvp.adults):,.0f} for the same risk."
        )
    if strict := result.truly_stable:
        needed = f"about {significant(strict.adults):,.0f}" if strict.adults < 1e15 else "boundless"
        lines.append(
            "The minimum viable population follows the report, whose 'stable' population really "
            f"grows {significant((strict.growth_rate - 1) * 100):g} % a year between catastrophes. "
            f"One that did not grow would need {needed} adults."
        )
    return table(READ_FIRST, [("Caution", "")], zip(lines))


def about_species(profile: Profile, given: float, solved: Sequence[SolvedRate]) -> Iterator[str]:
    if is_illustrative(profile):
        yield "Its viability figures are illustrative: the assumptions say what is borrowed."
    if is_superseded(profile):
        yield (
            "This copy of the species keeps an earlier reading of its report, and so its earlier "
            "results. Choose the species afresh for the reading that reproduces the report."
        )
    yield from _doubtful_rates(profile)
    if solved and original(profile) is None:
        changes = "; ".join(f"{x.label} from {x.given:.3g} to {x.solved:.3g}" for x in solved)
        if len(solved) > 3:
            changes = f"the {len(solved)} in the table 'Rates that were solved'"
        yield (
            f"The rates as given {'decline' if given < 1 - 5e-4 else 'grow'} at {given:.3f}: "
            f"{trend(given)}{_where(profile)}. The minimum viable population is for a stable "
            f"population, so these were solved: {changes}."
        )


def _doubtful_rates(profile: Profile) -> Iterator[str]:
    if "adult" in gains(profile) and (once := sorted(spawn_once(profile))):
        names = ", ".join(profile.stages[index].name for index in once)
        remedy = "the eggs" if profile.post_breeding else "each of those stages"
        yield (
            "The adults' gain (density.adult) acts on survival after spawning, so it does nothing "
            f"for fish that spawn once: {names}. To crowd their spawning, give a gain to {remedy}."
        )
    if wild := [s.name for s in profile.stages if s.eggs and (s.eggs_sd or 0) > s.eggs]:
        yield (
            "The yearly standard deviation of eggs (eggs_sd, or eps_sd in a life cycle) is more "
            f"than a female lays: {', '.join(wild)}. That raises the minimum viable population "
            "and lowers the advice. If it is a variance, give its square root."
        )


def _where(profile: Profile) -> str:
    if profile.density is None:
        return ""
    return " when uncrowded" if profile.density.rates == "uncrowded" else " at capacity"


def assumptions(profile: Profile) -> Table:
    source = f"Source: {profile.citation}" if profile.citation else ""
    return table("Assumptions", [("Assumption", "")], zip(profile.assumptions), source)
