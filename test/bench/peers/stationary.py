"""The stationary bootstrap with a percentile interval, vectorised over replicates in batches that fit the cache."""
import numpy as np

from harness import serve

# Larger temporaries come from fresh pages on every batch, which costs several times the arithmetic.
BATCH_VALUES = 16_000


def blocks(rng, n, block_length, batch):
    """Starts and ends of geometric blocks, one row a replicate. Those past the n-th value are empty."""
    expected = n / block_length
    count = int(expected + 6 * expected**0.5 + 10)
    lengths = (rng.standard_exponential((batch, count), dtype=np.float32) / -np.log1p(-1 / block_length)).astype(np.int32)
    ends = np.minimum((lengths + 1).cumsum(axis=1, dtype=np.int32), n)
    ends[:, -1] = n
    return rng.integers(n, size=(batch, count), dtype=np.int32), np.diff(ends, axis=1, prepend=0), ends


def resamples(rng, twice, n, block_length, batch):
    """Rows step by 1 and jump at each block, so one running sum lays them out. That beats np.repeat."""
    starts, lengths, ends = blocks(rng, n, block_length, batch)
    jumps = starts + 1
    jumps[:, 1:] -= (starts + lengths)[:, :-1]
    jumps[:, 0] -= 1
    steps = np.ones((batch, n + 1), dtype=np.intp)
    np.put_along_axis(steps, ends - lengths, jumps, axis=1)
    return twice.take(np.cumsum(steps, axis=1, out=steps), mode="clip")[:, :n]


def mean_absolute_deviation(x):
    return np.abs(x - x.mean(axis=1, keepdims=True)).mean(axis=1)


def median(x):
    """Of an even number of values. One partition and a maximum beat np.median, which partitions twice."""
    half = x.shape[1] // 2
    x.partition(half, axis=1)
    return (x[:, half] + x[:, :half].max(axis=1)) / 2


def interval(y, statistic, block_length, replicates, prefix_sums=False):
    n = len(y)
    rng = np.random.Generator(np.random.SFC64(1))
    twice = np.concatenate([y, y])
    sums = np.concatenate([[0], twice.cumsum()])
    batch = 64 if prefix_sums else max(1, BATCH_VALUES // n)
    values = np.empty(replicates)
    for first in range(0, replicates, batch):
        size = min(batch, replicates - first)
        if prefix_sums:
            starts, lengths, _ = blocks(rng, n, block_length, size)
            values[first : first + size] = (sums.take(starts + lengths) - sums.take(starts)).sum(axis=1) / n
        else:
            apply = {"mean": lambda x: x.mean(axis=1), "median": median, "function": mean_absolute_deviation}[statistic]
            values[first : first + size] = apply(resamples(rng, twice, n, block_length, size))
    lower, upper = np.quantile(values, [0.025, 0.975])
    return {"lower": lower, "upper": upper}


serve(interval)
