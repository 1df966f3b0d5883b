# Six algorithms on eight instances, 30 runs each: a first study, and a file to start your own from.
name: quickstart
seed: 1
runs: 30
population: 91
generations: 200
archive: false  # No indicator here has `of: archive`, and archives would double the store.
algorithms: [nsga2, nsga3, moead, moead-de, isde-plus, hde]
problems:
  - {name: [zdt1, zdt3], objectives: 2}
  - {name: [dtlz2, minus-dtlz2, wfg4, dtlz7], objectives: 3}
  - {name: [dtlz2, wfg4], objectives: 5}
rules:
  - {when: {objectives: 5}, population: 126}
indicators:
  - {name: hv, normalize: front, params: {reference: 1.1}}
  - {name: igd-plus, normalize: front, front_points: 2000}
statistics: {test: rank-sum, correction: bonferroni, alpha: 0.05, control: nsga2}
