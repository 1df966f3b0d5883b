use super::*;
use crate::parameter::Parameters;
use crate::{fixtures, selection};

fn mixed() -> Encoding {
    let numbers = Encoding::default().real(-1.0, 1.0).integer(2, 9);
    numbers.bits(70).permutation(6).categorical(4).categorical(1).permutation(1).real(5.0, 6.0)
}

/// Children by each way to ask for them, with integers rounded as a run does.
fn broods(breeding: &Breeding, x: &Matrix, encoding: &Encoding, rng: &mut Rng) -> [Matrix; 4] {
    let parents = selection::at_random(x.len(), 9, rng);
    let pairs = Vec::from_iter((0..9).map(|_| rng.pair(x.len())));
    let mut one = Matrix::zeros(1, x.columns());
    breeding.child(x, pairs[0], &mut one[0], encoding, rng);
    let mut broods = [
        breeding.breed(x, &parents, encoding, rng),
        breeding.breed_singly(x, &pairs, encoding, rng),
        breeding.mutants(x, &parents, encoding, rng),
        one,
    ];
    broods.iter_mut().flat_map(Matrix::rows_mut).for_each(|child| encoding.round(child));
    broods
}

#[test]
fn children_of_a_mixed_encoding_are_valid_under_every_operator() {
    let choice = |words: &'static [&'static str]| proptest::sample::select(words);
    let settings = (
        choice(&["uniform", "two-point"]),
        choice(&["order", "linear-order", "partially-mapped", "edge"]),
        choice(&["inversion", "swap", "insertion"]),
        choice(&["clipped", "bounded"]),
        fixtures::generators(),
    );
    fixtures::for_all(64, settings, |(binary, crossover, mutation, sbx, mut rng)| {
        let breeding = Breeding::with(&[
            ("binary_crossover", binary),
            ("permutation_crossover", crossover),
            ("permutation_mutation", mutation),
            ("sbx", sbx),
            ("mutation_rate", "0.5"),
            ("permutation_mutation_rate", "0.5"),
        ]);
        let x = mixed().sample(5, &mut rng);
        for brood in broods(&breeding.unwrap(), &x, &mixed(), &mut rng) {
            brood.rows().for_each(|child| mixed().check(child).unwrap());
        }
    });
}

#[test]
fn crossover_and_mutation_each_reach_every_variable_and_rates_of_zero_none() {
    let (encoding, mut rng) = (mixed(), Rng::new(1));
    let x = encoding.sample(2000, &mut rng);
    let changed = |breeding: Breeding| {
        let mut children =
            breeding.breed(&x, &Vec::from_iter(0..2000), &encoding, &mut Rng::new(2));
        children.rows_mut().for_each(|child| encoding.round(child));
        Vec::from_iter((0..x.columns()).filter(|&at| children.column(at).ne(x.column(at))))
    };
    let free =
        Vec::from_iter((0..x.columns()).filter(|&at| encoding.lower[at] < encoding.upper[at]));
    let mutation = Breeding::with(&[("crossover_rate", "0")]).unwrap();
    assert_eq!(changed(Breeding::default().without_mutation()), free);
    assert!(changed(mutation.without_mutation()).is_empty());
    assert_eq!(changed(mutation), free);
}

#[test]
fn numbers_breed_as_by_the_variation_alone() {
    let encoding = Encoding::default().real(0.0, 1.0).real(0.0, 2.0).integer(0, 9);
    let (x, parents) = (encoding.sample(6, &mut Rng::new(1)), [0, 1, 2, 3, 4]);
    assert_eq!(
        Breeding::default().breed(&x, &parents, &encoding, &mut Rng::new(2)),
        Variation::default().breed(&x, &parents, &encoding, &mut Rng::new(2))
    );
}

#[test]
fn duplicates_go_if_asked_and_if_the_space_has_other_points() {
    let duplicates = |eliminate_duplicates, encoding: Encoding| {
        let (breeding, mut rng) =
            (Breeding { eliminate_duplicates, ..Breeding::default() }, Rng::new(1));
        let x = encoding.sample(1, &mut rng).select(&[0; 4]);
        let count = |brood: &Matrix| {
            let earlier = |row| brood.rows().take(row).chain(x.rows());
            (0..brood.len()).filter(|&row| earlier(row).any(|other| *other == brood[row])).count()
        };
        broods(&breeding, &x, &encoding, &mut rng).iter().map(count).sum::<usize>()
    };
    let none = Encoding::default;
    let integers = (0..5).fold(none(), |encoding, _| encoding.integer(0, 9));
    for encoding in [none().bits(8), none().permutation(6), integers] {
        assert!(duplicates(false, encoding.clone()) > 0);
        assert_eq!(duplicates(true, encoding), 0);
    }
    assert_eq!(duplicates(true, none().permutation(1)), 28);
}
