# H. Morimura (1961), "On the number of served customers in a busy period".
# The formulas follow a machine transcription, so a fault "as transcribed" may be the copy's.
# The mean service time is 1, so that load is lambda/mu; rho is l lambda/(k mu), as in (3.7).
# The last two lines of (4.1) are too garbled to evaluate; its integrals are tried.
title: "Morimura (1961): customers served in a single-server busy period"

let:
  rho: l*load/k
  x: rho/(1 + rho)
  b(n): betainc(x, l*n, k*n)
  # The incomplete beta function of (3.8), which is not regularised.
  B(y, p, q): betainc(y, p, q)*gamma(p)*gamma(q)/gamma(p + q)
  a(n): 1 - cdf(served, n)
  A(s): 2/(sqrt((1 + load)^2 - 4*load*s) + 1 - load)
  # The ratio (2r - 3)!!/(2r)!!.
  odd_over_even(r): product(j, 1, r - 1, 2*j - 1)/(2^r*r!)
  q(n): (2*n - 2)!/((n - 1)!*n!) * load^(n - 1)/(1 + load)^(2*n - 1)
  # The chance that arrival n finds the system empty, by (3.11).
  p0(n): if(n == 0, 1, sum(j, 1, n, pmf(served, j)*p0(n - j)))

templates:
  - &erlang
    model: G/G/1
    arrivals: erlang(k=l, mean=1/load)
    service: erlang(k=k, mean=1)
    for: {l: [1, 2, 3], k: [1, 2, 3], load: 0.05..0.6}
  - &coefficients
    for: {l: [1, 2, 3], k: [1, 2, 3], n: [1, 2, 5], load: 0.05..0.95}
  - &markovian
    model: M/M/1
    for: {load: 0.05..0.8}

