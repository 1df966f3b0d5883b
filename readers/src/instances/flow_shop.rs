//! Taillard's flow shops.

use frontbench_toolkit::Matrix;

use super::line::{Line, lines};
use crate::{Error, Text};

const LAYOUT: &str = "an instance is a line with the numbers of jobs and machines, then a line of \
                      times for each machine, as in Taillard's files";

/// The processing times of each instance in a file, with a row for each machine.
///
/// An instance starts with its numbers of jobs and machines. Its seed and two bounds may follow on
/// that line. Lines of words are headings.
pub fn flow_shops(file: &Text) -> Result<Vec<Matrix>, Error> {
    let mut data = lines(file).filter(Line::is_data);
    let mut instances = Vec::new();
    while let Some(head) = data.next() {
        let (jobs, machines) = sizes(&head)?;
        let mut times = Matrix::new(jobs);
        for machine in 1..=machines {
            let line = data.next().ok_or_else(|| {
                let found = machine - 1;
                let fault = format!("this announces {machines} machines, and {found} follow");
                head.error(fault, "add the missing lines; the file may have been cut short")
            })?;
            let row = line.words().map(|word| Ok(line.whole(word, "a processing time")? as f64));
            let row: Vec<f64> = row.collect::<Result<_, Error>>()?;
            if row.len() != jobs {
                let (count, above) = (row.len(), head.number);
                let fault = format!(
                    "machine {machine} has {count} times, and line {above} announces {jobs} jobs"
                );
                return Err(line.error(fault, LAYOUT));
            }
            times.push(&row);
        }
        instances.push(times);
    }
    if instances.is_empty() {
        return Err(file.error("there is no flow shop in it", LAYOUT));
    }
    Ok(instances)
}

fn sizes(head: &Line) -> Result<(usize, usize), Error> {
    let words: Vec<&str> = head.words().collect();
    let ([jobs, machines] | [jobs, machines, _] | [jobs, machines, _, _, _]) = words[..] else {
        return Err(head.error("the numbers of jobs and machines should stand here", LAYOUT));
    };
    let jobs = head.whole(jobs, "the number of jobs")?;
    match head.whole(machines, "the number of machines")? {
        machines if machines > 0 && jobs > 0 => Ok((jobs, machines)),
        _ => Err(head.error("a flow shop needs jobs and machines", "give numbers above 0")),
    }
}
