# M. A. M. Ferreira, "Mean number of the customers served during a busy period in the M|G|∞
# queueing system".
title: "Ferreira: customers served in an M/G/∞ busy period"

let:
  rho: lambda*mean(service)
  x: rho*(cv(service)^2 + 1)
  A(l, a): (exp(l*a) - 1)/(l*exp(l*a))
  per_customer: mean(busy_period)/mean(served)
  B(n): integral(t, 0, inf, exp(-lambda*t)*(stop_loss(service, t)/mean(service))^n)
  v(n): lambda^(n - 1)*product(j, 1, n - 1, B(j))/product(j, 1, n, 1 - lambda*B(j))
  M(y): (exp(y)*(y + 1) + y - 1)/(2*y)

templates:
  - &exponential
    model: M/M/inf
    arrivals: exponential(rate=lambda)
    service: exponential(mean=alpha)
    for: {lambda: 0.1..3, alpha: 0.2..2}
  - &any-service
    model: M/G/inf
    arrivals: exponential(rate=lambda)
    service: {class: any}
    for: {lambda: 0.05..3}
  - &some-services
    <<: *any-service
    service: [deterministic(1), exponential(mean=1), "erlang(k=3, mean=1)", "gamma(mean=1, cv=2)"]

claims:
  - <<: *any-service
    id: 1-sum-of-entries
    source: (1)
    claim: mean(served) = sum(n, 0, inf, entries(n))/2
    expect: holds
  - <<: *exponential
    id: 2-entries
    source: (2), and (6) at n = 0
    for: {lambda: 0.1..3, alpha: 0.2..2, n: {integers: 0..6}}
    claim: entries(n) = (n + rho)*rho^(n - 1)/n!
    expect: holds
  - <<: *any-service
    id: 2-for-any-service
    source: (2), beyond the exponential case of the paper
    for: {lambda: 0.05..3, n: [0, 1, 2, 5]}
    claim: entries(n) = (n + rho)*rho^(n - 1)/n!
    expect: holds
  - <<: *exponential
    id: 3-mean-served
    source: (3), with the sum that leads to it
    claim: mean(served) = exp(rho) = sum(n, 0, inf, (n + rho)*rho^(n - 1)/n!)/2
    expect: holds
  - <<: *any-service
    id: 3-for-any-service
    source: (3), beyond the exponential case of the paper
    claim: mean(served) = exp(rho)
    expect: holds
  # Each claim gets one second opinion, so each large load has a claim of its own.
  - &large-load
    <<: *any-service
    id: 3-at-load-20
    source: (3), where no plain run sees a busy period end
    service: lognormal(mean=1, cv=1.5)
    for: {lambda: [20]}
    claim: mean(served) = exp(rho)
    expect: holds
  - <<: *large-load
    id: 3-at-load-50
    service: exponential(mean=1)
    for: {lambda: [50]}
  - <<: *large-load
    id: 3-at-load-100
    service: deterministic(1)
    for: {lambda: [100]}

  - <<: *exponential
    id: time-per-customer
    source: the definition of A
    claim: per_customer = A(lambda, alpha)
    expect: holds
  - <<: *exponential
    id: falls-with-the-rate
    source: the derivative of A in lambda
    claim: derivative(lambda, lambda, per_customer) = (1 + rho - exp(rho))/(lambda^2*exp(rho)) < 0
    expect: holds
  - <<: *exponential
    id: rises-with-the-service
    source: the derivative of A in alpha
    claim: derivative(alpha, alpha, per_customer) = 1/exp(rho) > 0
    expect: holds
  - id: limits-in-the-rate
    source: the limits of A in lambda
    for: {alpha: 0.2..2}
    claim: limit(l, 0, A(l, alpha)) = alpha and limit(l, inf, A(l, alpha)) = 0
    expect: holds
  - id: limits-in-the-service
    source: the limits of A in alpha
    for: {lambda: 0.1..3}
    claim: limit(a, 0, A(lambda, a)) = 0 and limit(a, inf, A(lambda, a)) = 1/lambda
    expect: holds

  - <<: *exponential
    id: 4-for-exponential-service
    source: (4) and (5), with the closing remark
    for: {lambda: 0.1..3, alpha: 0.2..2, n: [1, 2, 4]}
    claim: entries(n) = v(n)
    expect: holds
  # Counterexample, with the true value first: M/D/∞ at ρ = 1: E[N] is 2.7183 against 1.8591.
  - <<: *any-service
    id: 4-is-not-exact
    source: (4) and (5), which the paper offers as an approximation
    service: deterministic(1)
    for: {lambda: [0.5, 1]}
    claim: mean(served) = (1 + sum(n, 1, 20, v(n)))/2
    expect: refuted
  - <<: *some-services
    id: 5-bounds
    source: the two bounds on B_n
    for: {lambda: 0.05..3, n: [1, 2, 5]}
    claim: B(n) <= 1/lambda and B(n) <= mean(service)*(cv(service)^2 + 1)/(n + 1)
    expect: holds
  - <<: *some-services
    id: 7-bounds-the-approximation
    source: (7), under its condition
    for: {lambda: 0.02..1, n: [1, 2, 4]}
    where: x <= 1
    claim: v(n) <= (n + 1)*x^(n - 1)/n!
    expect: holds
  - id: 8-sum-and-limit
    source: the sum of (7), and its limit at 0
    for: {y: 0..3}
    claim: (1 + sum(n, 1, inf, (n + 1)*y^(n - 1)/n!))/2 = M(y) and limit(u, 0, M(u)) = 3/2
    expect: holds
  - <<: *any-service
    id: 8-conjecture-inside
    source: (8), under the condition of (7)
    for: {lambda: 0.01..1}
    where: x <= 1
    claim: mean(served) <= M(x)
    expect: holds
  # Counterexample, with the true value first: M/D/∞ at ρ = 2: 7.3891 against 5.7918.
  - <<: *any-service
    id: 8-conjecture-outside
    source: (8), beyond the condition of (7)
    where: x > 1
    claim: mean(served) <= M(x)
    expect: refuted
