#!/usr/bin/env python3
"""Prints validation/src/test/resources/tail-values.csv: P(X > t) far into the tail.

Needs mpmath. No value comes from a shifted inversion. They are closed forms, sums over paths of
Markov chains, and convolutions, with enough digits for whatever cancels. Takes a few minutes.
"""
from functools import lru_cache

from mpmath import (besseli, binomial, erfc, exp, expm, expm1, factorial, floor, gammainc, inf, log, log1p,
                    matrix, mp, mpf, polyroots, quad, sqrt)

mp.dps = 400


def row(model, variable, t, value, accuracy="1e-6"):
    print(f'"{model}","survival({variable}, {t})",{mp.nstr(value, 17, min_fixed=0, max_fixed=0)},{accuracy}', flush=True)


def rows(model, variable, function, *times, **options):
    for t in times:
        row(model, variable, t, function(mpf(t)), **options)


def lasting(start, moves, t):
    """P(a chain is not absorbed by t), by uniformisation. moves(state) lists (rate, state or None)."""
    with mp.workdps(30):
        moves = lru_cache(None)(moves)
        rate, weights, total, poisson, n = moves("fastest"), dict(start), 0, exp(-moves("fastest") * t), 0
        while n < rate * t or poisson * sum(weights.values()) > total * mpf(10) ** -22:
            total += poisson * sum(weights.values())
            following = {}
            for state, weight in weights.items():
                left = rate
                for part, to in moves(state):
                    left -= part
                    if to is not None:
                        following[to] = following.get(to, 0) + weight * part / rate
                if left > 0:
                    following[state] = following.get(state, 0) + weight * left / rate
            weights, n = following, n + 1
            poisson *= rate * t / n
        return total


def finite_chain(start, rates, t):
    """The same for a small chain, from its matrix exponential."""
    with mp.workdps(120):
        return sum(matrix([start]) * expm(matrix(rates) * t))


def occupancy(offered, servers, capacity):
    weights = [mpf(1)]
    for n in range(1, capacity + 1):
        weights.append(weights[-1] * offered / min(n, servers))
    total = sum(weights)
    return [weight / total for weight in weights]


def erlang_tail(phases, x):
    return gammainc(phases, x, inf, regularized=True) if phases else mpf(0)


def passage(offered, servers, capacity):
    """The weights and rates of the exponentials that make a busy period, with services of mean 1."""
    with mp.workdps(70):
        symmetric, scales = matrix(capacity), [mpf(1)]
        for i in range(capacity):
            symmetric[i, i] = (offered if i + 1 < capacity else 0) + min(i + 1, servers)
            if i:
                symmetric[i, i - 1] = symmetric[i - 1, i] = -sqrt(offered * min(i + 1, servers))
                scales.append(scales[-1] * sqrt(offered / min(i + 1, servers)))
        rates, vectors = mp.eigsy(symmetric)
        return [(vectors[0, j] * mp.fdot(vectors[:, j], scales), rates[j]) for j in range(capacity)]


def cycle_rows(model, offered, servers, capacity, times):
    parts = passage(offered, servers, capacity)
    rows(model, "busy_period", lambda t: sum(c * exp(-x * t) for c, x in parts), *times)
    cycle = lambda t: sum(c * (offered * exp(-x * t) - x * exp(-offered * t)) / (offered - x) for c, x in parts)
    rows(model, "busy_cycle", cycle, times[1])


def served_by_jumps(offered, servers, capacity, n):
    """P(N > n): the chance of still being occupied after n departures."""
    with mp.workdps(30):
        weights = [mpf(0), mpf(1)] + [mpf(0)] * (capacity - 1)
        for _ in range(int(n)):
            rising, following = 0, [mpf(0)] * (capacity + 1)
            for state in range(1, capacity + 1):
                here, odds = rising + weights[state], (offered / min(state, servers) if state < capacity else 0)
                following[state - 1], rising = here / (1 + odds), here * odds / (1 + odds)
            weights = following
        return sum(weights[1:])


