#!/usr/bin/env python3
"""Prints sim-core/src/test/resources/law-values.csv, from textbook formulas at 80 digits.

Needs mpmath. Each law is evaluated from deep in its lower tail to deep in its upper one.
"""
from mpmath import exp, expm, expm1, gamma, gammainc, inf, log, log1p, matrix, mp, mpf, ncdf, npdf, sqrt

mp.dps = 80


def gamma_law(mean, shape):
    scale = mpf(mean) / shape
    upper = lambda a, x: gammainc(a, x / scale, inf, regularized=True)
    return mean, lambda x: upper(shape, x), lambda x: mean * upper(mpf(shape) + 1, x) - x * upper(shape, x)


def lognormal(mean, cv):
    sigma = sqrt(log1p(mpf(cv) ** 2))
    z = lambda x: log(x / mean) / sigma + sigma / 2
    return mean, lambda x: ncdf(-z(x)), lambda x: mean * ncdf(sigma - z(x)) - x * ncdf(-z(x))


def weibull(shape, scale):
    a = 1 / mpf(shape)
    hazard = lambda x: (x / scale) ** shape
    return scale * gamma(1 + a), lambda x: exp(-hazard(x)), lambda x: scale * a * gammainc(a, hazard(x), inf)


def pareto(shape, least):
    a = mpf(shape)
    return least * a / (a - 1), lambda x: (least / x) ** a, lambda x: x * (least / x) ** a / (a - 1)


def phase_type(initial, generator):
    start, rates, ones = matrix([initial]), matrix(generator), matrix([1] * len(initial))
    left = (-rates) ** -1 * ones
    return (start * left)[0], lambda x: (start * expm(rates * x) * ones)[0], lambda x: (start * expm(rates * x) * left)[0]


def riccati(rate, rho, beta, p):
    eta, c = (mpf(rate) + beta) / (1 - mpf(p)), expm1(rho)
    return mpf(rho) / rate, lambda x: eta / rate * c / (exp(eta * x) + c), lambda x: log1p(c * exp(-eta * x)) / rate


def normal(mu, sigma):
    kept, z = ncdf(mpf(mu) / sigma), lambda x: (x - mpf(mu)) / sigma
    stop_loss = lambda x: sigma * (npdf(z(x)) - z(x) * ncdf(-z(x))) / kept
    return stop_loss(0), lambda x: ncdf(-z(x)) / kept, stop_loss


def triangular(*corners):
    a, c, b = map(mpf, corners)
    rising, falling = lambda x: (x - a) ** 2 / (b - a) / (c - a), lambda x: (b - x) ** 2 / (b - a) / (b - c)
    mean = (a + b + c) / 3
    return (mean, lambda x: 1 - rising(x) if x < c else falling(x),
            lambda x: mean - x + rising(x) * (x - a) / 3 if x < c else falling(x) * (b - x) / 3)


def constant(at):
    return mpf(at), lambda x: mpf(x < at), lambda x: max(at - x, 0)


def mixture(probs, laws):
    mix = lambda value: sum(mpf(str(p)) * value(law) for p, law in zip(probs, laws))
    return mix(lambda law: law[0]), lambda x: mix(lambda law: law[1](x)), lambda x: mix(lambda law: law[2](x))