claims:
  - <<: *erlang
    id: lemma-1
    source: Lemma 1
    for: {l: [1, 3], k: [1, 2], load: 0.1..0.8, s: [0.3, 0.6]}
    claim: sum(n, 0, inf, a(n)*s^n) = exp(sum(n, 1, inf, b(n)/n*s^n))
    expect: holds
  - <<: *erlang
    id: "3.1-theorem"
    source: (3.1), for Erlang laws
    claim: mean(served) = exp(sum(n, 1, inf, b(n)/n))
    expect: holds
  - id: "3.1-constant-service"
    source: (3.1), where b_n is the chance of n or more arrivals in n services
    model: M/D/1
    for: {load: [0.1, 0.3, 0.5]}
    claim: mean(served) = exp(sum(n, 1, inf, sum(j, n, inf, exp(-n*load)*(n*load)^j/j!)/n))
    expect: holds
  - <<: *coefficients
    id: "3.6-partial-fractions"
    source: (3.5) and (3.6), whose terms in A integrate to b_n
    let:
      coefficient(v): >-
        k^(k*n)*(l*load)^(l*n)/(l*load + k)^(l*n)
        * binomial(-l*n, k*n - v)*(-1)^(k*n - v)/(l*load + k)^(k*n - v)
    claim: sum(v, 1, k*n, coefficient(v)/k^v) = b(n)
    expect: holds
  - <<: *coefficients
    id: lemma-2
    source: Lemma 2, which gives (3.7)
    claim: >-
      x^(l*n)*sum(v, 0, k*n - 1, binomial(-l*n, v)*(-1/(1 + rho))^v)
      = x^(l*n)*sum(v, 0, k*n - 1, product(j, 0, v - 1, l*n + j)/v!/(1 + rho)^v)
      = x^((l + k)*n - 1)*sum(v, 0, k*n - 1, binomial((l + k)*n - 1, v)*rho^-v)
    expect: holds
  - <<: *coefficients
    id: "3.8-incomplete-beta"
    source: (3.7) and (3.8)
    claim: >-
      x^((l + k)*n - 1)*sum(v, 0, k*n - 1, binomial((l + k)*n - 1, v)*rho^-v)
      = ((l + k)*n - 1)!/((k*n - 1)!*(l*n - 1)!)*integral(t, 0, x, t^(l*n - 1)*(1 - t)^(k*n - 1))
    expect: holds
  - id: "3.9-series"
    source: (3.9)
    for: {l: [1, 2, 3], k: [1, 2, 3], load: 0.05..0.9, s: 0..0.7}
    claim: >-
      sum(n, 1, inf, b(n)/n*s^n) = k*sum(n, 1, inf, binomial((l + k)*n - 1, k*n)*B(x, l*n, k*n)*s^n)
    expect: holds
  - <<: *erlang
    id: "3.10-corrected"
    source: (3.10), summed over n from 1; as transcribed its index does not occur in its terms
    claim: mean(served) = exp(k*sum(n, 1, inf, binomial((l + k)*n - 1, k*n)*B(x, l*n, k*n)))
    expect: holds
  # Counterexample, with the true value first: l = 2, k = 1, load 0.5: 1.6180 against 1.1547.
  - <<: *erlang
    id: "3.10-with-rho-as-load"
    source: (3.10), if rho is taken to be lambda/mu as it is after (3.11)
    let: {rho: load}
    for: {l: [2], k: [1], load: 0.05..0.6}
    claim: mean(served) = exp(k*sum(n, 1, inf, binomial((l + k)*n - 1, k*n)*B(x, l*n, k*n)))
    expect: refuted

  # Counterexample, with the true value first: l = 2, k = 1, load 0.6: 1.9835 against 1.967.
  - <<: *erlang
    id: table-as-transcribed
    source: the table of section 3
    for: {}
    claim: mean(served)
    expect: refuted
    table: &printed
      - {at: {l: 1, k: 1, load: 0.1}, printed: "1.111"}
      - {at: {l: 1, k: 1, load: 0.2}, printed: "1.250"}
      - {at: {l: 1, k: 1, load: 0.3}, printed: "1.429"}
      - {at: {l: 1, k: 1, load: 0.4}, printed: "1.667"}
      - {at: {l: 1, k: 1, load: 0.5}, printed: "2.000"}
      - {at: {l: 1, k: 1, load: 0.6}, printed: "2.500"}
      - {at: {l: 2, k: 1, load: 0.1}, printed: "1.030"}
      - {at: {l: 2, k: 1, load: 0.2}, printed: "1.103"}
      - {at: {l: 2, k: 1, load: 0.3}, printed: "1.216"}
      - {at: {l: 2, k: 1, load: 0.4}, printed: "1.376"}
      - {at: {l: 2, k: 1, load: 0.5}, printed: "1.617"}
      - {at: {l: 2, k: 1, load: 0.6}, printed: "1.967"}
      - {at: {l: 2, k: 2, load: 0.1}, printed: "1.025"}
      - {at: {l: 2, k: 2, load: 0.2}, printed: "1.089"}
      - {at: {l: 2, k: 2, load: 0.3}, printed: "1.190"}
      - {at: {l: 2, k: 2, load: 0.4}, printed: "1.339"}
      - {at: {l: 2, k: 2, load: 0.5}, printed: "1.561"}
      - {at: {l: 2, k: 2, load: 0.6}, printed: "1.898"}
      - {at: {l: 2, k: 3, load: 0.1}, printed: "1.023"}
      - {at: {l: 2, k: 3, load: 0.2}, printed: "1.083"}
      - {at: {l: 2, k: 3, load: 0.3}, printed: "1.180"}
      - {at: {l: 2, k: 3, load: 0.4}, printed: "1.323"}
      - {at: {l: 2, k: 3, load: 0.5}, printed: "1.537"}
      - {at: {l: 2, k: 3, load: 0.6}, printed: "1.866"}
      - {at: {l: 3, k: 1, load: 0.1}, printed: "1.013"}
      - {at: {l: 3, k: 1, load: 0.2}, printed: "1.063"}
      - {at: {l: 3, k: 1, load: 0.3}, printed: "1.152"}
      - {at: {l: 3, k: 1, load: 0.4}, printed: "1.287"}
      - {at: {l: 3, k: 1, load: 0.5}, printed: "1.493"}
      - {at: {l: 3, k: 1, load: 0.6}, printed: "1.804"}
      - {at: {l: 3, k: 2, load: 0.1}, printed: "1.008"}
      - {at: {l: 3, k: 2, load: 0.2}, printed: "1.045"}
      - {at: {l: 3, k: 2, load: 0.3}, printed: "1.118"}
      - {at: {l: 3, k: 2, load: 0.4}, printed: "1.235"}
      - {at: {l: 3, k: 2, load: 0.5}, printed: "1.415"}
      - {at: {l: 3, k: 2, load: 0.6}, printed: "1.698"}
      - {at: {l: 3, k: 3, load: 0.1}, printed: "1.007"}
      - {at: {l: 3, k: 3, load: 0.2}, printed: "1.039"}
      - {at: {l: 3, k: 3, load: 0.3}, printed: "1.104"}
      - {at: {l: 3, k: 3, load: 0.4}, printed: "1.212"}
      - {at: {l: 3, k: 3, load: 0.5}, printed: "1.381"}
      - {at: {l: 3, k: 3, load: 0.6}, printed: "1.649"}
  - <<: *erlang
    id: table-is-never-too-high
    source: the table of section 3
    for: {}
    claim: printed <= mean(served)
    expect: holds
    table: *printed
  - <<: *erlang
    id: table-corrected
    source: the 15 entries of the table that are too low
    for: {}
    claim: mean(served)
    expect: holds
    table:
      - {at: {l: 2, k: 1, load: 0.3}, printed: "1.217"}
      - {at: {l: 2, k: 1, load: 0.4}, printed: "1.380"}
      - {at: {l: 2, k: 1, load: 0.5}, printed: "1.618"}
      - {at: {l: 2, k: 1, load: 0.6}, printed: "1.983"}
      - {at: {l: 2, k: 2, load: 0.4}, printed: "1.340"}
      - {at: {l: 2, k: 2, load: 0.5}, printed: "1.562"}
      - {at: {l: 2, k: 2, load: 0.6}, printed: "1.903"}
      - {at: {l: 2, k: 3, load: 0.4}, printed: "1.324"}
      - {at: {l: 2, k: 3, load: 0.5}, printed: "1.538"}
      - {at: {l: 2, k: 3, load: 0.6}, printed: "1.869"}
      - {at: {l: 3, k: 1, load: 0.4}, printed: "1.289"}
      - {at: {l: 3, k: 1, load: 0.5}, printed: "1.494"}
      - {at: {l: 3, k: 1, load: 0.6}, printed: "1.813"}
      - {at: {l: 3, k: 2, load: 0.6}, printed: "1.700"}
      - {at: {l: 3, k: 3, load: 0.6}, printed: "1.650"}
  - id: poisson-arrivals
    source: the remark after the table
    model: M/G/1
    service: {class: any}
    for: {load: 0.05..0.9}
    claim: mean(served) = 1/(1 - load)
    expect: holds

  - <<: *erlang
    id: "3.11-recursion"
    source: (3.11), against Spitzer's recursion for the chance of not waiting
    for: {l: [1, 2], k: [1, 3], load: 0.1..0.9, n: [1, 4, 9]}
    let:
      spitzer(n): if(n == 0, 1, sum(j, 1, n, (1 - b(j))*spitzer(n - j))/n)
    claim: p0(n) = spitzer(n)
    expect: holds
  # Counterexample, with the true value first: l = k = 2, load 0.1, 40 terms: 0.97599 against
  # 0.00125.
  - <<: *erlang
    id: "3.11-limit-as-transcribed"
    source: the limit after (3.11), with p for q; 40 terms stand for infinity
    for: {l: [1, 2], k: [1, 2], load: [0.1, 0.3]}
    claim: p0(40) = 1/sum(n, 1, 40, n*p0(n))
    tolerance: 1e-6
    expect: refuted
  - <<: *erlang
    id: "3.11-limit-corrected"
    source: the limit after (3.11); 40 terms stand for infinity
    for: {l: [1, 2], k: [1, 2], load: [0.1, 0.3]}
    claim: p0(40) = 1/mean(served) = cdf(wait, 0)
    tolerance: 1e-6
    expect: holds

  # Counterexample, with the true value first: load 0.5, s = 0.5: 0.21194 against −0.21194.
  - id: "4.1-as-transcribed"
    source: the integral that leads to (4.1), with 2t(t - 1) below
    for: {load: 0.05..0.9, s: 0.05..0.95}
    claim: ln(A(s)) = integral(t, 0, load/(1 + load), ((1 + 4*t*(t - 1)*s)^-0.5 - 1)/(2*t*(t - 1)))
    expect: refuted
  - id: "4.1-corrected"
    source: that integral with 2t(1 - t) below, and the form that it takes in u
    for: {load: 0.05..0.9, s: 0.05..0.95}
    let:
      c: sqrt((1 - s)/s)
      from: (1 - sqrt(1 - s))/sqrt(s)
      to: (sqrt((1 + load)^2 - 4*load*s) - (1 + load)*sqrt(1 - s))/(sqrt(s)*(1 - load))
      in_u(u): 2/sqrt(s)*(1 - u^2 - sqrt(1 - s)*(1 + u^2))/((2*c*u - 1 + u^2)*(2*c*u + 1 - u^2))
    claim: >-
      integral(t, 0, load/(1 + load), ((1 + 4*t*(t - 1)*s)^-0.5 - 1)/(2*t*(1 - t)))
      = ln(A(s)) = integral(u, from, to, in_u(u))
    expect: holds
  - <<: *markovian
    id: "4.2-generating-function"
    source: (4.2)
    for: {load: 0.05..0.9, s: 0..0.7}
    claim: sum(n, 0, inf, a(n)*s^n) = A(s)
    expect: holds
  - <<: *markovian
    id: "4.4-mean"
    source: (4.3) and (4.4)
    claim: mean(served) = A(1) = 1/(1 - load)
    expect: holds
  - <<: *markovian
    id: "4.5-tail"
    source: (4.5)
    for: {load: 0.2..0.9, n: {integers: 1..6}}
    claim: a(n) = load/(1 + load) - sum(r, 2, n, odd_over_even(r)*2*(4*load)^(r - 1)/(1 + load)^(2*r - 1))
    expect: holds
  # Counterexample, with the true value first: load 0.5, n = 3: 0.06584 against 0.02210.
  - <<: *markovian
    id: "4.6-step-as-transcribed"
    source: the line before (4.6), which has lost a minus sign
    for: {load: 0.05..0.9, n: [2, 3]}
    claim: pmf(served, n) = a(n - 1)*a(n)
    expect: refuted
  - <<: *markovian
    id: "4.6-distribution"
    source: (4.6)
    for: {load: 0.05..0.95, n: {integers: 1..12}}
    claim: pmf(served, n) = q(n)
    expect: holds
  - id: "4.6-sums-to-one"
    source: the check after (4.6), with the identity that it uses
    for: {load: 0.05..0.7}
    claim: >-
      sum(n, 1, inf, q(n)) = 1
      and sum(n, 1, inf, (-1)^(n - 1)*odd_over_even(n)*load^n) = sqrt(1 + load) - 1
    expect: holds
