//! `ductseq pump`.

use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Instant;

use ductseq::Result;

/// Turn a plan into a programme that the control room can run
#[derive(clap::Args)]
#[command(after_help = "Example:\n  ductseq pump month.json")]
pub(super) struct Args {
    /// The scenario
    scenario: PathBuf,
}

pub(super) fn run(args: &Args, _began: Instant) -> Result<ExitCode> {
    unimplemented!("{}", args.scenario.display())
}
