//! Finds every error and warning in a scenario in one pass.

mod batches;
mod dates;
mod findings;
mod format_2;
mod linefill;
mod links;
mod network;
mod references;
mod signs;
mod tanks;
mod times;

pub(crate) use dates::DateWatch;
use findings::{Findings, Row};

use super::{Calendar, Checked, NEWEST_FORMAT, Names, Scenario, derive};
use crate::error::Diagnostic;
use crate::limits;

impl Checked {
    /// Gives the warnings beside the result, or all errors and warnings.
    pub fn new(mut scenario: Scenario) -> Result<(Self, Vec<Diagnostic>), Vec<Diagnostic>> {
        let mut found = Findings::default();
        check_format(&scenario, &mut found);
        check_sizes(&scenario, &mut found);
        if found.has_errors() {
            return Err(found.finish());
        }
        check_settings(&scenario, &mut found);
        references::respell(&mut scenario, &mut found);
        let names = Names {
            nodes: found.ids("nodes", "node", scenario.nodes.iter().map(|n| &n.id)),
            products: found.ids("products", "product", scenario.products.iter().map(|p| &p.id)),
            ducts: found.ids("ducts", "duct", scenario.ducts.iter().map(|d| &d.id)),
            batches: found.ids("batches", "batch", scenario.batches.iter().map(|b| &b.id)),
        };
        network::close_outages(&mut scenario, &mut found);
        network::check(&scenario, &names, &mut found);
        let routes = batches::check(&scenario, &names, &mut found);
        linefill::check(&scenario, &routes, &mut found);
        links::check(&scenario, &names, &routes, &mut found);
        tanks::check(&scenario, &names, &mut found);
        format_2::check(&scenario, &names, &mut found);

        let routes = routes.into_iter().collect::<Option<_>>().filter(|_| !found.has_errors());
        let Some(routes) = routes else { return Err(found.finish()) };
        let mut checked = Self { scenario, names, routes, calendar: found.calendar, written: None };
        signs::check(&checked, &mut found);
        if !checked.prices_stocks() && !checked.scenario.tanks.is_empty() {
            let (derived, warnings) = derive::with_windows(&checked);
            warnings.into_iter().for_each(|warning| found.push(warning));
            checked.written = Some(Box::new(std::mem::replace(&mut checked.scenario, derived)));
        }
        Ok((checked, found.finish()))
    }
}

fn check_format(scenario: &Scenario, found: &mut Findings) {
    if scenario.format > NEWEST_FORMAT {
        found.push(Diagnostic::newer_format("scenario", scenario.format.into()));
    }
}

fn check_sizes(scenario: &Scenario, found: &mut Findings) {
    let legs = scenario.batches.iter().map(|batch| batch.route.len()).sum();
    let slots = scenario.dynamic_windows.iter().map(|pool| pool.slots.len()).sum();
    let flows = scenario.tanks.iter().map(|tank| tank.flows.len()).sum();
    let pauses = || scenario.nodes.iter().flat_map(|node| &node.pauses);
    // An interval that is too short, or a horizon that is too long, has its own error.
    let intervals = pauses().filter_map(|pause| pause.every_hours);
    let repeats: f64 = (intervals.filter(|&every| every >= limits::SHORTEST_REPEAT_HOURS))
        .map(|every| scenario.horizon().min(limits::HOURS) / every)
        .sum();
    let carried = scenario.ducts.iter().map(|duct| duct.products.len()).sum();
    for (field, what, size, limit) in [
        ("nodes", "nodes", scenario.nodes.len(), limits::NETWORK_ITEMS),
        ("products", "products", scenario.products.len(), limits::NETWORK_ITEMS),
        ("ducts", "ducts", scenario.ducts.len(), limits::NETWORK_ITEMS),
        ("batches", "batches", scenario.batches.len(), limits::BATCHES),
        ("batches", "legs", legs, limits::LEGS),
        ("incompatible", "incompatible pairs", scenario.incompatible.len(), limits::LIST_ROWS),
        ("changeovers", "changeovers", scenario.changeovers.len(), limits::LIST_ROWS),
        ("dynamic_windows", "slots", slots, limits::LIST_ROWS),
        ("rules", "rules", scenario.rules.len(), limits::LIST_ROWS),
        ("outages", "outages", scenario.outages.len(), limits::LIST_ROWS),
        ("tanks", "tanks", scenario.tanks.len(), limits::NETWORK_ITEMS),
        ("tanks", "flows", flows, limits::LIST_ROWS),
        ("nodes", "pauses", pauses().count(), limits::PAUSES),
        ("nodes", "repeats of pauses", repeats as usize, limits::PAUSE_REPEATS),
        ("ducts", "products listed in ducts", carried, limits::LIST_ROWS),
    ] {
        if size > limit {
            found.push(
                Diagnostic::error(format!("the scenario has {size} {what}; the limit is {limit}"))
                    .field(field)
                    .help("split it into shorter periods or smaller networks"),
            );
        }
    }
}

fn check_settings(scenario: &Scenario, found: &mut Findings) {
    let row = Row::TOP;
    if scenario.format == 0 {
        found.push(row.error("format", "has no `format`").help("add `format: 2` at the top"));
    }
    if let Some(text) = &scenario.start {
        found.calendar = Calendar::of(scenario);
        found.dates = DateWatch::new(found.calendar, scenario.horizon());
        if !found.calendar.has_dates() {
            found.push(
                row.error("start", format!("has `start` {text:?}, which is not a date"))
                    .help("write it as 2027-03-01 00:00"),
            );
            // One bad `start` does not condemn every date in the file.
            found.lacks_start = true;
        }
    }
    found.number(row, "horizon_hours", scenario.horizon_hours, 0.0..=limits::HOURS);
    found.number(row, "step_minutes", scenario.step_minutes, limits::STEP_MINUTES);
    let mut weights = scenario.weights;
    for name in super::Weights::NAMES {
        let weight = weights.by_name(name).and_then(|weight| *weight);
        found.weight(row, &format!("weights.{name}"), weight);
    }
}

impl Diagnostic {
    pub(crate) fn newer_format(what: &str, format: u64) -> Self {
        Self::error(format!(
            "this {what} is in format {format}, which is newer than this version of ductseq reads"
        ))
        .field("format")
        .help(format!("upgrade ductseq; this version reads up to format {NEWEST_FORMAT}"))
    }
}
