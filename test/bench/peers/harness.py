"""Shared by the NumPy baselines: JSON in, a median of warm runs, JSON out."""
import json
import statistics
import sys
import time

import numpy as np


def serve(job, runs=3):
    request = json.load(sys.stdin)
    request = {key: np.array(value, dtype=float) if isinstance(value, list) else value for key, value in request.items()}
    job(**request)
    seconds = []
    for _ in range(runs):
        start = time.perf_counter()
        result = job(**request)
        seconds.append(time.perf_counter() - start)
    json.dump({"seconds": statistics.median(seconds), **result}, sys.stdout, default=lambda array: array.tolist())
