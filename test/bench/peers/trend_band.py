"""A simultaneous band for a local-constant trend by the autoregressive wild bootstrap."""
import numpy as np
from scipy.signal import fftconvolve

from harness import serve

BATCH = 1024


def epanechnikov(u):
    return np.maximum(0, 1 - u * u)


def band(y, h, grid, gamma, replicates):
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
    bias = w @ pilot - weights(pilot_h) @ y[t]
    loadings = w * (y[t] - pilot)

    # The multipliers are needed at the observed slots only. Their recursion runs along time, across a batch at once.
    carried = np.r_[0, gamma ** np.diff(t)]
    fresh = np.sqrt(1 - carried**2)[:, None]
    rng = np.random.Generator(np.random.SFC64(1))
    deviations = np.empty((grid, replicates))
    for first in range(0, replicates, BATCH):
        xi = rng.standard_normal((len(t), min(BATCH, replicates - first)))
        xi *= fresh
        for i in range(1, len(t)):
            xi[i] += carried[i] * xi[i - 1]
        deviations[:, first : first + xi.shape[1]] = loadings @ xi

    # Only the ranks in the two tails matter.
    last = int(0.05 * replicates)
    tail = last // 2 + 1
    parted = np.argpartition(deviations, [tail, replicates - tail], axis=1)
    held = np.full(replicates, last)
    ends = []
    for sign, index, offset in [(1, parted[:, :tail], 0), (-1, parted[:, -tail:], 1)]:
        values = np.take_along_axis(deviations, index, axis=1)
        order = np.argsort(sign * values, axis=1)
        np.minimum.at(held, np.take_along_axis(index, order, axis=1), 2 * np.arange(1, tail + 1) - offset)
        ends.append(np.take_along_axis(values, order, axis=1))
    attained = np.bincount(held, minlength=last + 1)[::-1].cumsum()[::-1][1:] / replicates
    j = 1 + int(np.argmin(np.abs(attained - 0.95)))
    centre = w @ y[t] - bias
    return {"lower": centre - ends[1][:, j // 2], "upper": centre - ends[0][:, (j - 1) // 2]}


serve(band)
