//! What each function of `frontbench.parts` asks of the toolkit.

use std::cmp::Ordering;

use frontbench_sdk::prelude::*;
use frontbench_sdk::toolkit::breeding::permutation::Move;
use frontbench_sdk::toolkit::differential::Differential;
use frontbench_sdk::toolkit::hypervolume;
use frontbench_sdk::toolkit::neighbourhoods::Neighbourhoods;
use frontbench_sdk::toolkit::scalarizer::Scalarizing;
use frontbench_sdk::toolkit::survival::Crowded;
use frontbench_sdk::toolkit::variation::Mutation;
use frontbench_sdk::toolkit::weights::Design;

use super::arguments::Arguments;

parameters! {
    struct Spread {
        /// How weight vectors are spread.
        design: Design = Design::Sld;
    }
}

parameters! {
    /// Those settings of [`Breeding`] that are not of the crossover.
    struct Mutating {
        /// The mutation of numbers, and the rate of all but permutations.
        mutation: Mutation = Mutation::default();
        /// The mutation of a permutation.
        permutation_mutation: Move = Breeding::default().permutation_mutation;
        /// Chance that a permutation mutates.
        permutation_mutation_rate: Option<f64> = None, 0.0..=1.0;
    }
}

pub fn answer(given: &Arguments) -> Result<Matrix> {
    match given.0.kind() {
        "sample" => Ok(given.encoding()?.sample(given.count("count", 0)?, &mut given.rng()?)),
        "breed" => breed(given),
        "mutate" => mutate(given),
        "differential" => differential(given),
        "ranks" => ranks(given),
        "crowding" => {
            let f = given.objectives("f")?;
            Ok(column(crowding::distances(f, &Vec::from_iter(0..f.len()))))
        }
        "survive" => survive(given),
        "tournament" => tournament(given),
        "weights" => {
            let Spread { design } = given.settings()?;
            Ok(design.generate(given.count("objectives", 2)?, given.count("count", 1)?))
        }
        "neighbourhoods" => neighbourhoods(given),
        "scalarize" => scalarize(given),
        "hypervolume" => {
            let (f, reference) = boxes(given)?;
            Ok(column(vec![hypervolume::volume(f, reference)]))
        }
        "contributions" => {
            let (f, reference) = boxes(given)?;
            Ok(column(hypervolume::contributions(f, reference)))
        }
        _ => Err(Error::new("this release of the command has no such part")
            .help("install the package and the command from one wheel")),
    }
}

fn column(values: Vec<f64>) -> Matrix {
    Matrix::from_flat(values.len(), 1, values)
}

fn breed(given: &Arguments) -> Result<Matrix> {
    let (breeding, encoding): (Breeding, _) = (given.settings()?, given.encoding()?);
    let x = given.parents("parents", &encoding)?;
    Ok(breeding.breed(x, &Vec::from_iter(0..x.len()), &encoding, &mut given.rng()?))
}

fn mutate(given: &Arguments) -> Result<Matrix> {
    let Mutating { mutation, permutation_mutation, permutation_mutation_rate } =
        given.settings()?;
    let usual = Breeding::from(Variation { mutation, ..Variation::default() });
    let breeding = Breeding { permutation_mutation, permutation_mutation_rate, ..usual };
    let encoding = given.encoding()?;
    let x = given.parents("x", &encoding)?;
    Ok(breeding.mutants(x, &Vec::from_iter(0..x.len()), &encoding, &mut given.rng()?))
}

fn differential(given: &Arguments) -> Result<Matrix> {
    let (operator, mut rng): (Differential, _) = (given.settings()?, given.rng()?);
    let variables = given.encoding()?.variables();
    let rows = |name| given.points_of(name, variables, "variables");
    let (target, base, a, b) = (rows("target")?, rows("base")?, rows("a")?, rows("b")?);
    let lengths = [target, base, a, b].map(Matrix::len);
    if lengths != [target.len(); 4] {
        return Err(Error::new(format!("`target`, `base`, `a` and `b` have {lengths:?} rows"))
            .help("give each a row for every child"));
    }
    let mut children = target.clone();
    for (at, child) in children.rows_mut().enumerate() {
        operator.trial(&target[at], [&base[at], &a[at], &b[at]], child, &mut rng);
    }
    Ok(children)
}

fn ranks(given: &Arguments) -> Result<Matrix> {
    let population = given.population()?;
    let mut ranks = vec![0.0; population.len()];
    for (rank, front) in Level::STRICT.fronts(&population).iter().enumerate() {
        front.iter().for_each(|&member| ranks[member] = rank as f64);
    }
    Ok(column(ranks))
}

/// A row of position, rank and crowding distance for each survivor.
fn survive(given: &Arguments) -> Result<Matrix> {
    let Crowded { members, ranks, distances } =
        Crowded::survive(&mut given.population()?, given.count("size", 0)?);
    let row = |at: usize| [members[at] as f64, ranks[at] as f64, distances[at]];
    Ok(Matrix::from_rows(3, (0..members.len()).map(row)))
}

fn tournament(given: &Arguments) -> Result<Matrix> {
    let keys = given.array("keys")?;
    if keys.is_empty() || keys.as_slice().iter().any(|key| key.is_nan()) {
        let fault = if keys.is_empty() { "there are no members" } else { "a key is NaN" };
        return Err(Error::new(fault).help("give each key a number for every member"));
    }
    let order = |a: usize, b: usize| keys[a].partial_cmp(&keys[b]).unwrap_or(Ordering::Equal);
    let winners =
        selection::tournament(keys.len(), given.count("count", 0)?, &mut given.rng()?, order);
    Ok(column(winners.into_iter().map(|winner| winner as f64).collect()))
}

fn neighbourhoods(given: &Arguments) -> Result<Matrix> {
    let weights = given.objectives("weights")?;
    let size = given.count("size", 1)?.min(weights.len());
    let nearest = Neighbourhoods::new(weights, size);
    Ok(Matrix::from_fn(weights.len(), size, |weight, at| nearest.of(weight)[at] as f64))
}

fn scalarize(given: &Arguments) -> Result<Matrix> {
    let f = given.objectives("f")?;
    let weights = given.points_of("weights", f.columns(), "objectives")?;
    let mut scalarizer = given.settings::<Scalarizing>()?.over(weights);
    scalarizer.set_progress(given.0.number("progress")?.unwrap_or(1.0));
    Ok(scalarizer.costs(f).transposed())
}

fn boxes(given: &Arguments) -> Result<(&Matrix, &[f64])> {
    let f = given.objectives("f")?;
    Ok((f, given.points_of("reference", f.columns(), "objectives")?.as_slice()))
}
