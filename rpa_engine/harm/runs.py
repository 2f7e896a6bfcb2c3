"""Fish that mostly spawn once, for which a mean over years or ages hides the loss of a run."""

from rpa_engine.matrices.dynamics import fish_per_adult
from rpa_engine.matrices.solve import at_growth_rate
from rpa_engine.matrices.vital_rates import mean_rates
from rpa_engine.species import structure
from rpa_engine.species.profile import Profile


def rests_on_one_run(profile: Profile) -> bool:
    """Whether harm comes before spawning, and few spawners of other years can make up for it."""
    if structure.spawn_once(profile):
        return True
    if not (exposed := structure.spawn_after_harm(profile)):
        return False
    stable = at_growth_rate(profile, 1.0)
    fish, stages = fish_per_adult(stable), mean_rates(stable).stages
    again = sum(fish[index] * float(stages[index].survival) for index in exposed)
    return again < sum(fish[index] for index in exposed) / 2


def wider_rates(profile: Profile, key: str) -> list[str]:
    """For one stage's rate, the same rate of the whole run and of its group. Otherwise none."""
    kind, _, name = key.partition(":")
    if isinstance(who := structure.who_is(profile, name), str):
        return []
    if kind == "fecundity":
        return ["fecundity:all"]
    return [f"survival:{group}" for group in ("adult", structure.group_of(profile, who))]
