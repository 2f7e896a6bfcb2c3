"""How much harm a population can bear: chronic, periodic, and to its habitat."""
