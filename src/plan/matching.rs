//! Puts a plan's starts on a scenario's grid.

use index_vec::index_vec;

use super::{Plan, PlannedBatch};
use crate::check::Rounding;
use crate::error::Diagnostic;
use crate::ids::{BatchId, PartialStarts};
use crate::limits;
use crate::numbers::some_of;
use crate::scenario::{Checked, DateWatch, FORMAT, NEWEST_FORMAT, Speller};

impl Plan {
    /// The starts on the scenario's grid, with errors and warnings. If the plan need not be
    /// `complete`, a batch that only one of the two has is a warning.
    pub(crate) fn match_to(
        &self,
        checked: &Checked,
        complete: bool,
    ) -> (PartialStarts, Vec<Diagnostic>) {
        let round = Rounding { steps_per_hour: checked.steps_per_hour() };
        let mismatch: fn(String) -> Diagnostic =
            if complete { Diagnostic::error } else { Diagnostic::warning };
        let mut starts: PartialStarts = index_vec![None; checked.routes.len()];
        let (mut found, mut unknown) = (Vec::from_iter(self.clock_warning(checked)), Vec::new());
        if !(FORMAT..=NEWEST_FORMAT).contains(&self.format) {
            found.push(
                Diagnostic::error(format!("there is no plan format {}", self.format))
                    .field("format")
                    .help(format!("write `format: {NEWEST_FORMAT}`")),
            );
        }
        let mut speller = None;
        let mut dates = DateWatch::new(checked.calendar, checked.horizon_hours());
        for (index, PlannedBatch { id, start, .. }) in self.batches.iter().enumerate() {
            let ids = &checked.names.batches;
            let respelt = || {
                let mut id = id.clone();
                let speller = speller.get_or_insert_with(|| Speller::new("batch", ids.keys()));
                let warning =
                    speller.respell(&mut id).filter(|_| found.len() < limits::DIAGNOSTICS);
                found.extend(warning.map(|it| it.field(format!("batches[{index}].id"))));
                ids.get(&id)
            };
            let Some(&batch) = ids.get(id).or_else(respelt) else {
                unknown.push((index, id.as_str()));
                continue;
            };
            dates.see(*start, |warning| warning.field(format!("batches[{index}].start")));
            let hours = self.hours(*start, checked);
            let sound = hours.abs() <= limits::PLAN_HOURS;
            let step = if sound { round.nearest(hours) } else { 0 };
            let finding = if starts[batch].replace(step).is_some() {
                Diagnostic::error(format!("batch {id} is in the plan twice"))
                    .help("keep one of the two")
            } else if !sound {
                Diagnostic::error(format!(
                    "batch {id} has a start that cannot be used: {:.40}",
                    start.to_string()
                ))
                .help("give it in hours, or as a date if the scenario has `start`")
            } else if (hours - round.hours(step)).abs() > 1e-5 {
                let rounded = checked.calendar.show(round.hours(step));
                Diagnostic::warning(format!(
                    "the start of batch {id}, {start}, is off the time grid and was rounded to {rounded}"
                ))
            } else {
                continue;
            };
            if found.len() < limits::DIAGNOSTICS
                || (finding.is_error() && !found.iter().any(Diagnostic::is_error))
            {
                found.push(finding.field(format!("batches[{index}].start")));
            }
        }
        found.extend(dates.finish());
        let help = "`solve --from` repairs a plan that was made for another scenario";
        let advise = |finding: Diagnostic| if complete { finding.help(help) } else { finding };
        if let Some(&(index, _)) = unknown.first() {
            let ids = some_of(unknown.iter().map(|&(_, id)| id));
            let batches = if unknown.len() == 1 { "a batch" } else { "batches" };
            found.push(advise(
                mismatch(format!("the plan has {batches} that the scenario lacks: {ids}"))
                    .field(format!("batches[{index}].id")),
            ));
        }
        let absent: Vec<BatchId> =
            starts.indices().filter(|&batch| starts[batch].is_none()).collect();
        if !absent.is_empty() {
            let ids = some_of(absent.iter().map(|&batch| checked.batch(batch).id.as_str()));
            found.push(advise(
                mismatch(format!("the plan has no start for {ids}")).field("batches"),
            ));
        }
        (starts, found)
    }
}
