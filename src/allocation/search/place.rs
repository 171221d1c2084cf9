//! Finds a lot room in its ducts: in the nearest gap, or by pushing others aside.

use super::board::{Board, Slot};
use crate::allocation::network::{Lot, NEVER};
use crate::ids::Step;

/// Obstacles that a lot passes in its search for a gap.
const MOST_PASSED: usize = 12;
/// Pushes that one lot may set off.
const MOST_PUSHES: usize = 10;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Manner {
    /// Takes the nearest gap that is wide enough.
    Yielding,
    Pushing,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Toward {
    Earlier,
    Later,
}

/// The open interval of starts that something forbids.
type Barred = (Step, Step);

impl Toward {
    fn edge(self, (from, to): Barred) -> Step {
        if self == Self::Earlier { from } else { to }
    }
}

impl Board<'_> {
    /// Puts a lot at about its start, in the given slot or a new one. After a failure the board
    /// has to be undone.
    pub(super) fn place(&mut self, slot: Option<Slot>, lot: Lot, manner: Manner) -> Option<()> {
        let (first, last) = self.setting.starts_of(&lot);
        let lot = lot.at(lot.start.min(last).max(first));
        let later = self.slide(slot, lot, Toward::Later, manner);
        let earlier = match later == Some(lot.start) {
            true => None,
            false => self.slide(slot, lot, Toward::Earlier, manner),
        };
        let start = later.into_iter().chain(earlier).min_by_key(|it| it.abs_diff(lot.start))?;
        let slot = match slot {
            Some(slot) => (self.set(slot, Some(lot.at(start))), slot).1,
            None => self.add(lot.at(start)),
        };
        if !self.has_slot_in_pool(&lot) {
            return None;
        }
        match manner {
            Manner::Yielding => Some(()),
            Manner::Pushing => self.push_aside(slot, None, &mut { MOST_PUSHES }),
        }
    }

    fn has_slot_in_pool(&self, lot: &Lot) -> bool {
        self.way(lot).destination.is_none_or(|tank| {
            let ends_here = |&&user: &&Slot| {
                self.is_new(user) && self.way(&self.lot(user)).destination == Some(tank)
            };
            let (users, spare) = (&self.users[tank], self.setting.spare_slots[tank]);
            users.len() <= spare || users.iter().filter(ends_here).count() <= spare
        })
    }

    /// The nearest start on one side that is clear of all that the lot cannot push.
    fn slide(&self, slot: Option<Slot>, lot: Lot, toward: Toward, manner: Manner) -> Option<Step> {
        let ((first, last), mut lot) = (self.setting.starts_of(&lot), lot);
        for _ in 0..MOST_PASSED {
            if !(first..=last).contains(&lot.start) {
                return None;
            }
            let stays = |other| manner == Manner::Yielding || self.is_fixed(other);
            let other = || self.collision(slot, &lot, stays).map(|(_, barred)| barred);
            match self.closure(&lot).or_else(other) {
                Some(barred) => lot.start = toward.edge(barred),
                None => return Some(lot.start),
            }
        }
        None
    }

    fn push_aside(&mut self, slot: Slot, toward: Option<Toward>, pushes: &mut usize) -> Option<()> {
        loop {
            let lot = self.lot(slot);
            let Some((other, (from, to))) = self.collision(Some(slot), &lot, |_| true) else {
                return Some(());
            };
            *pushes = pushes.checked_sub(1)?;
            let (later_by, earlier_by) = (lot.start - from, to - lot.start);
            let nearer = if later_by <= earlier_by { Toward::Later } else { Toward::Earlier };
            let (toward, pushed) = (toward.unwrap_or(nearer), self.lot(other));
            let by = if toward == Toward::Later { later_by } else { -earlier_by };
            let start =
                self.slide(Some(other), pushed.at(pushed.start + by), toward, Manner::Pushing)?;
            self.set(other, Some(pushed.at(start)));
            self.push_aside(other, Some(toward), pushes)?;
        }
    }

    /// An outage that the lot would meet, or the space between two batches that must be neighbors.
    fn closure(&self, lot: &Lot) -> Option<Barred> {
        self.way(lot).legs.iter().find_map(|leg| {
            let closures = &self.setting.closures[leg.duct];
            let mut barred = closures.iter().map(|&(from, to)| {
                (from - leg.offset - lot.pump - leg.transit, to - leg.offset.max(0))
            });
            barred.find(|&(from, to)| from < lot.start && lot.start < to)
        })
    }

    /// Another lot, of those that `count`, to which this one is too close.
    fn collision(
        &self,
        slot: Option<Slot>,
        lot: &Lot,
        count: impl Fn(Slot) -> bool,
    ) -> Option<(Slot, Barred)> {
        let reach = self.network.reach(lot);
        for leg in &self.way(lot).legs {
            for passage in &self.orders[leg.duct] {
                let is_near = passage.reach.start < reach.end && reach.start < passage.reach.end;
                if !is_near || Some(passage.slot) == slot || !count(passage.slot) {
                    continue;
                }
                let other = self.lot(passage.slot);
                let to = other.start + self.network.lag(&other, lot);
                if lot.start < to {
                    let from = other.start - self.network.lag(lot, &other);
                    if from < lot.start {
                        return Some((passage.slot, (from.max(-NEVER), to.min(NEVER))));
                    }
                }
            }
        }
        None
    }
}
