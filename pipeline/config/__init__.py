"""From YAML and the command line to checked settings. Hydra is used here and nowhere else."""
