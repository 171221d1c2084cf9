//! What it costs to push from one unit in one direction, worked out without changing anything.
//!
//! As the root moves on, other units are met, in order of their slack, and go along. Positions are
//! the root's start times the direction `D`, so that they grow either way.

use index_vec::IndexVec;

use super::{FOREVER, LATER, Schedule};
use crate::ids::{Step, UnitId};

/// A longer chain counts as a wall, so that no move's work grows with the horizon.
const MOST_PUSHED: usize = 128;

pub(super) struct Front {
    root: UnitId,
    /// The root's start, from which its own cost is counted.
    origin: Step,
    pub position: Step,
    /// The cost of the next step.
    pub slope: f64,
    /// Nothing past this position matters.
    pub horizon: Step,
    /// The nearest last.
    events: Vec<(Step, Event)>,
    pub pushed: Vec<UnitId>,
    /// Where the front meets each unit, if the stamp is this round's.
    meetings: IndexVec<UnitId, (u64, Step)>,
    round: u64,
}

#[derive(Clone, Copy)]
enum Event {
    Meet(UnitId),
    /// The unit reaches the end of this piece of its curve.
    Bend(UnitId, u32),
    Wall,
}

/// The orders ask the root to start after itself.
pub(super) struct Cycle;

impl Front {
    pub fn new(units: usize) -> Self {
        Self {
            root: UnitId::new(0),
            origin: 0,
            position: 0,
            slope: 0.0,
            horizon: 0,
            events: Vec::with_capacity(4 * MOST_PUSHED),
            pushed: Vec::with_capacity(MOST_PUSHED),
            meetings: index_vec::index_vec![(0, 0); units],
            round: 0,
        }
    }

    /// Begins where the root first costs anything: at `origin`, or where it meets a bound.
    #[inline]
    pub fn open<const D: Step>(&mut self, root: UnitId, origin: Step, horizon: Step) {
        (self.root, self.origin, self.slope, self.horizon) = (root, origin, 0.0, horizon);
        self.position = horizon.min(D * origin);
        self.round += 1;
        self.events.clear();
        self.pushed.clear();
        self.meet(root, D * origin);
    }

    /// Adds a unit that the root binds, before the front advances.
    #[inline(always)]
    pub fn bind<const D: Step>(
        &mut self,
        schedule: &Schedule,
        other: UnitId,
        lag: Step,
        opposite: Option<&Front>,
    ) -> Result<(), Cycle> {
        let position = D * schedule.start(other) - lag;
        self.position = self.position.min(position);
        self.meet(other, position);
        if closes_cycle(opposite, other, position) { Err(Cycle) } else { Ok(()) }
    }

    #[inline(always)]
    pub fn next_event(&self) -> Step {
        self.events.last().map_or(FOREVER, |&(position, _)| position)
    }

    #[inline(always)]
    fn meeting(&self, unit: UnitId) -> Option<Step> {
        let (round, position) = self.meetings[unit];
        (round == self.round).then_some(position)
    }

    /// Takes in the event at the present position. `opposite` is the same root's other front.
    #[inline]
    pub fn take_event<const D: Step>(
        &mut self,
        schedule: &Schedule,
        opposite: &Front,
    ) -> Result<(), Cycle> {
        match self.events.pop() {
            Some((position, Event::Meet(unit))) if self.meetings[unit].1 == position => {
                return self.take_along::<D>(schedule, unit, opposite);
            }
            Some((_, Event::Bend(unit, piece))) => {
                self.slope -= D as f64 * schedule.curves.pieces[piece as usize].slope;
                let start =
                    D * schedule.curves.pieces[piece as usize + usize::from(D == LATER)].from;
                self.enter_piece::<D>(schedule, unit, piece.wrapping_add_signed(D as i32), start);
            }
            Some((_, Event::Wall)) => self.slope = f64::INFINITY,
            _ => {}
        }
        Ok(())
    }

    fn take_along<const D: Step>(
        &mut self,
        schedule: &Schedule,
        unit: UnitId,
        opposite: &Front,
    ) -> Result<(), Cycle> {
        let (state, is_root) = (&schedule.units[unit], unit == self.root);
        let (start, piece) = match is_root {
            true => (self.origin, schedule.curves.locate(state.piece, self.origin).0),
            false => (state.start, state.piece),
        };
        if start == if D == LATER { state.ceiling } else { state.floor }
            || self.pushed.len() == MOST_PUSHED
        {
            self.slope = f64::INFINITY;
            return Ok(());
        }
        let on_bend = D != LATER && schedule.curves.pieces[piece as usize].from == start;
        self.enter_piece::<D>(schedule, unit, piece - u32::from(on_bend), D * start);
        if is_root {
            return Ok(());
        }
        self.pushed.push(unit);
        let (lead, mut cycle) = (D * start - self.position, false);
        schedule.for_each_bound::<D>(unit, |other, lag| {
            if other == self.root {
                cycle |= lead + lag > 0;
            } else {
                let position = D * schedule.start(other) - lag - lead;
                cycle |= closes_cycle(Some(opposite), other, position);
                // Only a lag that others imply can be overdrawn here, and those restore it.
                self.meet(other, position.max(self.position));
            }
        });
        if cycle { Err(Cycle) } else { Ok(()) }
    }

    /// The unit, which is now at `start` (times `D`), goes on along this piece.
    #[inline(always)]
    fn enter_piece<const D: Step>(
        &mut self,
        schedule: &Schedule,
        unit: UnitId,
        piece: u32,
        start: Step,
    ) {
        let (state, pieces) = (&schedule.units[unit], &schedule.curves.pieces);
        self.slope += D as f64 * pieces[piece as usize].slope;
        let wall = if D == LATER { state.ceiling } else { -state.floor };
        let bend = D * pieces[piece as usize + usize::from(D == LATER)].from;
        let (end, event) =
            if bend < wall { (bend, Event::Bend(unit, piece)) } else { (wall, Event::Wall) };
        self.schedule_event(self.position + end - start, event);
    }

    #[inline(always)]
    fn meet(&mut self, unit: UnitId, position: Step) {
        if self.meeting(unit).is_none_or(|met| position < met) {
            self.meetings[unit] = (self.round, position);
            self.schedule_event(position, Event::Meet(unit));
        }
    }

    #[inline(always)]
    fn schedule_event(&mut self, position: Step, event: Event) {
        if position < self.horizon {
            let mut at = self.events.len();
            self.events.push((position, event));
            while at > 0 && self.events[at - 1].0 < position {
                self.events[at] = self.events[at - 1];
                at -= 1;
            }
            self.events[at] = (position, event);
        }
    }
}

/// Whether some start of the root would have to push the unit both ways.
#[inline(always)]
fn closes_cycle(opposite: Option<&Front>, unit: UnitId, position: Step) -> bool {
    opposite.and_then(|front| front.meeting(unit)).is_some_and(|met| position + met < 0)
}

impl Schedule<'_> {
    /// Moves the units that the front took along. The root is the caller's to move.
    pub(super) fn push<const D: Step>(&mut self, front: &Front) {
        for &unit in front.pushed.iter().rev() {
            let distance = front.position - front.meetings[unit].1;
            self.shift(unit, self.start(unit) + D * distance.max(0));
        }
    }
}
