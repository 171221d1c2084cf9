//! Moves that split a batch's pumping in two, join two parts, or move the cut between them.

use rand::RngExt;

use super::{Mover, on_the_minute, span_of};
use crate::pumping::draft::Draft;
use crate::pumping::job::{Job, Task};

/// In m³.
const SMALLEST_PART: f64 = 1.0;

impl Mover {
    pub(super) fn split_or_join(&mut self, draft: &Draft, place: usize) -> Option<()> {
        let job = draft.turns.at(place).job;
        let Task::Send { batch, since, upto, all } = job.task else { return None };
        let part =
            |job: Job, since, upto| Job { task: Task::Send { batch, since, upto, all }, ..job };
        let is_sound =
            |since, cut, upto| cut - since >= SMALLEST_PART && upto - cut >= SMALLEST_PART;
        self.gather_parts(draft, place);
        let earlier = self.parts.iter().copied().take_while(|part| part.rank < job.rank).last();
        if let Some(earlier) = earlier.filter(|_| self.chance(0.9))
            && let Task::Send { since: start, .. } = earlier.task
        {
            self.edit.removed.extend([earlier.rank, job.rank]);
            if self.chance(0.6) {
                let kept = if self.chance(0.7) { earlier } else { job };
                self.edit.added.push(part(kept, start, upto));
                return Some(());
            }
            let cut = (since + (upto - start) * self.rng.random_range(-0.3..0.3)).round();
            self.edit.added.extend([part(earlier, start, cut), part(job, cut, upto)]);
            return is_sound(start, cut, upto).then_some(());
        }

        let cut = since + self.volume_before_cut(draft, place, upto - since);
        let (begin, end) = span_of(draft, &job);
        let middle = begin + (end - begin) * (cut - since) / (upto - since);
        let (mut first, mut second) = (part(job, since, cut), part(job, cut, upto));
        let hours = self.some_hours();
        if self.rng.random() {
            second = self.moved_to(draft, second, middle + hours);
        } else {
            second.release = on_the_minute(draft, middle);
            first = self.moved_to(draft, first, begin - hours);
        }
        if first.rank >= second.rank || self.chance(0.3) {
            (first.rank, second.rank) = (job.rank, self.beside(job.rank, true));
        }
        self.edit.replace(&job, first);
        self.edit.added.push(second);
        is_sound(since, cut, upto).then_some(())
    }

    /// Often where the line-up changes, since there a batch has just been pushed out.
    fn volume_before_cut(&mut self, draft: &Draft, place: usize, volume: f64) -> f64 {
        let turn = draft.turns.at(place);
        let own = turn.outcome.rows.iter().filter(|row| row.sent.batch == turn.job.batch());
        let rows = own.clone().count();
        if rows > 1 && self.chance(0.6) {
            own.take(self.rng.random_range(1..rows)).map(|row| row.volume).sum()
        } else {
            (volume * self.rng.random::<f64>()).round()
        }
    }
}
