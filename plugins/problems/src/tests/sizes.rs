//! Usual and impossible sizes.

use super::catalogue::*;

#[test]
fn usual_sizes_are_those_of_the_suites() {
    let usual = [
        ("dtlz1", 9),
        ("minus-dtlz2", 14),
        ("dtlz7", 24),
        ("wfg1", 28),
        ("maf1", 14),
        ("maf7", 24),
        ("maf8", 2),
        ("maf11", 14),
        ("maf13", 5),
        ("maf14", 100),
        ("c3-dtlz4", 9),
        ("dc1-dtlz3", 14),
        ("mw4", 17),
        ("lsmop1", 500),
        ("zcat1", 50),
    ];
    for (name, variables) in usual {
        assert_eq!(request(name, 5, None, "").unwrap().shape.space.variables(), variables);
    }
}

#[test]
fn an_impossible_size_is_refused_with_its_mend() {
    let cases = [
        ("dtlz2", 1, None, "", "help: set objectives to a number from 2 to 1000"),
        ("zdt1", 3, None, "", "help: set objectives to 2"),
        ("dtlz2", 5, Some(4), "", "help: set variables to at least 5"),
        ("dtlz2", 5, Some(usize::MAX), "", "help: set variables to at most"),
        ("wfg4", 4, None, "position=4", "for example 6"),
        ("wfg4", 4, Some(6), "", "help: set variables above 6"),
        ("minus-wfg2", 3, Some(9), "", "help: set variables to 8 or 10"),
        ("maf7", 11, Some(10), "", "help: set variables to at least 11"),
        ("maf8", 3, Some(3), "", "help: leave variables out"),
        ("maf14", 3, Some(8), "", "help: set variables to at least 12"),
        ("mw1", 3, None, "", "help: set objectives to 2"),
        ("mw1", 2, Some(2), "", "help: set variables to at least 3"),
        ("lsmop1", 3, Some(20), "", "help: set variables to at least 27"),
        ("imop5", 3, Some(7), "position=7", "help: set variables to at least 8"),
        ("re21", 2, Some(5), "", "help: leave variables out, or set it to 4"),
        ("re31", 2, None, "", "help: set objectives to 3"),
        ("zdt5", 2, Some(81), "", "help: set variables to 85"),
        ("nk", 2, Some(4), "", "help: set the parameter `k` below"),
        ("nk", 2, None, "k=24", "help: set the parameter `k` lower"),
        ("nk", 3, None, "rho=-0.5", "help: set the parameter `rho` to -0.48 or more"),
        ("flowshop", 3, None, "", "help: set objectives to 2"),
        ("flowshop", 2, None, "instance_number=2", "help: give `instance`"),
        ("knapsack", 999, Some(999_999), "", "help: set objectives or variables lower"),
        ("sdtlz1", 200, None, "", "help: set the parameter `factor` lower"),
    ];
    for (name, objectives, variables, settings, mend) in cases {
        let message = request(name, objectives, variables, settings).err().unwrap().to_string();
        assert!(message.contains(mend), "{name}: {message}");
    }
}

#[test]
fn every_size_that_is_accepted_can_be_evaluated() {
    for_awkward_shares(2, |shares| {
        for name in names() {
            for (objectives, variables) in (0..10).flat_map(|m| (0..14).map(move |n| (m, n))) {
                if let Ok(mut problem) = request(&name, objectives, Some(variables), "") {
                    let x = points(&problem.shape, shares, 9);
                    assert_eq!(x.columns(), variables);
                    assert!(is_finite(&evaluate(&mut problem, x)), "{name} {variables}");
                }
            }
        }
    });
    assert!(request("maf2", 11, Some(10), "").is_ok());
}
