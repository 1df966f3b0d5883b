//! MOEA/DD.

use frontbench_registry::register;
use frontbench_sdk::prelude::*;
use frontbench_sdk::toolkit::directions::Directions;
use frontbench_sdk::toolkit::incremental::IncrementalFronts;
use frontbench_sdk::toolkit::neighbourhoods::Neighbourhoods;
use frontbench_sdk::toolkit::pairwise;
use frontbench_sdk::toolkit::scalarizer::{Function, Scalarizer, Scalarizing};
use frontbench_sdk::toolkit::scaling::Extent;
use frontbench_sdk::toolkit::subproblems::{lower_ideal, translate};
use frontbench_sdk::toolkit::weights::Design;

const PAPER: Citation = Citation::new(
    "li2015moeadd",
    "K. Li and K. Deb and Q. Zhang and S. Kwong",
    "An evolutionary many-objective optimization algorithm based on dominance and decomposition",
    2015,
)
.journal(Citation::TEVC, 19)
.number(5)
.pages(694, 716);

choices! {
    /// How the first population's members get their regions.
    pub enum FirstRegions {
        /// By angle, as every later member does.
        Angle = "angle",
        /// One to each region at random, as in the paper.
        Random = "random",
    }
}

parameters! {
    pub struct Moeadd {
        /// The weight vectors. The population has as many members.
        weights: Design = Design::Sld;
        /// The cost of a member in its region.
        scalarizing: Scalarizing = Scalarizing::by(Function::Pbi);
        /// T: the size of a neighbourhood.
        neighbours: usize = 20, 2..;
        /// δ: the chance that parents come from the neighbouring regions.
        locality: f64 = 0.9, 0.0..=1.0;
        /// The regions of the first population.
        first_regions: FirstRegions = FirstRegions::Angle;
        /// Crossover and mutation.
        breeding: Breeding = Breeding::with_crossover_index(30.0);
        /// The handling of constraints.
        constraints: Constraints = Constraints::default();
    }
}

register!(Moeadd);

impl Algorithm for Moeadd {
    fn about() -> About {
        About::new("moeadd", "MOEA/DD", "Dominance and decomposition, one child at a time")
            .details(
                "A member's region is the weight vector at the least angle, seen from the ideal \
                 point when the member enters. That holds for the first population too, which the \
                 paper places at random: `first_regions: random` does so. A region that the front \
                 does not cross then keeps its first member, and fewer members crowd together. \
                 Each pair of parents has one child. The population \
                 shrinks to the number of weight vectors. Objectives are not normalised. \
                 Constraints are handled as in the paper's C-MOEA/DD: each parent is the less \
                 violating of two, and the most violating member that shares its region goes. One \
                 that is alone in its region stays, so the final population can hold infeasible \
                 members.",
            )
            .source(&PAPER)
            .handles_constraints()
            .handles_encodings()
    }

    fn check(&self, task: &Task) -> Result<()> {
        task.check_weights(self.weights)
    }

    fn run(&self, run: &mut Run, rng: &mut Rng) -> Result<Population> {
        let weights = self.weights.generate(run.objectives(), run.population());
        let neighbourhoods = Neighbourhoods::new(&weights, self.neighbours);
        let population = run.start(weights.len(), rng)?;
        let mut regions = Regions::new(&weights, self.scalarizing.over(&weights), &population.f);
        if self.first_regions == FirstRegions::Random {
            regions.deal(population.len(), rng);
        }
        let schedule = self.constraints.schedule(&population);
        let mut fronts = IncrementalFronts::new(population);
        let (mut child, mut pool, mut last) = (run.empty_child(), Vec::new(), Vec::new());
        while run.has_budget() {
            let level = schedule.level(run.progress());
            regions.set_progress(run.progress());
            for weight in 0..weights.len().min(run.remaining()) {
                pool.clear();
                if rng.chance(self.locality) {
                    for &region in neighbourhoods.of(weight) {
                        regions.members[region].iter().for_each(|&slot| pool.push(slot));
                    }
                }
                let (a, b) = parents(&fronts, &pool, level, rng);
                let x = &fronts.slots().x;
                self.breeding.child(x, (a, b), &mut child.x[0], run.encoding(), rng);
                run.evaluate_in_place(&mut child)?;
                regions.enter(fronts.insert(&child), &child.f[0]);
                let loser = regions
                    .infeasible_loser(fronts.slots(), level)
                    .unwrap_or_else(|| regions.loser(&fronts, &mut last));
                regions.leave(loser);
                fronts.remove(loser);
            }
            run.report(&fronts.population());
        }
        Ok(fronts.population())
    }
}

