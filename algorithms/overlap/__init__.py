"""The parts of UEOC, clique percolation and LFM."""
