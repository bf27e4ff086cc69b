"""Prints the reference file special.json: log tails of the normal, gamma and beta integrals at seeded points."""

import json
import math
import random
import sys

import mpmath as mp
from integrals import beta_tails, gamma_tails, log_tails

count = int(sys.argv[1]) if len(sys.argv) > 1 else 150
random.seed(1)


def shape():
    return float("%.5g" % 10 ** random.choice([random.uniform(-2, 4), random.uniform(-9, 15)]))


def distance():
    return random.gauss(0, random.choice([0.5, 3, 30]))


def case(fn, args, tails):
    return {"fn": fn, "args": args, "logTails": [float(value) for value in log_tails(*tails)]}


cases = [case("normalCdf", [z], (mp.ncdf(z), mp.ncdf(-z))) for z in (-1e5, -100, -37, -30.1, -29.9, -5, 0.3, 9, 35)]
cases.append(case("gammaCdf", [1078.15, 1052.03], gamma_tails(1078.15, 1052.03)))
for _ in range(count):
    a, b = shape(), shape()
    x = max(a, 1) * math.exp(distance() / math.sqrt(max(a, 1)))
    cases.append(case("gammaCdf", [x, a], gamma_tails(x, a)))
    odds = (a + 1) / (b + 1) * math.exp(distance() * math.sqrt(1 / (a + 1) + 1 / (b + 1)))
    x = odds / (1 + odds)
    if x < 1:
        cases.append(case("betaCdf", [x, a, b], beta_tails(x, 1 - mp.mpf(x), a, b)))
print("[\n" + ",\n".join(json.dumps(item) for item in cases) + "\n]")
