//! The checks of an algorithm. The host itself fails a run that breaks the budget or the bounds.

use frontbench_abi as abi;
use frontbench_toolkit::encoding::Kind;

use super::case::{Case, HANDLING, declared, designs};
use super::findings::{Fault, Findings, Outcome, first_of};
use super::subject::{FORGETTING, SEEDING, Subject, same};
use crate::error::Result;
use crate::messages::{Finished, Target};
use crate::worker::Worker;

const CONSTRAINED: (&str, &str) = ("constrained", "constraints");

pub fn check(subject: &Subject, findings: &mut Findings) -> Result<()> {
    let (algorithm, mut worker) = (&subject.target, subject.fresh_worker());
    let title = "keeps to the budget and the bounds, and returns evaluated points";
    let Some((usual, first)) = findings.take(title, first_run(subject, &mut worker))? else {
        return Ok(());
    };
    findings.add("reports points as they were evaluated", fidelity(&first))?;
    findings.add("spends the budget and reports its progress", diligence(usual, &first))?;

    let repeats = |worker: &mut Worker, fault: Fault| {
        if alike(&usual.run(algorithm, worker)?, &first) { Ok(()) } else { Err(fault) }
    };
    let erratic = Fault::failure("one seed gave two results in two processes", SEEDING);
    if findings.add("repeats with the same seed", repeats(&mut subject.fresh_worker(), erratic))? {
        let other = Case { seed: 2, ..usual }.run(algorithm, &mut worker);
        let varies = other.and_then(|other| match alike(&other, &first) {
            true => Err(Fault::note("two seeds gave the same result", SEEDING)),
            false => Ok(()),
        });
        findings.add("differs with another seed", varies)?;
        let fault = "a run gave another result after earlier runs in the same process";
        let forgets = repeats(&mut worker, Fault::failure(fault, FORGETTING));
        findings.add("carries nothing from run to run", forgets)?;
    }

    for (title, cases) in hard_cases(subject, usual) {
        let attempts = cases.iter().map(|case| case.attempt(algorithm, &mut worker).map(drop));
        findings.add(title, first_of(attempts))?;
    }
    if subject.item.has(abi::TAKES_INITIAL) {
        let starts = starts_from_designs(usual, algorithm, &mut worker);
        findings.add("starts from initial designs, as it declares", starts)?;
    }
    let alternatives = subject.alternatives();
    if !alternatives.is_empty() {
        let attempts = alternatives.iter().map(|(words, algorithm)| {
            usual.attempt(algorithm, &mut worker).map(drop).map_err(|fault| fault.with(words))
        });
        findings.add("runs with each choice and flag", first_of(attempts))?;
    }
    Ok(())
}

/// One run and its repeat. Some algorithms fail without notice on a small or odd population, so a
/// failure gets a second chance with a common one.
pub fn briefly(subject: &Subject) -> Outcome {
    let (algorithm, worker) = (&subject.target, &mut subject.fresh_worker());
    let is_constrained = subject.item.tags.iter().any(|tag| tag == "constrained");
    let flag = is_constrained.then_some(CONSTRAINED);
    let budget = subject.settings.evaluations + 7;
    let small = Case { flag, ..Case::plain(subject, 3, 20, budget)? };
    let large = Case { variables: 12, population: 120, budget: budget + 360, ..small };
    let (case, first) = match worker.run(small.job(algorithm)) {
        Ok(finished) => (small, finished),
        // One that names its mend, such as a missing toolbox, is no matter of size.
        Err(failure) if failure.reason.contains("\nhelp: ") => return Err(Fault::plain(failure)),
        Err(_) => (large, worker.run(large.job(algorithm)).map_err(Fault::plain)?),
    };
    fidelity(&first)?;
    match alike(&case.run(algorithm, worker)?, &first) {
        true => Ok(()),
        false => Err(Fault::failure("one seed gave two results", SEEDING)),
    }
}

/// The first of a few ordinary cases that the algorithm accepts, and its result.
fn first_run(subject: &Subject, worker: &mut Worker) -> Outcome<(Case, Finished)> {
    let evaluations = subject.settings.evaluations;
    let mut refusal = String::new();
    for (objectives, population, times) in [(3, 10, 1), (2, 20, 1), (3, 91, 5), (2, 100, 5)] {
        // The odd budget ends in the middle of a generation.
        let budget = times * evaluations + 7;
        let case = Case::plain(subject, objectives, population, budget)?;
        match case.attempt(&subject.target, worker)? {
            Ok(finished) => return Ok((case, finished)),
            Err(reason) => {
                refusal = format!("it refused every trial. The last had {case}: {reason}")
            }
        }
    }
    Err(Fault::failure(
        refusal,
        "if it needs a larger budget or a parameter, see this command's --help",
    ))
}

