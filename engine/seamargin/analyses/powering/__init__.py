"""Power at each speed, draught and sea."""
