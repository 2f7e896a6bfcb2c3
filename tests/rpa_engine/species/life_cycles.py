"""Small CEMPRA life cycles, with growth rates worked on paper."""

_COMMON = {"events": 1, "int": 1, "SR": 0.5, "SE": 0.5, "S0": 0.1, "M.cv": 0.1}

# An egg gives 0.025 yearlings. A yearling leaves 0.5 x 0.5 x 0.8 x 400 x 0.025 = 2 at two years,
# and 0.5 x 0.5 x 0.4 x 0.8 x 2000 x 0.025 = 4 at three. 2 / 2^2 + 4 / 2^3 = 1, so lambda is 2.
ANADROMOUS = _COMMON | {
    "Nstage": 3,
    "anadromous": "TRUE",
    "surv_1": 0.5,
    "surv_2": 0.4,
    "surv_3": 0,
    "mat_2": 0.5,
    "mat_3": 1,
    "smig_2": 0.8,
    "u_3": 0.8,
    "eps_2": 400,
    "eps_3": 2000,
}

# Two years as an adult at 0.5: it stays with 0.5 x 0.5 / 0.75 = 1/3, and lays 0.025 x 80 = 2.
RESIDENT = _COMMON | {
    "Nstage": 2,
    "eps": 80,
    "surv_1": 0.4,
    "surv_2": 0.5,
    "year_1": 1,
    "year_2": 2,
    "mat_1": 0,
    "mat_2": 1,
}


def written(values, delimiter=","):
    rows = [("Parameters", "Name", "Value")]
    rows += [("A label", name, str(value)) for name, value in values.items() if value is not None]
    return "".join(delimiter.join(row) + "\n" for row in rows)
