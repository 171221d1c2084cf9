//! `ductseq params`.

use std::process::ExitCode;

use ductseq::{ParameterScale, ParameterSpec, Parameters, Result, Strategy, Tuning};
use serde_json::json;

use super::output;
use super::search_flags::ParameterFlags;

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
    /// For irace: race the parameters of `pump`, and not those of `solve`
    #[arg(long)]
    pump: bool,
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
        Form::Ron => output::print(tuning.to_ron()),
        Form::Json => output::print_json(&json(&tuning)),
        Form::Irace => output::print(irace(args.pump)),
        Form::IraceConfiguration => output::print(irace_configuration(&tuning, args.pump)),
    }?;
    Ok(ExitCode::SUCCESS)
}

fn specs_with_values(tuning: &Tuning) -> impl Iterator<Item = (&'static ParameterSpec, f64)> {
    Parameters::specs().zip(tuning.parameters.values().map(|(_, value)| value))
}

fn text(tuning: &Tuning) -> String {
    let (chosen, default) = (tuning.strategy, Tuning::default().strategy);
    let all = Strategy::NAMES.join(", ");
    let strategy = format!("strategy = {chosen}  (default {default}; {all})\n    How to search");
    let entries = specs_with_values(tuning).map(|(spec, value)| {
        format!("{} = {value}  ({})\n    {}", spec.name, spec.range(), spec.help)
    });
    [strategy].into_iter().chain(entries).collect::<Vec<_>>().join("\n")
}

fn json(tuning: &Tuning) -> serde_json::Value {
    let parameters = specs_with_values(tuning).map(|(spec, value)| {
        let scale = match spec.scale {
            ParameterScale::Log => "log",
            ParameterScale::Count => "count",
            _ => "linear",
        };
        let ParameterSpec { name, default, min, max, help, .. } = spec;
        json!({
            "name": name, "value": value, "default": default,
            "min": min, "max": max, "scale": scale, "help": help,
            "command": if spec.is_for_pumping() { "pump" } else { "solve" },
        })
    });
    json!({
        "format": Tuning::FORMAT,
        "strategy": tuning.strategy.to_string(),
        "strategies": Strategy::NAMES,
        "parameters": parameters.collect::<Vec<_>>(),
    })
}

fn irace(pump: bool) -> String {
    let raced = Parameters::specs().filter(|spec| spec.is_for_pumping() == pump);
    let lines = raced.map(|ParameterSpec { name, min, max, scale, .. }| {
        let kind = match scale {
            ParameterScale::Log => "r,log",
            ParameterScale::Count => "i",
            _ => "r",
        };
        format!("\n{name} \"--set {name}=\" {kind} ({min}, {max})")
    });
    "# Made by `ductseq params --format irace`.".to_owned() + &lines.collect::<String>()
}

fn irace_configuration(tuning: &Tuning, pump: bool) -> String {
    let raced = specs_with_values(tuning).filter(|(spec, _)| spec.is_for_pumping() == pump);
    let (names, values): (Vec<_>, Vec<_>) =
        raced.map(|(spec, value)| (spec.name, value.to_string())).unzip();
    format!("{}\n{}", names.join(" "), values.join(" "))
}
