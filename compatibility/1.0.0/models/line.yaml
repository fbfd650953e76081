name: Three stations in a line
nodes:
  first:
    servers: 2
    arrivals: exponential(rate=1)
    service: exponential(mean=1)
    routing: {second: 1}
  second:
    servers: 1
    service: exponential(mean=0.5)
    routing: {third: 1}
  third:
    servers: 3
    service: exponential(mean=1.2)
