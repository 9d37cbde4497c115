"""The AR sieve in NumPy and SciPy, in batches of replicates that fit the cache: Burg intervals, or forecasts."""
from concurrent.futures import ThreadPoolExecutor

import numpy as np
from scipy.signal import lfilter

from harness import serve

BURN_IN = 100
BATCH_VALUES = 32_000


def rowdot(a, b):
    return np.einsum("ij,ij->i", a, b)


def step_up(phi, k, partial):
    phi[:, :k] -= partial[:, None] * phi[:, :k][:, ::-1]
    phi[:, k] = partial


def burg(x, order):
    """Each row's coefficients. The denominator is updated, not summed again."""
    forward = backward = x - x.mean(axis=1, keepdims=True)
    phi = np.zeros((len(x), order))
    energy = 2 * rowdot(forward, forward)
    for k in range(order):
        energy -= forward[:, 0] ** 2 + backward[:, -1] ** 2
        forward, backward = forward[:, 1:], backward[:, :-1]
        partial = 2 * rowdot(forward, backward) / energy
        step_up(phi, k, partial)
        if k + 1 < order:
            forward, backward = forward - partial[:, None] * backward, backward - partial[:, None] * forward
            energy *= 1 - partial**2
    return phi


def yule_walker(x, order):
    """Each row's mean, coefficients and noise variance."""
    n = x.shape[1]
    mean = x.mean(axis=1, keepdims=True)
    y = x - mean
    gamma = np.stack([rowdot(y[:, lag:], y[:, : n - lag]) for lag in range(order + 1)], axis=1) / n
    phi, variance = np.zeros((len(x), order)), gamma[:, 0].copy()
    for k in range(order):
        partial = (gamma[:, k + 1] - rowdot(phi[:, :k], gamma[:, k:0:-1])) / variance
        step_up(phi, k, partial)
        variance *= 1 - partial**2
    return mean, phi, variance


def extend(phi, past, shocks):
    order, horizon = phi.shape[1], shocks.shape[1]
    path = np.hstack([past[:, -order:], shocks])
    for h in range(horizon):
        path[:, order + h] += rowdot(phi[:, ::-1], path[:, h : order + h])
    return path[:, order:]


def predict(x, order, horizon):
    mean, phi, variance = yule_walker(x, order)
    shocks = np.zeros((len(x), horizon))
    forecast = mean + extend(phi, x[:, -order:] - mean, shocks)
    shocks[:, 0] = 1
    psi = extend(phi, np.zeros_like(phi), shocks)
    return forecast, np.sqrt(variance[:, None] * np.cumsum(psi**2, axis=1))


def job(y, order, replicates, threads, horizon=0):
    n = len(y)
    mean, phi, _ = yule_walker(y[None], order)
    polynomial = np.r_[1, -phi[0]]
    pool = lfilter(polynomial, 1, y - mean[0])[order:]
    pool -= pool.mean()

    def batch(count, seed):
        picks = np.random.default_rng(seed).integers(len(pool), size=(count, BURN_IN + n + horizon))
        x = lfilter([1], polynomial, pool.take(picks), axis=1)[:, BURN_IN:] + mean
        if not horizon:
            return burg(x, order)
        forecast, sd = predict(x[:, :n], order, horizon)
        return (x[:, n:] - forecast) / sd

    size = BATCH_VALUES // n
    counts = [min(size, replicates - first) for first in range(0, replicates, size)]
    with ThreadPoolExecutor(threads) as executor:
        draws = np.vstack(list(executor.map(batch, counts, range(len(counts)))))
    quantiles = np.quantile(draws, [0.025, 0.975], axis=0)
    if horizon:
        forecast, sd = predict(y[None], order, horizon)
        lower, upper = forecast + sd * quantiles
    else:
        lower, upper = quantiles + burg(y[None], order) - phi
    return {"lower": lower, "upper": upper}


serve(job)
