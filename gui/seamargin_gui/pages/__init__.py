"""The views and their pages."""
