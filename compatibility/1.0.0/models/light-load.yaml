name: M/M/inf at 2
nodes:
  queue:
    servers: inf
    arrivals: exponential(rate=2)
    service: exponential(mean=1)
