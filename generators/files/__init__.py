"""Read networks, their known communities and their node attributes from files."""
