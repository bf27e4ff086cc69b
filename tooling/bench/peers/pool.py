"""The linear pool of hub files, cut off at 0: monotone splines with normal tails, inverted for all levels at once."""

import sys

import numpy as np
import pandas as pd
from scipy.interpolate import PchipInterpolator
from scipy.special import ndtr, ndtri

KEYS = ["reference_date", "target", "horizon", "target_end_date", "location"]


def cdf_of(p, x):
    spline, z = PchipInterpolator(x, p), ndtri(p)
    left, right = (z[1] - z[0]) / (x[1] - x[0]), (z[-1] - z[-2]) / (x[-1] - x[-2])

    def cdf(at):
        tails = ndtr(np.where(at < x[0], z[0] + (at - x[0]) * left, z[-1] + (at - x[-1]) * right))
        return np.where((at < x[0]) | (at > x[-1]), tails, spline(at))

    return cdf


def pool(group, levels):
    p, x = group["output_type_id"].to_numpy(), group["value"].to_numpy()
    cuts = np.flatnonzero(np.diff(group["model"].to_numpy())) + 1
    members = [cdf_of(*forecast) for forecast in zip(np.split(p, cuts), np.split(x, cuts))]
    mean = lambda at: sum(cdf(at) for cdf in members) / len(members)
    # The members' own quantiles bracket each level closely, so secant steps need few rounds to reach 12 digits.
    knots = np.unique(x)
    heights = mean(knots)
    i = np.clip(np.searchsorted(heights, levels), 1, len(knots) - 1)
    a, b, fa, fb = knots[i - 1], knots[i], heights[i - 1] - levels, heights[i] - levels
    while np.abs(fb).max() > 1e-13:
        step = np.divide(fb * (b - a), fb - fa, out=np.zeros_like(fb), where=fb != fa)
        a, fa, b = b, fb, b - step
        fb = mean(b) - levels
    return np.maximum(b, 0)


frames = [pd.read_csv(path, dtype={"location": str}).assign(model=i) for i, path in enumerate(sys.argv[1:])]
rows = pd.concat(frames).query("output_type == 'quantile'")
levels = np.unique(rows["output_type_id"])
results = [(*key, p, q) for key, group in rows.groupby(KEYS, sort=False) for p, q in zip(levels, pool(group, levels))]
pd.DataFrame(results, columns=[*KEYS, "p", "q"]).to_csv(sys.stdout, index=False)
