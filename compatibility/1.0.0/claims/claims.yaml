title: Kingman's bound
claims:
  - id: mean-wait
    model: G/G/1
    arrivals: erlang(k=2, mean=1/rho)
    service: [exponential(mean=1), "erlang(k=3, mean=1)"]
    for: {rho: 0.1..0.9}
    let: {spread: var(arrivals) + var(service)}
    claim: mean(wait) <= rho*spread/(2*(1 - rho))
