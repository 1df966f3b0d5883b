//! The evaluations of an unfinished run, kept so that the next attempt pays for none of them again.
//!
//! A line is `CHECKSUM NUMBER HASH-OF-X CPU-SECONDS = VALUES`, or ends in `! REASON`. Lines are only
//! appended, and one that was cut short or damaged counts as not there.

use std::collections::HashMap;
use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use crate::host::inputs::Inputs;
use crate::host::usage;
use crate::messages::Evaluated;
use crate::{digest, doubles};

/// A line outlives its process at once, and a crash of the machine if it follows so long a pause.
const SYNC_INTERVAL: Duration = Duration::from_secs(1);

pub struct Journal {
    path: PathBuf,
    file: File,
    /// By the number of an evaluation and the hash of its point: its outcome and CPU time.
    earlier: HashMap<(u64, String), (Evaluated, f64)>,
    /// Values from a simulator that has been edited must not be replayed for the old one.
    inputs: Inputs,
    synced: Instant,
    clock: f64,
    replayed_seconds: f64,
}

impl Journal {
    /// `width` is the number of a point's objectives and constraint values.
    pub fn open(path: &Path, width: usize, inputs: Inputs) -> Result<Self, String> {
        let mut bytes = Vec::new();
        let mut open = || {
            path.parent().map_or(Ok(()), fs::create_dir_all)?;
            let mut file = File::options().read(true).append(true).create(true).open(path)?;
            file.read_to_end(&mut bytes)?;
            if bytes.last().is_some_and(|&last| last != b'\n') {
                file.write_all(b"\n")?;
            }
            Ok(file)
        };
        let file = open().map_err(|cause| unwritable(path, cause))?;
        let text = String::from_utf8_lossy(&bytes);
        let earlier = text.lines().filter_map(|line| read(line, width)).collect();
        let (path, synced) = (path.to_owned(), Instant::now());
        Ok(Self { path, file, earlier, inputs, synced, clock: 0.0, replayed_seconds: 0.0 })
    }

    pub fn replay(&mut self, number: u64, x: &[f64]) -> Option<Evaluated> {
        let (outcome, seconds) = self.earlier.remove(&(number, hash(x)))?;
        self.replayed_seconds += seconds;
        Some(outcome)
    }

    pub fn replayed_seconds(&self) -> f64 {
        self.replayed_seconds
    }

    /// The CPU time from here on is that of the evaluations that are appended.
    pub fn start_clock(&mut self) {
        self.clock = usage::cpu_seconds();
    }

    pub fn append<'a>(
        &mut self,
        entries: impl Iterator<Item = (u64, &'a [f64], &'a Evaluated)>,
    ) -> Result<(), String> {
        self.inputs.check()?;
        let (now, mut lines) = (usage::cpu_seconds(), String::new());
        for (number, x, outcome) in entries {
            let seconds = (now - std::mem::replace(&mut self.clock, now)).max(0.0);
            let outcome = match outcome {
                Ok(values) => {
                    values.iter().fold("=".to_owned(), |all, one| all + &format!(" {one:?}"))
                }
                Err(reason) => format!("! {}", reason.lines().next().unwrap_or_default()),
            };
            let entry = format!("{number} {} {seconds:.6} {outcome}", hash(x));
            lines += &format!("{} {entry}\n", checksum(&entry));
        }
        self.file.write_all(lines.as_bytes()).map_err(|cause| unwritable(&self.path, cause))?;
        if self.synced.elapsed() > SYNC_INTERVAL {
            // Not every file system can, and the line is there all the same.
            let _ = self.file.sync_data();
            self.synced = Instant::now();
        }
        Ok(())
    }
}

fn read(line: &str, width: usize) -> Option<((u64, String), (Evaluated, f64))> {
    let (_, entry) = line.split_once(' ').filter(|(sum, entry)| *sum == checksum(entry))?;
    let [number, hash, seconds, sign, rest] = Vec::from_iter(entry.splitn(5, ' '))[..] else {
        return None;
    };
    let finite = |word: &str| word.parse().ok().filter(|value: &f64| value.is_finite());
    let outcome = match sign {
        "=" => {
            let values: Vec<f64> = rest.split(' ').map(finite).collect::<Option<_>>()?;
            Ok(Some(values).filter(|values| values.len() == width)?)
        }
        _ => Err(rest.to_owned()),
    };
    Some(((number.parse().ok()?, hash.to_owned()), (outcome, finite(seconds)?)))
}

fn hash(x: &[f64]) -> String {
    digest::of_bytes(&doubles::to_bytes(x))
}

fn checksum(entry: &str) -> String {
    digest::of_bytes(entry.as_bytes())[..12].to_owned()
}

fn unwritable(path: &Path, cause: io::Error) -> String {
    frontbench_error::Error::file("write the journal", path, cause).to_string()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn whole_lines_replay_exactly_and_only_for_their_own_point() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("run");
        let open = || Journal::open(&path, 2, Inputs::default()).unwrap();
        let (values, failure) = (Ok(vec![0.1 + 0.2, -1e-300]), Err("no mesh".to_owned()));
        let x: &[f64] = &[1.0];
        open().append([(0, x, &values), (1, x, &failure), (2, x, &values)].into_iter()).unwrap();
        let text = fs::read_to_string(&path).unwrap();
        // What is left of the last line would read as other numbers.
        fs::write(&path, &text[..text.len() - 2]).unwrap();
        open().append([(3, x, &values)].into_iter()).unwrap();

        let mut journal = open();
        assert_eq!(journal.replay(0, &[2.0]), None);
        let replayed = [0, 1, 2, 3].map(|number| journal.replay(number, x));
        assert_eq!(replayed, [Some(values.clone()), Some(failure), None, Some(values)]);
    }
}
