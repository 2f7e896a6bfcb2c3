"""How the fish are doing now, against the objective and against the model."""
