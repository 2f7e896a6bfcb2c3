"""The list of stressors."""
