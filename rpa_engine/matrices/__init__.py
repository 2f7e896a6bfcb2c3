"""Projection matrices: vital rates, growth, elasticity and equilibria."""
