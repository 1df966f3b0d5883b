//! The papers that several bundled items come from. Each has one key, so that a bibliography lists it once.

use crate::Citation;

/// NSGA-III, and variants of DTLZ.
pub const NSGA3: Citation = Citation::new(
    "deb2014nsga3",
    "Deb, Kalyanmoy and Jain, Himanshu",
    "An evolutionary many-objective optimization algorithm using reference-point-based \
     nondominated sorting approach, part I: Solving problems with box constraints",
    2014,
)
.journal(Citation::TEVC, 18)
.number(4)
.pages(577, 601)
.doi("10.1109/TEVC.2013.2281535");

/// The second part of that paper: C-MOEA/D, and C-DTLZ.
pub const CONSTRAINED_NSGA3: Citation = Citation::new(
    "jain2014evolutionary",
    "Jain, Himanshu and Deb, Kalyanmoy",
    "An evolutionary many-objective optimization algorithm using reference-point based \
     nondominated sorting approach, part II: Handling constraints and extending to an adaptive \
     approach",
    2014,
)
.journal(Citation::TEVC, 18)
.number(4)
.pages(602, 622)
.doi("10.1109/TEVC.2013.2281534");

/// C-TAEA, and DC-DTLZ.
pub const C_TAEA: Citation = Citation::new(
    "li2019ctaea",
    "K. Li and R. Chen and G. Fu and X. Yao",
    "Two-archive evolutionary algorithm for constrained multiobjective optimization",
    2019,
)
.journal(Citation::TEVC, 23)
.number(2)
.pages(303, 315)
.doi("10.1109/TEVC.2018.2855411");

/// Pareto local search, and the TSP with two objectives.
pub const PARETO_LOCAL_SEARCH: Citation = Citation::new(
    "paquete2004pls",
    "L. Paquete and M. Chiarandini and T. Stützle",
    "Pareto local optimum sets in the biobjective traveling salesman problem: An experimental study",
    2004,
)
.chapter("Metaheuristics for Multiobjective Optimisation", "Springer")
.pages(177, 199)
.doi("10.1007/978-3-642-17144-4_7");

/// The hypervolume, and the knapsack problem.
pub const SPEA: Citation = Citation::new(
    "zitzler1999multiobjective",
    "Zitzler, Eckart and Thiele, Lothar",
    "Multiobjective evolutionary algorithms: A comparative case study and the strength Pareto \
     approach",
    1999,
)
.journal(Citation::TEVC, 3)
.number(4)
.pages(257, 271);
