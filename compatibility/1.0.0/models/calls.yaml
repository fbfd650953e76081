name: Help desk with logged call lengths
nodes:
  desk:
    servers: inf
    arrivals: exponential(mean=5)
    service: empirical(file="calls.csv", column="duration", time_unit="min")
