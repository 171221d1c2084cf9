//! `ductseq schedule`.

use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Instant;

use ductseq::Result;

/// Go from tanks and demand to a programme
#[derive(clap::Args)]
#[command(after_help = "Example:\n  ductseq schedule month.json")]
pub(super) struct Args {
    /// The scenario
    scenario: PathBuf,
}

pub(super) fn run(args: &Args, _began: Instant) -> Result<ExitCode> {
    unimplemented!("{}", args.scenario.display())
}
