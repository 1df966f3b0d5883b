//! Forgiving names, and the nearest valid one to a wrong one.

/// What is left of a name when case and punctuation are ignored: `NSGA-II` is `nsgaii`.
pub fn folded(name: &str) -> String {
    let spelt_out = name.replace('+', "plus").to_lowercase();
    spelt_out.chars().filter(|letter| letter.is_alphanumeric()).collect()
}

/// Whether an item's `suite` is the one that `wanted` is a spelling of.
pub fn is_in_suite(suite: Option<&str>, wanted: &str) -> bool {
    suite.is_some_and(|suite| folded(suite) == folded(wanted))
}

/// The item whose name is `wanted`, or else the only one of which a spelling folds to the same.
///
/// `spellings` gives an item's name first.
pub fn find<'a, T, const N: usize>(
    wanted: &str,
    items: impl IntoIterator<Item = T> + Clone,
    spellings: impl Fn(&T) -> [&'a str; N],
) -> Option<T> {
    let exact = items.clone().into_iter().find(|item| spellings(item)[0] == wanted);
    let wanted = folded(wanted);
    exact.or_else(|| {
        (0..N).find_map(|spelling| {
            let matches = |item: &T| folded(spellings(item)[spelling]) == wanted;
            let mut alike = items.clone().into_iter().filter(matches);
            alike.next().filter(|_| !wanted.is_empty() && alike.next().is_none())
        })
    })
}

/// A mend for the unknown name `wrong`: the nearest of `valid`, and all of them if they are few.
pub fn suggest<'a>(wrong: &str, valid: impl IntoIterator<Item = &'a str>) -> String {
    let mut valid: Vec<&str> = valid.into_iter().collect();
    valid.dedup();
    let wrong: String = folded(wrong).chars().take(100).collect();
    let likeness = |name: &str| strsim::jaro_winkler(&wrong, &folded(name));
    let distance = |name: &str| strsim::damerau_levenshtein(&wrong, &folded(name));
    let nearest = valid.iter().min_by(|a, b| {
        let far = |name| distance(name).min(3);
        far(a).cmp(&far(b)).then(likeness(b).total_cmp(&likeness(a))).then(a.cmp(b))
    });
    match (nearest, valid.len()) {
        (None, _) => "there are none to choose from".to_owned(),
        (Some(nearest), 2..=20) => {
            format!("did you mean `{nearest}`? The choices are {}", valid.join(", "))
        }
        (Some(nearest), _) => format!("did you mean `{nearest}`?"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spellings_of_the_literature_are_understood() {
        let items =
            [["nsga2", "NSGA-II"], ["moead", "MOEA/D"], ["igd", "IGD"], ["igd-plus", "IGD+"]];
        let name = |wanted| find(wanted, items, |item| *item).map(|item| item[0]);
        assert_eq!(name("nsga_ii"), Some("nsga2"));
        assert_eq!(name("MOEA/D"), Some("moead"));
        assert_eq!(name("IGD+"), Some("igd-plus"));
        assert_eq!(name("IGD"), Some("igd"));
        assert_eq!(name("nsga"), None);
    }

    #[test]
    fn a_spelling_that_fits_two_fits_none() {
        assert_eq!(find("AB", [["a-b"], ["a_b"]], |item| *item), None);
        assert_eq!(find("a_b", [["a-b"], ["a_b"]], |item| *item), Some(["a_b"]));
    }
}
