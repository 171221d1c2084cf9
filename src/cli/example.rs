//! `ductseq example`.

use std::path::PathBuf;
use std::process::ExitCode;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use ductseq::{Diagnostic, Example, Language, Result};

use super::output;

const EXAMPLE: &str = "Example:
  ductseq example month-tanks --out month.xlsx
  ductseq example tanks --language pt --out modelo.xlsx";

/// Write a built-in scenario, to try the program or as a template
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(super) struct Args {
    /// Which one. All are synthetic
    #[arg(value_parser = examples())]
    name: Example,
    /// A .ron, .json or .xlsx file, or a folder for CSV files [default: RON on stdout]
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
    #[command(flatten)]
    language: LanguageFlag,
}

#[derive(clap::Args)]
pub(super) struct LanguageFlag {
    /// The language of a workbook or of CSV files: English or Portuguese
    #[arg(long, alias = "lang", value_enum, ignore_case = true, default_value = "en")]
    language: LanguageName,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum LanguageName {
    #[value(alias = "english")]
    En,
    #[value(aliases = ["pt-br", "portuguese", "portugues", "português"])]
    Pt,
}

impl LanguageFlag {
    pub fn language(&self) -> Language {
        match self.language {
            LanguageName::En => Language::English,
            LanguageName::Pt => Language::Portuguese,
        }
    }
}

fn examples() -> impl TypedValueParser<Value = Example> {
    let all = || Example::ALL.iter().copied();
    let names = all().map(|example| PossibleValue::new(example.name()).help(example.description()));
    PossibleValuesParser::new(names)
        .try_map(move |name| all().find(|example| example.name() == name).ok_or("no such example"))
}

pub(super) fn run(args: &Args) -> Result<ExitCode> {
    match (&args.out, args.language.language()) {
        (Some(out), language) => args.name.save(out, language)?,
        (None, Language::English) => output::print(args.name.ron().replace('\r', "").trim_end())?,
        (None, _) => {
            let error = Diagnostic::error("only tables come in Portuguese, and stdout gets RON");
            return Err(error.help("add `--out modelo.xlsx`").into());
        }
    }
    Ok(ExitCode::SUCCESS)
}
