"""The IMO's indices and limits."""
