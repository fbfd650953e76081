# M. A. M. Ferreira (2022), "Algorithm to compute the global service time distribution in an open
# network of M|G|∞ queues through Laplace transforms", EasyChair preprint.
# The case p11 = 1 is not tried, because nobody would leave.
title: "Ferreira (2022): the sojourn time in an open network of M/G/∞ queues"

templates:
  # Every entry of P is in use, so that each term of the matrix formulas counts.
  - &two-nodes
    nodes:
      a:
        servers: inf
        arrivals: exponential(rate=l1)
        service: lognormal(mean=1, cv=1)
        routing: {a: p11, b: p12}
      b:
        servers: inf
        arrivals: exponential(rate=l2)
        service: deterministic(0.5)
        routing: {a: p21, b: p22}
    for: {l1: 0.1..1, l2: 0.1..1, p11: 0..0.4, p12: 0..0.4, p21: 0..0.4, p22: 0..0.4, s: 0..3}
    let:
      G1: lst(a.service, s)
      G2: lst(b.service, s)
      q1: 1 - p11 - p12
      q2: 1 - p21 - p22
      # The two entries of (I - P(s))^-1 (I - P) A, by Cramer's rule.
      det: (1 - p11*G1)*(1 - p22*G2) - p12*G2*p21*G1
      y1: ((1 - p22*G2)*q1 + p12*G2*q2)/det
      y2: (p21*G1*q1 + (1 - p11*G1)*q2)/det
      # The two entries of P(s)^n (I - P) A.
      z1(n): if(n == 0, q1, p11*G1*z1(n - 1) + p12*G2*z2(n - 1))
      z2(n): if(n == 0, q2, p21*G1*z1(n - 1) + p22*G2*z2(n - 1))
  - &one-node
    nodes:
      only:
        servers: inf
        arrivals: exponential(rate=1)
        service: gamma(mean=1, cv=c)
        routing: {only: p11}
  - &repair
    nodes:
      base:
        servers: inf
        arrivals: exponential(rate=(1 - q)*lambda)
        service: gamma(mean=2, cv=0.5)
      station:
        servers: inf
        arrivals: exponential(rate=(1 - p)*q*lambda)
        service: lognormal(mean=3, cv=1)
      transport:
        servers: inf
        arrivals: exponential(rate=p*q*lambda)
        service: uniform(min=0.5, max=1.5)
        routing: {base: 1}

claims:
  - <<: *two-nodes
    id: "1.4-traffic-equations"
    source: (1.4)
    for: {l1: 0.1..1, l2: 0.1..1, p11: 0..0.4, p12: 0..0.4, p21: 0..0.4, p22: 0..0.4}
    let: {}
    claim: >-
      a.throughput = l1 + a.throughput*p11 + b.throughput*p21
      and b.throughput = l2 + a.throughput*p12 + b.throughput*p22
    expect: holds
  - <<: *two-nodes
    id: "2.2-series"
    source: (2.2), with the matrices of (2.1)
    claim: lst(sojourn, s) = sum(n, 0, inf, l1*G1*z1(n) + l2*G2*z2(n))/(l1 + l2)
    expect: holds
  - <<: *two-nodes
    id: "2.3-transform"
    source: (2.3), which the conclusions call (4.3)
    claim: lst(sojourn, s) = (l1*G1*y1 + l2*G2*y2)/(l1 + l2)
    expect: holds
  - <<: *two-nodes
    id: "2.3-at-zero"
    source: the first example, s = 0
    for: {l1: 0.1..1, l2: 0.1..1, p11: 0..0.4, p12: 0..0.4, p21: 0..0.4, p22: 0..0.4, s: [0]}
    claim: (l1*G1*y1 + l2*G2*y2)/(l1 + l2) = 1
    expect: holds
  - <<: *one-node
    id: one-node-with-feedback
    source: the second example, J = 1
    for: {c: 0.3..2, p11: 0..0.95, s: 0..5}
    let: {G1: (1 + s*c^2)^(-1/c^2)}
    claim: lst(sojourn, s) = (1 - p11)*G1/(1 - p11*G1)
    expect: holds
  - <<: *repair
    id: repair-transform
    source: the third example
    for: {lambda: [1], p: 0.05..0.95, q: 0.05..0.95, s: 0..3}
    claim: >-
      lst(sojourn, s) = (1 - q)*lst(base.service, s) + (1 - p)*q*lst(station.service, s)
      + p*q*lst(base.service, s)*lst(transport.service, s)
    expect: holds
  - <<: *repair
    id: repair-distribution
    source: the third example
    for: {lambda: [1], p: [0.9], q: [0.3, 0.8], t: 0.2..8}
    let:
      G13: integral(u, 0, t, density(transport.service, u)*cdf(base.service, t - u))
    claim: cdf(sojourn, t) = (1 - q)*cdf(base.service, t) + (1 - p)*q*cdf(station.service, t) + p*q*G13
    expect: holds
  - <<: *repair
    id: network-is-one-queue
    source: the opening of the algorithm's section
    for: {lambda: 0.1..1.5, p: 0.05..0.95, q: 0.05..0.95}
    let: {rho: lambda*((1 - q)*2 + (1 - p)*q*3 + p*q*(1 + 2))}
    claim: mean(busy_period) = (exp(rho) - 1)/lambda and pmf(in_system, 2) = exp(-rho)*rho^2/2
    expect: holds
