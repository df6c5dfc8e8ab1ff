"""Mooring lines and anchors."""
