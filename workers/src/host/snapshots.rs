//! When a run's population or archive is kept along the way.

use frontbench_toolkit::Matrix;

use crate::messages::{Checkpoints, Trace};

/// Takes a snapshot at the first chance after the start, and after each checkpoint.
pub struct Snapshots {
    checkpoints: Checkpoints,
    next: u64,
    pub trace: Trace,
}

impl Snapshots {
    pub fn new(checkpoints: Checkpoints) -> Self {
        let next = if checkpoints == Checkpoints::NONE { u64::MAX } else { 1 };
        Self { checkpoints, next, trace: Trace::new() }
    }

    #[inline]
    pub fn offer(&mut self, spent: u64, budget: u64, snapshot: impl FnOnce() -> Matrix) {
        // The last point of a curve is the result itself.
        if (self.next..budget).contains(&spent) {
            self.next = next_checkpoint(self.checkpoints, spent, budget);
            self.trace.push((spent, snapshot()));
        }
    }
}

fn next_checkpoint(checkpoints: Checkpoints, spent: u64, budget: u64) -> u64 {
    match checkpoints {
        Checkpoints::Even(count) => {
            ((spent * u64::from(count) / budget + 1) * budget).div_ceil(count.into())
        }
        // Two digits make round numbers, and the same on every machine: 1,000, 1,300, 1,600, 2,000.
        Checkpoints::PerDecade(count) => {
            let decade = 10_u64.pow(spent.ilog10());
            let digits = |step: u32| 10_f64.powf(1.0 + f64::from(step) / f64::from(count)).round();
            let mut within = (1..count).map(|step| digits(step) as u64 * decade / 10);
            within.find(|&checkpoint| checkpoint > spent).unwrap_or(10 * decade)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn taken(checkpoints: Checkpoints, generation: usize, budget: u64) -> Vec<u64> {
        let mut snapshots = Snapshots::new(checkpoints);
        for spent in (0..=budget).step_by(generation) {
            snapshots.offer(spent, budget, Matrix::default);
        }
        snapshots.trace.into_iter().map(|snapshot| snapshot.0).collect()
    }

    #[test]
    fn a_snapshot_follows_each_checkpoint() {
        assert_eq!(taken(Checkpoints::Even(4), 30, 400), [30, 120, 210, 300]);
        assert_eq!(taken(Checkpoints::NONE, 30, 400), [0; 0]);
        assert_eq!(taken(Checkpoints::PerDecade(1), 1, 5000), [1, 10, 100, 1000]);
        assert_eq!(
            taken(Checkpoints::PerDecade(10), 100, 3000),
            [100, 200, 300, 400, 500, 700, 800, 1000, 1300, 1600, 2000, 2500]
        );
    }
}
