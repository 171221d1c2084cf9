//! `ductseq example`.

use std::path::PathBuf;
use std::process::ExitCode;

use super::output;
use crate::error::Result;
use crate::formats::text::{Document, Syntax};
use crate::formats::{self, file};

/// Write a built-in scenario, to try the program or as a template
#[derive(clap::Args)]
#[command(after_help = "Example:\n  ductseq example month --out month.json")]
pub(super) struct Args {
    /// Which one. All are synthetic
    name: Name,
    /// A .ron, .json or .xlsx file, or a folder for CSV files [default: RON on stdout]
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Name {
    /// Eight batches, with comments in RON that teach the format
    Tiny,
    /// A small case whose optimum is proven
    Week,
    /// About 290 batches in 30 ducts
    Month,
    /// Two weeks with dates, driven by tank stocks alone
    Tanks,
}

pub(super) fn run(args: &Args) -> Result<ExitCode> {
    let text = match args.name {
        Name::Tiny => include_str!("../../data/tiny.ron"),
        Name::Week => include_str!("../../data/week.ron"),
        Name::Month => include_str!("../../data/month.ron"),
        Name::Tanks => include_str!("../../data/tanks.ron"),
    };
    match &args.out {
        None => output::print(text.replace('\r', "").trim_end())?,
        // Copied as it is, which keeps the comments.
        Some(out) if matches!(Syntax::of(out), Ok(Syntax::Ron)) => {
            file::write(out, text.as_bytes())?;
        }
        Some(out) => {
            let document =
                Document { name: "example".into(), syntax: Syntax::Ron, text: text.into() };
            formats::parse_scenario(document)?.value.save(out)?;
        }
    }
    Ok(ExitCode::SUCCESS)
}
