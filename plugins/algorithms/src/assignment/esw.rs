//! The ensemble of scalarizing functions and weight vectors (Algorithm 4 of the thesis).

use frontbench_registry::register;
use frontbench_sdk::prelude::*;
use frontbench_sdk::toolkit::differential::Differential;
use frontbench_sdk::toolkit::scalarizer::{Constants, Function, Scalarizing};
use frontbench_sdk::toolkit::weights::Design;

use super::archive::Archive;
use super::selection::Selection;
use super::trials::{DIFFERENTIAL, LEAST_POPULATION, trials};

const PAPER: Citation = Citation::new(
    "valencia2021esw",
    "Valencia-Rodríguez, Diana Cristina and Coello Coello, Carlos A.",
    "An Ensemble of Scalarizing Functions and Weight Vectors for Evolutionary Multi-Objective \
     Optimization",
    2021,
)
.proceedings("IEEE Congress on Evolutionary Computation (CEC 2021)")
.pages(2459, 2467);

const PAIRS: [(Function, Design); 4] = [
    (Function::Agsf2, Design::Sld),
    (Function::Agsf2, Design::Udh),
    (Function::Aasf, Design::Sld),
    (Function::Aasf, Design::Udh),
];

parameters! {
    pub struct Esw {
        /// Size of each of the four subpopulations, rounded down to that of a lattice. Unset: half
        /// the population, and at least twice the objectives.
        subpopulation: Option<usize> = None, 4..=10_000;
        /// Augmentation of AASF.
        alpha: f64 = 1e-4, 0.0..=1.0;
        /// Exponent s of the archive's energy. Unset: objectives - 1.
        energy_exponent: Option<f64> = None, 0.01..=100.0;
        /// DE/rand/1/bin.
        differential: Differential = DIFFERENTIAL;
        /// The handling of constraints.
        constraints: Constraints = Constraints::default();
    }
}

impl Esw {
    fn subpopulation_size(&self, task: &Task) -> usize {
        let objectives = task.shape.objectives;
        let asked = self.subpopulation.unwrap_or((task.population / 2).max(2 * objectives));
        weights::sld(objectives, asked).len()
    }
}

register!(Esw);

impl Algorithm for Esw {
    fn about() -> About {
        About::new("esw", "ESW", "Four HDE subpopulations that share children and an archive")
            .details(
                "`population` is the size of the archive, which is the result. The pairs are \
                 AGSF2 and AASF, each with SLD and UDH, as in Algorithm 4 of Valencia Rodríguez's \
                 thesis (2023); one passage of its prose lists others. Where it is silent: the \
                 energy has s = objectives - 1 and is taken on the archive scaled to [0, 1], a \
                 repeat of a member is turned away, and the first archive is pruned too. The \
                 source has no constraints. Here the assignment chooses among the feasible; while \
                 those are too few, the least violating survive. The archive holds only feasible \
                 points, or the least violating while there is none.",
            )
            .source(&PAPER)
            .handles_constraints()
    }

    fn check(&self, task: &Task) -> Result<()> {
        match self.subpopulation_size(task) {
            LEAST_POPULATION.. => Ok(()),
            size => Err(Error::new(format!(
                "differential evolution needs {LEAST_POPULATION} members, and the lattice that \
                 fits `subpopulation` has {size}"
            ))
            .help(format!("raise `subpopulation` to {} or more", 2 * task.shape.objectives))),
        }
    }

    fn run(&self, run: &mut Run, rng: &mut Rng) -> Result<Population> {
        let (objectives, size) = (run.objectives(), self.subpopulation_size(run.task()));
        run.record_setting("subpopulation", size as f64);
        let mut archive = Archive {
            members: run.empty_population(),
            capacity: run.population(),
            exponent: self.energy_exponent.unwrap_or(objectives as f64 - 1.0),
        };
        let start = run.start(PAIRS.len() * size, rng)?;
        let schedule = self.constraints.schedule(&start);
        archive.insert(&start);
        if !run.has_budget() {
            return Ok(archive.members);
        }

        let mut subpopulations = Vec::new();
        for (index, (scalarizer, design)) in PAIRS.into_iter().enumerate() {
            let constants = Constants { alpha: Some(self.alpha), ..Constants::default() };
            let weights = design.generate(objectives, size);
            let selection = Selection::new(&Scalarizing { scalarizer, constants }, &weights);
            let members: Vec<usize> = (index * size..).take(size).collect();
            subpopulations.push((start.select(&members), selection));
        }

        while run.has_budget() {
            run.report(&archive.members);
            let mut x = Matrix::new(run.variables());
            for (parents, _) in &subpopulations {
                x.extend(&trials(&self.differential, &parents.x, run.space(), rng));
            }
            let children = run.evaluate(x)?;
            archive.insert(&children);
            for (members, selection) in &mut subpopulations {
                members.extend(&children);
                let level = schedule.level(run.progress());
                members.keep(&selection.survivors_at(level, members, run.progress())?);
            }
        }
        Ok(archive.members)
    }
}
