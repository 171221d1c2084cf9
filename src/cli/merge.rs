//! `ductseq merge`.

use std::path::PathBuf;
use std::process::ExitCode;

use ductseq::{Diagnostic, Result, SweepFolder};

use super::{output, sweep};
use crate::numbers::count;

/// Join the folders of a sweep's shards, and rank the settings
#[derive(clap::Args)]
#[command(after_help = "Example:\n  ductseq merge shard-1 shard-2 --out swept")]
pub(super) struct Args {
    /// Folders that `sweep` wrote from one sweep file
    #[arg(required = true, value_name = "DIR")]
    folders: Vec<PathBuf>,
    /// The folder for the results: a new one, or one of the same sweep, which keeps its rows
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// Print no ranking
    #[arg(long)]
    quiet: bool,
}

pub(super) fn run(args: &Args) -> Result<ExitCode> {
    let folder = SweepFolder::merge(&args.folders, &args.out)?;
    output::warn(folder.warnings());
    let (missing, all) = (folder.pending(None), folder.run_count());
    if missing > 0 {
        let (all, are) = (count(all, "run", "runs"), if missing == 1 { "is" } else { "are" });
        let message = format!("{missing} of {all} {are} missing, so the results are partial");
        let help = format!("merge the other shards, or sweep with --out {}", args.out.display());
        output::note(Diagnostic::warning(message).help(help));
    }
    sweep::conclude(&folder, args.quiet)
}
