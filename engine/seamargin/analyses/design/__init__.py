"""Choosing between designs."""
