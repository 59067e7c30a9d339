"""Runs a model at three rates of infection: python3 call.py MODEL.epi"""

import json
import subprocess
import sys

for beta in (0.05, 0.1, 0.2):
    answer = subprocess.check_output(["epigraph", "run", sys.argv[1], "--set", f"beta={beta}", "--json"])
    results = {result["analysis"]: result for result in json.loads(answer)["results"]}
    print(f"{beta:.2f} {results['threshold']['R0']:.4f} {results['finalSize']['size']:.4f}")
