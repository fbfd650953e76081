name: Every sampler in turn
nodes:
  exponential:
    servers: inf
    arrivals: exponential(rate=0.5)
    service: exponential(mean=0.1)
    routing: {deterministic: 1}
  deterministic:
    servers: inf
    service: deterministic(0.1)
    routing: {erlang_2: 1}
  erlang_2:
    servers: inf
    service: erlang(k=2, mean=0.1)
    routing: {erlang_5: 1}
  erlang_5:
    servers: inf
    service: erlang(k=5, mean=0.1)
    routing: {gamma_half: 1}
  gamma_half:
    servers: inf
    service: gamma(mean=0.1, shape=0.5)
    routing: {gamma_below_1: 1}
  gamma_below_1:
    servers: inf
    service: gamma(mean=0.1, shape=0.7)
    routing: {gamma_1: 1}
  gamma_1:
    servers: inf
    service: gamma(mean=0.1, shape=1)
    routing: {gamma_above_1: 1}
  gamma_above_1:
    servers: inf
    service: gamma(mean=0.1, shape=1.3)
    routing: {uniform: 1}
  uniform:
    servers: inf
    service: uniform(min=0.05, max=0.15)
    routing: {lognormal: 1}
  lognormal:
    servers: inf
    service: lognormal(mean=0.1, cv=0.5)
    routing: {weibull_below_1: 1}
  weibull_below_1:
    servers: inf
    service: weibull(shape=0.9, mean=0.1)
    routing: {weibull_1: 1}
  weibull_1:
    servers: inf
    service: weibull(shape=1, mean=0.1)
    routing: {weibull_2: 1}
  weibull_2:
    servers: inf
    service: weibull(shape=2, mean=0.1)
    routing: {weibull_3: 1}
  weibull_3:
    servers: inf
    service: weibull(shape=3, scale=0.1)
    routing: {pareto: 1}
  pareto:
    servers: inf
    service: pareto(shape=12, mean=0.1)
    routing: {balanced: 1}
  balanced:
    servers: inf
    service: hyperexponential(mean=0.1, cv=1.2)
    routing: {branches: 1}
  branches:
    servers: inf
    service: hyperexponential(probs=[0.2, 0.5, 0.3], means=[0.05, 0.1, 0.15])
    routing: {phase_type: 1}
  phase_type:
    servers: inf
    service: phase_type(initial=[0.6, 0.3], generator=[[-20, 10], [5, -15]])
    routing: {riccati: 1}
  riccati:
    servers: inf
    service: riccati(lambda=5, rho=0.5, beta=1, p=0.1)
    routing: {empirical: 1}
  empirical:
    servers: inf
    service: empirical(values=[0.02, 0.05, 0.05, 0.1, 0.3])
