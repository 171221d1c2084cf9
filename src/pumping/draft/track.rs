//! The states that ducts, or the pumps of nodes, go through from job to job.
//!
//! A trial writes its states beside the kept ones. Wherever the two agree again, the jobs that
//! follow need no replay.

use crate::pumping::job::Rank;

/// The state of one item after the job of this rank, by its place in `states`.
#[derive(Debug, Clone, Copy)]
struct Visit {
    rank: Rank,
    state: u32,
}

#[derive(Clone, Copy, Default)]
struct Cursor {
    /// The trial's state, where it differs from the kept one or is being written.
    state: Option<u32>,
    is_open: bool,
    /// While it is open: the last visit before this turn.
    place: usize,
}

pub(in crate::pumping) struct Track<T> {
    states: Vec<T>,
    spare: Vec<u32>,
    /// For each item, in order. The first is the state at `now`.
    visits: Vec<Vec<Visit>>,
    cursors: Vec<Cursor>,
    /// The turn that is being replayed, and the items that it has opened.
    rank: Rank,
    opened: Vec<u32>,
    /// What the trial does to the visits: a new state, or none where a job no longer comes by.
    changes: Vec<(u32, Rank, Option<u32>)>,
}

impl<T: Clone + PartialEq> Track<T> {
    pub fn new(states: Vec<T>) -> Self {
        let first = |state| vec![Visit { rank: Rank::MIN, state: state as u32 }];
        Self {
            visits: (0..states.len()).map(first).collect(),
            cursors: vec![Cursor::default(); states.len()],
            states,
            spare: Vec::new(),
            rank: 0,
            opened: Vec::new(),
            changes: Vec::new(),
        }
    }

    pub(super) fn begin_turn(&mut self, rank: Rank) {
        self.rank = rank;
    }

    /// An item's state in this turn. From now on the turn depends on it.
    #[inline]
    pub fn open(&mut self, item: usize) -> &mut T {
        let state = match self.cursors[item] {
            Cursor { state: Some(state), is_open: true, .. } => state,
            _ => self.copy_for_turn(item),
        };
        &mut self.states[state as usize]
    }

    fn place_before(&self, item: usize, rank: Rank) -> usize {
        self.visits[item].partition_point(|visit| visit.rank < rank) - 1
    }

    #[inline(never)]
    fn copy_for_turn(&mut self, item: usize) -> u32 {
        let place = self.place_before(item, self.rank);
        let from = self.cursors[item].state.unwrap_or(self.visits[item][place].state) as usize;
        let spare = self.spare.pop().and_then(|state| {
            let [to, from] = self.states.get_disjoint_mut([state as usize, from]).ok()?;
            to.clone_from(from);
            Some(state)
        });
        let state = spare.unwrap_or_else(|| {
            self.states.push(self.states[from].clone());
            self.states.len() as u32 - 1
        });
        self.cursors[item] = Cursor { state: Some(state), is_open: true, place };
        self.opened.push(item as u32);
        state
    }

    /// Lists the items that the turn opened in `after`; `before` has those of its kept version.
    /// Calls `replay` with each later job that now finds another state.
    pub(super) fn end_turn(
        &mut self,
        before: &[u32],
        after: &mut Vec<u32>,
        mut replay: impl FnMut(Rank),
    ) {
        for &item in before {
            let cursor = self.cursors[item as usize];
            if !cursor.is_open {
                let place = self.place_before(item as usize, self.rank);
                let state = cursor.state.unwrap_or(self.visits[item as usize][place].state);
                self.changes.push((item, self.rank, None));
                self.compare(item as usize, state, place, &mut replay);
            }
        }
        after.clear();
        std::mem::swap(after, &mut self.opened);
        for &item in after.iter() {
            if let Cursor { state: Some(state), place, .. } = self.cursors[item as usize] {
                self.changes.push((item, self.rank, Some(state)));
                self.compare(item as usize, state, place, &mut replay);
            }
        }
    }

    fn compare(&mut self, item: usize, state: u32, place: usize, replay: &mut impl FnMut(Rank)) {
        let visits = &self.visits[item];
        let came_by = visits.get(place + 1).is_some_and(|visit| visit.rank == self.rank);
        let place = place + usize::from(came_by);
        let differs = self.states[state as usize] != self.states[visits[place].state as usize];
        self.cursors[item] = Cursor { state: differs.then_some(state), ..Cursor::default() };
        if let Some(next) = visits.get(place + 1).filter(|_| differs) {
            replay(next.rank);
        }
    }

    pub(super) fn keep(&mut self) {
        for (item, rank, state) in self.changes.drain(..) {
            self.cursors[item as usize] = Cursor::default();
            let visits = &mut self.visits[item as usize];
            match (visits.binary_search_by_key(&rank, |visit| visit.rank), state) {
                (Ok(at), Some(state)) => {
                    self.spare.push(std::mem::replace(&mut visits[at].state, state))
                }
                (Ok(at), None) => self.spare.push(visits.remove(at).state),
                (Err(at), state) => _ = state.map(|state| visits.insert(at, Visit { rank, state })),
            }
        }
    }

    pub(super) fn undo(&mut self) {
        for (item, _, state) in self.changes.drain(..) {
            self.cursors[item as usize] = Cursor::default();
            self.spare.extend(state);
        }
    }

    /// An item's state after the last job, in the trial if there is one.
    pub fn last(&self, item: usize) -> &T {
        let kept = || self.visits[item][self.visits[item].len() - 1].state;
        &self.states[self.cursors[item].state.unwrap_or_else(kept) as usize]
    }

    /// An item's kept state just before this rank.
    pub fn before(&self, item: usize, rank: Rank) -> &T {
        &self.states[self.visits[item][self.place_before(item, rank)].state as usize]
    }

    /// The job that comes by an item this many visits after `rank`, or before it if negative.
    pub fn visitor(&self, item: usize, rank: Rank, later: isize) -> Option<Rank> {
        let place = match later {
            1.. => self.place_before(item, rank + 1),
            _ => self.place_before(item, rank) + 1,
        };
        Some(self.visits[item].get(place.checked_add_signed(later).filter(|&at| at > 0)?)?.rank)
    }
}
