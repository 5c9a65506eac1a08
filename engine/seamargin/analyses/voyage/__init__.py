"""Speed, cost, profit and emissions on the route."""
