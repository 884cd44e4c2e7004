"""Outlines and elastic properties of cross-sections."""
