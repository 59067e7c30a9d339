"""Fifty synchronous SIS steps in graph-tool: graph_tool_sis.py EDGE_LIST BETA. Prints one JSON object."""

import json
import sys
import time

import graph_tool
import numpy
from graph_tool.dynamics import SISState

graph = graph_tool.Graph(directed=False)
graph.add_edge_list(numpy.loadtxt(sys.argv[1], dtype=numpy.int64))
seeds = graph.new_vertex_property("int32_t")
seeds.a[::100] = 1
start = time.perf_counter()
state = SISState(graph, beta=float(sys.argv[2]), gamma=0.5, s=seeds)
state.iterate_sync(niter=50)
print(json.dumps({"seconds": time.perf_counter() - start, "value": float(state.get_state().a.mean())}))
