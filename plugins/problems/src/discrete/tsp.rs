//! The multi-objective travelling salesman problem.

use std::cell::LazyCell;
use std::path::PathBuf;

use frontbench_readers::instances::{self, Distances};
use frontbench_sdk::export::Values;
use frontbench_sdk::papers;
use frontbench_sdk::prelude::*;
use frontbench_sdk::toolkit::discrete::index;
use frontbench_sdk::toolkit::parameter::{Declaration, Parameters};

use super::{FIRST_SEED, check_memory, check_size, enumeration, read};
use crate::definition::{Formulas, parse};
use crate::instance::Instance;
use crate::size::{MOST_OBJECTIVES, Size};

pub const PAPER: Citation = papers::PARETO_LOCAL_SEARCH;

/// Beyond so many distances, each is computed when it is needed.
const LARGEST_TABLE: usize = 1 << 22;

parameters! {
    struct Settings {
        /// A file in TSPLIB's format for each objective. Unset: an instance is drawn.
        instance: Option<Vec<PathBuf>> = None, 2..;
        /// The seed of the instance that is drawn.
        instance_seed: usize = FIRST_SEED, 0..;
    }
}

pub struct Tsp;

impl Formulas for Tsp {
    fn parameters(&self) -> Vec<Declaration> {
        Settings::declarations()
    }

    fn describe(&self) -> String {
        "A solution is the order of the cities, which count from 0, and an objective the length of \
         that closed tour on one map. By default 2 maps of 100 cities. Drawn cities have whole \
         coordinates below 1000, and distances are rounded to whole numbers, as in TSPLIB."
            .to_owned()
    }

    fn instance(&'static self, values: &Values, size: &Size) -> Result<Instance> {
        let Settings { instance, instance_seed } = parse(values)?;
        let maps = match instance {
            Some(paths) => from_files(&paths, instance_seed, size)?,
            None => {
                let objectives = size.objectives(2, 2..=MOST_OBJECTIVES)?;
                let cities = size.variables(objectives, 100, 2)?;
                check_memory(&[3, objectives, cities], "set objectives or variables lower")?;
                drawn(objectives, cities, instance_seed)
            }
        };
        let cities = maps[0].cities();
        let shape = Shape::encoded(Encoding::default().permutation(cities), maps.len());
        if maps.len() * cities * cities > LARGEST_TABLE {
            return Ok(Instance::pointwise(shape, move |x, f, _| {
                for (f, maps) in f.chunks_mut(2).zip(maps.chunks(2)) {
                    measure(x, f, |from, to| distances(maps, from, to));
                }
            }));
        }
        // An instance is also made just to learn its shape.
        let tables = LazyCell::new(move || {
            let table = |maps| {
                Vec::from_iter(
                    (0..cities * cities).map(|at| distances(maps, at / cities, at % cities)),
                )
            };
            Vec::from_iter(maps.chunks(2).map(table))
        });
        Ok(enumeration::instance(shape, move |x, f, _| {
            for (f, table) in f.chunks_mut(2).zip(&*tables) {
                measure(x, f, |from, to| table[from * cities + to]);
            }
        }))
    }
}

fn from_files(paths: &[PathBuf], seed: usize, size: &Size) -> Result<Vec<Distances>> {
    let mut maps: Vec<Distances> = Vec::new();
    for path in paths {
        let file = read(path, seed)?;
        let map = instances::tsplib(&file)?;
        if let Some(first) = maps.first().filter(|first| first.cities() != map.cities()) {
            let (count, other, its) = (map.cities(), paths[0].display(), first.cities());
            return Err(Error::new(format!(
                "{} has {count} cities, and {other} has {its}",
                file.name
            ))
            .help("give files of one size, such as kroA100.tsp and kroB100.tsp"));
        }
        check_size(size, &file, paths.len(), map.cities())?;
        maps.push(map);
    }
    if maps.is_empty() {
        return Err(Error::new("`instance` names no file").help("give one for each objective"));
    }
    Ok(maps)
}

pub fn drawn(objectives: usize, cities: usize, seed: usize) -> Vec<Distances> {
    let mut rng = Rng::new(seed as u64);
    let mut city = |_| [(); 2].map(|()| rng.below(1000) as f64);
    (0..objectives).map(|_| Distances::euclidean((0..cities).map(&mut city))).collect()
}

/// Maps go in twos, which one vector adds. An odd one pairs with itself.
fn distances(maps: &[Distances], from: usize, to: usize) -> [f64; 2] {
    [&maps[0], &maps[maps.len() - 1]].map(|map| map.between(from, to))
}

/// Writes the `lengths` of the closed `tour` on one or two maps.
fn measure(tour: &[f64], lengths: &mut [f64], distances: impl Fn(usize, usize) -> [f64; 2]) {
    let mut from = index(tour[tour.len() - 1]);
    let mut go = |sums: [f64; 2], to: f64| {
        let leg = distances(std::mem::replace(&mut from, index(to)), index(to));
        [sums[0] + leg[0], sums[1] + leg[1]]
    };
    // The even and odd legs apart, so that neither sum waits for the other.
    let ((pairs, rest), mut even, mut odd) = (tour.as_chunks::<2>(), [0.0; 2], [0.0; 2]);
    for &[a, b] in pairs {
        (even, odd) = (go(even, a), go(odd, b));
    }
    even = rest.iter().fold(even, |sums, &last| go(sums, last));
    lengths.iter_mut().zip(0..2).for_each(|(length, map)| *length = even[map] + odd[map]);
}
