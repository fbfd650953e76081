# A walk-in clinic's day, in minutes from midnight. The doors are open from 08:00 to 17:00, and staff stay until 18:00.
name: Walk-in clinic
time_unit: min
nodes:
  nurses:
    servers: schedule(counts=[0, 3, 5, 2, 0], durations=[480, 120, 240, 240, 360])
    arrivals: poisson(rates=[0, 0.2, 0.35, 0.1, 0], durations=[480, 120, 240, 180, 420])
    service: lognormal(mean=12, cv=0.6)
    patience: exponential(mean=45)
