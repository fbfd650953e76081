#!/usr/bin/env python3
"""Prints validation/src/test/resources/function-values.csv: the functions of claims at awkward arguments.

Needs mpmath. An argument is written m*2^e, with m a double, so that it is exact and may lie beyond
the range of doubles. The optional argument is the number of random points for each function.
"""
import random
import sys

import mpmath as m
from mpmath import mp, mpf

mp.dps = 60
COUNT = int(sys.argv[1]) if len(sys.argv) > 1 else 24
random.seed(1)


def spread(low, high):
    """A number of 53 bits, even in its logarithm from 10^low to 10^high."""
    with mp.workprec(53):
        return +(mpf(10) ** random.uniform(low, high))


def signed(low, high):
    return random.choice((-1, 1)) * spread(low, high)


def near(x):
    return mpf(float(x + signed(-16, -1) * max(1, abs(x))))


def uniform(low, high):
    return mpf(random.uniform(low, high))


def one_of(*makers):
    return lambda: random.choice(makers)()


def incomplete_beta(x, a, b):
    """The series of positive terms, on the side of the mean where it converges quickly."""
    if x > (a + 1) / (a + b + 2):
        with mp.workdps(mp.dps + 100):
            return 1 - incomplete_beta(1 - x, b, a)
    term = total = mpf(1)
    n = 0
    while term > total * mpf(10) ** -mp.dps:
        term *= x * (a + b + n) / (a + 1 + n)
        total, n = total + term, n + 1
    return total * m.exp(a * m.log(x) + b * m.log1p(-x) + m.loggamma(a + b) - m.loggamma(a + 1) - m.loggamma(b))


def beta_arguments():
    a, b = (one_of(lambda: spread(-8, 0), lambda: spread(0, 2), lambda: spread(2, 6), lambda: mpf(random.randint(1, 60)))() for _ in "ab")
    mean, deviation = a / (a + b), m.sqrt(a * b / (a + b + 1)) / (a + b)
    x = one_of(lambda: spread(-400, 0), lambda: uniform(0, 1), lambda: mpf(float(1 - spread(-16, 0))), lambda: mpf(float(mean + deviation * signed(-1, 1.6))))()
    slow = x > (a + 1) / (a + b + 2) and x < 1e-3 or x <= (a + 1) / (a + b + 2) and x > 0.999
    return (x, a, b) if 0 < x < 1 and not slow else beta_arguments()


def polylog(n, x):
    with mp.workdps(400 if n <= 0 else 100):
        if abs(x) < 1e-70:
            return x + x * x / 2 ** n
        if n <= 0:
            k = int(-n)
            return sum(m.factorial(j) * m.stirling2(k + 1, j + 1, exact=True) * (x / (1 - x)) ** (j + 1) for j in range(k + 1)) if abs(x) < 2 or k == 0 else (-1) ** (k + 1) * polylog(n, 1 / x)
        return m.re(m.polylog(int(n), x))


def binomial(n, k):
    with mp.workdps(500):
        return m.binomial(n, k)


tiny, wide = lambda: signed(-500, -5), lambda: signed(-5, 2.8)
any_size = one_of(tiny, wide, wide, lambda: signed(2, 7))
positive = one_of(lambda: spread(-500, 500), lambda: near(1), lambda: spread(-3, 3))
periodic = one_of(tiny, wide, lambda: signed(0, 300), lambda: near(m.pi / 2 * random.randint(1, 999)))
unit = one_of(tiny, lambda: uniform(-1, 1), lambda: random.choice((-1, 1)) * mpf(float(1 - spread(-16, 0))))
whole = one_of(tiny, wide, lambda: near(random.randint(-9, 9) / 2), lambda: signed(10, 400))
gammas = one_of(tiny, lambda: uniform(-200, 200), lambda: uniform(-5, 5), lambda: near(random.randint(-180, 20)), lambda: signed(2, 6))
integer = lambda low, high: lambda: mpf(random.randint(low, high))
single = lambda maker: lambda: (maker(),)
pair = lambda first, second: lambda: (first(), second())

FUNCTIONS = {
    "exp": (m.exp, single(any_size)), "expm1": (m.expm1, single(any_size)),
    "ln": (m.log, single(positive)), "log": (m.log, single(positive)), "log10": (m.log10, single(positive)),
    "log2": (lambda x: m.log(x, 2), single(positive)), "sqrt": (m.sqrt, single(positive)),
    "log1p": (m.log1p, single(one_of(unit, positive))),
    "abs": (abs, single(whole)), "sign": (m.sign, single(whole)), "floor": (m.floor, single(whole)), "ceil": (m.ceil, single(whole)),
    "round": (lambda x: m.sign(x) * m.floor(abs(x) + 0.5), single(whole)),
    "sin": (m.sin, single(periodic)), "cos": (m.cos, single(periodic)), "tan": (m.tan, single(periodic)),
    "asin": (m.asin, single(unit)), "acos": (m.acos, single(unit)), "atan": (m.atan, single(one_of(any_size, positive))),
    "sinh": (m.sinh, single(any_size)), "cosh": (m.cosh, single(any_size)), "tanh": (m.tanh, single(any_size)),
    "erf": (m.erf, single(one_of(any_size, lambda: uniform(-6, 6)))),
    "erfc": (m.erfc, single(one_of(tiny, lambda: uniform(-6, 30), lambda: uniform(0, 3), lambda: spread(1, 4)))),
    "gamma": (m.gamma, single(gammas)), "factorial": (m.factorial, single(gammas)),
    "lgamma": (m.loggamma, single(one_of(lambda: spread(-500, 300), lambda: near(1), lambda: near(2), lambda: uniform(0, 30)))),
    "binomial": (binomial, one_of(pair(integer(0, 3000), integer(0, 1500)), pair(lambda: uniform(-90, 90), integer(0, 200)), pair(lambda: uniform(-50, 200), lambda: uniform(-50, 200)), pair(lambda: spread(3, 9), integer(0, 40)), pair(integer(-40, -1), integer(0, 90)))),
    "pow": (m.power, one_of(pair(positive, lambda: signed(-5, 3)), pair(wide, integer(-300, 300)), pair(lambda: near(1), lambda: signed(0, 8)))),
    "min": (min, pair(whole, whole)), "max": (max, pair(whole, whole)),
    "polylog": (polylog, pair(one_of(integer(-8, 8), integer(-100, 100)), one_of(unit, lambda: near(-1), lambda: -spread(0, 3), lambda: -spread(3, 300)))),
    "betainc": (incomplete_beta, beta_arguments),
}


def written(x):
    fraction, exponent = m.frexp(x)
    return f"{float(fraction)!r}*2^{exponent}"


print("function,value,arguments")
for name, (function, arguments) in FUNCTIONS.items():
    for _ in range(COUNT * (4 if name in ("betainc", "polylog", "binomial", "gamma") else 1)):
        at = arguments()
        try:
            value = function(*at)
        except (ValueError, ZeroDivisionError):  # A pole.
            continue
        if m.isfinite(value) and m.im(value) == 0 and abs(m.mag(value) if value else 0) < (1000 if name == "polylog" and abs(value) > 1 else 2e8):
            fraction, exponent = m.frexp(value)
            print(",".join([name, f"{mp.nstr(fraction, 24)}*2^{exponent}"] + [written(x) for x in at]))
