#!/usr/bin/python3
"""Catchment rainfall over a square by IDW in NumPy: numpy_areal.py paper|blocked INPUT.npz OUTPUT.npy

Prints the seconds that the weights took, without reading, writing or finding the gap patterns.
"""
import sys
import time

import numpy as np

way, source, target = sys.argv[1:]
with np.load(source) as arrays:
    rain, gauges, cells, patterns, pattern_of_step = (
        arrays[name] for name in ("rain", "gauges", "cells", "patterns", "pattern_of_step"))
kernel = 1 / ((cells[:, :1] - gauges[:, 0]) ** 2 + (cells[:, 1:] - gauges[:, 1]) ** 2)

start = time.perf_counter()
if way == "paper":
    weights = np.array([pattern * (1 / (kernel @ pattern) @ kernel) for pattern in patterns])
else:
    blocks = np.array_split(kernel, len(cells) // 1000)
    weights = patterns * sum(np.reciprocal(block @ patterns.T).T @ block for block in blocks)
print(time.perf_counter() - start)
np.save(target, (weights[pattern_of_step] * np.nan_to_num(rain)).sum(axis=1) / len(cells))
