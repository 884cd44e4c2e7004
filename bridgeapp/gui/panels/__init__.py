"""One panel a file. Each is built from a `Workspace` and knows no other panel."""
