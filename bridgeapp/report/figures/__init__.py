"""Vector figures that read in black and white."""
