name: M/M/20 at 0.8
nodes:
  queue:
    servers: 20
    arrivals: exponential(rate=16)
    service: exponential(mean=1)
