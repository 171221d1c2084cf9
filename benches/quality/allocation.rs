//! `allocate` and `schedule` on scenarios that have lost their batches, against those batches and
//! their witnesses.

use serde_json::Value;

use crate::bench::{Bench, Result, Run, number, read_json, write_json};
use crate::longer;
use crate::table::{self, median_and_worst, worst};

const STOCKS: [&str; 4] = ["stocks-a", "stocks-outages", "stocks-tight", "stocks-week"];
const PUMPED: [&str; 3] = ["pumped-a", "pumped-pauses", "pumped-week"];

pub fn print(bench: &Bench) -> Result<()> {
    print_table(bench, "allocate", &STOCKS, &bench.budgets(&[10.0, 30.0]))?;
    print_table(bench, "schedule", &PUMPED, &bench.budgets(&[10.0, 60.0]))
}

fn print_table(bench: &Bench, command: &str, names: &[&str], budgets: &[f64]) -> Result<()> {
    let columns = [
        "scenario",
        "seconds",
        "worst `outside`, m³",
        "of the file's volume",
        "objective to the witness's",
        "m³ × ducts to the file's",
        "MB",
    ];
    table::begin(&format!("`{command}`"), &columns)?;
    for name in names.iter().filter(|name| bench.picks(name)) {
        let scenario = read_json(&bench.suite(&format!("tanks/{name}.json")))?;
        let witness = read_json(&bench.suite(&format!("tanks/best/{name}.json")))?;
        let (volume, carriage) = own_volumes(&scenario)?;
        for &budget in budgets {
            let runs = bench.seeds(3).map(|seed| run(bench, command, &scenario, budget, seed));
            let runs = runs.collect::<Result<Vec<_>>>()?;
            let shares = |pointer: &str, whole: f64| -> Result<Vec<f64>> {
                runs.iter().map(|run| Ok(number(&run.json, pointer)? / whole)).collect()
            };
            let outside = worst(shares("/outside", 1.0)?);
            table::row(&[
                name.to_string(),
                budget.to_string(),
                format!("{outside:.0}"),
                format!("{:.2}%", 100.0 * outside / volume),
                median_and_worst(&shares("/objective", number(&witness, "/objective")?)?),
                median_and_worst(&shares("/allocation/volume_times_ducts", carriage)?),
                format!("{:.0}", worst(runs.iter().map(|run| run.megabytes))),
            ])?;
        }
    }
    match bench.picks(names[0]) {
        true => print_ten_times(bench, command, names[0], budgets[0]),
        false => Ok(()),
    }
}

/// Ten times the budget too, so that each month has as long.
fn print_ten_times(bench: &Bench, command: &str, name: &str, budget: f64) -> Result<()> {
    let month = read_json(&bench.suite(&format!("tanks/{name}.json")))?;
    let long = longer::with_batches(&month, 10)?;
    let Run { json, seconds, megabytes } = run(bench, command, &long, 10.0 * budget, 1)?;
    let outside = number(&json, "/outside")?;
    let share = 100.0 * outside / own_volumes(&long)?.0;
    table::say(&format!(
        "\nAt ten times the horizon, {name} has {outside:.0} m³ `outside` ({share:.2}%) after \
         {seconds:.1} s, in {megabytes:.0} MB."
    ))
}

/// On the scenario without its batches that have no `head`.
fn run(bench: &Bench, command: &str, scenario: &Value, seconds: f64, seed: u32) -> Result<Run> {
    let (mut task, path) = (scenario.clone(), bench.scratch("task.json"));
    task["batches"].as_array_mut().ok_or("no batches")?.retain(|batch| !batch["head"].is_null());
    write_json(&path, &task)?;
    let mut search = bench.search(command, seconds, seed);
    search.arg(&path).arg("--json").arg("--out").arg(bench.scratch("result.json"));
    bench.run(search.arg("--out-scenario").arg(bench.scratch("full.json")))
}

/// The m³ of the batches that have no `head`, and their m³ × ducts.
fn own_volumes(scenario: &Value) -> Result<(f64, f64)> {
    let (mut volume, mut carriage) = (0.0, 0.0);
    let batches = scenario["batches"].as_array().ok_or("no batches")?;
    for batch in batches.iter().filter(|batch| batch["head"].is_null()) {
        let (m3, ducts) =
            (number(batch, "/volume")?, batch["route"].as_array().map_or(0, Vec::len));
        (volume, carriage) = (volume + m3, carriage + m3 * ducts as f64);
    }
    Ok((volume, carriage))
}
