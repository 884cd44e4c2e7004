"""From load cases to nodal forces."""
