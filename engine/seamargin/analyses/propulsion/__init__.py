"""The contract point, and the propeller, engine, fuels and devices behind it."""
