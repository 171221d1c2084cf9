//! A programme in JSON or RON. Numbers keep every digit, so what was valid stays valid.

use std::path::Path;

use rustc_hash::FxHashSet;
use serde::de::IgnoredAny;
use serde::{Deserialize, Serialize};

use crate::error::{CappedList, Diagnostic, Result};
use crate::formats::text::{self, Document};
use crate::formats::{Loaded, Source};
use crate::numbers::round_to;
use crate::plan::Run;
use crate::plan::clock::SAME_HOURS;
use crate::programme::{Filler, Programme, ProgrammeGroups, PumpedRow, Replay};
use crate::scenario::{Checked, NEWEST_FORMAT, Spellers};

/// The programme with what people need to read it.
#[derive(Serialize)]
struct Written<'a> {
    format: u32,
    #[serde(skip_serializing_if = "Option::is_none")]
    scenario: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    hour_0: Option<&'a str>,
    objective: f64,
    outside: f64,
    groups: ProgrammeGroups,
    #[serde(skip_serializing_if = "Option::is_none")]
    run: Option<&'a Run>,
    fillers: &'a [Filler],
    pumpings: Vec<WrittenRow<'a>>,
}

#[derive(Serialize)]
struct WrittenRow<'a> {
    batch: &'a str,
    from: f64,
    to: f64,
    volume: f64,
    rate: f64,
    line_up: &'a [String],
    #[serde(skip_serializing_if = "Option::is_none")]
    delivers: Option<&'a str>,
    destination: &'a str,
}

impl<'a> WrittenRow<'a> {
    fn new(PumpedRow { pumping, line_up, delivered, destination, .. }: &'a PumpedRow) -> Self {
        Self {
            batch: &pumping.batch,
            from: pumping.from,
            to: pumping.to,
            volume: pumping.volume,
            rate: round_to(pumping.rate(), 2),
            line_up,
            delivers: delivered.id.as_deref(),
            destination,
        }
    }
}

pub(super) fn write(
    programme: &Programme,
    replay: &Replay,
    checked: &Checked,
    path: &Path,
) -> Result<()> {
    let written = Written {
        format: NEWEST_FORMAT,
        scenario: checked.scenario.name.as_deref(),
        hour_0: checked.scenario.start.as_deref(),
        objective: replay.score.objective,
        outside: replay.score.outside,
        groups: replay.score.groups,
        run: programme.run.as_ref(),
        fillers: &programme.fillers,
        pumpings: replay.rows.iter().map(WrittenRow::new).collect(),
    };
    text::write(&written, path)
}

/// Fields that the format lacks are passed over, since other programs write programmes too.
pub(super) fn read(path: &Path, checked: &Checked) -> Result<Loaded<Programme>> {
    let document = Document::read(path)?;
    let mut value = document.parse("programme")?;
    let mut findings = respell(&mut value, checked);
    findings.extend(keep_dates(&mut value, checked));
    Ok(Loaded { value, findings, source: Source::Text(document) })
}

/// Mends the case and the accents of the ids that the scenario has.
fn respell(programme: &mut Programme, checked: &Checked) -> Vec<Diagnostic> {
    let Spellers { mut nodes, mut products, mut ducts, mut batches } =
        Spellers::of(&checked.scenario);
    let mut warnings = CappedList::default();
    for (at, Filler { product, duct, origin, .. }) in programme.fillers.iter_mut().enumerate() {
        let found = [products.respell(product), ducts.respell(duct), nodes.respell(origin)];
        for (warning, field) in found.into_iter().zip(["product", "duct", "origin"]) {
            warning
                .into_iter()
                .for_each(|it| warnings.push(it.field(format!("fillers[{at}].{field}"))));
        }
    }
    let fillers: FxHashSet<_> = programme.fillers.iter().map(|filler| &filler.id).collect();
    for (at, row) in programme.pumpings.iter_mut().enumerate() {
        if !fillers.contains(&row.batch)
            && let Some(warning) = batches.respell(&mut row.batch)
        {
            warnings.push(warning.field(format!("pumpings[{at}].batch")));
        }
    }
    warnings.finish()
}

/// Keeps the rows on their dates if the scenario's `start` has been edited, and says so.
fn keep_dates(programme: &mut Programme, checked: &Checked) -> Option<Diagnostic> {
    let date = programme.hour_0.take().filter(|it| it.as_hours().is_none())?;
    let shift = Some(checked.hours(date)).filter(|shift| shift.abs() > SAME_HOURS)?;
    for row in &mut programme.pumpings {
        (row.from, row.to) = (row.from + shift, row.to + shift);
    }
    let message = format!(
        "the programme counts its hours from {date}, but the scenario's `start` is {}; \
         the programme keeps its dates",
        checked.calendar.show(0.0)
    );
    let help = "to keep its hours instead, set its `hour_0` to the scenario's `start`";
    Some(Diagnostic::warning(message).field("hour_0").help(help))
}

pub(super) fn is_at(path: &Path) -> bool {
    #[derive(Deserialize)]
    struct Outline {
        pumpings: Option<IgnoredAny>,
    }
    let Ok(document) = Document::read(path) else { return false };
    // A programme with a slip in it is still one, and gets a programme's messages.
    document.text.contains("pumpings")
        && document.parse::<Outline>("programme").map_or(true, |outline| outline.pumpings.is_some())
}
