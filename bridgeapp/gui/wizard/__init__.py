"""The new-bridge wizard."""
