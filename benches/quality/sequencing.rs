//! `solve` on scenarios with windows, against their best known values.

use std::path::Path;

use crate::bench::{Bench, Result, number, read_json, write_json};
use crate::best_known::{Case, cases};
use crate::table::{self, median, median_and_worst, worst};
use crate::varied::vary;

pub struct Solved {
    pub objective: f64,
    /// A second and a thread.
    pub move_rate: f64,
    pub megabytes: f64,
}

pub fn months(bench: &Bench) -> Result<()> {
    print(bench, "Months", cases(bench, &bench.suite("scenarios"), "month-")?, &[1.0, 10.0])
}

/// The name `month-b~7` stands for month-b, varied with the seed 7.
pub fn held_out(bench: &Bench) -> Result<()> {
    let mut cases = cases(bench, &bench.suite("held-out"), "")?;
    for case in &mut cases {
        let (month, seed) = case.name.split_once('~').ok_or("a name lacks its seed")?;
        let month = read_json(&bench.suite(&format!("scenarios/{month}.json")))?;
        case.file = bench.scratch(&format!("{}.json", case.name));
        write_json(&case.file, &vary(&month, seed.parse()?)?)?;
    }
    print(bench, "Months kept aside", cases, &[1.0, 10.0])
}

pub fn weeks(bench: &Bench) -> Result<()> {
    print(bench, "Weeks", cases(bench, &bench.suite("scenarios"), "week-")?, &[0.5])
}

pub fn ten_months(bench: &Bench) -> Result<()> {
    print(bench, "Ten months", cases(bench, &bench.suite("scenarios"), "ten-")?, &[10.0])
}

pub fn print(bench: &Bench, title: &str, cases: Vec<Case>, budgets: &[f64]) -> Result<()> {
    let budgets = bench.budgets(budgets);
    let mut columns = vec!["scenario".to_owned(), "best known".into()];
    columns.extend(budgets.iter().map(|budget| format!("{budget} s")));
    columns.extend(["lowest", "moves/s a thread", "MB"].map(String::from));
    table::begin(title, &columns)?;
    let mut all = vec![Vec::new(); budgets.len()];
    for mut case in cases {
        let mut runs = Vec::new();
        for &budget in &budgets {
            for seed in bench.seeds(5) {
                runs.push(solve(bench, &case.file, budget, seed)?);
                if bench.args.keep {
                    case.keep_if_better(&bench.scratch("plan.json"))?;
                }
            }
        }
        let mut cells = vec![case.name.clone(), case.best.to_string()];
        for (runs, all) in runs.chunks(bench.seeds(5).count()).zip(&mut all) {
            let ratios = Vec::from_iter(runs.iter().map(|run| run.objective / case.best));
            cells.push(median_and_worst(&ratios));
            all.extend(ratios);
        }
        cells.push(format!("{:.2}", -worst(runs.iter().map(|run| -run.objective))));
        cells.push(format!("{:.0}k", median(runs.iter().map(|run| run.move_rate)) / 1e3));
        cells.push(format!("{:.0}", worst(runs.iter().map(|run| run.megabytes))));
        table::row(&cells)?;
    }
    table::say("")?;
    budgets.iter().zip(all).try_for_each(|(budget, ratios)| {
        let over = |ratio: f64| ratios.iter().filter(|&&each| each > ratio).count();
        let (runs, near, far) = (ratios.len(), ratios.len() - over(1.01), over(1.05));
        let mean = 100.0 * (ratios.iter().sum::<f64>() / runs as f64 - 1.0);
        table::say(&format!(
            "- At {budget} s, {near} of {runs} runs are within 1%, and {far} over 5%. The mean gap is {mean:.2}%."
        ))
    })
}

/// Leaves the plan in the scratch file plan.json.
pub fn solve(bench: &Bench, scenario: &Path, budget: f64, seed: u32) -> Result<Solved> {
    let plan = bench.scratch("plan.json");
    let run =
        bench.run(bench.search("solve", budget, seed).arg(scenario).arg("--out").arg(&plan))?;
    let plan = read_json(&plan)?;
    Ok(Solved {
        objective: number(&plan, "/objective")?,
        move_rate: number(&plan, "/run/moves")? / run.seconds / f64::from(bench.args.threads),
        megabytes: run.megabytes,
    })
}
