//! Changes the jobs around each fault until none is left.

use rand::RngExt;

use super::moves::Mover;
use crate::ids::LegId;
use crate::pumping::draft::{Draft, Standing};
use crate::pumping::flow::Fault;

/// How many more faults a trial may have on its way: later turns may still lose theirs.
const FAULTS_IN_PASSING: usize = 3;
/// In faults.
const TEMPERATURE: f64 = 0.2;
/// How often a move is taken that mends nothing and costs more.
const WANDERING: f64 = 0.25;
/// How often any job of about that time is moved: it may hold a batch that should come between.
const BYSTANDERS: f64 = 0.1;

/// `goes_on` is told how many turns were replayed. True if the draft is valid.
pub(super) fn mend(draft: &mut Draft, mover: &mut Mover, goes_on: impl Fn(u64) -> bool) -> bool {
    let began = draft.turns.work;
    let mut faulty = faulty_places(draft);
    while !faulty.is_empty() && goes_on(draft.turns.work - began) {
        draft.turns.work += 1;
        // Later faults often follow from the first.
        let among = if mover.rng.random() { 1 } else { faulty.len() };
        let place = faulty[mover.rng.random_range(0..among)];
        let proposed = suspect(draft, mover, place).and_then(|place| mover.propose(draft, place));
        let most_faults = draft.standing.faults + FAULTS_IN_PASSING;
        let Some(trial) = proposed.and_then(|()| draft.try_out(&mover.edit, most_faults)) else {
            continue;
        };
        let (now, chance) = (draft.standing, mover.rng.random::<f64>());
        let is_taken = match severity(&trial) - severity(&now) {
            0.0 => trial.cost <= now.cost || chance < WANDERING,
            worse => chance < (-worse / TEMPERATURE).exp(),
        };
        if is_taken {
            draft.keep();
            faulty = faulty_places(draft);
        } else {
            draft.undo();
        }
    }
    faulty.is_empty()
}

fn severity(standing: &Standing) -> f64 {
    /// Sums that are kept up to date by differences have noise below this.
    const PRECISION: f64 = 1e6;
    standing.faults as f64 + (standing.off_pins.ln_1p() * PRECISION).round() / PRECISION
}

fn faulty_places(draft: &Draft) -> Vec<usize> {
    let turns = draft.turns.iter().enumerate();
    turns.filter(|(_, turn)| !turn.outcome.faults.is_empty()).map(|(place, _)| place).collect()
}

/// A job that may have a part in a turn's fault: its own, that of a batch named, or one nearby.
fn suspect(draft: &Draft, mover: &mut Mover, place: usize) -> Option<usize> {
    let (turns, network) = (&draft.turns, draft.setting.network);
    if mover.chance(BYSTANDERS) {
        let (movable, reach) = (turns.movable(), network.ducts.len());
        let center = place.min(movable.end);
        let near = center.saturating_sub(reach).max(movable.start)..movable.end.min(center + reach);
        return (!near.is_empty()).then(|| mover.rng.random_range(near));
    }
    let batch_of = |leg: LegId| network.legs[leg].batch;
    let named = match turns.at(place).outcome.faults.first()? {
        Fault::Deadlock(legs) => mover.one_of(legs).map(batch_of),
        &Fault::Rule(at) => {
            mover.one_of(&[network.rules[at].first, network.rules[at].second]).map(batch_of)
        }
        &Fault::NoPusher(leg) | &Fault::Cut(leg) => Some(batch_of(leg)),
        &Fault::Surge(second) => network.batches[second].surge.map(|surge| surge.first),
        &Fault::Pin(batch, _) => Some(batch),
        Fault::NoSeal(..) | Fault::NoTime(..) | Fault::Past(..) => None,
    };
    let of_named =
        || turns.movable().find(|&at| named.is_some() && turns.at(at).job.batch() == named);
    let start = mover.rng.random::<bool>().then(of_named).flatten().unwrap_or(place);
    let stays = turns.movable().contains(&start) && mover.rng.random();
    if stays { Some(start) } else { mover.neighbor(draft, start) }
}
