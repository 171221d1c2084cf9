//! A plan as one HTML page.

mod batches;
mod data;
pub(crate) mod page;
pub(crate) mod programme;
mod section;

use std::path::Path;

use crate::error::{Diagnostic, Result};
use crate::explain::Comparison;
use crate::formats::file;
use crate::plan::Plan;
use crate::problem::Problem;
use data::Data;
use page::Page;
pub(crate) use section::Section;

const BODY: &str = include_str!("body.html");
const ADDED_SECTIONS: &str = "<!-- added sections -->";
const STYLE: &str = concat!(include_str!("styles/report.css"), include_str!("styles/print.css"));

/// They become one module and share its scope. Each uses only those above it.
const SCRIPTS: &[&str] = &[
    include_str!("scripts/elements.js"),
    include_str!("scripts/plan.js"),
    include_str!("scripts/format.js"),
    include_str!("scripts/view.js"),
    include_str!("scripts/state.js"),
    include_str!("scripts/palette.js"),
    include_str!("scripts/table.js"),
    include_str!("scripts/marks.js"),
    include_str!("scripts/labels.js"),
    include_str!("scripts/axis.js"),
    include_str!("scripts/lanes.js"),
    include_str!("scripts/hover.js"),
    include_str!("scripts/pointer.js"),
    include_str!("scripts/gantt.js"),
    include_str!("scripts/controls.js"),
    include_str!("scripts/plot.js"),
    include_str!("scripts/details.js"),
    include_str!("scripts/tracking.js"),
    include_str!("scripts/snapshot.js"),
    include_str!("scripts/tanks.js"),
    include_str!("scripts/progress.js"),
    include_str!("scripts/batches.js"),
    include_str!("scripts/figures.js"),
    include_str!("scripts/summary.js"),
    include_str!("scripts/alerts.js"),
    include_str!("scripts/comparison.js"),
    include_str!("scripts/main.js"),
    include_str!("scripts/finish.js"),
];

/// Tells, before any work is done, whether a report can be written there.
pub fn check_report_path(path: impl AsRef<Path>) -> Result<()> {
    let path = path.as_ref();
    let extension = path.extension().unwrap_or_default();
    if !["html", "htm"].iter().any(|known| extension.eq_ignore_ascii_case(known)) {
        let message = format!("{} cannot hold a report, which is a web page", path.display());
        return Err(Diagnostic::error(message).help("end the name with .html").into());
    }
    file::check_writable(path)
}

impl Problem {
    /// Writes a plan, which need not be valid, as one HTML page that works offline.
    pub fn save_report(&self, plan: &Plan, path: impl AsRef<Path>) -> Result<()> {
        self.save_report_with(plan, &[], path.as_ref())
    }

    /// The sections go between the costs and the schedule.
    pub(crate) fn save_report_with(
        &self,
        plan: &Plan,
        sections: &[Section],
        path: &Path,
    ) -> Result<()> {
        write_page(&Data::new(self, plan, None)?, sections, path)
    }

    /// The same, with old against new. This problem and `plan` are the new ones.
    pub fn save_comparison(
        &self,
        plan: &Plan,
        comparison: &Comparison,
        path: impl AsRef<Path>,
    ) -> Result<()> {
        write_page(&Data::new(self, plan, Some(comparison))?, &[], path.as_ref())
    }
}

fn write_page(data: &Data, sections: &[Section], path: &Path) -> Result<()> {
    let body =
        BODY.replacen(ADDED_SECTIONS, &Section::html(sections), 1) + &page::json_element(data)?;
    Page { title: data.title, style: STYLE, body: &body, script: &SCRIPTS.join("\n") }.write(path)
}
