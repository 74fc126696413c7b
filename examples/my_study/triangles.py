"""An outside program, which could be in any language: `triangles.py EDGES LEAST`.

It keeps the edges that lie in at least LEAST triangles, and prints each component on a line.
"""

import sys

import networkx as nx

graph = nx.read_edgelist(sys.argv[1], data=[("weight", float)])
least = int(sys.argv[2])
weak = [(u, v) for u, v in graph.edges if len(graph[u].keys() & graph[v].keys()) < least]
graph.remove_edges_from(weak)
for component in nx.connected_components(graph):
    print(*component)
