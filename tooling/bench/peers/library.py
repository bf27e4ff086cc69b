"""Times one task in Python, and prints its median cost in milliseconds and then its answer."""

import sys
import timeit

import numpy as np
import pandas as pd
from scipy.interpolate import PchipInterpolator


def pchip(data):
    probs, values = data.reshape(2, -1)
    asked = np.arange(1, 100) / 100
    return lambda: PchipInterpolator(probs, values)(asked), 500


def table(data):
    frame = pd.DataFrame(dict(zip(["id", "x", "pdf"], data.reshape(3, -1))))
    levels = np.array([0.1, 0.3, 0.5, 0.7, 0.9])

    def quantiles(group):
        x, pdf = group["x"].to_numpy(), group["pdf"].to_numpy()
        order = np.argsort(x, kind="stable")
        x, pdf = x[order], pdf[order]
        edges = np.concatenate([x[:1], x, x[-1:]])
        sums = np.cumsum(pdf * (edges[2:] - edges[:-2]))
        return x[np.searchsorted(sums, levels * sums[-1])]

    return lambda: np.concatenate([quantiles(group) for _, group in frame.groupby("id", sort=False)]), 1


work, repeats = {"pchip": pchip, "table": table}[sys.argv[1]](np.fromfile(sys.argv[2]))
answer = work()
print(1000 * np.median(timeit.repeat(work, number=repeats, repeat=15)) / repeats, *answer)
