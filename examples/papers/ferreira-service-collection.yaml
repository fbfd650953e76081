# M. A. M. Ferreira (2022), "A collection of service time distributions parameters study and impact
# in M|G|∞ system busy period and busy cycle length distributions", EasyChair preprint.
# The formulas follow a machine transcription, so a fault "as transcribed" may be the copy's.
# (4.3) and (4.6) are definitions, so they have no claims.
title: "Ferreira (2022): a collection of service time distributions"

let:
  alpha: rho/lambda
  shift: (lambda*p + beta)/(1 - p)
  eta: lambda + shift
  beta_max: lambda*(1 - p*exp(rho))/(exp(rho) - 1)
  busy: 1 - exp(-rho)
  G(t, r): 1 - (1 - exp(-r))*eta/(lambda*exp(-r)*(exp(eta*t) - 1) + lambda)
  g(t): busy*exp(-rho)*eta^2*exp(-eta*t)/(lambda*(exp(-rho) + busy*exp(-eta*t))^2)
  Z(t, decay, gap): 1 - busy*eta/gap*decay + shift/gap*exp(-lambda*t)
  x(t): (1 - exp(rho))*exp(-eta*t)
  lower(n): busy*exp(-rho)/lambda * n!/eta^(n - 1)
  upper(n): (exp(rho) - 1)/lambda * n!/eta^(n - 1)
  series(n, M): -eta/lambda * n! * sum(k, 1, M, (1 - exp(rho))^k/(k*eta)^n)
  E(n, m): sum(k, 1, inf, (k/m)^n*(survival(service, (k - 1)/m) - survival(service, k/m)))
  above: exp(-rho)*(lambda + beta)*(rho + 1) - lambda*p - beta
  below: exp(-rho)*(rho + alpha*beta) + 1 - p

templates:
  - &collection
    model: M/G/inf
    arrivals: exponential(rate=lambda)
    service: riccati(lambda=lambda, rho=rho, beta=beta, p=p)
    for: {lambda: 0.5..3, rho: 0.1..2, p: 0..0.8, beta: -0.9*lambda..beta_max}
  - &over-time
    <<: *collection
    for: {lambda: 0.5..3, rho: 0.1..2, p: 0..0.8, beta: -0.9*lambda..beta_max, t: 0.05..4}
  - &light-load
    <<: *collection
    for: {lambda: 0.5..3, rho: 0.1..0.6, p: 0..0.8, beta: -0.9*lambda..beta_max, t: 0..4}
  - &moments
    <<: *collection
    for: {lambda: 0.5..3, rho: 0.1..0.6, p: 0..0.8, beta: -0.9*lambda..beta_max, n: {integers: 1..4}}
  # Rule a is M > 1/eta - 1. Rule b admits M for every tolerance above `admitted`.
  - &truncation
    <<: *collection
    let:
      p: 0
      beta: eta - lambda
      admitted: (exp(rho) - 1)^M * n! * eta/lambda
      missed: abs(moment(service, n) - series(n, M))
  - &any-service
    model: M/G/inf
    arrivals: exponential(rate=lambda)
    service: [deterministic(1), "gamma(mean=1, cv=2)", "uniform(min=0, max=3)"]
    let:
      alpha: mean(service)
      rho: lambda*alpha
      none(t): exp(-lambda*(alpha - stop_loss(service, t)))

