//! The reports that show what allocation has decided.

use std::path::Path;

use super::Scheduled;
use crate::allocation::{Allocated, Decisions};
use crate::error::Result;
use crate::numbers::{figure, volume};
use crate::report::Section;

impl Allocated {
    /// Writes the plan's report, with what was decided and what is not met.
    pub fn save_report(&self, path: impl AsRef<Path>) -> Result<()> {
        self.problem.save_report_with(&self.plan, &sections(&self.decisions), path.as_ref())
    }
}

impl Scheduled {
    /// Writes the programme's report, with what was decided and what is not met.
    pub fn save_report(&self, path: impl AsRef<Path>) -> Result<()> {
        let sections = sections(&self.decisions);
        self.problem.save_programme_report_with(&self.programme, &sections, path.as_ref())
    }
}

fn sections(decisions: &Decisions) -> Vec<Section> {
    let unmet = decisions.unmet.iter().map(|it| vec![it.text.clone(), it.remedy.clone()]);
    let routes = decisions.routes.iter().map(|it| {
        let names = [&it.product, &it.origin, &it.destination].map(String::clone);
        [names, [it.route.join(", "), it.batches.to_string(), volume(it.volume)]].concat()
    });
    let ducts = decisions.ducts.iter().map(|it| {
        let load = format!("{:.0}%", 100.0 * it.load);
        vec![it.duct.clone(), volume(it.volume), figure(it.hours), figure(it.open_hours), load]
    });
    let unmet = section(
        "Not met",
        "Not all can be met, and this is the least bad answer found.",
        &["<Tank and reason", "<What would help"],
        unmet,
    );
    let routes = section(
        "New batches",
        &decisions.headline(),
        &["<Product", "<From", "<To", "<Route", ">Batches", ">Volume"],
        routes,
    );
    let ducts = section(
        "Duct loads",
        "What enters each duct before the horizon, and the share of its open hours that this takes.",
        &["<Duct", ">Volume", ">Hours", ">Open hours", ">Load"],
        ducts,
    );
    Some(unmet).filter(|it| !it.rows.is_empty()).into_iter().chain([routes, ducts]).collect()
}

fn section(
    title: &str,
    note: &str,
    columns: &[&str],
    rows: impl Iterator<Item = Vec<String>>,
) -> Section {
    let columns = columns.iter().map(|&column| column.into()).collect();
    Section { title: title.into(), notes: vec![note.into()], columns, rows: rows.collect() }
}