def markov_queues():
    for servers, load in (1, "0.9"), (2, "0.5"), (100, "0.1"), (100, "0.45"), (100, "0.995"):
        model, rho = f"M/M/{servers} --load {load}", mpf(load)
        a, gap = rho * servers, servers * (1 - rho)
        top = a ** servers / factorial(servers) / (1 - rho)
        delay = top / (top + sum(a ** n / factorial(n) for n in range(servers)))
        rows(model, "wait", lambda t: delay * exp(-gap * t), 0, 5)
        both = lambda t: t * exp(-t) if gap == 1 else (exp(-t) - exp(-gap * t)) / (gap - 1)
        rows(model, "sojourn", lambda t: exp(-t) + delay * both(t), 30, 680)
        rows(model, "in_queue", lambda n: delay * rho ** (n + 1), 0, 200)
        rows(model, "in_system", lambda n: delay * rho ** (n + 1 - servers), 300)
        ruin = lambda n: 1 / sum(mp.fprod(min(i, servers) / a for i in range(1, j + 1)) for j in range(int(n) + 1))
        rows(model, "peak", ruin, 280)
    for servers, capacity, load, times in (3, 12, "0.4", (0, 10, 200)), (1, 300, "1.5", (400, 1200)), (1, 900, "0.3", (40, 900)), (60, 70, "0.05", (0.01, 9)):
        model = f"M/M/{servers}/{capacity} --load {load}"
        p = occupancy(mpf(load) * servers, servers, capacity)
        wait = lambda t: sum(p[n] * erlang_tail(n - servers + 1, servers * t) for n in range(servers, capacity)) / (1 - p[-1])
        rows(model, "wait", wait, *times)
        rows(model, "in_system", lambda n: sum(p[int(n) + 1:]), capacity - 2)
        if servers == 1:
            rows(model, "sojourn", lambda t: sum(p[n] * erlang_tail(n + 1, t) for n in range(capacity)) / (1 - p[-1]), *times)
    for servers, capacity, load, times in (3, 12, "0.4", (60, 1500)), (2, 6, "0.001", (25, 600)), (8, 20, "2", (1e9, 2e10)):
        model, a = f"M/M/{servers}/{capacity} --load {load}", mpf(load) * servers
        cycle_rows(model, a, servers, capacity, times)
    for servers, capacity, load in (3, 12, "0.4"), (1, 400, "0.5"):
        rows(f"M/M/{servers}/{capacity} --load {load}", "served", lambda n: served_by_jumps(mpf(load) * servers, servers, capacity, n), 300, 501, 1500)
    rows("M/M/3 --load 0.3", "served", lambda n: served_by_jumps(mpf("0.9"), 3, 420, n), 480, 900)
    for load, times in ("0.5", (300, 7500)), ("0.001", (30, 700)), ("0.99", (1e6, 2e7)):
        with mp.workdps(30):
            rho = mpf(load)
            rate = (1 - sqrt(rho)) ** 2
            density = lambda u: exp(-(1 + rho) * u) * besseli(1, 2 * sqrt(rho) * u) / (u * sqrt(rho))
            tail = lambda t: density(t) * quad(lambda y: density(t + y / rate) / density(t), [0, 1, 4, 12, 30, 70]) / rate
            # The rounding of the load counts 1/(1 - load) times.
            rows(f"M/M/1 --load {load}", "busy_period", tail, *times, accuracy="1e-5" if load == "0.99" else "1e-6")
    rho = mpf("0.5")
    borel = lambda n: binomial(2 * n - 2, n - 1) / n * rho ** (n - 1) / (1 + rho) ** (2 * n - 1)
    rows("M/M/1 --load 0.5", "served", lambda n: sum(borel(n + i) for i in range(1, 500)), 400, 5000)


