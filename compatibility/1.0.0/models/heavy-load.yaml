name: M/M/inf at 1000
nodes:
  queue:
    servers: inf
    arrivals: exponential(rate=1000)
    service: exponential(mean=1)
