//! The quality table: the median and worst of several seeds, over the best known value.
//!
//! It runs the real program, so each time covers loading and writing too.

use std::error::Error;
use std::io::{Write, stdout};
use std::path::{Path, PathBuf};
use std::process::Command;

use clap::Parser;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// Prints the quality table as Markdown
#[derive(Parser)]
struct Args {
    /// Folders with a best.tsv: a header, then each scenario's name and best known value
    folders: Vec<PathBuf>,
    /// Seconds for each run
    #[arg(long, value_delimiter = ',', default_value = "0.3,1,10")]
    budgets: Vec<f64>,
    /// Runs for each scenario and budget, with the seeds 1, 2, …
    #[arg(long, default_value_t = 5, value_parser = clap::value_parser!(u32).range(1..))]
    seeds: u32,
    #[arg(long, default_value_t = 2)]
    threads: u32,
    /// A parameter or the strategy, as for `ductseq solve`
    #[arg(long, value_name = "NAME=VALUE")]
    set: Vec<String>,
    /// Only these scenarios. A name that ends in `*` is a prefix
    #[arg(long, value_delimiter = ',')]
    only: Vec<String>,
    /// Also run cpsat_peer.py for this long, on as many threads
    #[arg(long, value_name = "SECONDS")]
    peer: Option<f64>,
    /// The folder of cpsat_peer.py, and of from_public.py for a name with no NAME.json
    #[arg(long, default_value = "../shared/reference")]
    reference: PathBuf,
    /// The Python that runs them
    #[arg(long, default_value = "python3")]
    python: PathBuf,
    /// Cargo passes this to every benchmark
    #[arg(long, hide = true)]
    bench: bool,
}

fn main() -> Result<()> {
    let (args, scratch, mut out) = (Args::parse(), tempfile::tempdir()?, stdout());
    if args.folders.is_empty() {
        return Ok(writeln!(
            out,
            "name a folder of scenarios: cargo bench --bench quality -- FOLDER"
        )?);
    }
    let mut header = vec!["scenario".to_owned(), "best known".into()];
    header.extend(args.budgets.iter().map(|budget| format!("{budget} s")));
    header.extend(["lowest".into(), "moves/s a thread".into()]);
    header.extend(args.peer.map(|seconds| format!("CP-SAT, {seconds} s")));
    writeln!(out, "| {} |\n|{}", header.join(" | "), "---|".repeat(header.len()))?;
    for folder in &args.folders {
        for line in std::fs::read_to_string(folder.join("best.tsv"))?.lines().skip(1) {
            let mut cells = line.split('\t');
            let (Some(name), Some(Ok(best))) = (cells.next(), cells.next().map(str::parse)) else {
                continue;
            };
            let picks = |only: &String| {
                only.strip_suffix('*').map_or(only == name, |prefix| name.starts_with(prefix))
            };
            if args.only.is_empty() || args.only.iter().any(picks) {
                let scenario = scenario_file(&args, folder, name, scratch.path())?;
                writeln!(
                    out,
                    "| {name} | {best} | {} |",
                    row(&args, &scenario, best, scratch.path())?.join(" | ")
                )?;
            }
        }
    }
    Ok(())
}

fn scenario_file(args: &Args, folder: &Path, name: &str, scratch: &Path) -> Result<PathBuf> {
    let file = folder.join(format!("{name}.json"));
    if file.exists() {
        return Ok(file);
    }
    let converted = scratch.join("scenario.json");
    std::fs::write(
        &converted,
        output(Command::new(&args.python).arg(args.reference.join("from_public.py")).arg(name))?,
    )?;
    Ok(converted)
}

fn row(args: &Args, scenario: &Path, best: f64, scratch: &Path) -> Result<Vec<String>> {
    let (mut cells, mut lowest, mut rate) = (Vec::new(), f64::INFINITY, 0.0);
    for &budget in &args.budgets {
        let runs = (1..=args.seeds).map(|seed| solve(args, scenario, budget, seed, scratch));
        let (mut objectives, mut moves): (Vec<f64>, Vec<f64>) = runs.collect::<Result<_>>()?;
        let middle = median(&mut objectives);
        cells.push(format!(
            "{:.3} / {:.3}",
            middle / best,
            objectives[objectives.len() - 1] / best
        ));
        lowest = lowest.min(objectives[0]);
        rate = median(&mut moves) / budget / f64::from(args.threads);
    }
    cells.extend([format!("{lowest:.2}"), format!("{:.0}k", rate / 1e3)]);
    if let Some(seconds) = args.peer {
        cells.push(
            peer(args, scenario, seconds)?
                .map_or("no plan".into(), |value| format!("{:.3}", value / best)),
        );
    }
    Ok(cells)
}

/// The objective and the moves of one run.
fn solve(
    args: &Args,
    scenario: &Path,
    budget: f64,
    seed: u32,
    scratch: &Path,
) -> Result<(f64, f64)> {
    let plan = scratch.join("plan.json");
    let flags = [
        format!("--time={budget}"),
        format!("--seed={seed}"),
        format!("--threads={}", args.threads),
    ];
    output(
        Command::new(env!("CARGO_BIN_EXE_ductseq"))
            .arg("solve")
            .arg(scenario)
            .args(flags)
            .args(args.set.iter().map(|setting| format!("--set={setting}")))
            .arg("--quiet")
            .arg("--out")
            .arg(&plan),
    )?;
    let plan: serde_json::Value = serde_json::from_slice(&std::fs::read(plan)?)?;
    Ok(plan["objective"]
        .as_f64()
        .zip(plan["run"]["moves"].as_f64())
        .ok_or("the plan lacks its figures")?)
}

fn peer(args: &Args, scenario: &Path, seconds: f64) -> Result<Option<f64>> {
    let flags = [format!("--time={seconds}"), format!("--workers={}", args.threads)];
    match output(
        Command::new(&args.python)
            .arg(args.reference.join("cpsat_peer.py"))
            .arg(scenario)
            .args(flags),
    ) {
        Ok(text) => Ok(text
            .split_whitespace()
            .find_map(|word| word.strip_prefix("objective=")?.parse().ok())),
        Err(error) if error.to_string().contains("UNKNOWN after") => Ok(None),
        Err(error) => Err(error),
    }
}

fn output(command: &mut Command) -> Result<String> {
    let output = command.output()?;
    if !output.status.success() {
        return Err(
            format!("{command:?} failed: {}", String::from_utf8_lossy(&output.stderr)).into()
        );
    }
    Ok(String::from_utf8(output.stdout)?)
}

/// Sorts the values too.
fn median(values: &mut [f64]) -> f64 {
    values.sort_by(f64::total_cmp);
    (values[(values.len() - 1) / 2] + values[values.len() / 2]) / 2.0
}
