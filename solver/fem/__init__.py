"""Elements, assembly, factorisation, and the influence surfaces of section forces, slab forces and reactions.

Each node has six unknowns along the global axes: three movements, then three rotations.
"""
