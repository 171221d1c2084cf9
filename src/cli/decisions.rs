//! What `allocate` and `schedule` share: their outputs, and the text of what was decided.

use std::path::{Path, PathBuf};
use std::time::Duration;

use ductseq::{Decisions, Diagnostic, Problem, Result, SolveOptions, overwrites};
use serde::Serialize;

use super::layout::{self, fixed, section};
use super::{budget, output, paths};
use crate::numbers::count;

/// Rows of each list in the text.
const SHOWN: usize = 10;

pub(super) fn refuse_same(out: &Path, full: &Path) -> Result<()> {
    if !overwrites(out, full) && paths::resolved(out) != paths::resolved(full) {
        return Ok(());
    }
    let error = format!("--out would overwrite the scenario, at {}", out.display());
    Err(Diagnostic::error(error).help("give --out and --out-scenario a path each").into())
}

/// Takes about what checking and writing need. The batches are not known yet, so it goes by the
/// tanks and the horizon.
pub(super) fn deduct_results<'a>(
    options: &mut SolveOptions,
    problem: &Problem,
    files: impl Iterator<Item = &'a PathBuf>,
) {
    const FOR_A_TANK_AND_MONTH: Duration = Duration::from_micros(400);
    const TIMES_FOR_A_WORKBOOK: usize = 3;
    const MONTH_HOURS: f64 = 720.0;
    let scenario = problem.scenario();
    let now = scenario.now.map_or(0.0, |now| problem.calendar().hours(now));
    let months = scenario.horizon_hours.map_or(1.0, |horizon| (horizon - now) / MONTH_HOURS);
    let is_workbook =
        |it: &&PathBuf| it.extension().is_some_and(|it| it.eq_ignore_ascii_case("xlsx"));
    let times = 1 + TIMES_FOR_A_WORKBOOK * files.filter(is_workbook).count();
    let work = (scenario.tanks.len() * times) as f64 * months.max(0.0);
    budget::deduct(options, FOR_A_TANK_AND_MONTH.mul_f64(work));
}

/// The summary that `score` would print, with the decisions under `allocation`.
pub(super) fn print_json(summary: &impl Serialize, allocation: &Decisions) -> Result<()> {
    #[derive(Serialize)]
    struct Both<'a, S> {
        #[serde(flatten)]
        summary: &'a S,
        allocation: &'a Decisions,
    }
    output::print_json(&Both { summary, allocation })
}

pub(super) fn text(decisions: &Decisions) -> String {
    let titles = ["<product", "<from", "<to", "<route", ">batches", ">m³"];
    let routes = section("Volumes by product and route", &titles, &decisions.routes, SHOWN, |it| {
        let names = [&it.product, &it.origin, &it.destination].map(String::clone);
        [names, [it.route.join(", "), it.batches.to_string(), fixed(it.volume)]].concat()
    });
    let titles = ["<duct", ">m³", ">hours", ">load"];
    let ducts = section("Duct loads", &titles, &decisions.ducts, SHOWN, |it| {
        vec![it.duct.clone(), fixed(it.volume), fixed(it.hours), format!("{:.0}%", 100.0 * it.load)]
    });
    layout::join([unmet(decisions), Some(decisions.headline()), routes, ducts])
}

fn unmet(Decisions { unmet, .. }: &Decisions) -> Option<String> {
    let told = unmet.iter().take(SHOWN);
    let mut lines: Vec<_> =
        told.flat_map(|it| [it.text.clone(), format!("  help: {}", it.remedy)]).collect();
    if unmet.len() > SHOWN {
        let more = count(unmet.len() - SHOWN, "smaller one", "smaller ones");
        lines.push(format!("and {more}, which --json and the report list"));
    }
    layout::sentences("Not all can be met, and this is the least bad answer found", &lines)
}
