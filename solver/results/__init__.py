"""Envelopes, and the loads behind each of their values."""
