//! A programme as one HTML page.

mod data;

use std::path::Path;

use super::page::{self, Page};
use super::{ADDED_SECTIONS, Section};
use crate::error::Result;
use crate::problem::Problem;
use crate::programme::{self, Programme, ProgrammeComparison};
use data::Data;

const BODY: &str = include_str!("body.html");
const STYLE: &str = concat!(
    include_str!("../styles/report.css"),
    include_str!("../styles/print.css"),
    include_str!("style.css")
);

/// They become one module and share its scope. Those a folder up serve a plan's report too.
const SCRIPTS: &[&str] = &[
    include_str!("../scripts/elements.js"),
    include_str!("scripts/programme.js"),
    include_str!("../scripts/format.js"),
    include_str!("../scripts/view.js"),
    include_str!("scripts/state.js"),
    include_str!("../scripts/palette.js"),
    include_str!("scripts/looks.js"),
    include_str!("../scripts/table.js"),
    include_str!("../scripts/marks.js"),
    include_str!("../scripts/axis.js"),
    include_str!("scripts/hover.js"),
    include_str!("../scripts/pointer.js"),
    include_str!("scripts/labels.js"),
    include_str!("scripts/timeline.js"),
    include_str!("scripts/pipes.js"),
    include_str!("scripts/controls.js"),
    include_str!("scripts/lists.js"),
    include_str!("scripts/details.js"),
    include_str!("../scripts/plot.js"),
    include_str!("../scripts/tanks.js"),
    include_str!("../scripts/figures.js"),
    include_str!("../scripts/alerts.js"),
    include_str!("scripts/summary.js"),
    include_str!("scripts/main.js"),
    include_str!("../scripts/finish.js"),
];

impl Problem {
    /// Writes a programme, which need not be valid, as one HTML page that works offline.
    pub fn save_programme_report(
        &self,
        programme: &Programme,
        path: impl AsRef<Path>,
    ) -> Result<()> {
        self.save_programme_report_with(programme, &[], path.as_ref())
    }

    /// The sections go ahead of the orders.
    pub(crate) fn save_programme_report_with(
        &self,
        programme: &Programme,
        sections: &[Section],
        path: &Path,
    ) -> Result<()> {
        self.write_programme_page(programme, None, sections, path)
    }

    /// The same, with old against new. This problem and `programme` are the new ones.
    pub fn save_programme_comparison(
        &self,
        programme: &Programme,
        comparison: &ProgrammeComparison,
        path: impl AsRef<Path>,
    ) -> Result<()> {
        self.write_programme_page(programme, Some(comparison), &[], path.as_ref())
    }

    fn write_programme_page(
        &self,
        programme: &Programme,
        comparison: Option<&ProgrammeComparison>,
        sections: &[Section],
        path: &Path,
    ) -> Result<()> {
        let (checked, replay) = (programme::as_judged(&self.checked), self.replay(programme)?);
        let data = Data::new(&checked, &replay, comparison);
        let body = BODY.replacen(ADDED_SECTIONS, &Section::html(sections), 1)
            + &page::json_element(&data)?;
        Page { title: data.title, style: STYLE, body: &body, script: &SCRIPTS.join("\n") }
            .write(path)
    }
}
