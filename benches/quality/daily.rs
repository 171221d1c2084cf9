//! A month of mornings: `roll` by a day and replan, thirty times over.

use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus as Random;
use serde_json::{Value, json};

use crate::bench::{Bench, Result, Run, number, write_json};
use crate::table::{self, median, worst};

const NAMES: [&str; 4] = ["stocks-a", "stocks-outages", "stocks-tight", "pumped-a"];
const DAYS: u32 = 30;
const LONGEST_DELAY_HOURS: f64 = 6.0;

#[derive(Clone, Copy, PartialEq)]
enum Mornings {
    RollAlone,
    Replan(f64),
    /// Each day, one batch starts late.
    ReplanUpset(f64),
}

pub fn print(bench: &Bench) -> Result<()> {
    let columns = [
        "scenario",
        "each morning",
        "slowest day, s",
        "worst `outside`",
        "hours moved a day, median / worst",
    ];
    table::begin("Daily", &columns)?;
    let budgets = bench.budgets(&[1.0]).into_iter();
    let searches =
        budgets.flat_map(|budget| [Mornings::Replan(budget), Mornings::ReplanUpset(budget)]);
    let kinds: Vec<_> = [Mornings::RollAlone].into_iter().chain(searches).collect();
    for name in NAMES.into_iter().filter(|name| bench.picks(name)) {
        for &kind in &kinds {
            let months = bench.seeds(1).map(|seed| month(bench, name, kind, seed));
            let days: Vec<Run> =
                months.collect::<Result<Vec<_>>>()?.into_iter().flatten().collect();
            let outside =
                days.iter().map(|day| number(&day.json, "/outside")).collect::<Result<Vec<_>>>()?;
            let moved = || days.iter().map(|day| hours_moved(&day.json));
            table::row(&[
                name.to_owned(),
                match kind {
                    Mornings::RollAlone => "roll".into(),
                    Mornings::Replan(budget) => format!("roll, replan {budget} s"),
                    Mornings::ReplanUpset(budget) => format!("a late start, replan {budget} s"),
                },
                format!("{:.2}", worst(days.iter().map(|day| day.seconds))),
                format!("{:.0}", worst(outside)),
                format!("{:.1} / {:.1}", median(moved()), worst(moved())),
            ])?;
        }
    }
    Ok(())
}

/// From the scenario's witness. Each day reads what the day before wrote.
fn month(bench: &Bench, name: &str, kind: Mornings, seed: u32) -> Result<Vec<Run>> {
    let mut files = [format!("tanks/{name}.json"), format!("tanks/best/{name}.json")]
        .map(|it| bench.suite(&it));
    let (mut random, mut days) = (Random::seed_from_u64(seed.into()), Vec::new());
    for day in 1..=DAYS {
        let (now, actuals) = (f64::from(24 * day), bench.scratch("actuals.json"));
        let common = [format!("--to={now}"), "--json".into()];
        let mut roll = match kind {
            Mornings::RollAlone => bench.command("roll"),
            Mornings::Replan(budget) | Mornings::ReplanUpset(budget) => {
                bench.search("roll", budget, seed)
            }
        };
        if matches!(kind, Mornings::ReplanUpset(_)) {
            let planned = bench.run(bench.command("roll").args(&files).args(&common))?.json;
            write_json(
                &actuals,
                &json!({"batches": Vec::from_iter(late_start(&planned, now, &mut random))}),
            )?;
            roll.arg("--actuals").arg(&actuals);
        }
        let next =
            ["scenario", "plan"].map(|file| bench.scratch(&format!("{file}-{}.json", day % 2)));
        roll.args(&files)
            .args(&common)
            .arg("--out-scenario")
            .arg(&next[0])
            .arg("--out")
            .arg(&next[1]);
        days.push(bench.run(&mut roll)?);
        files = next;
    }
    Ok(days)
}

fn late_start(planned: &Value, now: f64, random: &mut Random) -> Option<Value> {
    let batches = planned["batches"].as_array()?.iter();
    let fresh: Vec<_> =
        batches.filter(|it| it["start"].as_f64() > planned["from"].as_f64()).collect();
    let batch = fresh.get(random.random_range(0..fresh.len().max(1)))?;
    let start = batch["start"].as_f64()? + random.random_range(0.0..LONGEST_DELAY_HOURS);
    Some(json!({"id": batch["batch"], "start": start.min(now)}))
}

/// By the roll, and then by replanning.
fn hours_moved(day: &Value) -> f64 {
    let shifts = day["moved"].as_array().into_iter().flatten();
    let rolled: f64 = shifts.filter_map(|shift| shift["hours"].as_f64()).map(f64::abs).sum();
    rolled + day["replanning"]["hours_moved"].as_f64().unwrap_or(0.0)
}
