"""The fast moving-average bootstrap of a linear IV model: the fit, Q at the null, and its p-value."""
from concurrent.futures import ThreadPoolExecutor

import numpy as np
from harness import serve
from scipy.signal import fftconvolve
from scipy.special import j1

BATCH_DRAWS = 100_000


def exponential_tilting(gy, gx):
    """Newton steps in gamma, inside Gauss-Newton steps in beta, for the smoothed moments gy - gx @ beta."""
    beta = np.linalg.lstsq(gx.mean(0), gy.mean(0), rcond=None)[0]
    gamma = np.zeros(gy.shape[1])
    for _ in range(50):
        g = gy - gx @ beta
        for _ in range(50):
            w = np.exp(g @ gamma)
            h = (g.T * w) @ g
            step = np.linalg.solve(h, w @ g)
            gamma -= step
            if step @ h @ step < 1e-14:
                break
        slope = np.tensordot(w, gx, 1)
        move = np.linalg.solve(slope.T @ np.linalg.solve(h, slope), slope.T @ gamma)
        beta = beta - move
        if np.abs(move).max() < 1e-9:
            break
    return beta


def statistics(table, r, draws, centred, count, seed):
    """Each batch turns its draws into counts, so that one matrix product gives all sums and cross-products."""
    rows = len(table)
    rng = np.random.default_rng(seed)
    batch = max(1, BATCH_DRAWS // rows)
    offsets = rows * np.arange(batch)[:, None]
    sums = np.empty((count, table.shape[1]))
    for first in range(0, count, batch):
        size = min(batch, count - first)
        drawn = rng.integers(rows, size=(size, draws), dtype=np.uint32) + offsets[:size]
        counts = np.bincount(drawn.ravel(), minlength=size * rows).reshape(size, rows)
        np.matmul(counts.astype(float), table, out=sums[first : first + size])
    i, j = np.tril_indices(r)
    products = np.empty((count, r, r))
    products[:, i, j] = products[:, j, i] = sums[:, r:]
    q = np.einsum("bi,bi->b", sums[:, :r], np.linalg.solve(products, sums[:, :r, None])[..., 0])
    return q / (1 - q / draws) if centred else q


def job(y, x, z1, z2, z3, beta0, bandwidth, matched, replicates, threads):
    n = len(y)
    lags = np.arange(1, n) / bandwidth
    half = j1(1.2 * np.pi * lags) / lags
    k = np.sqrt(5 * np.pi / 8) / bandwidth * np.concatenate([half[::-1], [0.6 * np.pi], half])
    z = np.column_stack([np.ones(n), z1, z2, z3])
    parts = z[:, :, None] * np.column_stack([y, np.ones(n), x])[:, None, :]
    smoothed = fftconvolve(parts, k[:, None, None], mode="same", axes=0)
    gy, gx = smoothed[..., 0], smoothed[..., 1:]
    beta = exponential_tilting(gy, gx)

    g = gy - gx @ beta0
    statistic = n * g.mean(0) @ np.linalg.solve(1.25 * bandwidth * np.cov(g.T, bias=True), g.mean(0))
    u = gy - gx @ beta
    u -= u.mean(0)
    i, j = np.tril_indices(4)
    table = np.column_stack([u, u[:, i] * u[:, j]])
    draws = round(n * (k**3).sum() ** 2 / (k**2).sum() ** 3) if matched else n
    shares = [len(part) for part in np.array_split(np.arange(replicates), threads)]
    with ThreadPoolExecutor(threads) as pool:
        q = np.concatenate(list(pool.map(lambda t: statistics(table, 4, draws, matched, shares[t], t), range(threads))))
    return {"beta": beta, "statistic": statistic, "pValue": (1 + (q >= statistic).sum()) / (replicates + 1)}


serve(job, runs=7)
