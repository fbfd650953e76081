# A web service. Each user thinks, then sends a request that shares the processor with all the
# others and queries the database one time on average. Times are in seconds.
name: Web service
parameters:
  users: 100
classes:
  user: {population: users, start: think}
nodes:
  think:
    servers: inf
    service: exponential(mean=5)
    routing: {processor: 1}
  processor:
    servers: 2
    discipline: ps
    service: lognormal(mean=0.045, cv=1.5)
    routing: {database: 0.5, think: 0.5}
  database:
    servers: 1
    service: exponential(mean=0.03)
    routing: {processor: 1}
