"""Comparing and merging two workshops, under the sharing rule."""