WIDE = [1e-9, 1e-3, 0.3, 1, 1.7, 4, 15, 60]
LAWS = [
    ("gamma(mean=1, shape=0.0001)", gamma_law(1, 0.0001), [1e-200, 1e-9, 1, 9000, 11000, 5e5]),
    ("gamma(mean=1, shape=0.05)", gamma_law(1, 0.05), [1e-200, 1e-9, 1, 20, 22, 1000]),
    ("gamma(mean=1, shape=0.5)", gamma_law(1, 0.5), WIDE),
    ("erlang(k=3, mean=2)", gamma_law(2, 3), WIDE),
    ("gamma(mean=1, shape=14.5)", gamma_law(1, 14.5), [0.01, 0.5, 1, 1.1, 2, 6]),
    ("gamma(mean=1, shape=16)", gamma_law(1, 16), [0.01, 0.5, 1, 1.1, 2, 6]),
    ("erlang(k=1024, mean=1)", gamma_law(1, 1024), [0.75, 0.97, 1, 1.002, 1.1, 1.4]),
    ("lognormal(mean=1, cv=1.5)", lognormal(1, 1.5), WIDE[1:] + [150, 1e3, 1e5]),
    ("lognormal(mean=1, cv=0.1)", lognormal(1, 0.1), [0.5, 0.9, 1, 1.2, 1.45, 1.55, 2.5]),
    ("lognormal(mean=1e9, cv=30)", lognormal(1e9, 30), [1, 1e6, 1e9, 1e13, 1e18]),
    ("weibull(shape=0.25, scale=1)", weibull(0.25, 1), WIDE + [1e6]),
    ("weibull(shape=2, scale=1.5)", weibull(2, 1.5), WIDE[:-1]),
    ("weibull(shape=20, scale=1)", weibull(20, 1), [0.1, 0.7, 1, 1.05, 1.2]),
    ("pareto(shape=1.5, min=1)", pareto(1.5, 1), [1.000000001, 1.5, 10, 1e30]),
    ("pareto(shape=4.5, min=3)", pareto(4.5, 3), [3.000000001, 4, 100, 1e30]),
    ("hyperexponential(probs=[0.75, 0.25], means=[0.5, 4])", phase_type([0.75, 0.25], [[-2, 0], [0, -0.25]]), WIDE),
    ("phase_type(initial=[0.5, 0.25, 0], generator=[[-3, 2, 1], [0, -1, 0.5], [1, 0, -4]])",
     phase_type([0.5, 0.25, 0], [[-3, 2, 1], [0, -1, 0.5], [1, 0, -4]]), WIDE),
    ("phase_type(initial=[1, 0, 0], generator=[[-1e6, 1e6, 0], [999999, -1e6, 1], [0, 0, -2]])",
     phase_type([1, 0, 0], [[-1e6, 1e6, 0], [999999, -1e6, 1], [0, 0, -2]]), WIDE),
    ("riccati(lambda=2, rho=1.5, beta=-0.9, p=0.2)", riccati(2, 1.5, -0.9, 0.2), WIDE),
    ("riccati(lambda=1, rho=1e-6, beta=5e5, p=0)", riccati(1, 1e-6, 5e5, 0), [1e-12, 1e-6, 1e-5, 1e-4]),
    ("riccati(lambda=1, rho=800, beta=0, p=0)", riccati(1, 800, 0, 0), [750, 799, 800, 803, 850]),
    ("normal(mean=0, sd=4)", normal(0, 4), WIDE),
    ("normal(mean=1, sd=0.75)", normal(1, 0.75), WIDE[:-2] + [0.55, 0.6, 3.9, 9]),
    ("normal(mean=8, sd=1)", normal(8, 1), [1e-9, 0.12, 0.13, 3, 7.9, 8, 11.9, 12.1, 20]),
    ("triangular(min=1, mode=2, max=6)", triangular(1, 2, 6), [1.000000001, 1.5, 2, 2.1, 5.999999999]),
    ("triangular(min=0, mode=0, max=3)", triangular(0, 0, 3), [1e-9, 1, 2.999999]),
    ("triangular(min=0, mode=3, max=3)", triangular(0, 3, 3), [1e-9, 1, 2.999999]),
    ("discrete(values=[0, 1, 30], probs=[0.25, 0.749999999, 1e-9])",
     mixture([0.25, 0.749999999, 1e-9], [constant(0), constant(1), constant(30)]), WIDE[:-1]),
    ("mixture(probs=[0.3, 0.7], laws=[deterministic(1), lognormal(mean=1, cv=1.5)])",
     mixture([0.3, 0.7], [constant(1), lognormal(1, 1.5)]), WIDE[1:]),
]

print("law|x|cdf|survival|stopLoss|limitedMean")
for text, (mean, survival, stop_loss), points in LAWS:
    for point in points:
        x = mpf(point)
        with mp.workdps(300 if point < 1e-100 else 80):
            row = [1 - survival(x), survival(x), stop_loss(x), mean - stop_loss(x)]
        print("|".join([text, repr(point)] + [repr(float(value)) for value in row]))