/// Two slots from `pool`, or from everybody if it has too few. With constraints each is the winner
/// of a tournament by violation.
fn parents(
    fronts: &IncrementalFronts,
    pool: &[usize],
    level: Level,
    rng: &mut Rng,
) -> (usize, usize) {
    let mut pair = || {
        let (a, b) = rng.pair(pool.len());
        if pool.len() < 2 { fronts.pair(rng) } else { (pool[a], pool[b]) }
    };
    let g = &fronts.slots().g;
    if g.columns() == 0 {
        return pair();
    }
    let winner = |(a, b): (usize, usize)| if level.compare(&g[a], &g[b]).is_le() { a } else { b };
    (winner(pair()), winner(pair()))
}

/// Who is in the region of each weight vector. Members are known by their slots.
struct Regions {
    directions: Directions,
    scalarizer: Scalarizer,
    ideal: Vec<f64>,
    members: Vec<Vec<usize>>,
    /// Minus the number of members, so that the most crowded region is the least.
    room: Vec<f64>,
    region_of: Vec<usize>,
    /// Each member's cost in its region, unless that has to be computed anew.
    costs: Vec<Option<f64>>,
    translated: Vec<f64>,
    scratch: Vec<f64>,
}

impl Regions {
    fn new(weights: &Matrix, scalarizer: Scalarizer, points: &Matrix) -> Self {
        let mut regions = Self {
            directions: Directions::new(weights),
            scalarizer,
            ideal: Extent::of(points).min,
            members: vec![Vec::new(); weights.len()],
            room: vec![0.0; weights.len()],
            region_of: vec![0; points.len() + 1],
            costs: vec![None; points.len() + 1],
            translated: vec![0.0; points.columns()],
            scratch: Vec::new(),
        };
        points.rows().enumerate().for_each(|(slot, point)| regions.enter(slot, point));
        regions
    }

    /// Gives each of the first `members` slots a region of its own, at random.
    fn deal(&mut self, members: usize, rng: &mut Rng) {
        (0..members).for_each(|slot| self.leave(slot));
        for (slot, region) in
            selection::distinct(self.room.len(), members, rng).into_iter().enumerate()
        {
            self.place(slot, region);
        }
    }

    fn set_progress(&mut self, progress: f64) {
        self.scalarizer.set_progress(progress);
        self.costs.fill(None);
    }

    fn enter(&mut self, slot: usize, point: &[f64]) {
        if lower_ideal(&mut self.ideal, point) {
            self.costs.fill(None);
        }
        translate(point, &self.ideal, &mut self.translated);
        let region = self.directions.nearest(&self.translated, &mut self.scratch);
        self.place(slot, region);
    }

    fn place(&mut self, slot: usize, region: usize) {
        self.members[region].push(slot);
        self.room[region] -= 1.0;
        (self.region_of[slot], self.costs[slot]) = (region, None);
    }

    fn leave(&mut self, slot: usize) {
        let region = self.region_of[slot];
        self.members[region].retain(|&member| member != slot);
        self.room[region] += 1.0;
    }

    /// The member to remove if any is infeasible: the most violating of those that share their
    /// region, or else of all.
    fn infeasible_loser(&self, slots: &Population, level: Level) -> Option<usize> {
        if slots.g.columns() == 0 {
            return None;
        }
        let violations = level.violations(slots);
        let mut infeasible: Vec<usize> =
            (0..slots.len()).filter(|&slot| violations[slot] > 0.0).collect();
        infeasible.sort_by(|&a, &b| violations[b].total_cmp(&violations[a]));
        let shares = |slot: &&usize| self.members[self.region_of[**slot]].len() > 1;
        infeasible.iter().find(shares).or(infeasible.first()).copied()
    }

