"""Figures, tables and report.html, made from a results folder alone."""

from pipeline.report.files import build

__all__ = ["build"]
