name: E2/E3/1 at 0.6
nodes:
  queue:
    servers: 1
    arrivals: erlang(k=2, mean=1)
    service: erlang(k=3, mean=0.6)
