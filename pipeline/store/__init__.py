"""The results folder: parts as they arrive, and the tables built from them."""
