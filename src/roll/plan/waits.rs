//! Holds up the batches that cannot have gone as planned.

use super::past::{Past, Run};
use crate::error::Diagnostic;
use crate::ids::{BatchId, LegId, Step};

impl Past<'_> {
    /// Delays a batch with no row until it could have run. Gives the batch that it first waits for.
    pub fn wait_for_others(&mut self, batch: BatchId) -> Result<Option<BatchId>, Diagnostic> {
        let (model, mut cause) = (self.model(), None);
        let unit = &model.units[model.batches[batch].unit];
        if let Some(&first) = unit.iter().take_while(|&&member| member != batch).last() {
            let late = self.runs[first].steady - self.planned[first];
            if late > 0 && self.planned[batch] < self.now {
                (self.runs[batch], cause) = (Run::from(self.planned[batch] + late), Some(first));
            }
        }
        while self.runs[batch].began < self.now {
            let start = self.runs[batch].began;
            let outage = model.blocked(batch).find(|&(from, to, _)| from < start && start < to);
            let later = match (self.next_wait(batch)?, outage) {
                (Some((steps, other)), _) => {
                    cause = cause.or(Some(other));
                    start + steps
                }
                (None, Some((_, end, _))) if cause.is_some() => end,
                _ => break,
            };
            self.runs[batch] = Run::from(later);
        }
        if cause.is_some() && self.runs[batch].began > self.now {
            self.runs[batch] = Run::from(self.now);
        }
        Ok(cause)
    }

    fn next_wait(&self, batch: BatchId) -> Result<Option<(Step, BatchId)>, Diagnostic> {
        let legs = &self.model().legs;
        for (a, b) in self.meetings(batch).filter(|&(a, b)| self.too_soon(a, b, true) > 0) {
            if legs[b].batch == batch {
                return Ok(Some((self.too_soon(a, b, true), legs[a].batch)));
            }
            let planned_entry = |leg: LegId| self.planned[legs[leg].batch] + legs[leg].offset;
            let is_on_time = self.runs[batch].began == self.planned[batch];
            if legs[a].depth.is_none() && !(is_on_time && planned_entry(a) < planned_entry(b)) {
                return Ok(Some((self.too_soon(b, a, true).max(1), legs[b].batch)));
            }
            // It was to go first and nothing has held it up, so the other's row is in question.
            if let Some(error) = self.contradiction((a, b)).filter(|_| self.is_impossible((a, b))) {
                return Err(error);
            }
        }
        Ok(None)
    }

    pub fn tell_of_wait(&self, batch: BatchId, cause: BatchId) -> String {
        let (name, cause, began) = (self.name(batch), self.name(cause), self.runs[batch].began);
        match began < self.now {
            true => format!(
                "{name} had to wait for {cause}, so it is taken to have started at {}",
                self.when(began)
            ),
            false => format!("{name} had to wait for {cause}, so it is taken not to have started"),
        }
    }
}
