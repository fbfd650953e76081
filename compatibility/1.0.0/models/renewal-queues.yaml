name: Queues with three renewal entries
nodes:
  a:
    servers: 1
    arrivals: erlang(k=3, mean=2)
    service: exponential(mean=0.5)
    routing: {b: 0.5, c: 0.3}
  b:
    servers: 2
    arrivals: uniform(min=1, max=5)
    service: erlang(k=2, mean=0.8)
    routing: {a: 0.2, c: 0.4}
  c:
    servers: 1
    capacity: 3
    arrivals: exponential(rate=0.2)
    service: uniform(min=0.2, max=1)
    routing: {c: 0.1}