    /// The member to remove if all are feasible (the paper's algorithms 4 and 5). `candidates` is
    /// room to work in.
    fn loser(&mut self, fronts: &IncrementalFronts, candidates: &mut Vec<usize>) -> usize {
        if fronts.last_rank() > 0 {
            fronts.last_front(candidates);
            if let [only] = candidates[..] {
                if self.members[self.region_of[only]].len() > 1 {
                    return only;
                }
            } else {
                candidates.iter_mut().for_each(|slot| *slot = self.region_of[*slot]);
                let region = self.most_crowded(candidates, fronts);
                if self.members[region].len() > 1 {
                    return self.costliest(region, |_| true);
                }
            }
        }
        // Whoever is alone in a region stays, even if dominated.
        candidates.clear();
        pairwise::for_each_least(&self.room, |region| candidates.push(region));
        let region = self.most_crowded(candidates, fronts);
        let worst = self.members[region].iter().map(|&slot| fronts.rank(slot)).max();
        self.costliest(region, |slot| Some(fronts.rank(slot)) == worst)
    }

    /// The first of `regions` with the most members, and of those with the largest total cost.
    /// Its members' costs are known afterwards.
    fn most_crowded(&mut self, regions: &[usize], fronts: &IncrementalFronts) -> usize {
        let (mut best, mut most) = (regions[0], (0, 0.0));
        for &region in regions {
            let members = &self.members[region];
            if members.len() < most.0 {
                continue;
            }
            let mut total = 0.0;
            for &slot in members {
                total += *self.costs[slot].get_or_insert_with(|| {
                    translate(&fronts.slots().f[slot], &self.ideal, &mut self.translated);
                    self.scalarizer.value(region, &self.translated)
                });
            }
            if (members.len(), total) > most {
                (best, most) = (region, (members.len(), total));
            }
        }
        best
    }

    fn costliest(&self, region: usize, counts: impl Fn(usize) -> bool) -> usize {
        let members = self.members[region].iter().copied().filter(|&slot| counts(slot));
        let costlier = |a: usize, b: usize| if self.costs[b] > self.costs[a] { b } else { a };
        members.reduce(costlier).expect("the most crowded region has members")
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixtures;

    /// Who leaves when the last of four points enters, among the axes and the diagonal.
    fn loser(points: [[f64; 2]; 4]) -> usize {
        let all = fixtures::population(Matrix::from_rows(2, points));
        let (first, weights) = (all.select(&[0, 1, 2]), weights::lattice(2, 2));
        let scalarizer = Scalarizing::by(Function::Pbi).over(&weights);
        let mut regions = Regions::new(&weights, scalarizer, &first.f);
        let mut fronts = IncrementalFronts::new(first);
        regions.enter(fronts.insert(&all.select(&[3])), &points[3]);
        regions.loser(&fronts, &mut Vec::new())
    }

    #[test]
    fn dealing_gives_each_region_one_member_wherever_they_lie() {
        let (weights, points) = (weights::lattice(2, 5), Matrix::zeros(6, 2));
        let scalarizer = Scalarizing::by(Function::Pbi).over(&weights);
        let mut regions = Regions::new(&weights, scalarizer, &points);
        assert_eq!(regions.members[0].len(), 6);
        regions.deal(6, &mut Rng::new(1));
        assert_eq!(regions.room, [-1.0; 6]);
        assert!((0..6).all(|slot| regions.members[regions.region_of[slot]] == [slot]));
    }

    #[test]
    fn follows_each_case_of_the_paper() {
        // One front: the costlier in the crowded region.
        assert_eq!(loser([[0.0, 9.0], [9.0, 0.0], [4.0, 6.0], [5.0, 5.0]]), 2);
        // A last front of one member that shares its region.
        assert_eq!(loser([[0.0, 9.0], [9.0, 0.0], [4.0, 6.0], [6.0, 6.0]]), 3);
        // The same, alone in its region: it stays.
        assert_eq!(loser([[0.0, 9.0], [9.0, 0.0], [1.0, 8.0], [20.0, 20.0]]), 2);
        // A longer last front: the costliest in its most crowded region.
        assert_eq!(loser([[0.0, 9.0], [9.0, 0.0], [1.0, 30.0], [20.0, 20.0]]), 2);
    }
}
