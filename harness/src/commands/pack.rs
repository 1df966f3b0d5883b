use std::path::PathBuf;

use super::flags::EngineFlags;
use super::output::Verdict;
use super::terminal::Terminal;
use crate::error::Result;
use crate::pack;

/// Write a result folder as one zip, for a reviewer or an archive
#[derive(clap::Args)]
#[command(after_help = "\
Example:
  frontbench pack results/mine --out mine.zip

The zip holds the study, its runs, a fresh report, your plugins with their sources and data files,
versions, checksums and a README, and no path of this machine. `frontbench verify` checks it.")]
pub struct Args {
    /// A result folder
    dir: PathBuf,
    /// The zip to write
    #[arg(long, value_name = "FILE")]
    out: PathBuf,
    #[command(flatten)]
    engine: EngineFlags,
}

impl Args {
    pub fn run(self, terminal: &Terminal) -> Result<Verdict> {
        pack::pack(&self.engine.engine(terminal), &self.dir, &self.out).map(|()| Verdict::Passed)
    }
}
