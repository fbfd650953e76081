title: One claim of each outcome
claims:
  - id: true-identity
    source: Little's law
    model: M/M/1
    arrivals: exponential(rate=lambda)
    service: [exponential(mean=1), exponential(mean=0.5)]
    for: {lambda: [0.3, 0.5]}
    claim: mean(in_system) = lambda * mean(sojourn)
  - id: false-bound
    model: M/M/1
    arrivals: exponential(rate=lambda)
    service: [exponential(mean=1), exponential(mean=1.5)]
    for: {lambda: [0.3, 0.5]}
    claim: mean(wait) <= 0.5
    expect: refuted
  - id: misprinted-table
    claim: x^2
    table: [{at: {x: 2}, printed: "5.0"}, {at: {x: 3}, printed: "10.0"}]
    expect: refuted
