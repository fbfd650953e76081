# M. F. Ramalhoto (1984), "Bounds for the variance of the busy period of the M/G/∞ queue".
# The formulas follow a machine transcription, so a fault "as transcribed" may be the copy's.
title: "Ramalhoto (1984): bounds for the variance of the M/G/∞ busy period"

let:
  alpha: mean(service)
  rho: lambda*alpha
  scv: var(service)/alpha^2
  mu2: moment(service, 2)
  mu3: moment(service, 3)
  h1: 2*exp(rho)*integral(t, 0, inf, expm1(rho*stop_loss(service, t)/alpha))
  h2: exp(rho)*(2 - exp(rho) - exp(-rho))
  # The integral in E[Z^2].
  excess: exp(-rho)*integral(t, 0, inf, expm1(lambda*stop_loss(service, t)))
  f1(v): max(exp(rho)*(rho^2*(v + 1) + 2 - exp(rho) - exp(-rho))/lambda^2, 0)
  f2(v): exp(rho)*(rho*(exp(rho) - 1)*(v + 1) + 2 - exp(rho) - exp(-rho))/lambda^2
  exponential_case: (2*rho*exp(rho)*sum(n, 1, inf, rho^n/(n*n!)) + h2)/lambda^2
  f3: (2*exp(rho)*rho*sum(n, 1, inf, rho^n/(n*n!)*exp(-n/2*(scv - 1))) + h2)/lambda^2
  decay(n): exp(-n*(2*alpha*mu3/(3*mu2^2) - 1))
  tighter_lower: (exp(2*rho) + exp(rho)*rho^2*scv - 2*rho*exp(rho) - 1)/lambda^2
  tighter_upper: (2*exp(rho)*(scv + 1)*(exp(rho) - 1 - rho) - (exp(rho) - 1)^2)/lambda^2

templates:
  - &any-service
    model: M/G/inf
    arrivals: exponential(rate=lambda)
    service: {class: any}
    for: {lambda: 0.05..4}
  - &some-services
    <<: *any-service
    service: [exponential(mean=1), deterministic(2), "gamma(mean=0.5, cv=2)", "uniform(min=0, max=3)"]
    for: {lambda: 0.05..2}

claims:
  - <<: *any-service
    id: cycle-mean
    source: E[Z]
    claim: mean(busy_cycle) = exp(rho)/lambda
    expect: holds
  - <<: *any-service
    id: cycle-mean-at-load-50
    source: E[Z], where no plain run sees a cycle end
    service: uniform(min=0, max=2)
    for: {lambda: [50]}
    claim: mean(busy_cycle) = exp(rho)/lambda
    expect: holds
  # Counterexample, with the true value first: λ = 1, constant service 2: 79.640 against 47.209.
  - <<: *some-services
    id: cycle-moment-as-transcribed
    source: E[Z^2]
    claim: moment(busy_cycle, 2) = exp(2*rho)*excess/lambda^2 + 2*exp(rho)/lambda^2
    expect: refuted
  - <<: *some-services
    id: cycle-moment-corrected
    source: E[Z^2], with the leading factor 2/lambda
    claim: moment(busy_cycle, 2) = 2*exp(2*rho)*excess/lambda + 2*exp(rho)/lambda^2
    expect: holds
  # Counterexample, with the true value first: λ = 1, uniform service on (0, 3): 10.359 against
  # −12.122.
  - <<: *some-services
    id: variance-as-transcribed
    source: Var[BP], where the integral in G*(t) runs to infinity, so that G* is 1 and h1 is 0
    let: {G_star: "integral(x, 0, inf, survival(service, x))/alpha"}
    claim: var(busy_period) = 2*exp(rho)*expm1(rho*(1 - G_star))/lambda + h2/lambda^2
    expect: refuted
  - <<: *some-services
    id: variance-corrected
    source: Var[BP], where the integral in G*(t) runs to t
    claim: var(busy_period) = h1/lambda + h2/lambda^2
    expect: holds
  - <<: *some-services
    id: variance-at-load-20
    source: the same, where no plain run sees a busy period end
    service: exponential(mean=1)
    for: {lambda: [20]}
    claim: var(busy_period) = h1/lambda + h2/lambda^2
    expect: holds

  - <<: *any-service
    id: proposition-1
    source: Proposition 1, with the squared coefficient of variation
    claim: f1(scv) <= var(busy_period) <= f2(scv)
    expect: holds
  # Counterexample, with the true value first: λ = 1, gamma of shape 0.1, mean 1: 34.806 against an
  # upper bound of 16.489.
  - <<: *any-service
    id: proposition-1-as-worded
    source: Proposition 1, whose text calls that square the coefficient of variation
    claim: f1(sqrt(scv)) <= var(busy_period) <= f2(sqrt(scv))
    expect: refuted
  - <<: *any-service
    id: proposition-2-nbue
    source: Proposition 2
    service: {class: NBUE}
    claim: var(busy_period) <= exponential_case
    expect: holds
  - <<: *any-service
    id: proposition-2-nwue
    source: Proposition 2, reversed
    service: {class: NWUE}
    claim: var(busy_period) >= exponential_case
    expect: holds
  - <<: *any-service
    id: proposition-2-exponential
    source: the remark in Proposition 2
    service: [exponential(mean=1), exponential(mean=0.3)]
    claim: var(busy_period) = exponential_case
    expect: holds
  - <<: *any-service
    id: proposition-3
    source: Proposition 3
    service: {class: DFR}
    claim: var(busy_period) >= f3
    expect: holds
  # Counterexample, with the true value first: λ = 1, Weibull of shape 0.7, mean 1: it gives
  # 0.62041, and Proposition 1 gives 5.5793.
  - <<: *any-service
    id: proposition-3-is-tighter
    source: the sentence before Proposition 3
    service: {class: DFR}
    claim: f3 >= f1(scv)
    expect: refuted
  # Counterexample, with the true value first: λ = 1, exponential, mean 1: 4.2124 against 6.3891.
  - <<: *any-service
    id: proposition-4-as-transcribed
    source: Proposition 4
    service: {class: IMRL}
    claim: var(busy_period) >= exp(rho)*mu2/rho*sum(n, 1, inf, rho^n/n!*decay(n)) + h2/lambda^2
    expect: refuted
  - <<: *any-service
    id: proposition-4-corrected
    source: Proposition 4, with n n! for n!
    service: {class: IMRL}
    claim: var(busy_period) >= exp(rho)*mu2/rho*sum(n, 1, inf, rho^n/(n*n!)*decay(n)) + h2/lambda^2
    expect: holds

  - <<: *some-services
    id: renewal-count-variance
    source: section 3
    claim: renewals_variance_rate = (1/lambda^2 + var(busy_period))/(exp(rho)/lambda)^3
    expect: holds
  - <<: *some-services
    id: renewal-count-dispersion
    source: section 3
    claim: renewals_variance_rate*mean(busy_cycle) = cv(busy_cycle)^2
    expect: holds
  - <<: *any-service
    id: cycle-variation-bounds
    source: section 3, c and d
    claim: >-
      exp(-2*rho)*lambda^2*f1(scv) + exp(-2*rho) <= cv(busy_cycle)^2
      <= exp(-rho)*(rho*(exp(rho) - 1)*(scv + 1) - (exp(rho) - 2))
    expect: holds

  - <<: *any-service
    id: tighter-pair
    source: not in the paper; the bounds of `solve --bounds`
    claim: f1(scv) <= tighter_lower <= var(busy_period) <= tighter_upper <= f2(scv)
    expect: holds
