"""Edits of the bridge's geometry and all that goes along with them, alike for every editor. No Qt."""
