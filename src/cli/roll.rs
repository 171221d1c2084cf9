//! `ductseq roll`.

use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Instant;

use ductseq::Result;

/// Move a scenario and its plan forward in time
#[derive(clap::Args)]
#[command(after_help = "Example:\n  ductseq roll month.json")]
pub(super) struct Args {
    /// The scenario
    scenario: PathBuf,
}

pub(super) fn run(args: &Args, _began: Instant) -> Result<ExitCode> {
    unimplemented!("{}", args.scenario.display())
}
