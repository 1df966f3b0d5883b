//! The checks of a problem. The host itself fails a bad shape, and a value that is not finite.

use frontbench_toolkit::encoding::Kind;
use frontbench_toolkit::{Matrix, Population, Rng};

use super::findings::{Fault, Findings, Outcome, first_of};
use super::subject::{FORGETTING, SEEDING, Subject, same};
use crate::error::Result;
use crate::messages::{ProblemAt, Shape};
use crate::score::feasible;
use crate::worker::{Cause, Failure, Worker};

const EVALUATING: &str = "give finite values at every point within the bounds";
const REFUSING: &str = "handle this case, or refuse it when the instance is made";

pub fn check(subject: &Subject, findings: &mut Findings) -> Result<()> {
    let mut worker = subject.fresh_worker();
    let Some((at, shape)) =
        findings.take("has a sound shape", first_instance(subject, &mut worker))?
    else {
        return Ok(());
    };
    let x = points(&shape, subject.settings.evaluations / 10);
    let evaluate = |at: &ProblemAt, x: &Matrix, worker: &mut Worker| {
        let evaluated = worker.evaluate(at, x.as_slice().to_vec());
        evaluated.map_err(|failure| Fault::of(failure, "evaluating", EVALUATING))
    };
    let title = "is finite at random points and at the bounds";
    let Some(first) = findings.take(title, evaluate(&at, &x, &mut worker))? else { return Ok(()) };

    let repeats = |worker: &mut Worker, fault: Fault| {
        if alike(&evaluate(&at, &x, worker)?, &first) { Ok(()) } else { Err(fault) }
    };
    let erratic = Fault::failure("one seed gave two results in two processes", SEEDING);
    if findings.add("repeats with the same seed", repeats(&mut subject.fresh_worker(), erratic))? {
        let other = evaluate(&ProblemAt { seed: 2, ..at.clone() }, &x, &mut worker);
        let is_noisy = other.is_ok_and(|other| !alike(&other, &first));
        let fault = "an instance gave other values after earlier ones in the same process";
        let forgets = repeats(&mut worker, Fault::failure(fault, FORGETTING));
        if findings.add("carries nothing from run to run", forgets)? && !is_noisy {
            let last = evaluate(&at, &x.select(&[x.len() - 1]), &mut worker);
            findings.add(
                "treats a point alone as in a batch",
                last.and_then(|last| ends_with(&first, &last)),
            )?;
        }
    }
    findings.add("gives a front that fits, or none", front(&at, &shape, &first, &mut worker))?;

    let sizes =
        [(Some(2), None), (Some(7), None), (at.objectives, Some(1)), (at.objectives, Some(31))];
    let attempts = sizes.into_iter().map(|(objectives, variables)| {
        attempt(&ProblemAt { objectives, variables, ..at.clone() }, &mut worker)
    });
    findings.add("takes or refuses other sizes", first_of(attempts))?;
    let alternatives = subject.alternatives();
    if !alternatives.is_empty() {
        let attempts = alternatives.into_iter().map(|(words, target)| {
            attempt(&ProblemAt { target, ..at.clone() }, &mut worker)
                .map_err(|fault| fault.with(&words))
        });
        findings.add("works with each choice and flag", first_of(attempts))?;
    }
    Ok(())
}

/// A few evaluations at its own size.
pub fn briefly(subject: &Subject) -> Outcome {
    let mut worker = subject.fresh_worker();
    let (at, shape) = first_instance(subject, &mut worker)?;
    let x = shape.encoding().sample(5, &mut Rng::new(1));
    worker.evaluate(&at, x.into_flat()).map(drop).map_err(Fault::plain)
}

/// The problem at its own size, or at a common one if it must be given one.
fn first_instance(subject: &Subject, worker: &mut Worker) -> Outcome<(ProblemAt, Shape)> {
    let mut instance = |objectives, variables| {
        let at = ProblemAt {
            target: subject.target.clone(),
            objectives,
            variables,
            seed: 1,
            amendments: Default::default(),
        };
        worker.shape(&at).map(|shape| (at, shape))
    };
    instance(None, None).or_else(|failure| {
        let sizes = [(Some(3), None), (Some(2), None), (Some(3), Some(12)), (Some(2), Some(12))];
        let found = sizes.into_iter().find_map(|(m, n)| instance(m, n).ok());
        found.ok_or_else(|| {
            Fault::of(
                failure,
                "making an instance",
                "if it needs a parameter, give it with --param",
            )
        })
    })
}

/// The lowest and the highest corner, and then random points. In the corners a permutation is in
/// ascending and in descending order.
fn points(shape: &Shape, count: usize) -> Matrix {
    let encoding = shape.encoding();
    let mut x = Matrix::from_rows(shape.variables(), [&shape.lower, &shape.upper]);
    for block in encoding.blocks().iter().filter(|block| block.kind == Kind::Permutation) {
        for (place, at) in block.columns.clone().enumerate() {
            x[0][at] += place as f64;
            x[1][at] -= place as f64;
        }
    }
    x.extend(&encoding.sample(count, &mut Rng::new(1)));
    x
}

fn alike(a: &Population, b: &Population) -> bool {
    same(a.f.as_slice(), b.f.as_slice()) && same(a.g.as_slice(), b.g.as_slice())
}

/// A library may sum in another order for another size of batch, so the last digits may differ.
fn ends_with(batch: &Population, last: &Population) -> Outcome {
    let is_close = |(a, b): (&f64, &f64)| (a - b).abs() <= 1e-5 * (1.0 + a.abs());
    let agree = |all: &Matrix, one: &Matrix| all[all.len() - 1].iter().zip(&one[0]).all(is_close);
    if agree(&batch.f, &last.f) && agree(&batch.g, &last.g) {
        return Ok(());
    }
    let within = &batch.f[batch.len() - 1];
    Err(Fault::failure(
        format!("a point gave {:?} alone and {within:?} at the end of a batch", &last.f[0]),
        "compute each row from that row alone. Look for a sum or a maximum over the whole batch",
    ))
}

fn front(at: &ProblemAt, shape: &Shape, sampled: &Population, worker: &mut Worker) -> Outcome {
    let reference = worker.reference(at, 100);
    let reference =
        reference.map_err(|failure| Fault::of(failure, "asking for it", "mend `front`"))?;
    let m = shape.objectives;
    for f in feasible(sampled).rows() {
        let beats =
            |point: &&[f64]| f.iter().zip(*point).all(|(f, p)| f + 1e-6 * (1.0 + p.abs()) < *p);
        if let Some(point) = reference.front.chunks_exact(m).find(beats) {
            return Err(Fault::note(
                format!("a trial point gave {f:?}, which dominates {point:?} of the front"),
                "unless the problem is noisy, the front or an objective's sign is wrong",
            ));
        }
    }
    Ok(())
}

/// A problem may refuse an instance, but one that it makes must work.
fn attempt(at: &ProblemAt, worker: &mut Worker) -> Outcome {
    let size =
        |count: Option<usize>| count.map_or("its own number of".to_owned(), |it| it.to_string());
    let case = format!("{} objectives and {} variables", size(at.objectives), size(at.variables));
    let fault = |failure: Failure| Fault::of(failure, &case, REFUSING);
    match worker.shape(at) {
        Err(refusal) if refusal.cause == Cause::Plugin => Ok(()),
        shape => worker
            .evaluate(at, points(&shape.map_err(fault)?, 1).into_flat())
            .map(drop)
            .map_err(fault),
    }
}
