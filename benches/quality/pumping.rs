//! `pump` against the witnesses, and beside the greedy baseline.

use std::path::Path;
use std::time::Instant;

use crate::bench::{Bench, Result, number, read_json, write_json};
use crate::table::{self, median, median_and_worst, worst};
use crate::{best_known, longer, sequencing};

const NAMES: [&str; 3] = ["pumped-a", "pumped-pauses", "pumped-week"];
/// For the plan that the baseline is given.
const PLAN_SECONDS: f64 = 1.0;

struct Pumped {
    objective: f64,
    outside: f64,
    seconds: f64,
    /// A second and a thread.
    move_rate: f64,
    megabytes: f64,
}

pub fn print(bench: &Bench) -> Result<()> {
    print_witnesses(bench)?;
    print_windows(bench)?;
    if bench.picks(NAMES[0]) { print_ten_times(bench) } else { Ok(()) }
}

fn print_witnesses(bench: &Bench) -> Result<()> {
    let budgets = bench.budgets(&[1.0, 10.0]);
    let mut columns = ["scenario", "witness", "greedy"].map(String::from).to_vec();
    for budget in &budgets {
        columns.extend([format!("{budget} s"), "worst `outside`".into()]);
    }
    columns.extend(["moves/s a thread", "MB"].map(String::from));
    table::begin("Pumping", &columns)?;
    for name in NAMES.into_iter().filter(|name| bench.picks(name)) {
        let scenario = bench.suite(&format!("tanks/{name}.json"));
        let witness = read_json(&bench.suite(&format!("tanks/best/{name}.json")))?;
        let witness = number(&witness, "/objective")?;
        let greedy = greedy(bench, &scenario, |objective| format!("{:.2}", objective / witness))?;
        let (mut cells, mut all) = (vec![name.into(), format!("{witness:.0}"), greedy], Vec::new());
        for &budget in &budgets {
            let runs = pump(bench, &scenario, budget)?;
            let ratios = Vec::from_iter(runs.iter().map(|run| run.objective / witness));
            cells.push(median_and_worst(&ratios));
            cells.push(format!("{:.0}", worst(runs.iter().map(|run| run.outside))));
            all.extend(runs);
        }
        cells.push(format!("{:.0}k", median(all.iter().map(|run| run.move_rate)) / 1e3));
        cells.push(format!("{:.0}", worst(all.iter().map(|run| run.megabytes))));
        table::row(&cells)?;
    }
    Ok(())
}

fn print_windows(bench: &Bench) -> Result<()> {
    let budget = bench.budgets(&[1.0])[0];
    let columns = ["scenario", "greedy", "median", "worst", "longest run, s", "MB"];
    table::begin(&format!("Pumping the months and weeks in {budget} s"), &columns)?;
    for prefix in ["month-", "week-"] {
        for case in best_known::cases(bench, &bench.suite("scenarios"), prefix)? {
            let runs = pump(bench, &case.file, budget)?;
            let objectives = runs.iter().map(|run| run.objective);
            table::row(&[
                case.name,
                greedy(bench, &case.file, |objective| format!("{objective:.0}"))?,
                format!("{:.0}", median(objectives.clone())),
                format!("{:.0}", worst(objectives)),
                format!("{:.2}", worst(runs.iter().map(|run| run.seconds))),
                format!("{:.0}", worst(runs.iter().map(|run| run.megabytes))),
            ])?;
        }
    }
    Ok(())
}

fn print_ten_times(bench: &Bench) -> Result<()> {
    let (month, long) =
        (bench.suite(&format!("tanks/{}.json", NAMES[0])), bench.scratch("long.json"));
    write_json(&long, &longer::with_batches(&read_json(&month)?, 10)?)?;
    let (short, long) = (first_valid_seconds(bench, &month)?, first_valid_seconds(bench, &long)?);
    table::say(&format!(
        "\nA run that ends at its first valid programme takes {short:.3} s for {}, \
         and {:.1} times as long at ten times the horizon.",
        NAMES[0],
        long / short
    ))
}

/// Timed here, since these runs are too short for [`Bench::run`].
fn first_valid_seconds(bench: &Bench, scenario: &Path) -> Result<f64> {
    let mut times = Vec::new();
    for seed in bench.seeds(5) {
        let mut command = bench.command("pump");
        command.arg(scenario).arg("--out").arg(bench.scratch("programme.json"));
        command.args(["--moves=0", "--quiet", &format!("--seed={seed}")]);
        let began = Instant::now();
        if !command.output()?.status.success() {
            return Err(format!("{command:?} failed").into());
        }
        times.push(began.elapsed().as_secs_f64());
    }
    Ok(median(times))
}

/// One run for each seed. It is an error if one gives no valid programme.
fn pump(bench: &Bench, scenario: &Path, budget: f64) -> Result<Vec<Pumped>> {
    let out = bench.scratch("programme.json");
    let with_seed = |seed| {
        let mut command = bench.search("pump", budget, seed);
        let run = bench.run(command.arg(scenario).arg("--json").arg("--out").arg(&out))?;
        let moves = number(&read_json(&out)?, "/run/moves")?;
        Ok(Pumped {
            objective: number(&run.json, "/objective")?,
            outside: number(&run.json, "/outside")?,
            seconds: run.seconds,
            move_rate: moves / run.seconds / f64::from(bench.args.threads),
            megabytes: run.megabytes,
        })
    };
    bench.seeds(5).map(with_seed).collect()
}

/// The baseline's cell. It ignores rules, surges, changeovers and pins, and may so fail.
fn greedy(bench: &Bench, scenario: &Path, show: impl Fn(f64) -> String) -> Result<String> {
    let Some(mut peer) = bench.peer("greedy_pump.py") else { return Ok("not run".into()) };
    sequencing::solve(bench, scenario, PLAN_SECONDS, 1)?;
    match bench.run(peer.arg(scenario).arg(bench.scratch("plan.json"))) {
        Ok(run) => Ok(show(number(&run.json, "/objective")?)),
        Err(error) if ["Broken", "Deadlock"].iter().any(|it| error.to_string().contains(it)) => {
            Ok("none valid".into())
        }
        Err(error) => Err(error),
    }
}
