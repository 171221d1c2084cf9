//! Proposes small changes to the list of jobs.

mod choose;
mod fillers;
mod order;
mod parts;
mod settings;

use rand::RngExt;

use crate::ids::DuctId;
use crate::pumping::draft::Draft;
use crate::pumping::job::{Edit, Job, Rank, Task, rank_at};
use crate::pumping::network::Network;
use crate::run::{Pumping, Rng};

/// Fills the mover's edit, or finds that it does not apply to the job in this place.
type Move = fn(&mut Mover, &Draft, usize) -> Option<()>;

pub(super) struct Mover {
    pub rng: Rng,
    pub edit: Edit,
    /// Each move with the sum of the weights up to it.
    wheel: Vec<(f64, Move)>,
    /// What a batch takes to pump, on average: the measure of every shift.
    batch_hours: f64,
    /// The jobs of one batch, in order.
    parts: Vec<Job>,
}

impl Mover {
    pub fn new(network: &Network, parameters: &Pumping, rng: Rng) -> Self {
        let moves: [(f64, Move); _] = [
            (parameters.pump_shift_weight, Self::shift),
            (parameters.pump_swap_weight, Self::swap),
            (parameters.pump_pass_weight, Self::pass),
            (parameters.pump_beside_weight, Self::put_beside),
            (parameters.pump_run_weight, Self::shift_run),
            (parameters.pump_wait_weight, Self::change_waiting),
            (parameters.pump_rate_weight, Self::change_rate),
            (parameters.pump_filler_weight, Self::change_filler),
            (parameters.pump_split_weight, Self::split_or_join),
            (network.choices.map_or(0.0, |_| parameters.pump_choice_weight), Self::choose),
        ];
        let mut sum = 0.0;
        let wheel = moves.map(|(weight, apply)| ((sum += weight, sum).1, apply)).to_vec();
        let hours = network.batches.indices().map(|batch| {
            network.checked.batch(batch).volume / network.top_rate(network.first_leg(batch))
        });
        let batch_hours = hours.sum::<f64>() / network.batches.len().max(1) as f64;
        Self { rng, edit: Edit::default(), wheel, batch_hours, parts: Vec::new() }
    }

    /// Fills `edit` with a move of the job in this place, or of those around it.
    pub fn propose(&mut self, draft: &Draft, place: usize) -> Option<()> {
        self.edit.clear();
        let drawn = self.rng.random::<f64>() * self.wheel[self.wheel.len() - 1].0;
        let &(_, apply) = self.wheel.iter().find(|&&(sum, _)| drawn < sum)?;
        apply(self, draft, place)
    }

    /// A movable job that comes by one of the same ducts, shortly before or after.
    pub fn neighbor(&mut self, draft: &Draft, place: usize) -> Option<usize> {
        let turns = &draft.turns;
        let duct = self.duct_near(draft, place)?;
        let steps = self.some_steps() as isize;
        let later = if self.rng.random() { steps } else { -steps };
        let rank = turns.lines.visitor(duct.index(), turns.at(place).job.rank, later)?;
        turns.place_of(rank).filter(|place| turns.movable().contains(place))
    }

    /// A duct that the job's turn touches, or that its batch will pass.
    fn duct_near(&mut self, draft: &Draft, place: usize) -> Option<DuctId> {
        let (turn, network) = (draft.turns.at(place), draft.setting.network);
        match turn.job.batch().filter(|_| self.rng.random()) {
            Some(batch) => {
                let legs = &network.batches[batch].legs;
                Some(network.legs[self.rng.random_range(legs.start.index()..legs.end.index())].duct)
            }
            None => self.one_of(&turn.ducts).map(|duct| DuctId::new(duct as usize)),
        }
    }

    pub fn one_of<T: Copy>(&mut self, items: &[T]) -> Option<T> {
        (!items.is_empty()).then(|| items[self.rng.random_range(0..items.len())])
    }

    pub fn chance(&mut self, share: f64) -> bool {
        self.rng.random::<f64>() < share
    }

    /// 1 half of the time, 2 a quarter of it, and so on.
    fn few(&mut self) -> usize {
        self.rng.random::<u32>().trailing_zeros() as usize + 1
    }

