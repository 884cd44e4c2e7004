"""The open project: its text, its results and what is chosen among them. No widgets."""
