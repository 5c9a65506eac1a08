"""Designs among built ships."""
