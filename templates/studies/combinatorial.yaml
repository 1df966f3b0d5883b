# Six algorithms and random search on knapsacks, tours, flow shops, NK landscapes and ZDT5.
name: combinatorial
seed: 1
runs: 30
population: 100
evaluations: 100000
algorithms:
  # Add yours here, and name it as `control` below.
  - nsga2
  - {name: spea2, params: {normalize: true}}
  - {name: moead, params: {scalarizer: tch}}
  - ibea
  - age-moea
  - {name: pls, params: {exploration: first}}
  - random
problems:
  - {name: knapsack, objectives: [2, 3], variables: 500}
  - {name: tsp, objectives: [2, 3], variables: 100}
  - {name: flowshop, variables: 50}
  - {name: nk, label: nk-conflicting, display: NK (conflicting), params: {rho: -0.7}}
  - {name: nk, label: nk-independent, display: NK (independent)}
  - {name: nk, label: nk-correlated, display: NK (correlated), params: {rho: 0.7}}
  - zdt5
  # For the field's own instances, name their files:
  # - {name: tsp, label: kroAB100, params: {instance: [kroA100.tsp, kroB100.tsp]}}
rules:
  # A lattice of 3 objectives has 105 points, so all algorithms get populations of one size.
  - {when: {objectives: 3}, population: 105}
  # In a schedule a job's place counts, and in a tour its neighbours.
  - {when: {problem: flowshop}, params: {permutation_crossover: linear-order, permutation_mutation: insertion}}
indicators:
  # Only ZDT5's front is known. Elsewhere all runs together stand in for it: adding an algorithm changes every score.
  - {name: hv, normalize: front, params: {reference: 1.1}}
  - {name: igd-plus, normalize: front}
statistics: {test: rank-sum, correction: none, alpha: 0.05, control: nsga2}
