//! Moves that add, drop and resize the fillers that are jobs of their own.

use rand::RngExt;

use super::{Mover, span_of};
use crate::ids::DuctId;
use crate::pumping::draft::Draft;
use crate::pumping::job::{Job, Task};

impl Mover {
    pub(super) fn change_filler(&mut self, draft: &Draft, place: usize) -> Option<()> {
        let job = draft.turns.at(place).job;
        if job.batch().is_some() {
            let duct = self.duct_near(draft, place)?;
            let (begin, end) = span_of(draft, &job);
            let hour =
                if self.rng.random() { end + self.some_hours() } else { begin - self.some_hours() };
            return self.add_filler(draft, duct, hour);
        }
        self.edit.removed.push(job.rank);
        if self.rng.random() {
            let task = match job.task {
                Task::Fill { volume } if self.chance(0.8) => Task::Fill {
                    volume: (volume * self.rng.random_range(-0.7..0.5f64).exp2()).ceil(),
                },
                _ => self.some_filling(draft, job.duct),
            };
            self.edit.added.push(Job { task, ..job });
        }
        Some(())
    }

    /// A filler in any duct at any time. Linefill that no batch follows has no other way to move.
    pub fn add_any_filler(&mut self, draft: &Draft) -> Option<()> {
        let network = draft.setting.network;
        self.edit.clear();
        let duct = DuctId::new(self.rng.random_range(0..network.ducts.len().max(1)));
        network.ducts.get(duct)?;
        let hours = (network.checked.horizon_hours() - network.not_before).max(0.0);
        let hour = network.not_before + hours * self.rng.random::<f64>().powi(2);
        self.add_filler(draft, duct, hour)
    }

    fn add_filler(&mut self, draft: &Draft, duct: DuctId, hour: f64) -> Option<()> {
        let job = Job::new(self.some_filling(draft, duct), duct, true, hour);
        let job = self.moved_to(draft, job, hour);
        let line = draft.turns.line_before(duct, job.rank);
        line.foremost_batch()?;
        let (forward, insists) = (line.status.forward, self.rng.random());
        self.edit.added.push(Job { forward, insists, ..job });
        Some(())
    }

    fn some_filling(&mut self, draft: &Draft, duct: DuctId) -> Task {
        let volume = draft.setting.network.ducts[duct].volume * self.rng.random::<f64>().powi(2);
        match self.rng.random_range(0..3) {
            0 => Task::Fill { volume: volume.ceil().max(1.0) },
            1 => Task::Clear { batches: self.few() as u32 },
            _ => Task::Clear { batches: u32::MAX },
        }
    }
}
