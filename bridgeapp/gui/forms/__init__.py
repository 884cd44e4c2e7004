"""Forms and tables for everything in the project file."""
