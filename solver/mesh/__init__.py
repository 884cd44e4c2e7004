"""From the model to nodes and elements."""
