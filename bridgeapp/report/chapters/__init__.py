"""Each chapter turns results into blocks."""
