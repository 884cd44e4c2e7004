"""Sheets on paper: the preview, the printer, PDF, SVG, PNG and the clipboard."""
