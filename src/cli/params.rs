//! `ductseq params`.

use std::process::ExitCode;

use serde_json::json;

use super::output;
use super::search_flags::ParameterFlags;
use crate::error::Result;
use crate::run::{Parameters, Scale, Spec};
use crate::sweep::tuning::{self, FORMAT, STRATEGY, Tuning};

/// List the search's parameters, with their values, ranges and meanings
#[derive(clap::Args)]
#[command(after_help = "Example:
  ductseq params
  ductseq params --set tabu_tenure=12 --format ron > mine.ron")]
pub(super) struct Args {
    /// The form of the list
    #[arg(long, value_enum, default_value = "text")]
    format: Form,
    /// The same as --format json
    #[arg(long, conflicts_with = "format")]
    json: bool,
    #[command(flatten)]
    given: ParameterFlags,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Form {
    /// For people
    Text,
    /// A file for --params
    Ron,
    /// Names, values, defaults, ranges, scales and help, for scripts
    Json,
    /// A parameters file for irace
    Irace,
    /// The values as irace's first configuration
    IraceConfiguration,
}

pub(super) fn run(args: &Args) -> Result<ExitCode> {
    let tuning = args.given.tuning()?;
    match if args.json { Form::Json } else { args.format } {
        Form::Text => output::print(text(&tuning)),
        Form::Ron => output::print(ron(&tuning)),
        Form::Json => output::print_json(&json(&tuning)),
        Form::Irace => output::print(irace()),
        Form::IraceConfiguration => output::print(irace_configuration(&tuning)),
    }?;
    Ok(ExitCode::SUCCESS)
}

fn specs_with_values(tuning: &Tuning) -> impl Iterator<Item = (&'static Spec, f64)> {
    Parameters::specs().zip(tuning.parameters.values().map(|(_, value)| value))
}

fn range(spec: &Spec) -> String {
    let kind = match spec.scale {
        Scale::Linear => "",
        Scale::Log => ", log scale",
        Scale::Count => ", whole",
    };
    format!("default {}; {} to {}{kind}", spec.default, spec.min, spec.max)
}

fn text(tuning: &Tuning) -> String {
    let (chosen, default) = (tuning.strategy, Tuning::default().strategy);
    let all = tuning::strategies().join(", ");
    let strategy = format!("{STRATEGY} = {chosen}  (default {default}; {all})\n    How to search");
    let entries = specs_with_values(tuning).map(|(spec, value)| {
        format!("{} = {value}  ({})\n    {}", spec.name, range(spec), spec.help)
    });
    [strategy].into_iter().chain(entries).collect::<Vec<_>>().join("\n")
}

fn ron(tuning: &Tuning) -> String {
    tuning::params_ron(&tuning.values(), |name| {
        let spec = Parameters::specs().find(|spec| spec.name == name)?;
        Some(format!("{} ({})", spec.help, range(spec)))
    })
}

fn json(tuning: &Tuning) -> serde_json::Value {
    let parameters = specs_with_values(tuning).map(|(spec, value)| {
        let scale = match spec.scale {
            Scale::Linear => "linear",
            Scale::Log => "log",
            Scale::Count => "count",
        };
        let Spec { name, default, min, max, help, .. } = spec;
        json!({
            "name": name, "value": value, "default": default,
            "min": min, "max": max, "scale": scale, "help": help,
        })
    });
    json!({
        "format": FORMAT,
        "strategy": tuning.strategy.to_string(),
        "strategies": tuning::strategies(),
        "parameters": parameters.collect::<Vec<_>>(),
    })
}

fn irace() -> String {
    let lines = Parameters::specs().map(|Spec { name, min, max, scale, .. }| {
        let kind = match scale {
            Scale::Linear => "r",
            Scale::Log => "r,log",
            Scale::Count => "i",
        };
        format!("\n{name} \"--set {name}=\" {kind} ({min}, {max})")
    });
    "# Made by `ductseq params --format irace`.".to_owned() + &lines.collect::<String>()
}

fn irace_configuration(tuning: &Tuning) -> String {
    let (names, values): (Vec<_>, Vec<_>) =
        tuning.parameters.values().map(|(name, value)| (name, value.to_string())).unzip();
    format!("{}\n{}", names.join(" "), values.join(" "))
}
