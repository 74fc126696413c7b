"""Random walks in continuous time, and the map equation over a range of Markov times."""
