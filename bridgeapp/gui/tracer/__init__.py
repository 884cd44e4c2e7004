"""The tracer: where one value of an envelope comes from."""
