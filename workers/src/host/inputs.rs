//! The files that plugins read where they lie. A result must not come from other content than its
//! key says, so an edit in mid-study stops the study.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::time::SystemTime;
use std::{fs, mem};

use crate::digest;
use crate::messages::Refusal;

/// A file and the hash that it should have.
type Input = (PathBuf, String);

#[derive(Clone, Default)]
pub struct Inputs {
    /// The time and size that each had when it was last hashed, to spare hashing it for every run.
    sound: HashMap<Input, (SystemTime, u64)>,
    in_use: Vec<Input>,
}

impl Inputs {
    pub fn rely_on(&mut self, path: &Path, hash: &str) -> Result<(), Refusal> {
        let input = (path.to_owned(), hash.to_owned());
        self.verify(&input)?;
        self.in_use.push(input);
        Ok(())
    }

    /// Checks once more all that the request has relied on.
    pub fn confirm(&mut self) -> Result<(), Refusal> {
        mem::take(&mut self.in_use).iter().try_for_each(|input| self.verify(input))
    }

    /// Checks all that the request relies on, while it goes on.
    pub fn check(&mut self) -> Result<(), String> {
        let outcome = self.in_use.clone().iter().try_for_each(|input| self.verify(input));
        outcome.map_err(|(Refusal::Plugin(reason) | Refusal::Setup(reason))| reason)
    }

    fn verify(&mut self, input: &Input) -> Result<(), Refusal> {
        let (path, hash) = input;
        let stamp = fs::metadata(path).and_then(|file| Ok((file.modified()?, file.len()))).ok();
        let is_sound = |stamp: &_| {
            self.sound.get(input) == Some(stamp)
                || digest::of_file(path).is_ok_and(|found| found == *hash)
        };
        let stamp = stamp.filter(is_sound).ok_or_else(|| {
            Refusal::Setup(format!(
                "{} has changed since the study started\n\
                 help: run the study again. With the old content back, it goes on from here",
                path.display()
            ))
        })?;
        self.sound.insert(input.clone(), stamp);
        Ok(())
    }
}
