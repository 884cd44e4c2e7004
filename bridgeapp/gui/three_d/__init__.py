"""The parts of the 3D view: its vehicle tool and its printed sheet."""
