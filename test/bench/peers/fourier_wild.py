"""Lag-1 autocorrelations of Fourier wild bootstrap draws, in cache-sized batches, on one thread or on every core."""
import os
from concurrent.futures import ThreadPoolExecutor

import numpy as np
from scipy import fft

from harness import serve

BATCH = 64
TURNS = np.array([1, -1, 1j, -1j])


def share(z, n, count, seed):
    rng = np.random.Generator(np.random.SFC64(seed))
    turned = (z[:, None] * TURNS).ravel()
    offsets = 4 * np.arange(len(z))
    real = [0, -1] if n % 2 == 0 else [0]
    values = np.empty(count)
    for first in range(0, count, BATCH):
        size = min(BATCH, count - first)
        turns = np.frombuffer(rng.bytes(size * len(z)), np.uint8).reshape(size, -1) & 3
        turns[:, real] &= 1
        x = fft.irfft(turned.take(offsets + turns), n, overwrite_x=True)
        x -= x.mean(axis=1, keepdims=True)
        values[first : first + size] = np.einsum("ij,ij->i", x[:, 1:], x[:, :-1]) / np.einsum("ij,ij->i", x, x)
    return values


def interval(y, replicates, threaded):
    z = fft.rfft(y - y.mean())
    threads = len(os.sched_getaffinity(0)) if threaded else 1
    counts = [len(part) for part in np.array_split(np.arange(replicates), threads)]
    with ThreadPoolExecutor(threads) as pool:
        values = np.concatenate(list(pool.map(lambda k: share(z, len(y), counts[k], k), range(threads))))
    lower, upper = np.quantile(values, [0.025, 0.975])
    return {"lower": lower, "upper": upper}


serve(interval, runs=5)
