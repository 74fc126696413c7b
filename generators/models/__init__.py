"""Random models and toy graphs."""
