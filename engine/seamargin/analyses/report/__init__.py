"""What the tender report says."""
