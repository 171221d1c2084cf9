//! `ductseq allocate`.

use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Instant;

use ductseq::Result;

/// Choose the batches that the tanks need
#[derive(clap::Args)]
#[command(after_help = "Example:\n  ductseq allocate month.json")]
pub(super) struct Args {
    /// The scenario
    scenario: PathBuf,
}

pub(super) fn run(args: &Args, _began: Instant) -> Result<ExitCode> {
    unimplemented!("{}", args.scenario.display())
}
