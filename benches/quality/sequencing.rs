//! `solve` on scenarios with windows, against their best known values.

use std::path::{Path, PathBuf};

use crate::bench::{Bench, Result, number, read_json};
use crate::table::{self, median, median_and_worst, worst};

pub struct Case {
    pub name: String,
    pub file: PathBuf,
    pub best: f64,
}

pub struct Solved {
    pub objective: f64,
    /// A second and a thread.
    pub move_rate: f64,
    pub megabytes: f64,
}

pub fn months(bench: &Bench) -> Result<()> {
    print(bench, "Months", &cases(bench, &bench.suite("scenarios"), "month-")?, &[1.0, 10.0])
}

pub fn held_out(bench: &Bench) -> Result<()> {
    print(bench, "Months kept aside", &cases(bench, &bench.suite("held-out"), "")?, &[1.0])
}

pub fn weeks(bench: &Bench) -> Result<()> {
    print(bench, "Weeks", &cases(bench, &bench.suite("scenarios"), "week-")?, &[0.5])
}

pub fn ten_months(bench: &Bench) -> Result<()> {
    print(bench, "Ten months", &cases(bench, &bench.suite("scenarios"), "ten-")?, &[10.0])
}

/// The rows of a folder's best.tsv: a header, then each scenario's name and best known value.
pub fn cases(bench: &Bench, folder: &Path, prefix: &str) -> Result<Vec<Case>> {
    let case = |line: &str| {
        let mut cells = line.split('\t');
        let (name, best) = (cells.next()?, cells.next()?.parse().ok()?);
        let file = folder.join(format!("{name}.json"));
        (name.starts_with(prefix) && bench.picks(name)).then(|| Case {
            name: name.into(),
            file,
            best,
        })
    };
    Ok(std::fs::read_to_string(folder.join("best.tsv"))?.lines().skip(1).filter_map(case).collect())
}

pub fn print(bench: &Bench, title: &str, cases: &[Case], budgets: &[f64]) -> Result<()> {
    let budgets = bench.budgets(budgets);
    let mut columns = vec!["scenario".to_owned(), "best known".into()];
    columns.extend(budgets.iter().map(|budget| format!("{budget} s")));
    columns.extend(["lowest", "moves/s a thread", "MB"].map(String::from));
    table::begin(title, &columns)?;
    let mut all = vec![Vec::new(); budgets.len()];
    for case in cases {
        let (mut cells, mut runs) = (vec![case.name.clone(), case.best.to_string()], Vec::new());
        for (&budget, all) in budgets.iter().zip(&mut all) {
            let (first, seeds) = (runs.len(), bench.seeds(5));
            for seed in seeds {
                runs.push(solve(bench, &case.file, budget, seed)?);
            }
            let ratios = Vec::from_iter(runs[first..].iter().map(|run| run.objective / case.best));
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
        table::say(&format!(
            "- At {budget} s, {near} of {runs} runs are within 1%, and {far} over 5%."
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
