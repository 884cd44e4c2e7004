"""Diagrams and tables of results: what they hold, and how they are compared, read and printed."""
