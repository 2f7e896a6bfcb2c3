"""Pages beside the curve that help a room draw it, and keep its reasons."""
