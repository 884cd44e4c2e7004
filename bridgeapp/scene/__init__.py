"""VTK actors of a bridge, its loads and its results. No Qt, so they also render off screen."""