claims:
  - <<: *over-time
    id: "1.1-distribution"
    source: (1.1)
    claim: cdf(service, t) = G(t, rho)
    expect: holds
  - <<: *collection
    id: "1.1-mean"
    source: the integral before (2.2)
    claim: integral(t, 0, inf, 1 - G(t, rho)) = alpha
    expect: holds
  # Counterexample, with the true value first: λ = 1, ρ = 1: 0 against 1.
  - <<: *collection
    id: "1.1-mean-at-lowest-beta"
    source: (1.1), which allows beta = -lambda and calls alpha the mean
    for: {lambda: 0.5..3, rho: 0.1..2, p: [0, 0.5], beta: [-lambda]}
    claim: mean(service) = alpha
    expect: refuted

  # Counterexample, with the true value first: λ = 1, ρ = 1, p = 0.5, β = −0.3, t = 1: 0.47125
  # against 0.30844.
  - <<: *over-time
    id: "1.2-as-transcribed"
    source: (1.2), whose exponent is garbled
    claim: cdf(busy_period, t) = 1 - eta/lambda*busy*exp(-exp(-rho*eta*t))
    expect: refuted
  - <<: *over-time
    id: "1.2-corrected"
    source: (1.2), reading exp(-e^(-rho) eta t)
    claim: cdf(busy_period, t) = 1 - eta/lambda*busy*exp(-exp(-rho)*eta*t)
    expect: holds
  # Counterexample, with the true value first: λ = 1, ρ = 1, p = 0.5, β = −0.9, t = 1: 0.55554
  # against −0.93114.
  - <<: *over-time
    id: "1.3-as-transcribed"
    source: (1.3), whose exponents are garbled
    claim: cdf(busy_cycle, t) = Z(t, exp(-exp(-rho*eta*t)), lambda - exp(-rho*eta))
    expect: refuted
  - <<: *over-time
    id: "1.3-corrected"
    source: (1.3), reading e^(-rho) eta for e^(-rho eta)
    claim: cdf(busy_cycle, t) = Z(t, exp(-exp(-rho)*eta*t), lambda - exp(-rho)*eta)
    expect: holds
  - <<: *collection
    id: "1.3-at-its-singularity"
    source: (1.3), corrected, where its denominators vanish
    for: {lambda: [1], rho: [0.2, 0.5], p: [0], beta: [lambda*(exp(rho) - 1)], t: [0.5, 2]}
    claim: cdf(busy_cycle, t) = Z(t, exp(-exp(-rho)*eta*t), lambda - exp(-rho)*eta)
    expect: holds

  - <<: *over-time
    id: riccati-equation
    source: the differential equation of section 2, for t > 0
    claim: (1 - p)*density(service, t)/survival(service, t) = beta + lambda*p + lambda*(1 - p)*G(t, rho)
    expect: holds
  - id: "2.1-cross-ratio"
    source: (2.1)
    for: {lambda: 0.5..3, p: 0..0.1, beta: -0.9*lambda..0, t: 0.05..2,
          r1: 0.1..0.4, r2: 0.5..0.9, r3: 1..1.4, r4: 1.5..2}
    let:
      cross(a, b, c, d): (d - b)/(d - a) * (c - a)/(c - b)
    claim: cross(G(t, r1), G(t, r2), G(t, r3), G(t, r4)) = cross(exp(-r1), exp(-r2), exp(-r3), exp(-r4))
    expect: holds
  - <<: *over-time
    id: "2.2-density"
    source: (2.2), for t > 0
    claim: derivative(u, t, cdf(service, u)) = g(t)
    expect: holds
  # Counterexample, with the true value first: λ = 1, ρ = 1, p = 0.5, β = −0.9: 1 against 0.12642.
  - <<: *collection
    id: "2.2-as-whole-law"
    source: (2.2), which leaves out the atom at 0
    claim: integral(t, 0, inf, g(t)) = 1
    expect: refuted
  - <<: *collection
    id: "2.2-with-atom"
    source: (2.2)
    claim: cdf(service, 0) + integral(t, 0, inf, g(t)) = 1
    expect: holds
  # Counterexample, with the true value first: λ = 1, ρ = 1, p = 0.5, β = −0.3, t = 1: 0.40972
  # against 3.8575.
  - <<: *over-time
    id: "2.3-as-transcribed"
    source: the integrand of (2.3), whose denominator is garbled
    claim: >-
      density(service, t) =
      busy*exp(-rho)*eta^2/lambda * exp(-eta*t)/(exp(-rho + busy)*exp(-eta*t))^2
    expect: refuted
  - <<: *moments
    id: "2.3-corrected"
    source: (2.3), with the denominator of (2.2)
    claim: moment(service, n) = integral(t, 0, inf, t^n*g(t))
    expect: holds
  - <<: *collection
    id: "2.4-moment-bounds"
    source: (2.4)
    for: {lambda: 0.5..3, rho: 0.05..4, p: 0..0.8, beta: -0.9*lambda..beta_max, n: {integers: 1..6}}
    claim: lower(n) <= moment(service, n) <= upper(n)
    expect: holds
  - <<: *collection
    id: "2.4-notes"
    source: the notes to (2.4), for n = 1 and n = 2
    claim: upper(1) = mean(busy_period) and lower(2) - alpha^2 <= var(service) <= upper(2) - alpha^2
    expect: holds

  # Counterexample, with the true value first: λ = 1, ρ = 0.5, p = 0.5, β = 0, t = 1: 0.83858
  # against 0.87894.
  - <<: *light-load
    id: "2.5-as-transcribed"
    source: (2.5)
    claim: cdf(service, t) = (1 + (lambda*p + beta)/lambda*x(t))/(1 - x(t))
    expect: refuted
  - <<: *over-time
    id: "2.5-corrected"
    source: (2.5), with (eta - lambda)/lambda for (lambda p + beta)/lambda
    claim: cdf(service, t) = (1 + (eta - lambda)/lambda*x(t))/(1 - x(t))
    expect: holds
  - <<: *light-load
    id: "2.6-as-transcribed"
    source: (2.6)
    claim: cdf(service, t) = (1 + (lambda*p + beta)/lambda*x(t)) * sum(k, 0, inf, x(t)^k)
    expect: refuted
  - <<: *light-load
    id: "2.6-corrected"
    source: (2.6), with the factor of the corrected (2.5)
    claim: cdf(service, t) = (1 + (eta - lambda)/lambda*x(t)) * sum(k, 0, inf, x(t)^k)
    expect: holds
  # Counterexample, with the true value first: λ = 1, ρ = 0.5, p = 0, β = 1, n = 4: 1.8757 against
  # 1.5.
  - <<: *collection
    id: "2.7-as-transcribed-power"
    source: (2.7) at p = 0, where only its power of k can be at fault
    for: {lambda: 0.5..3, rho: 0.1..0.6, p: [0], beta: -0.9*lambda..beta_max, n: {integers: 1..4}}
    claim: &transcribed-series >-
      moment(service, n) =
      -(1 + (lambda*p + beta)/lambda) * n! * sum(k, 1, inf, (1 - exp(rho))^k/(k*eta^n))
    expect: refuted
  # Counterexample, with the true value first: λ = 1, ρ = 0.5, p = 0.5, β = 0, n = 1: 0.5 against
  # 0.375.
  - <<: *collection
    id: "2.7-as-transcribed-factor"
    source: (2.7) at n = 1, where only its leading factor can be at fault
    for: {lambda: 0.5..3, rho: 0.1..0.6, p: 0..0.8, beta: -0.9*lambda..beta_max, n: [1]}
    claim: *transcribed-series
    expect: refuted
  - <<: *moments
    id: "2.7-corrected"
    source: (2.7), with k^n for k and the leading factor eta/lambda
    claim: moment(service, n) = series(n, inf)
    expect: holds
  - <<: *collection
    id: "2.7-for-every-load"
    source: (2.7), corrected and continued beyond rho = ln 2
    for: {lambda: 0.5..3, rho: 0.1..5, p: 0..0.8, beta: -0.9*lambda..beta_max, n: [1, 2, 3]}
    claim: integral(t, 0, inf, t^n*g(t)) = -n! * polylog(n, 1 - exp(rho))/(lambda*eta^(n - 1))
    expect: holds
  # Counterexample, with the true value first: λ = 1, ρ = 0.5: 0.5 against −0.44966.
  - id: "2.7-note-as-transcribed"
    source: the first note to (2.7), which has lost a power
    for: {rho: [0.25, 0.5]}
    claim: sum(k, 1, inf, (-1)^(k + 1)*(1 - exp(rho))/k) = rho
    expect: refuted
  - id: "2.7-note-corrected"
    source: the first note to (2.7)
    for: {rho: 0.01..0.68}
    claim: sum(k, 1, inf, (-1)^(k + 1)*(exp(rho) - 1)^k/k) = rho
    expect: holds

  # Counterexample, with the true value first: λ = 1, ρ = 0.6, η = 0.51, n = 5, M = 1: an error of
  # 34.04 against ε = 27.61.
  - <<: *truncation
    id: truncation-as-transcribed
    source: rules a and b, on the corrected (2.7), for rho < ln 2
    for: {lambda: [1], rho: 0.05..0.69, n: [2, 3, 5], M: [1, 2, 4], eta: 1.01/(M + 1)..lambda/busy}
    claim: missed <= admitted/exp(rho)
    expect: refuted
  - <<: *truncation
    id: truncation-at-light-load
    source: rules a and b, for rho up to 0.481
    for: {lambda: [1], rho: 0.05..0.481, n: [2, 3, 8], M: [1, 2, 4], eta: 1.01/(M + 1)..lambda/busy}
    claim: missed <= admitted/exp(rho)
    expect: holds
  - <<: *truncation
    id: truncation-corrected
    source: rules a and b, without the e^rho in b
    for: {lambda: [1], rho: 0.05..0.69, n: [2, 3, 8], M: [1, 2, 4], eta: 1.01/(M + 1)..lambda/busy}
    claim: missed <= admitted
    expect: holds
  - <<: *collection
    id: "2.8-converges-from-above"
    source: (2.8); it lies between the moments of T and of T + 1/m
    for: {lambda: [1], rho: 0.2..1, p: 0..0.5, beta: 0..beta_max, n: [1, 3], m: [1, 10]}
    claim: moment(service, n) <= E(n, m) <= sum(j, 0, n, binomial(n, j)*moment(service, j)/m^(n - j))
    expect: holds
  - <<: *collection
    id: "2.8-error-falls-as-1/m"
    source: (2.8), for the second moment
    for: {lambda: [1], rho: [0.5, 1], p: [0], beta: [0.2], m: [50, 200]}
    claim: m*(E(2, m) - moment(service, 2)) = alpha
    tolerance: 0.5/m
    expect: holds

  - <<: *any-service
    id: "3.1-renewal-function"
    source: (3.1), for any service
    for: {lambda: 0.2..3, t: 0.1..5}
    claim: renewals(t) = none(t) + lambda*integral(u, 0, t, none(u))
    expect: holds
  # Counterexample, with the true value first: λ = 1, ρ = 1, p = 0.5, β = −0.9, t = 1: 1.8262
  # against −3.8629.
  - <<: *over-time
    id: "3.2-as-transcribed"
    source: (3.2)
    claim: >-
      renewals(t) = exp(-rho)*(1 + lambda*t) + busy*(lambda*p + beta)/(lambda + beta)*exp(-eta*t)
      + busy*(lambda*p + beta)/(lambda + beta)
    expect: refuted
  - <<: *over-time
    id: "3.2-corrected"
    source: (3.2), with the last term (1 - e^(-rho)) lambda/eta
    claim: >-
      renewals(t) = exp(-rho)*(1 + lambda*t) + busy*(lambda*p + beta)/(lambda + beta)*exp(-eta*t)
      + busy*lambda/eta
    expect: holds

  - <<: *any-service
    id: "4.1-peakedness"
    source: (4.1), for any service
    for: {lambda: 0.2..3}
    claim: peakedness(busy_period) = 1 + (1/alpha - 1/integral(t, 0, inf, exp(-t/alpha)*none(t)))/lambda
    expect: holds
  - <<: *collection
    id: "4.2-peakedness"
    source: (4.2)
    claim: peakedness(busy_period) = above/(lambda*below)
    expect: holds
  - <<: *collection
    id: "4.4-modified-peakedness"
    source: (4.4), from the definition (4.3)
    claim: modified_peakedness(busy_period) = above/(lambda*below) * rho/(exp(rho) - rho - 1) + 1
    expect: holds
  - <<: *collection
    id: "4.5-cycle-peakedness"
    source: (4.5)
    claim: peakedness(busy_cycle) = alpha*above/((rho + 1)*below)
    expect: holds
  - <<: *collection
    id: "4.7-modified-cycle-peakedness"
    source: (4.7), from the definition (4.6)
    claim: modified_peakedness(busy_cycle) = alpha*above/((rho + 1)*below) * rho/(exp(rho) - rho) + 1
    expect: holds
