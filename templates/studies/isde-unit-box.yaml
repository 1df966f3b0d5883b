# `isde` with every variable of WFG in [0, 1], a box that is inferred from the paper's figures and
# not stated in it.
name: isde-unit-box
seed: 1
runs: 30
snapshots: 0
population: 100
generations: 250
algorithms: [knea, bige, grea, nsga3, spea2-sde, sra, hype, ibea, isde-plus]
problems:
  - {name: [dtlz1, dtlz2, dtlz3, dtlz4, dtlz5, dtlz6, dtlz7], objectives: [2, 4, 6, 8, 10]}
  - name: &wfg [wfg1, wfg2, wfg3, wfg4, wfg5, wfg6, wfg7, wfg8, wfg9]
    objectives: [2, 4, 6, 8, 10]
    bounds: [0, 1]
# The reasons for these settings stand in `isde`.
rules:
  - {when: {objectives: 4}, population: 120}
  - {when: {objectives: 6}, population: 132}
  - {when: {objectives: 8}, population: 156}
  - {when: {objectives: 10}, population: 275}
  - {when: {problem: [dtlz1, wfg2]}, generations: 700}
  - {when: {problem: [dtlz3, wfg1]}, generations: 1000}
  - {when: {problem: *wfg, objectives: 2}, variables: 14, params: {position: 4}}
  - {when: {problem: *wfg, objectives: 4}, variables: 16, params: {position: 6}}
  - {when: {problem: *wfg, objectives: 6}, variables: 20, params: {position: 10}}
  - {when: {problem: *wfg, objectives: 8}, variables: 17, params: {position: 7}}
  - {when: {problem: *wfg, objectives: 10}, variables: 19, params: {position: 9}}
  - {params: {crossover_index: 20, crossover_share: 1.0}}
  - {when: {objectives: 2}, params: {knee_share: 0.6}}
  - {when: {problem: dtlz3, objectives: 4}, params: {knee_share: 0.4}}
  - {when: {problem: [dtlz1, dtlz7], objectives: 4}, params: {knee_share: 0.6}}
  - {when: {problem: [dtlz1, dtlz3], objectives: 6}, params: {knee_share: 0.2}}
  - {when: {problem: dtlz6, objectives: 6}, params: {knee_share: 0.4}}
  - {when: {problem: dtlz7, objectives: [6, 10]}, params: {knee_share: 0.6}}
  - {when: {problem: [dtlz1, dtlz3], objectives: [8, 10]}, params: {knee_share: 0.1}}
  - {when: {problem: [dtlz5, dtlz6], objectives: [8, 10]}, params: {knee_share: 0.3}}
  - {when: {objectives: 2}, params: {divisions: 45}}
  - {when: {objectives: 4}, params: {divisions: 10}}
  - {when: {objectives: 6}, params: {divisions: 9}}
  - {when: {objectives: 8}, params: {divisions: 7}}
  - {when: {objectives: 10}, params: {divisions: 8}}
  - {when: {problem: dtlz7, objectives: 2}, params: {divisions: 16}}
  - {when: {problem: [dtlz1, dtlz4, dtlz5, dtlz6, wfg3], objectives: 2}, params: {divisions: 55}}
  - {when: {problem: wfg1, objectives: 4}, params: {divisions: 8}}
  - {when: {problem: dtlz7, objectives: 4}, params: {divisions: 9}}
  - {when: {problem: [dtlz3, wfg2], objectives: [4, 6]}, params: {divisions: 11}}
  - {when: {problem: wfg3, objectives: [4, 6]}, params: {divisions: 18}}
  - {when: {problem: dtlz5, objectives: 4}, params: {divisions: 35}}
  - {when: {problem: dtlz6, objectives: 4}, params: {divisions: 36}}
  - {when: {problem: dtlz7, objectives: 6}, params: {divisions: 6}}
  - {when: {problem: [dtlz2, dtlz4], objectives: 6}, params: {divisions: 8}}
  - {when: {problem: dtlz1, objectives: 6}, params: {divisions: 10}}
  - {when: {problem: dtlz5, objectives: 6}, params: {divisions: 14}}
  - {when: {problem: dtlz6, objectives: [6, 8, 10]}, params: {divisions: 50}}
  - {when: {problem: dtlz7, objectives: 8}, params: {divisions: 5}}
  - {when: {problem: [dtlz1, dtlz3], objectives: 8}, params: {divisions: 10}}
  - {when: {problem: [dtlz5, wfg2], objectives: 8}, params: {divisions: 11}}
  - {when: {problem: wfg3, objectives: 8}, params: {divisions: 16}}
  - {when: {problem: dtlz7, objectives: 10}, params: {divisions: 4}}
  - {when: {problem: wfg1, objectives: 10}, params: {divisions: 10}}
  - {when: {problem: [dtlz1, dtlz3, dtlz5, wfg2], objectives: 10}, params: {divisions: 11}}
  - {when: {problem: wfg3, objectives: 10}, params: {divisions: 22}}
indicators:
  - {name: hv, normalize: pooled, params: {reference: 1.0}}
statistics: {test: rank-sum, correction: none, alpha: 0.05, control: isde-plus}
published: isde.csv
report: {style: win-tie-loss, published-view: control, front-run: best}
