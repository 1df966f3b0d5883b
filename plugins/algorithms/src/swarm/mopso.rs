//! MOPSO.

use frontbench_registry::{Tests, register};
use frontbench_sdk::prelude::*;
use frontbench_sdk::toolkit::swarm::{self, Pull};

const PAPER: Citation = Citation::new(
    "coello2004mopso",
    "Coello Coello, C. A. and Toscano Pulido, G. and Salazar Lechuga, M.",
    "Handling multiple objectives with particle swarm optimization",
    2004,
)
.journal(Citation::TEVC, 8)
.number(3)
.pages(256, 279);

parameters! {
    pub struct Mopso {
        /// The divisions of the grid in each objective. Unset: 30 for two objectives, as in the
        /// paper, and 10 for more, as in PlatEMO.
        divisions: Option<usize> = None, 1..;
        /// W: the inertia.
        inertia: f64 = 0.4, 0.0..=1.0;
        /// The factor on a velocity that meets a bound. PlatEMO has 1.
        rebound: f64 = -1.0, -1.0..=1.0;
        /// The mutation rate r. With the share t of the budget spent, a mutation has the chance
        /// and reach (1 − t)^(5/r). PlatEMO has 0, which is none.
        turbulence: f64 = 0.5, 0.0..=1.0;
        /// The handling of constraints.
        constraints: Constraints = Constraints::default();
    }
}

register!(Mopso, Tests { evaluations: 6000, ..Tests::USUAL });

impl Algorithm for Mopso {
    fn about() -> About {
        About::new("mopso", "MOPSO", "A swarm led from the emptiest cells of a grid")
            .details(
                "It follows PlatEMO's version of the 2002 form, with the mutation and rebound of \
                 the 2004 paper, and was not checked against that paper's text. The result is the \
                 repository, which is at most as large as the swarm. It takes a generation at \
                 once, and its grid is laid anew over its extent each time. A grid so fine that no \
                 cell is shared keeps no spread, and the swarm collapses: lower `divisions` for \
                 many objectives or few particles. Constraints are handled in the paper's way, by \
                 comparing violations before objectives.",
            )
            .source(&PAPER)
            .handles_constraints()
            .handles_integers()
    }

    fn run(&self, run: &mut Run, rng: &mut Rng) -> Result<Population> {
        let (size, space) = (run.population(), run.space());
        let divisions = self.divisions.unwrap_or(if run.objectives() == 2 { 30 } else { 10 });
        run.record_setting("divisions", divisions as f64);
        let mut bests = run.start(size, rng)?;
        let schedule = self.constraints.schedule(&bests);
        let mut repository = bests.select(&schedule.level(run.progress()).non_dominated(&bests));
        let mut positions = bests.x.clone();
        let mut velocities = Matrix::zeros(size, run.variables());
        while run.has_budget() {
            let leaders = roulette(&cells(&repository.f, divisions), size, rng);
            for (particle, leader) in leaders.into_iter().enumerate() {
                let (x, velocity) = (&mut positions[particle], &mut velocities[particle]);
                let (best, leader) = (&bests.x[particle], &repository.x[leader]);
                for at in 0..x.len() {
                    let (cognitive, social) = (rng.uniform(), rng.uniform());
                    let pull = Pull { inertia: self.inertia, cognitive, social };
                    velocity[at] = pull.on(velocity[at], x[at], best[at], leader[at]);
                }
                swarm::advance(x, velocity, self.rebound, space);
            }
            self.mutate(&mut positions, run.progress(), space, rng);
            let moved = run.evaluate(positions.clone())?;

            let level = schedule.level(run.progress());
            for particle in 0..moved.len() {
                let (old, new) = ((&bests, particle), (&moved, particle));
                if level.dominates(new, old) || !level.dominates(old, new) && rng.chance(0.5) {
                    bests.replace(particle, &moved, particle);
                }
            }
            repository.extend(&moved);
            repository.keep(&level.non_dominated(&repository));
            repository.keep(&thin(cells(&repository.f, divisions), size, rng));
            run.report(&repository);
        }
        Ok(repository)
    }
}

impl Mopso {
    /// Redraws one variable of some particles, ever more rarely and ever nearer to where it was.
    fn mutate(&self, positions: &mut Matrix, progress: f64, space: &Space, rng: &mut Rng) {
        let share = math::pow(1.0 - progress, 5.0 / self.turbulence);
        for x in positions.rows_mut() {
            if rng.chance(share) {
                let at = rng.below(x.len());
                let (lower, upper) = (space.lower[at], space.upper[at]);
                let reach = share * (upper - lower);
                x[at] = rng.between((x[at] - reach).max(lower), (x[at] + reach).min(upper));
            }
        }
    }
}

/// The rows in each occupied cell of a grid over `points`.
fn cells(points: &Matrix, divisions: usize) -> Vec<Vec<usize>> {
    let (mut places, divisions) = (scaling::min_max(points), divisions as f64);
    for place in places.as_mut_slice() {
        *place = (*place * divisions).floor().min(divisions - 1.0);
    }
    dominance::repeats(&places)
}

/// `count` leaders, each from a cell that is drawn in inverse proportion to its members.
fn roulette(cells: &[Vec<usize>], count: usize, rng: &mut Rng) -> Vec<usize> {
    let mut total = 0.0;
    let add = |cell: &Vec<usize>| {
        total += 1.0 / cell.len() as f64;
        total
    };
    let limits: Vec<f64> = cells.iter().map(add).collect();
    let draw = |_| {
        let ball = rng.between(0.0, total);
        let cell = &cells[limits.partition_point(|&limit| limit < ball)];
        cell[rng.below(cell.len())]
    };
    (0..count).map(draw).collect()
}

/// The `size` members that are left after removing random ones from the fullest cells.
fn thin(mut cells: Vec<Vec<usize>>, size: usize, rng: &mut Rng) -> Vec<usize> {
    let mut excess = cells.iter().map(Vec::len).sum::<usize>().saturating_sub(size);
    while excess > 0 {
        let most = cells.iter().map(Vec::len).max();
        let mut fullest: Vec<_> =
            cells.iter_mut().filter(|cell| Some(cell.len()) == most).collect();
        for at in selection::distinct(fullest.len(), excess, rng) {
            let member = rng.below(fullest[at].len());
            fullest[at].swap_remove(member);
            excess -= 1;
        }
    }
    cells.concat()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_full_cell_leads_less_and_loses_members_first() {
        let points = Matrix::from_rows(2, [[0.0, 8.0], [8.0, 0.0], [1.0, 7.0], [3.0, 5.0]]);
        let (cells, mut rng) = (cells(&points, 2), Rng::new(1));
        assert_eq!(cells, [vec![0, 2, 3], vec![1]]);
        // The cells' chances are as 1/3 to 1.
        let lonely = roulette(&cells, 4000, &mut rng).iter().filter(|&&row| row == 1).count();
        assert!((2900..3100).contains(&lonely), "{lonely}");
        assert!(matches!(thin(cells, 2, &mut rng)[..], [0 | 2 | 3, 1]));
    }
}
