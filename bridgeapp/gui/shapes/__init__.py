"""The cross-section and the elevation: drawings to scale whose dimensions can be dragged and typed."""