/// With as many designs as evaluations, a result can hold nothing else.
fn starts_from_designs(usual: Case, algorithm: &Target, worker: &mut Worker) -> Outcome {
    drop(Case { designs: 3, ..usual }.attempt(algorithm, worker)?);
    let case = Case { designs: usual.population, budget: usual.population, ..usual };
    let Ok(finished) = case.attempt(algorithm, worker)? else {
        let fault = format!("this could not be checked, since it refuses {case}");
        return Err(Fault::note(fault, "see for yourself that it evaluates the designs first"));
    };
    let shape = worker.shape(&case.job(algorithm).problem);
    let given =
        designs(&shape.map_err(|failure| Fault::of(failure, case, HANDLING))?, case.designs);
    match finished.population.x.rows().all(|x| given.rows().any(|design| design == x)) {
        true => Ok(()),
        false => Err(Fault::failure(
            "it evaluated other points before the designs",
            "begin with `run.start`, or in C with the host's extension `frontbench.initial/1`",
        )),
    }
}

fn fidelity(finished: &Finished) -> Outcome {
    let mend = "keep each member's variables and values together. Tables flag such runs";
    finished.warnings.first().map_or(Ok(()), |warning| Err(Fault::note(warning, mend)))
}

fn diligence(case: Case, finished: &Finished) -> Outcome {
    if finished.evaluations < case.budget as u64 {
        let fault = format!("it used {} of {} evaluations", finished.evaluations, case.budget);
        return Err(Fault::note(fault, "go on while any are left: the last batch is cut to fit"));
    }
    if finished.population_trace.is_empty() {
        let fault = "it reported no population before the end, so it has no convergence curve";
        return Err(Fault::note(fault, "call `report` once a generation"));
    }
    Ok(())
}

fn alike(a: &Finished, b: &Finished) -> bool {
    same(a.population.x.as_slice(), b.population.x.as_slice()) && a.evaluations == b.evaluations
}

fn hard_cases(subject: &Subject, usual: Case) -> Vec<(&'static str, Vec<Case>)> {
    let with_flag = |flag, words| Case { flag: Some((flag, words)), ..usual };
    let few = Case { budget: usual.budget.min(41), ..usual };
    let sizes = vec![
        Case { objectives: 2, variables: 1, ..usual },
        Case { objectives: 7, variables: 31, population: 29, ..usual },
        Case { objectives: 2, population: 7, ..usual },
        Case { objectives: 2, population: 2, ..few },
        Case { budget: usual.population, ..usual },
        Case { budget: usual.population + 1, ..usual },
    ];
    let mut cases = vec![
        ("takes odd sizes", sizes),
        (
            "makes no NaN when all points are equally good",
            vec![with_flag("flat", "equal objectives")],
        ),
    ];
    if subject.item.has(abi::HANDLES_CONSTRAINTS) {
        let both = [
            Case { flag: Some(CONSTRAINED), ..usual },
            with_flag("infeasible", "no feasible point"),
        ];
        cases.push(("takes constraints, as it declares", both.to_vec()));
    }
    let declared = declared(subject);
    for &kind in &declared {
        let alone = usual.of_kinds(&[kind]);
        let title = match kind {
            Kind::Real => continue,
            Kind::Integer if declared[0] == Kind::Real => {
                cases.push((
                    "takes integers, as it declares",
                    vec![with_flag("integers", "integers")],
                ));
                continue;
            }
            Kind::Integer => "takes integers, as it declares",
            Kind::Binary => "takes binary variables, as it declares",
            Kind::Categorical => "takes categorical variables, as it declares",
            Kind::Permutation => "takes permutations, as it declares",
        };
        // Two variables have fewer points than a population has members.
        cases.push((title, vec![alone, Case { variables: 2, budget: few.budget, ..alone }]));
    }
    if declared.len() > 1 && !declared.iter().all(|kind| kind.is_numeric()) {
        cases.push(("takes a mix of those kinds", vec![usual.of_kinds(&declared)]));
    }
    cases
}
