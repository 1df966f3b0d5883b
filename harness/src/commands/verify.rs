use std::collections::BTreeSet;
use std::path::PathBuf;

use frontbench_reports::escape;

use super::flags::EngineFlags;
use super::output::{Verdict, print};
use super::terminal::Terminal;
use crate::error::Result;
use crate::pack::{self, Agreement, Size, Verification};
use crate::words::count;

/// Check an archive's checksums, do a sample of its runs again, and compare
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  frontbench verify theirs.zip
  frontbench verify theirs.zip --trust --sample all

The exit code is 0 only if nothing is altered and every run of the sample comes out identical.")]
pub struct Args {
    /// A zip that `pack` wrote, or a result folder
    #[arg(value_name = "DIR|FILE.zip")]
    path: PathBuf,
    /// The runs to do again [default: 20, and at least one of each algorithm]
    #[arg(long, value_name = "N|all", value_parser = size)]
    sample: Option<Size>,
    /// Refuse a zip that unpacks to more
    #[arg(long, value_name = "MEGABYTES", default_value_t = pack::MOST_MEGABYTES)]
    size_limit: u64,
    #[command(flatten)]
    engine: EngineFlags,
}

fn size(text: &str) -> Result<Size, &'static str> {
    match text.parse() {
        Ok(runs @ 1..) => Ok(Size::Runs(runs)),
        _ if text.eq_ignore_ascii_case("all") => Ok(Size::All),
        _ => Err("give a number of runs from 1, or `all`"),
    }
}

impl Args {
    pub fn run(self, terminal: &Terminal) -> Result<Verdict> {
        let (engine, size) = (self.engine.engine(terminal), self.sample.unwrap_or_default());
        let found = pack::verify(&engine, &self.path, size, self.size_limit)?;
        let lines = if found.faults.is_empty() { agreements(&found) } else { faults(&found) };
        print(lines.iter().map(|line| format!("{}\n", escape::line(line))).collect::<String>())?;
        let are_identical = found.sample.iter().all(|(_, one)| *one == Agreement::Identical);
        Ok(Verdict::passed_if(are_identical && !found.sample.is_empty()))
    }
}

fn faults(found: &Verification) -> Vec<String> {
    let end = "So no run was done again. Commands that write to an unpacked archive alter it: verify the zip";
    let end = if found.files.is_some() { end } else { "So no run was done again" };
    found.faults.iter().map(|fault| format!("altered    {fault}")).chain([end.into()]).collect()
}

fn agreements(found: &Verification) -> Vec<String> {
    let stored = count(found.stored, "stored run");
    let mut lines = vec![match found.files {
        Some(files) => format!("Checksums hold for {} and {stored}", count(files, "file")),
        None => {
            format!("No damage is found in {stored}. Only a packed folder's files have checksums")
        }
    }];
    let (mut tally, mut helps) = ([0; 3], BTreeSet::new());
    for (title, agreement) in &found.sample {
        let (at, word, reason) = match agreement {
            Agreement::Identical => (0, "identical", ""),
            Agreement::Differs(how) => (1, "differs", how.as_str()),
            Agreement::NotTried(why) => (2, "not tried", why.as_str()),
        };
        tally[at] += 1;
        let mut said = reason.lines();
        let reason = said.next().map(|first| format!(": {first}")).unwrap_or_default();
        lines.push(format!("{word:<11}{title}{reason}"));
        helps.extend(said.filter(|line| line.starts_with("help: ")));
    }
    lines.push(match tally {
        [0, 0, 0] => "There is no run that could be done again".to_owned(),
        [same, other, untried] => format!("{same} identical, {other} differ, {untried} not tried"),
    });
    if found.imported > 0 {
        lines.push(format!("{} of other tools cannot be done again", count(found.imported, "run")));
    }
    if tally[1] > 0 && !found.other_machines.is_empty() {
        lines.push(format!(
            "The runs were made on {}. Surrogate models and NumPy may round otherwise here",
            found.other_machines.join(" and ")
        ));
    }
    lines.extend(helps.into_iter().map(str::to_owned));
    lines
}
