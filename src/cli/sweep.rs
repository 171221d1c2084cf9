//! `ductseq sweep`.

use std::path::PathBuf;
use std::process::ExitCode;

use ductseq::{Diagnostic, Result, Shard, Sweep, SweepFolder};

use super::search_flags::thread_count_parser;
use super::{exit_code, layout, output, paths, progress, signals};
use crate::numbers::count;

/// Rows of a table on the terminal. The folder's files hold them all.
const ROWS_SHOWN: usize = 100;

/// Try many settings on scenarios and seeds, and rank them. Run it again to go on after a stop
#[derive(clap::Args)]
#[command(after_help = r#"Example:
  ductseq sweep sweep.ron --out swept

where sweep.ron holds:
  (scenarios: ["month.json"], seeds: [1, 2, 3, 4], time: "1s",
   vary: {"start_temperature": [0.3, 3], "strategy": ["anneal", "tabu"]})

With `command: "pump"` in the file, each run makes a programme in place of a plan."#)]
pub(super) struct Args {
    /// The sweep file
    sweep: PathBuf,
    /// The folder for the results
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// Run only the Kth of N fixed shares, with K from 1. `merge` joins them
    #[arg(long, value_name = "K/N")]
    shard: Option<Shard>,
    /// Runs at once [default: cores / threads of a run]
    #[arg(long, value_name = "N", value_parser = thread_count_parser())]
    jobs: Option<u16>,
    /// Print no ranking and no progress bar
    #[arg(long)]
    quiet: bool,
}

pub(super) fn run(args: &Args) -> Result<ExitCode> {
    let cancel = signals::cancel_on_signal();
    let sweep = Sweep::load(&args.sweep)?;
    output::warn(&sweep.warnings());
    let inputs: Vec<_> = sweep.inputs().iter().map(PathBuf::as_path).collect();
    paths::refuse_input(&args.out, &inputs)?;
    SweepFolder::files(&args.out).try_for_each(|file| paths::refuse_input(&file, &inputs))?;
    let mut folder = sweep.open(&args.out)?;
    output::warn(folder.warnings());

    let pending = folder.pending(args.shard);
    if folder.ended() > 0 && !args.quiet {
        let ended = count(folder.ended(), "run is", "runs are");
        output::note(format_args!("{ended} done, {pending} to go"));
    }
    let jobs = jobs(args, &sweep);
    let runs = progress::Runs::new(pending, args.quiet);
    sweep.run(&mut folder, args.shard, jobs, &cancel, move || runs.count_one())?;

    let left = folder.pending(args.shard);
    if left > 0 {
        let left = count(left, "run", "runs");
        output::note(format_args!("stopped with {left} to go; the same command goes on"));
        return Ok(exit_code(false));
    }
    if folder.ended() == folder.run_count() {
        return conclude(&folder, args.quiet);
    }
    warn_of_bad_runs(&folder);
    if !args.quiet {
        let (path, ended, all) =
            (folder.results_path(), folder.ended(), count(folder.run_count(), "run", "runs"));
        let done = format!("This shard is done: {} has {ended} of {all}.", path.display());
        output::print(done + " `ductseq merge` joins the shards and ranks them.")?;
    }
    Ok(ExitCode::SUCCESS)
}

fn jobs(args: &Args, sweep: &Sweep) -> usize {
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    let jobs = args.jobs.map_or((cores / sweep.threads()).max(1), usize::from);
    let threads = jobs * sweep.threads();
    if sweep.is_timed() && threads > cores {
        let cores = count(cores, "core", "cores");
        let message = format!("{threads} threads share {cores}, so timed runs do less work");
        output::note(
            Diagnostic::warning(message).help("lower --jobs or `threads`, or use `moves`"),
        );
    }
    jobs
}

fn warn_of_bad_runs(folder: &SweepFolder) {
    output::warn(folder.tank_alert().as_slice());
    if let Some((scenario, cause)) = folder.failures().next() {
        let (failed, all) = (folder.failures().count(), count(folder.ended(), "run", "runs"));
        let message = format!("{failed} of {all} failed");
        let help =
            format!("the `error` column of {} has each cause", folder.results_path().display());
        let first = format!("the first, on {scenario}: {cause}");
        output::note(Diagnostic::warning(message).detail(first).help(help));
    }
}

/// Writes and prints what the folder's rows say.
pub(super) fn conclude(folder: &SweepFolder, quiet: bool) -> Result<ExitCode> {
    warn_of_bad_runs(folder);
    let findings = folder.findings();
    let written = findings.write()?;
    if !quiet {
        for table in findings.tables() {
            let more = match table.rows.len().saturating_sub(ROWS_SHOWN) {
                0 => String::new(),
                more => format!("  and {more} more\n"),
            };
            let shown = layout::table(&table.titles, table.rows.into_iter().take(ROWS_SHOWN));
            output::print(format_args!("{}\n\n{shown}\n{more}", table.key))?;
        }
        output::print(findings.conclusion())?;
        let files = [folder.results_path()].into_iter().chain(written);
        let files: Vec<_> = files.map(|path| path.display().to_string()).collect();
        output::print(format_args!("Wrote {}", files.join(", ")))?;
    }
    let has_result =
        folder.ended() == folder.run_count() && folder.failures().count() < folder.ended();
    Ok(exit_code(has_result))
}
