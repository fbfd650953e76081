name: Queues with three Poisson entries
nodes:
  a:
    servers: 1
    arrivals: exponential(rate=0.5)
    service: exponential(mean=0.5)
    routing: {b: 0.5, c: 0.3}
  b:
    servers: 2
    arrivals: exponential(rate=0.3)
    service: erlang(k=2, mean=0.8)
    routing: {a: 0.2, c: 0.4}
  c:
    servers: 1
    capacity: 3
    arrivals: exponential(rate=0.2)
    service: uniform(min=0.2, max=1)
    routing: {c: 0.1}
