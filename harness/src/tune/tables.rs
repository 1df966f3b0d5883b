//! The CSV files of a tuning. Scripts rely on their columns: new ones go at the end.

use std::cmp::Ordering;

use frontbench_reports::{Direction, escape};

use super::ablation::Effect;
use super::iterated::Fault;
use super::race::Outcome;
use super::split::Split;
use super::tuned::Tuned;
use crate::error::Error;
use crate::grid::Plan;

fn text(text: &str) -> String {
    if text.parse::<f64>().is_ok() { text.to_owned() } else { escape::csv(text).into_owned() }
}

fn optional(value: Option<impl ToString>) -> String {
    value.map(|value| text(&value.to_string())).unwrap_or_default()
}

fn reason(reason: &str) -> String {
    text(&escape::line(&Error::new(reason).message))
}

fn label(study: &Plan, tuned: &Tuned) -> String {
    escape::csv(&study.algorithms[tuned.tunable.column].label).into_owned()
}

/// What each parameter was and has become, and what setting it back does.
pub fn parameters(study: &Plan, all: &[Tuned]) -> String {
    let mut csv = "algorithm,parameter,range,default,tuned,worse,equal,better,median_loss,p,p_adjusted,mattered,remark\n".to_owned();
    for tuned in all {
        let (space, winner) = (&tuned.tunable.space, tuned.winner());
        for (at, dimension) in space.0.iter().enumerate() {
            let defaults = tuned.tunable.defaults(study, at).into_iter();
            let defaults = Vec::from_iter(defaults.map(|it| it.unwrap_or("unset".into())));
            let value = optional(winner[at].map(|value| dimension.domain.text(value)));
            let [name, range, default] =
                [&dimension.name, &space.describe(at), &defaults.join(" or ")].map(|it| text(it));
            let effect = match &tuned.ablation.effects[at] {
                Effect::Unchanged => ",,,,,,,not changed".to_owned(),
                Effect::Refused(why) => format!(",,,,,,,{}", reason(&format!("refused: {why}"))),
                Effect::Tested(test) => {
                    let ([worse, equal, better], loss) = (test.counts, optional(test.median_loss));
                    let (p, adjusted) = (test.p, test.p_adjusted);
                    let verdict = match test.verdict {
                        Ordering::Greater => "true,",
                        Ordering::Equal => "false,",
                        Ordering::Less => "false,the default is better",
                    };
                    format!("{worse},{equal},{better},{loss},{p},{adjusted},{verdict}")
                }
            };
            csv += &format!("{},{name},{range},{default},{value},{effect}\n", label(study, tuned));
        }
    }
    csv
}

/// Every configuration that was drawn, with a column for each parameter.
pub fn configurations(study: &Plan, all: &[Tuned]) -> String {
    let mut names: Vec<&str> = Vec::new();
    for name in all.iter().flat_map(|tuned| &tuned.tunable.space.0).map(|it| it.name.as_str()) {
        names.extend((!names.contains(&name)).then_some(name));
    }
    let mut csv = "algorithm,configuration,race,parent,runs,outcome,reason".to_owned();
    csv.extend(names.iter().map(|name| format!(",{}", text(name))));
    for tuned in all {
        for (id, one) in tuned.search.configurations.iter().enumerate() {
            let (outcome, why) = match &one.fault {
                Some(Fault::Refused(why)) => ("refused", reason(why)),
                Some(Fault::Failed(why)) => ("failed", reason(why)),
                None if id == tuned.search.winner() => ("winner", String::new()),
                None if tuned.search.elites.contains(&id) => ("elite", String::new()),
                None => ("eliminated", String::new()),
            };
            let (race, parent, runs) = (one.race, optional(one.parent), tuned.outcomes(id).count());
            csv +=
                &format!("\n{},{id},{race},{parent},{runs},{outcome},{why}", label(study, tuned));
            let settings = tuned.tunable.space.settings(&one.point);
            for name in &names {
                let value = settings.iter().find(|it| it.0 == *name).map(|it| &it.1);
                csv += &format!(",{}", optional(value));
            }
        }
    }
    csv + "\n"
}

/// Every run that counted against the budget.
pub fn scores(study: &Plan, split: &Split, direction: Direction, all: &[Tuned]) -> String {
    let mut csv =
        "algorithm,configuration,problem,objectives,variables,run,status,value\n".to_owned();
    for tuned in all {
        for (&(id, task), outcome) in &tuned.log {
            let task = split.task(study.seed, task);
            let instance = &study.instances[task.instance];
            let (problem, m, n) =
                (escape::csv(&instance.problem.label), instance.objectives, instance.variables);
            let outcome = match outcome {
                Outcome::Loss(loss) => format!("ok,{}", direction.loss(*loss)),
                Outcome::Infeasible => "infeasible,".to_owned(),
                Outcome::Failed(_) => "failed,".to_owned(),
            };
            csv +=
                &format!("{},{id},{problem},{m},{n},{},{outcome}\n", label(study, tuned), task.run);
        }
    }
    csv
}