    /// Mostly few. A batch may have to pass many others to join those that go its way.
    fn some_steps(&mut self) -> usize {
        const FAR: f64 = 0.15;
        const FARTHEST: usize = 10;
        if self.chance(FAR) { self.rng.random_range(1..=FARTHEST) } else { self.few() }
    }

    /// A span of any order of magnitude between a small part of a batch's time and many of them.
    fn some_hours(&mut self) -> f64 {
        const OCTAVES: std::ops::Range<f64> = -4.0..3.0;
        self.batch_hours * self.rng.random_range(OCTAVES).exp2()
    }

    fn some_shift(&mut self) -> f64 {
        self.some_hours() * if self.rng.random() { 1.0 } else { -1.0 }
    }

    /// A rank just beside this one, which is unlikely to be taken.
    fn beside(&mut self, rank: Rank, after: bool) -> Rank {
        const NEAR: Rank = 1 << 14;
        rank + self.rng.random_range(1..NEAR) * if after { 1 } else { -1 }
    }

    /// The job, released and ranked at an hour.
    fn moved_to(&mut self, draft: &Draft, job: Job, hour: f64) -> Job {
        let release = on_the_minute(draft, hour);
        Job { release, rank: self.beside(rank_at(hour.max(release)), true), ..job }
    }

    /// Gathers the jobs of the batch in this place, or else just the job itself, in `parts`.
    /// Each leads to the next, even in a list with faults, so joining them loses no volume.
    fn gather_parts(&mut self, draft: &Draft, place: usize) {
        let job = draft.turns.at(place).job;
        self.parts.clear();
        self.parts.push(job);
        let is_outermost = |part: &Job, later: bool| match part.task {
            Task::Send { upto, all, .. } if later => upto == all,
            Task::Send { since, .. } => since == 0.0,
            _ => true,
        };
        for later in [false, true] {
            let (mut last, mut others) = (job, in_same_duct(draft, place, later));
            while !is_outermost(&last, later)
                && let Some(part) = others.next().map(|at| draft.turns.at(at).job)
                && if later { last.leads_to(&part) } else { part.leads_to(&last) }
            {
                self.parts.push(part);
                last = part;
            }
            if !later {
                self.parts.reverse();
            }
        }
    }
}

/// Whole minutes read better on an order sheet.
fn on_the_minute(draft: &Draft, hour: f64) -> f64 {
    const MINUTES: f64 = 60.0;
    let network = draft.setting.network;
    ((hour * MINUTES).round() / MINUTES).min(network.last_opening).max(network.not_before)
}

/// The places of the movable jobs of the same duct, from this one outward.
pub(super) fn in_same_duct(
    draft: &Draft,
    place: usize,
    later: bool,
) -> impl Iterator<Item = usize> {
    let duct = draft.turns.at(place).job.duct;
    outward(draft, place, later).filter(move |&at| draft.turns.at(at).job.duct == duct)
}

fn outward(draft: &Draft, place: usize, later: bool) -> impl Iterator<Item = usize> {
    let (movable, step) = (draft.turns.movable(), if later { 1 } else { -1 });
    std::iter::successors(Some(place), move |at| at.checked_add_signed(step))
        .skip(1)
        .take_while(move |at| movable.contains(at))
}

/// When a job's rows begin and end, as nearly as that is known.
fn span_of(draft: &Draft, job: &Job) -> (f64, f64) {
    let network = draft.setting.network;
    let release = job.release.max(network.not_before);
    if let Task::Send { batch, since: 0.0, upto, all } = job.task
        && upto == all
        && draft.times(batch).ends.is_finite()
    {
        return (draft.times(batch).begins, draft.times(batch).ends);
    }
    let turn = draft.turns.place_of(job.rank).map(|place| draft.turns.at(place));
    let rows = turn.into_iter().flat_map(|turn| &turn.outcome.rows);
    let own = rows.filter(|row| row.duct == job.duct && row.sent.batch == job.batch());
    own.map(|row| (row.begin, row.end)).reduce(|a, b| (a.0, b.1)).unwrap_or((release, release))
}
