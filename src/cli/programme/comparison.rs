//! Two programmes, old against new, as text.

use ductseq::{Calendar, ProgrammeComparison};

use super::super::{compare, layout};
use super::summary::{broken_rules, scores};

pub fn comparison_text(comparison: &ProgrammeComparison, calendar: Calendar) -> String {
    let ProgrammeComparison {
        old, new, rows_kept, rows_dropped, rows_added, added, dropped, ..
    } = comparison;
    let broken = [
        broken_rules("The old programme is INVALID", old),
        broken_rules("The new programme is INVALID", new),
    ];
    if old.halted_at.or(new.halted_at).is_some() {
        let verdict = "One of the two cannot be followed to its end, so they are not compared.";
        return layout::join([Some(verdict.into())].into_iter().chain(broken));
    }
    let differences = [
        compare::tanks(&comparison.tanks, old.outside, new.outside),
        Some(format!("Rows: {rows_kept} kept, {rows_dropped} dropped, {rows_added} new.")),
        (!added.is_empty()).then(|| format!("Added: {}", added.join(", "))),
        (!dropped.is_empty()).then(|| format!("Dropped: {}", dropped.join(", "))),
        compare::moves(&comparison.moved, comparison.hours_moved, calendar),
        compare::windows("Windows newly missed", &comparison.newly_missed),
        compare::windows("Windows no longer missed", &comparison.newly_kept),
        Some(scores(Some(old), new)),
    ];
    layout::join(differences.into_iter().chain(broken))
}
