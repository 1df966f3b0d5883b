//! The points that are one step from a point, in any discrete encoding.

use frontbench_sdk::prelude::*;
use frontbench_sdk::toolkit::breeding::permutation::Move;
use frontbench_sdk::toolkit::encoding::{Block, Kind};

/// Steps are numbered, so that the n² of a permutation need no list. Some numbers are idle.
pub struct Neighbourhood {
    encoding: Encoding,
    permutation_move: Move,
    /// For each column, its block and the number of its first step.
    columns: Vec<(Block, usize)>,
    steps: usize,
}

impl Neighbourhood {
    pub fn new(encoding: &Encoding, permutation_move: Move) -> Self {
        let (mut columns, mut steps) = (Vec::new(), 0);
        for block in encoding.blocks() {
            for column in block.columns.clone() {
                columns.push((block.clone(), steps));
                steps += match block.kind {
                    Kind::Real | Kind::Integer => 2,
                    _ => encoding.upper[column] as usize + 1,
                };
            }
        }
        Self { encoding: encoding.clone(), permutation_move, columns, steps }
    }

    /// The neighbours of `x`, from a random step on and by a random stride that reaches all.
    pub fn of<'a>(&'a self, x: &'a [f64], rng: &mut Rng) -> Neighbours<'a> {
        let mut stride = 1 + rng.below(self.steps);
        while greatest_common_divisor(stride, self.steps) > 1 {
            stride = 1 + rng.below(self.steps);
        }
        Neighbours { neighbourhood: self, x, step: rng.below(self.steps), stride, left: self.steps }
    }

    /// Appends to `points` the neighbour to which `step` leads from `x`, unless it is idle.
    fn take(&self, step: usize, x: &[f64], points: &mut Matrix) {
        let column = self.columns.partition_point(|(_, first)| *first <= step) - 1;
        let (block, first) = &self.columns[column];
        let (choice, row) = (step - first, points.len());
        if block.kind == Kind::Permutation {
            let places = (column - block.columns.start, choice);
            if self.permutation_move.is_distinct(places) {
                points.push(x);
                self.permutation_move.apply(&mut points[row][block.columns.clone()], places);
            }
            return;
        }
        let value =
            if block.kind.is_numeric() { x[column] + [-1.0, 1.0][choice] } else { choice as f64 };
        let bounds = self.encoding.lower[column]..=self.encoding.upper[column];
        if value != x[column] && bounds.contains(&value) {
            points.push(x);
            points[row][column] = value;
        }
    }
}

pub struct Neighbours<'a> {
    neighbourhood: &'a Neighbourhood,
    x: &'a [f64],
    step: usize,
    stride: usize,
    left: usize,
}

impl Neighbours<'_> {
    /// Makes `points` the next `count` neighbours, or as many as are left. False if none is.
    pub fn next(&mut self, count: usize, points: &mut Matrix) -> bool {
        points.resize(0);
        while self.left > 0 && points.len() < count {
            self.neighbourhood.take(self.step, self.x, points);
            self.step = (self.step + self.stride) % self.neighbourhood.steps;
            self.left -= 1;
        }
        !points.is_empty()
    }
}

fn greatest_common_divisor(a: usize, b: usize) -> usize {
    if b == 0 { a } else { greatest_common_divisor(b, a % b) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_neighbour_comes_once_in_any_order() {
        let encoding =
            Encoding::default().bits(1).integer(4, 9).integer(0, 5).categorical(3).permutation(3);
        let neighbourhood = Neighbourhood::new(&encoding, Move::Inversion);
        for seed in 0..20 {
            let x = [1.0, 4.0, 2.0, 1.0, 0.0, 1.0, 2.0];
            let mut neighbours = neighbourhood.of(&x, &mut Rng::new(seed));
            let (mut points, mut all) = (Matrix::new(7), Vec::new());
            while neighbours.next(4, &mut points) {
                all.extend(points.rows().map(|x| String::from_iter(x.iter().map(f64::to_string))));
            }
            all.sort();
            let expected =
                "0421012 1411012 1420012 1421021 1421102 1421210 1422012 1431012 1521012";
            assert_eq!(all.join(" "), expected);
        }
    }
}
