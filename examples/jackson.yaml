# An order is checked, then packed or reworked; some go back. The loads are 0.85, 0.77 and 0.77.
name: orders
nodes:
  check:
    arrivals: exponential(rate=0.6375)
    servers: 1
    service: exponential(mean=1)
    routing: {rework: 0.6, pack: 0.4}
  rework:
    servers: 1
    service: exponential(mean=1.5)
    routing: {pack: 0.5, check: 0.2}
  pack:
    servers: 1
    service: exponential(mean=1.3)
    routing: {check: 0.185}
