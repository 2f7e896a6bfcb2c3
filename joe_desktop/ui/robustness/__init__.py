"""How sure the results are, and what they hang on."""
