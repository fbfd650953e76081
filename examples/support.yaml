# A support line. Premium callers go first, and everybody hangs up if kept waiting too long.
# Times are in minutes.
name: Support line
parameters:
  agents: 12
  calls: 2.8
classes:
  premium: {priority: 1}
  standard: {priority: 2}
nodes:
  line:
    servers: agents
    discipline: priority
    arrivals:
      premium: exponential(rate=0.25 * calls)
      standard: exponential(rate=0.75 * calls)
    service: lognormal(mean=4, cv=0.8)
    patience:
      premium: exponential(mean=2)
      standard: exponential(mean=5)
