# No Dask. Without limits everything runs in this process, so a debugger works.
kind: serial
