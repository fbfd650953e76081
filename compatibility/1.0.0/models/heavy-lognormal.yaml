name: M/G/inf at 1000
nodes:
  queue:
    servers: inf
    arrivals: exponential(rate=1000)
    service: lognormal(mean=1, cv=1.5)
