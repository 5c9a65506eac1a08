"""A whole fleet's future."""
