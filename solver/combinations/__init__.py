"""Load groups and limit states, as trees that are evaluated on envelopes."""
