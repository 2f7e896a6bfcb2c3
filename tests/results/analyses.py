"""For each result table, what the analysis itself says: by key, a value for each row.

Nothing here uses `joe_desktop.results`, so a column that takes the wrong figure disagrees.
"""

from dataclasses import fields

import numpy as np

from joe_desktop.analysis.actions.combinations import combinations
from joe_desktop.analysis.actions.least_action import least_action
from joe_desktop.analysis.actions.plan import best_plan
from joe_desktop.analysis.actions.ranking import best_value
from joe_desktop.analysis.capacity.adults import surveyed
from joe_desktop.analysis.capacity.estimate import best_estimate
from joe_desktop.analysis.capacity.status import roll_up, status
from joe_desktop.analysis.learning.calibration import calibrate
from joe_desktop.analysis.learning.surveys import all_series
from joe_desktop.analysis.learning.trends import trends
from joe_desktop.analysis.learning.trial import outcome, power, standard_error
from joe_desktop.analysis.recovery.basin import basin
from joe_desktop.analysis.recovery.outlook import recover
from joe_desktop.analysis.uncertainty import sensitivity
from joe_desktop.analysis.uncertainty.monte_carlo import simulate
from joe_desktop.analysis.uncertainty.robustness import compare


def by_field(rows, names=None):
    names = names or [field.name for field in fields(rows[0])]
    return {name: [getattr(row, name) for row in rows] for name in names}


def of_run(project, scenario):
    now, spread = best_estimate(project, scenario), simulate(project, scenario)
    return {
        "capacity": now.capacity,
        "fsa": now.fsa,
        "likely": spread.p05,
        "holds": [chances[score] for chances, score in zip(spread.p_fsa, now.fsa, strict=True)],
        **{key: getattr(spread, key) for key in ("mean", "sd", "p05", "p50", "p95", "p_objective")},
        **{f"p_fsa{score}": spread.p_fsa[:, score] for score in range(6)},
    }


def of_responses(project, scenario):
    now = best_estimate(project, scenario)
    plain = (f for f in now.factors if f.name.replace(" ", "").isalpha())
    return {
        "capacity": now.capacity,
        **{f"response_{f.name.lower().replace(' ', '_')}": f.response for f in plain},
        **{f"category_{name}": product for name, product in now.by_category.items()},
    }


def of_status(project, scenario):
    known = status(project)
    return {
        "objective": known.objective,
        "capacity": known.predicted,
        "fsa": known.predicted_fsa,
        "current_adults": surveyed(project).adults,
        "observed": known.observed,
        "gap": known.gap,
        "adult_score": known.adult,
    }


def of_parents(project, scenario):
    plain, weighted = roll_up(project, scenario), roll_up(project, scenario, weighted=True)
    return by_field(plain, ["capacity", "fsa"]) | {
        "weighted_capacity": [parent.capacity for parent in weighted],
        "watersheds": [len(parent.watersheds) for parent in plain],
    }


def of_scenarios(project, scenario):
    before, after = best_estimate(project), best_estimate(project, scenario)
    return {
        "capacity_before": before.capacity,
        "fsa_before": before.fsa,
        "capacity_after": after.capacity,
        "fsa_after": after.fsa,
        "change": after.capacity - before.capacity,
    }


def of_combinations(project, scenario):
    found = combinations(project, scenario)
    rows = [(n, w) for w in range(len(project.watersheds)) for n in range(len(found.subsets))]
    return {
        "capacity": [found.capacity[n, w] for n, w in rows],
        "change": [found.capacity[n, w] - found.capacity[0, w] for n, w in rows],
        "cost": [found.cost[n, w] for n, w in rows],
    }


def of_robustness(project, scenario):
    return vars(compare(project, scenario)) | {"scenario": None}


def of_sensitivity(project, scenario):
    removal = sensitivity.removal_gains(project, scenario)

    def means(effects):
        sizes = {effect.id: np.nanmean(effect.size) for effect in effects}
        return [sizes[effect.id] for effect in removal]

    return {
        "removal": means(removal),
        "value_swing": means(sensitivity.dose_sensitivity(project, scenario)),
        "curve_swing": means(sensitivity.curve_sensitivity(project, scenario)),
    }


def of_recover(project, scenario):
    return by_field(recover(project, scenario).rows)


def of_basin(project, scenario):
    return by_field(basin(project, scenario).rows)


def of_plan(project, scenario):
    plan = best_plan(project, scenario)
    return {
        "cost": plan.cost,
        "before": best_estimate(project, scenario).capacity,
        "capacity": plan.capacity,
        "change": plan.capacity - plan.before,
        "adults_gained": plan.adults_gained,
        "adults_expected": plan.adults_expected,
        "adults_added": plan.adults_added,
        "settles_at": plan.settles_at,
        "settles_at_with_trend": plan.long_run,
    }


def of_least_action(project, scenario):
    remedies = least_action(project, scenario).plans
    return by_field(remedies, ["capacity", "chance"]) | {
        "before": best_estimate(project, scenario).capacity,
        "cost": [remedy.cost if remedy.outcome == "found" else None for remedy in remedies],
    }


def of_best_value(project, scenario):
    options = best_value(project, scenario)
    return by_field(options, ["gain", "cost"]) | {"adults_added": [o.adults for o in options]}


def of_surveys(project, scenario):
    series, found = all_series(project), trends(project)
    rates = {"growth": "growth", "growth_low": "low", "growth_high": "high"}
    rates = {key: np.array([getattr(each, name) for each in found]) for key, name in rates.items()}
    return {
        **by_field(series, ["first_year", "last_year", "recent"]),
        "years": [len(each.years) for each in series],
        **rates,
        **{f"{key}_change": rate - 1 for key, rate in rates.items()},
    }


def of_calibrate(project, scenario):
    found = calibrate(project)
    fit, count = found.fit, len(found.strengths)
    return {
        "strength": fit.strengths,
        "strength_low": fit.strengths - 1.959964 * fit.sds,
        "strength_high": fit.strengths + 1.959964 * fit.sds,
        **by_field([fit] * count, ["error_flat", "error_drawn", "error_fitted"]),
    }


def of_trial(project, scenario):
    (trial,) = project.trials
    effect = outcome(project, trial).effect
    keys = ("predicted", "observed", "observed_low", "observed_high")
    ratios = dict(zip(keys, (trial.predicted, *effect), strict=True))
    return {
        "power": [power(trial)],
        "standard_error": [standard_error(trial)],
        **{key: [ratio] for key, ratio in ratios.items()},
        **{f"{key}_change": [ratio - 1] for key, ratio in ratios.items()},
    }
