"""Times SciPy's smoothing spline, with its search, on [x, y] read as JSON from standard input."""

import json
import sys
import time

import numpy as np
from scipy.interpolate import make_smoothing_spline

x, y = np.array(json.load(sys.stdin))
make_smoothing_spline(x[:50], y[:50])  # Loads what SciPy imports lazily.
start = time.perf_counter()
make_smoothing_spline(x, y).derivative()(x)
print(json.dumps({"milliseconds": 1000 * (time.perf_counter() - start)}))