def erlang_queues():
    for l, k, load in (2, 3, "0.6"), (1, 4, "0.3"), (5, 2, "0.9"), (12, 3, "0.01"), (20, 20, "0.3"):
        model, b = f"E{l}/E{k}/1 --load {load}", mpf(k)
        a = l * mpf(load)
        # The roots of r^k (a + b - br)^l = a^l, and the wait's partial fractions over those in the disc.
        with mp.workdps(120):
            polynomial = [binomial(l, i) * (-b) ** (l - i) * (a + b) ** i for i in range(l + 1)] + [0] * (k - 1) + [-a ** l]
            roots = sorted(polyroots(polynomial, maxsteps=2000, extraprec=600), key=abs)
            inner = [b * (1 - r) for r in roots[:k]]
            parts = [(1 - x / b) ** k * mp.fprod(y / (y - x) for y in inner if y is not x) for x in inner]
            slowest = min(x.real for x in inner)
            times = [float(mp.nstr(u / slowest, 3)) for u in (0, 0.5, 25, 560)]
            rows(model, "wait", lambda t: sum(c * exp(-x * t) for c, x in zip(parts, inner)).real, *times)
            # The sojourn's transform has the same poles, and no zeros.
            rows(model, "sojourn", lambda t: sum(c * (1 - x / b) ** -k * exp(-x * t) for c, x in zip(parts, inner)).real, times[3])
            # Over n wait if the customer n arrivals before the latest is still waiting.
            if l * k <= 40:
                rate = a / l
                gap = lambda x: (a / (a + x)) ** l
                queued = lambda n: sum(c * rate / x * gap(x) ** n * (1 - gap(x)) for c, x in zip(parts, inner)).real
                rows(model, "in_queue", queued, 0, 4 if load == "0.01" else 150)
    for l, k, load, times, counts in (2, 3, "0.2", (12, 60), (60, 520)), (3, 1, "0.3", (40, 150), (510,)):
        model, a, b = f"E{l}/E{k}/1 --load {load}", l * mpf(load), mpf(k)

        def moves(state, cycle=False):
            """A state is the phases of work present, and those of the gap that have passed."""
            if state == "fastest":
                return a + b
            work, phase = state
            arrival = (a, (work, phase + 1) if phase + 1 < l else (work + k, 0) if work else None)
            return [arrival] + ([(b, (work - 1, phase) if work > 1 or cycle else None)] if work else [])

        rows(model, "busy_period", lambda t: lasting({(k, 0): 1}, moves, t), *times)
        rows(model, "busy_cycle", lambda t: lasting({(k, 0): 1}, lambda s: moves(s, True), t), *times)

        def served(n):
            """Follows the phases of work that each arrival finds."""
            with mp.workdps(30):
                done = [binomial(l + j - 1, j) * (a / (a + b)) ** l * (b / (a + b)) ** j for j in range(220)]
                found = {0: mpf(1)}
                for _ in range(int(n)):
                    found = {w: mp.fdot((x, done[v + k - w]) for v, x in found.items() if v + k >= w) for w in range(1, 215)}
                return sum(found.values())

        rows(model, "served", served, *counts)


def jackson():
    poisson = lambda mean, size: [exp(-mean) * mean ** n / factorial(n) for n in range(size)]
    product = lambda p, q: [mp.fdot((p[i], q[n - i]) for i in range(n + 1)) for n in range(len(p))]
    queue = lambda offered, servers: occupancy(offered, servers, 4000)[:501]
    desk = (mpf("0.6") + mpf("0.05")) / (1 - mpf("0.2") - mpf("0.15"))
    total = product(product(queue(mpf("0.6"), 2), queue(mpf("0.42"), 1)), product(queue(desk * mpf("0.8"), 2), poisson(mpf("0.1") + mpf("0.3") * desk, 501)))
    rows("models/jackson.yaml", "in_system", lambda n: 1 - sum(total[:int(n) + 1]), 0, 50, 500)
    rows("models/jackson.yaml", "check.wait", lambda t: mpf("0.42") * exp(-mpf("0.58") * t), 1000)
    rows("models/jackson.yaml", "pause.in_system", lambda n: gammainc(n + 1, 0, mpf("0.1") + mpf("0.3") * desk, regularized=True), 100)
    first, last = mpf(1) / 3, 1 - sum(occupancy(mpf("1.2"), 3, 4000)[:3])
    mu = 1 / mpf("1.2")
    line = [[-1, 1, 0, 0, 0], [0, -1, 1, 0, 0], [0, 0, -1, last, 1 - last], [0, 0, 0, 1 - 3 * mu, 3 * mu - 1], [0, 0, 0, 0, -mu]]
    rows("models/line.yaml", "sojourn", lambda t: finite_chain([first, 1 - first, 0, 0, 0], line, t), 40, 800)


