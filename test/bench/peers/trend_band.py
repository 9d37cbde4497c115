"""A simultaneous band for a local-constant trend by the autoregressive wild bootstrap.

The plain version is the published algorithm, vectorised. The tuned one also borrows lagkit's shortcuts: it draws
multipliers at the observed slots only, and ranks only the tails.
"""
import numpy as np
from scipy.signal import fftconvolve, lfilter

from harness import serve


def epanechnikov(u):
    return np.maximum(0, 1 - u * u)


def plain_multipliers(rng, t, gamma, count):
    shocks = rng.standard_normal((count, t[-1] + 1))
    shocks[:, 0] /= np.sqrt(1 - gamma**2)
    return lfilter([np.sqrt(1 - gamma**2)], [1, -gamma], shocks)[:, t].T


def tuned_multipliers(rng, t, gamma, count):
    carried = np.r_[0, gamma ** np.diff(t)]
    xi = rng.standard_normal((len(t), count))
    xi *= np.sqrt(1 - carried**2)[:, None]
    for i in range(1, len(t)):
        xi[i] += carried[i] * xi[i - 1]
    return xi


def plain_tails(deviations, size):
    order = np.argsort(deviations, axis=1)
    return order[:, :size], order[:, : -size - 1 : -1]


def tuned_tails(deviations, size):
    parted = np.argpartition(deviations, [size, -size], axis=1)
    return [
        np.take_along_axis(index, np.argsort(sign * np.take_along_axis(deviations, index, axis=1), axis=1), axis=1)
        for sign, index in [(1, parted[:, :size]), (-1, parted[:, -size:])]
    ]


def band(y, h, grid, gamma, replicates, tuned):
    multipliers, tails, batch = (tuned_multipliers, tuned_tails, 1024) if tuned else (plain_multipliers, plain_tails, 128)
    n = len(y)
    seen = ~np.isnan(y)
    t = np.flatnonzero(seen)
    points = np.linspace(0, n - 1, grid)

    def weights(bandwidth):
        kernel = epanechnikov((t - points[:, None]) / (n * bandwidth))
        return kernel / kernel.sum(axis=1, keepdims=True)

    pilot_h = 2 * h ** (5 / 9)
    reach = int(n * pilot_h)
    kernel = epanechnikov(np.arange(-reach, reach + 1) / (n * pilot_h))
    pilot = (fftconvolve(np.where(seen, y, 0), kernel, "same") / fftconvolve(seen, kernel, "same"))[t]
    w = weights(h)
    centre = w @ (y[t] - pilot) + weights(pilot_h) @ y[t]
    loadings = w * (y[t] - pilot)

    rng = np.random.Generator(np.random.SFC64(1))
    deviations = np.empty((grid, replicates))
    for first in range(0, replicates, batch):
        deviations[:, first : first + batch] = loadings @ multipliers(rng, t, gamma, min(batch, replicates - first))

    last = int(0.05 * replicates)
    size = last // 2 + 1
    low, high = tails(deviations, size)
    held = np.full(replicates, last)
    np.minimum.at(held, low, 2 * np.arange(1, size + 1))
    np.minimum.at(held, high, 2 * np.arange(1, size + 1) - 1)
    attained = np.bincount(held, minlength=last + 1)[::-1].cumsum()[::-1][1:] / replicates
    j = 1 + int(np.argmin(np.abs(attained - 0.95)))
    rows = np.arange(grid)
    return {"lower": centre - deviations[rows, high[:, j // 2]], "upper": centre - deviations[rows, low[:, (j - 1) // 2]]}


serve(band)
