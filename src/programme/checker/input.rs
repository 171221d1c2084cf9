//! What makes a programme unreadable against a scenario: unknown names, wild numbers and its size.

use rustc_hash::FxHashSet;

use super::faults::Halt;
use crate::error::{CappedList, Diagnostic};
use crate::limits;
use crate::programme::Programme;
use crate::scenario::{Checked, FORMAT, NEWEST_FORMAT};

/// Rows, and fillers, each.
const ROWS: usize = 500_000;
/// The ducts of all line-ups together.
pub(super) const PASSES: usize = 2_000_000;
/// Batches and fillers in one duct at once. The largest linefill has a gap beside each batch.
pub(super) const STRETCHES: usize = 3 * limits::LINEFILL;

pub(super) fn past_limit(limit: usize, what: &str) -> Diagnostic {
    Diagnostic::error(format!("the programme is past the limit of {limit} {what}"))
        .help("join small rows, or split the programme into shorter periods")
}

/// The error for so many entries of a list, if they are too many.
pub(crate) fn too_many(entries: usize, list: &str) -> Option<Diagnostic> {
    (entries > ROWS).then(|| past_limit(ROWS, list))
}

impl From<Diagnostic> for Halt {
    fn from(error: Diagnostic) -> Self {
        Self::PastLimit(Box::new(error))
    }
}

pub(crate) fn input_errors(checked: &Checked, programme: &Programme) -> Vec<Diagnostic> {
    let Programme { format, fillers, pumpings, .. } = programme;
    if !(FORMAT..=NEWEST_FORMAT).contains(format) {
        let error = Diagnostic::error(format!("there is no programme format {format}"));
        return vec![error.field("format").help("write `format: 2`")];
    }
    for (list, length) in [("pumpings", pumpings.len()), ("fillers", fillers.len())] {
        if let Some(error) = too_many(length, list) {
            return vec![error.field(list)];
        }
    }
    let (scenario, mut found) = (&checked.scenario, CappedList::default());
    for (at, filler) in fillers.iter().enumerate() {
        let (id, duct) = (&filler.id, &filler.duct);
        let error = if id.chars().count() > limits::ID_CHARS {
            let limit = limits::ID_CHARS;
            Diagnostic::error(format!("a filler's id is past the limit of {limit} characters"))
                .field(format!("fillers[{at}].id"))
                .help("shorten it")
        } else if !checked.names.ducts.contains_key(duct) {
            let known = scenario.ducts.iter().map(|duct| duct.id.as_str());
            Diagnostic::error(format!("filler {id} goes into an unknown duct, `{duct:.200}`"))
                .field(format!("fillers[{at}].duct"))
                .suggest(duct, known, "name one of the scenario's ducts")
        } else {
            continue;
        };
        found.push(error);
        if found.errors() >= limits::DIAGNOSTICS {
            return found.finish();
        }
    }
    let mut named: FxHashSet<&str> = fillers.iter().map(|filler| filler.id.as_str()).collect();
    for (at, row) in pumpings.iter().enumerate() {
        let id = row.batch.as_str();
        // An unknown name is reported once, at its first row.
        if !checked.names.batches.contains_key(id) && named.insert(id) {
            let error = format!("`{id:.200}` is neither a batch of the scenario nor a filler");
            let help = "correct the name, or list it under `fillers`. A programme that was made \
                        for another scenario needs a new `pump`";
            found.push(Diagnostic::error(error).field(format!("pumpings[{at}].batch")).help(help));
        }
        let numbers = [
            ("from", row.from, limits::PLAN_HOURS),
            ("to", row.to, limits::PLAN_HOURS),
            ("volume", row.volume, limits::VOLUME),
        ];
        for (field, value, limit) in numbers {
            if value.is_nan() || value.abs() > limit {
                found.push(
                    Diagnostic::error(format!("a row of {id:.200} has {value:e} as its `{field}`"))
                        .field(format!("pumpings[{at}].{field}"))
                        .help(format!("give a number of at most {limit:e}")),
                );
            }
        }
        if found.errors() >= limits::DIAGNOSTICS {
            break;
        }
    }
    found.finish()
}