def infinite_servers():
    for load, counts in ("1e-9", (0, 25)), ("3", (30, 200)), ("1e6", (1007000, 1036000)):
        with mp.workdps(40):
            rho = mpf(load)
            term = lambda n: exp(n * log(rho) - rho - mp.loggamma(n + 1))
            rows(f"M/D/inf --load {load}", "in_system", lambda n: sum(term(n + i) for i in range(1, 9000)), *counts)
    rows("M/M/inf --load 3", "peak", lambda n: 1 / sum(factorial(k) / mpf(3) ** k for k in range(int(n) + 1)), 200)
    for load, size, times in ("1e-6", 6, (30, 650)), ("0.1", 16, (30, 700)), ("2", 36, (100, 2500)), ("15", 75, (1e7, 1e8)):
        cycle_rows(f"M/M/inf --load {load}", mpf(load), size, size, times)
    for load, counts in ("1e-6", (3, 45)), ("0.1", (10, 250)), ("2", (200, 2048, 2049, 5000)):
        rows(f"M/M/inf --load {load}", "served", lambda n: served_by_jumps(mpf(load), 60, 60, n), *counts)
    for load, times in ("0.01", (3, 3.5, 20.25, 100)), ("1", (25, 680)), ("0.0001", (30.9,)), ("5", (1000,)):
        rho = mpf(load)

        def covered(t):
            """Every gap in the first t - 1 is short: inclusion and exclusion over the long ones."""
            with mp.workdps(1200):
                spaced = lambda j: (-exp(-rho)) ** j * ((rho * (t - j)) ** j / factorial(j) + ((rho * (t - j)) ** (j - 1) / factorial(j - 1) if j else 0))
                return sum(spaced(j) for j in range(int(floor(t)) + 1))

        for t in times:  # At three service times the function has a corner, where a Fourier series is slow.
            rows(f"M/D/inf --load {load}", "busy_period", covered, t, accuracy="1e-5" if t == 3 else "1e-6")
    for load, counts in ("0.01", (140,)), ("3", (2000, 13000)), ("40", (1e19, 1e20)):
        rows(f"M/D/inf --load {load}", "served", lambda n: (-expm1(-mpf(load))) ** n, *counts)


def laws():
    sigma = sqrt(log1p(mpf(4)))
    for law, tail, times in (
        ("lognormal(mean=1, cv=2)", lambda t: erfc((log(t) / sigma + sigma / 2) / sqrt(2)) / 2, (1e5, 1e20)),
        ("gamma(mean=1, shape=0.2)", lambda t: erlang_tail(mpf("0.2"), t / 5), (200, 3300)),
        ("gamma(mean=1, shape=400)", lambda t: erlang_tail(400, 400 * t), (1.5, 4)),
        ("weibull(shape=3, scale=1)", lambda t: exp(-t ** 3), (8.8,)),
        ("pareto(shape=2.5, min=1)", lambda t: t ** -mpf("2.5"), (1e119,)),
        ("hyperexponential(probs=[0.9, 0.1], means=[1, 10])", lambda t: (9 * exp(-t) + exp(-t / 10)) / 10, (6800,)),
        ("phase_type(initial=[1, 0], generator=[[-2, 2], [0, -1]])", lambda t: 2 * exp(-t) - exp(-2 * t), (680,)),
    ):
        rows(f"M/G/inf --load 1 --service '{law}'", "sojourn", tail, *times)
    # One long service keeps the queue busy: so far out, e^load times its tail is right to all digits.
    heavy = "M/G/inf --load 2 --service 'pareto(shape=2.5, min=0.6)'"
    for variable in "busy_period", "busy_cycle":
        rows(heavy, variable, lambda t: exp(2) * (mpf("0.6") / t) ** mpf("2.5"), 1e18, 1e110)
    rows(heavy, "served", lambda n: exp(2) * (mpf("1.2") / n) ** mpf("2.5"), 1e18)
    rows("M/G/1 --load 1e-30 --service 'lognormal(mean=1, cv=2)'", "wait", lambda t: mpf("1e-30"), 0)
    rows("M/M/3 --load 0.5", "idle_period", lambda t: exp(-mpf("1.5") * t), 450)


print("model,metric,value,relative error allowed")
markov_queues()
erlang_queues()
jackson()
infinite_servers()
laws()
