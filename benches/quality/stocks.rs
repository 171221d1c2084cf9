//! `solve` on scenarios with tanks, against their witnesses.

use std::path::Path;

use crate::bench::{Bench, Result, number, read_json, write_json};
use crate::table::{self, median, median_and_worst, worst};
use crate::{longer, sequencing};

const NAMES: [&str; 4] = ["stocks-a", "stocks-outages", "stocks-tight", "stocks-week"];

pub fn print(bench: &Bench) -> Result<()> {
    let budgets = bench.budgets(&[1.0, 3.0]);
    let mut columns = vec!["scenario".to_owned(), "witness".into()];
    columns.extend(budgets.iter().map(|budget| format!("{budget} s")));
    columns.extend(["worst `outside`", "moves/s a thread", "MB"].map(String::from));
    table::begin("Stocks", &columns)?;
    for name in NAMES.into_iter().filter(|name| bench.picks(name)) {
        let scenario = bench.suite(&format!("tanks/{name}.json"));
        let witness = read_json(&bench.suite(&format!("tanks/best/{name}.json")))?;
        let witness = number(&witness, "/objective")?;
        let mut cells = vec![name.to_owned(), format!("{witness:.0}")];
        let (mut runs, mut outside) = (Vec::new(), Vec::new());
        for &budget in &budgets {
            let mut ratios = Vec::new();
            for seed in bench.seeds(5) {
                let run =
                    sequencing::solve(bench, &shuffled(bench, &scenario, seed)?, budget, seed)?;
                let mut score = bench.command("score");
                score.arg(&scenario).arg(bench.scratch("plan.json")).arg("--json");
                outside.push(number(&bench.run(&mut score)?.json, "/outside")?);
                ratios.push(run.objective / witness);
                runs.push(run);
            }
            cells.push(median_and_worst(&ratios));
        }
        cells.push(format!("{:.0}", worst(outside)));
        cells.push(format!("{:.0}k", median(runs.iter().map(|run| run.move_rate)) / 1e3));
        cells.push(format!("{:.0}", worst(runs.iter().map(|run| run.megabytes))));
        table::row(&cells)?;
    }
    if bench.picks(NAMES[0]) { print_ten_times(bench) } else { Ok(()) }
}

/// Ten times the budget too, so that both spend the same share of it in each phase.
fn print_ten_times(bench: &Bench) -> Result<()> {
    let (month, long) =
        (bench.suite(&format!("tanks/{}.json", NAMES[0])), bench.scratch("long.json"));
    write_json(&long, &longer::with_batches(&read_json(&month)?, 10)?)?;
    let (short, long) =
        (sequencing::solve(bench, &month, 1.0, 1)?, sequencing::solve(bench, &long, 10.0, 1)?);
    let (ratio, megabytes) = (short.move_rate / long.move_rate, long.megabytes);
    table::say(&format!(
        "\nAt ten times the horizon, a move takes {ratio:.2} times as long, in {megabytes:.0} MB."
    ))
}

/// A copy with its batches in another order for each seed.
fn shuffled(bench: &Bench, scenario: &Path, seed: u32) -> Result<std::path::PathBuf> {
    use rand::{SeedableRng, seq::SliceRandom};
    let (mut scenario, path) = (read_json(scenario)?, bench.scratch("shuffled.json"));
    let mut rng = rand_xoshiro::Xoshiro256PlusPlus::seed_from_u64(seed.into());
    scenario["batches"].as_array_mut().ok_or("no batches")?.shuffle(&mut rng);
    write_json(&path, &scenario)?;
    Ok(path)
}
