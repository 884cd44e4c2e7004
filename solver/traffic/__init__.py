"""Traffic: where each load model stands to do the most harm on an influence surface."""
