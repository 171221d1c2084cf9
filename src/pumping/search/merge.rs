//! Carries what one thread has changed over to a draft that others may have changed too.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::anneal::Found;
use crate::ids::DuctId;
use crate::pumping::draft::{Draft, NOISE_COST};
use crate::pumping::job::{Edit, Job, Task};

/// The jobs that only the older of two lists has, and those that only the newer has.
#[derive(Default)]
struct Difference {
    old: Vec<Job>,
    new: Vec<Job>,
}

/// Makes the draft the first of these lists, with each duct of the others that is better.
pub(super) fn take_best(draft: &mut Draft, found: &[Found]) {
    *draft = Draft::new(draft.setting, &found[0].jobs);
    for other in &found[1..] {
        let own: Vec<Job> = draft.jobs().collect();
        take_by_duct(draft, &own, &other.jobs);
    }
}

/// Takes all changes from `old` to `new` if the cost rises by at most `allowed`. Otherwise it
/// takes those of each duct that do no harm.
pub(super) fn take(draft: &mut Draft, old: &[Job], new: &[Job], allowed: f64) {
    if !Difference::between(old, new).apply(draft, allowed) {
        take_by_duct(draft, old, new);
    }
}

/// All jobs of a batch are in one duct, so this neither loses nor doubles any of its volume.
pub(super) fn take_by_duct(draft: &mut Draft, old: &[Job], new: &[Job]) {
    let Difference { old, new } = Difference::between(old, new);
    let mut ducts: BTreeMap<DuctId, Difference> = BTreeMap::new();
    old.into_iter().for_each(|job| ducts.entry(job.duct).or_default().old.push(job));
    new.into_iter().for_each(|job| ducts.entry(job.duct).or_default().new.push(job));
    for difference in ducts.values() {
        difference.apply(draft, 0.0);
    }
}

impl Difference {
    fn between(old: &[Job], new: &[Job]) -> Self {
        let only_in = |one: &[Job], other: &[Job]| {
            let is_shared = |job: &Job| {
                let place = other.binary_search_by_key(&job.rank, |other| other.rank);
                place.is_ok_and(|place| other[place] == *job)
            };
            one.iter().filter(|job| !is_shared(job)).copied().collect()
        };
        Self { old: only_in(old, new), new: only_in(new, old) }
    }

    fn apply(&self, draft: &mut Draft, allowed: f64) -> bool {
        let removed = self.old.iter().map(|job| job.rank).collect();
        self.fits(draft)
            && draft
                .keep_if_within(&Edit { removed, added: self.new.clone() }, allowed + NOISE_COST)
    }

    /// Whether the draft still has the old jobs, and no batch that the new ones bring in.
    fn fits(&self, draft: &Draft) -> bool {
        let turns = &draft.turns;
        let is_there =
            |job: &Job| turns.place_of(job.rank).is_some_and(|at| turns.at(at).job == *job);
        let begun = |job: &Job| match job.task {
            Task::Send { batch, since: 0.0, .. } => Some(batch),
            _ => None,
        };
        let replaced: FxHashSet<_> = self.old.iter().filter_map(begun).collect();
        let mut brought = self.new.iter().filter_map(begun).filter(|it| !replaced.contains(it));
        self.old.iter().all(is_there)
            && brought.all(|batch| draft.times(batch).begins.is_infinite())
    }
}
