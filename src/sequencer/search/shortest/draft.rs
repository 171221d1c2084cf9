//! A plan in which each unit starts as early as its orders allow, and the best place for another.

use rand::RngExt;

use super::offsets::{Offsets, Stretch};
use crate::ids::Step;
use crate::run::Rng;
use crate::sequencer::timing::FOREVER;

#[derive(Clone, Default)]
pub(super) struct Draft {
    pub starts: Vec<Step>,
    /// The units that are placed, by start.
    pub order: Vec<usize>,
    /// How long after one unit another starts at least, row by row. Often it is negative.
    lags: Vec<Step>,
    /// How long after each unit the goal starts at least.
    tails: Vec<Step>,
    /// Scratch space: the starts with a place that is tried and with the best, and who has moved.
    pushed: Vec<Step>,
    best: Vec<Step>,
    moved: Vec<usize>,
}

impl Draft {
    /// `None` if the starts clash.
    pub fn new(offsets: &Offsets, starts: &[Step]) -> Option<Self> {
        let (lags, tails) = (vec![-FOREVER; starts.len().pow(2)], vec![0; starts.len()]);
        let mut draft = Self { starts: starts.to_vec(), lags, tails, ..Self::default() };
        (0..starts.len()).try_for_each(|unit| draft.link(offsets, unit))?;
        draft.close_up(offsets);
        Some(draft)
    }

    pub fn length(&self, offsets: &Offsets) -> Step {
        self.starts[offsets.goal]
    }

    /// Lifts the units, and puts each where the goal starts soonest. False if that is past `limit`.
    pub fn reinsert(
        &mut self,
        offsets: &Offsets,
        units: &[usize],
        limit: Step,
        rng: &mut Rng,
    ) -> bool {
        self.order.retain(|unit| !units.contains(unit));
        self.close_up(offsets);
        units.iter().all(|&unit| self.insert(offsets, unit, limit, rng).is_some())
    }

    /// At its best place the unit starts at its release, or touches one that has not been pushed.
    fn insert(
        &mut self,
        offsets: &Offsets,
        unit: usize,
        mut limit: Step,
        rng: &mut Rng,
    ) -> Option<()> {
        self.find_tails(offsets);
        let (count, release, mut found) = (self.order.len(), offsets.releases[unit], false);
        // Of equal places the first is kept, so the search for them begins anywhere.
        let first = rng.random_range(0..=count);
        for place in (first..=count).chain(0..first) {
            let (base, stretches): (Step, &[Stretch]) = match self.order.get(place) {
                Some(&other) => (self.starts[other], offsets.allowed(other, unit)),
                None => (release, &[(0, 0)]),
            };
            for start in stretches.iter().map(|&(least, _)| base + least) {
                if start >= release
                    && self.may_fit(offsets, (unit, start), place % count, limit)
                    && self.push_aside(offsets, (unit, start), limit).is_some()
                {
                    (limit, found) = (self.pushed[offsets.goal] - 1, true);
                    std::mem::swap(&mut self.best, &mut self.pushed);
                }
            }
        }
        found.then(|| std::mem::swap(&mut self.starts, &mut self.best))?;
        self.link(offsets, unit)
    }

    /// Whether each unit alone could make way in time. Those near `place` mostly decide.
    #[inline]
    fn may_fit(
        &self,
        offsets: &Offsets,
        (unit, start): (usize, Step),
        place: usize,
        limit: Step,
    ) -> bool {
        let (sooner, later) = self.order.split_at(place.saturating_sub(1));
        later.iter().chain(sooner.iter().rev()).all(|&other| {
            let stretch = offsets.at_least(unit, other, self.starts[other] - start);
            stretch.is_some_and(|(least, _)| start + least + self.tails[other] <= limit)
        })
    }

    /// Holds the unit at its start, and lets the others go later until none clashes with it. They
    /// keep their orders among themselves.
    fn push_aside(
        &mut self,
        offsets: &Offsets,
        (unit, start): (usize, Step),
        limit: Step,
    ) -> Option<()> {
        let Self { pushed, moved, order, lags, tails, .. } = self;
        pushed.clone_from(&self.starts);
        pushed[unit] = start;
        moved.clear();
        let clear = |other: usize, from: Step| {
            let to = from.max(start + offsets.at_least(unit, other, from - start)?.0);
            (to + tails[other] <= limit).then_some(to)
        };
        for &other in order.iter() {
            pushed[other] = clear(other, pushed[other])?;
            if pushed[other] > self.starts[other] {
                moved.push(other);
            }
        }
        let mut next = 0;
        while let Some(&pusher) = moved.get(next) {
            next += 1;
            for &other in order.iter() {
                let least = pushed[pusher] + lags[pusher * offsets.units + other];
                if least > pushed[other] {
                    pushed[other] = clear(other, least)?;
                    if !moved[next..].contains(&other) {
                        moved.push(other);
                    }
                }
            }
        }
        Some(())
    }

    /// Takes the unit's orders with the others from their starts.
    fn link(&mut self, offsets: &Offsets, unit: usize) -> Option<()> {
        for &other in &self.order {
            let difference = self.starts[other] - self.starts[unit];
            let stretch = offsets.at_least(unit, other, difference);
            let (least, most) = stretch.filter(|&(least, _)| least <= difference)?;
            self.lags[unit * offsets.units + other] = least;
            self.lags[other * offsets.units + unit] = -most;
        }
        self.order.push(unit);
        self.order.sort_unstable_by_key(|&unit| (self.starts[unit], unit));
        Some(())
    }

    fn close_up(&mut self, offsets: &Offsets) {
        self.starts.clone_from(&offsets.releases);
        let lag = |from: usize, to: usize| self.lags[from * offsets.units + to];
        lengthen(&mut self.starts, self.order.iter().copied(), lag);
        self.order.sort_unstable_by_key(|&unit| (self.starts[unit], unit));
    }

    fn find_tails(&mut self, offsets: &Offsets) {
        self.tails.fill(-FOREVER);
        self.tails[offsets.goal] = 0;
        let lag = |from: usize, to: usize| self.lags[to * offsets.units + from];
        lengthen(&mut self.tails, self.order.iter().rev().copied(), lag);
    }
}

/// Raises the lengths of these units until they keep every lag. Valid orders have no ring that gains.
fn lengthen(
    lengths: &mut [Step],
    units: impl Iterator<Item = usize> + Clone,
    lag: impl Fn(usize, usize) -> Step,
) {
    let mut stale = u128::MAX;
    while let Some(from) = units.clone().find(|unit| stale >> unit & 1 == 1) {
        stale &= !(1 << from);
        for to in units.clone() {
            let least = lengths[from] + lag(from, to);
            if least > lengths[to] {
                lengths[to] = least;
                stale |= 1 << to;
            }
        }
    }
}
