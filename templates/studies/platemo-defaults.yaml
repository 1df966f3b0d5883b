# Our algorithms and problems with PlatEMO's defaults, so that the figures can stand beside its own.
name: platemo-defaults
seed: 1
runs: 30
population: 100
evaluations: 10000
algorithms:
  - {name: moead, params: {neighbours: 10}}
  - {name: [nsga3, rvea], params: {crossover_index: 20}}
  - {name: ibea, params: {scale: platemo}}
  # PlatEMO tests against the last column. Put yours here, and name it as `control` below.
  - nsga2
problems:
  - zdt3
  - {name: [dtlz2, dtlz7], objectives: 3}
  - {name: sdtlz1, objectives: 3, params: {factor: 2}}
  # m - 1 position and 10 distance variables.
  - {name: wfg4, objectives: 3, variables: 12, params: {position: 2}}
  - {name: wfg4, objectives: 5, variables: 14, params: {position: 4}}
  - {name: zcat1, objectives: 3, variables: 6, params: {complicated: false}}
  - {name: c1-dtlz3, objectives: 3, params: {g_factor: 10}}
  - {name: c3-dtlz4, objectives: 3, variables: 12}
  - {name: mw4, objectives: 5, variables: 15}
rules:
  # One member for each reference point, and a tenth of them as neighbours.
  - {when: {algorithm: nsga3, objectives: 3}, population: 91}
  - {when: {algorithm: nsga3, objectives: 5}, population: 85}
  - {when: {algorithm: moead, objectives: 5}, params: {neighbours: 9}}
indicators:
  - {name: hv, normalize: platemo}
  - {name: igd, normalize: none}
  - {name: gd, normalize: none, params: {norm: 2}}
statistics: {test: rank-sum, correction: none, alpha: 0.05, control: nsga2}
report: {style: tally, spread: true, digits: 4, split: none}
