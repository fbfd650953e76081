name: A line that feeds a loop
nodes:
  gate:
    servers: 2
    arrivals: exponential(rate=0.6)
    service: exponential(mean=1)
    routing: {check: 0.7, desk: 0.3}
  check:
    servers: 1
    service: exponential(mean=1)
    routing: {desk: 1}
  desk:
    servers: 2
    service: exponential(mean=0.8)
    routing: {desk: 0.2, pause: 0.3}
  pause:
    servers: inf
    arrivals: exponential(rate=0.1)
    service: lognormal(mean=1, cv=0.8)
    routing: {desk: 0.5}
