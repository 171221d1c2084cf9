//! A list that can go back: to any point within a move, and to the last state that was kept.

use std::ops::Index;

use index_vec::{Idx, IndexVec};

/// Enough for nearly every move.
const JOURNAL_ROOM: usize = 4096;

pub(super) struct Tracked<I: Idx, T> {
    now: IndexVec<I, T>,
    /// The old value for each change since the last commit.
    journal: Vec<(I, T)>,
    kept: IndexVec<I, T>,
    /// What committed changes have touched since `kept` was brought up to date.
    dirty: Vec<I>,
    is_dirty: IndexVec<I, bool>,
}

impl<I: Idx, T: Copy> Tracked<I, T> {
    pub fn new(now: IndexVec<I, T>) -> Self {
        Self {
            journal: Vec::with_capacity(now.len().min(JOURNAL_ROOM)),
            kept: now.clone(),
            dirty: Vec::with_capacity(now.len()),
            is_dirty: index_vec::index_vec![false; now.len()],
            now,
        }
    }

    #[inline(always)]
    pub fn edit(&mut self, index: I) -> &mut T {
        let value = &mut self.now[index];
        self.journal.push((index, *value));
        value
    }

    pub fn kept(&self, index: I) -> &T {
        &self.kept[index]
    }

    pub fn mark(&self) -> usize {
        self.journal.len()
    }

    /// Each change since the mark, in order, with the value that it replaced.
    pub fn changes_since(&self, mark: usize) -> impl Iterator<Item = (I, &T)> {
        self.journal[mark..].iter().map(|(index, old)| (*index, old))
    }

    pub fn at_mark(&self, mark: usize, index: I) -> &T {
        let first_change = self.journal[mark..].iter().find(|(changed, _)| *changed == index);
        first_change.map_or(&self.now[index], |(_, old)| old)
    }

    /// Calls `restored` with each index, the value that goes, and the one that comes back.
    #[inline]
    pub fn undo(&mut self, mark: usize, mut restored: impl FnMut(I, &T, &T)) {
        for (index, old) in self.journal[mark..].iter().rev() {
            restored(*index, &self.now[*index], old);
            self.now[*index] = *old;
        }
        self.journal.truncate(mark);
    }

    pub fn commit(&mut self) {
        for (index, _) in self.journal.drain(..) {
            if !std::mem::replace(&mut self.is_dirty[index], true) {
                self.dirty.push(index);
            }
        }
    }

    pub fn keep(&mut self) {
        self.commit();
        for index in self.dirty.drain(..) {
            (self.kept[index], self.is_dirty[index]) = (self.now[index], false);
        }
    }

    pub fn revert(&mut self, mut restored: impl FnMut(I, &T, &T)) {
        self.commit();
        for index in self.dirty.drain(..) {
            restored(index, &self.now[index], &self.kept[index]);
            (self.now[index], self.is_dirty[index]) = (self.kept[index], false);
        }
    }
}

impl<I: Idx, T> Index<I> for Tracked<I, T> {
    type Output = T;

    #[inline]
    fn index(&self, index: I) -> &T {
        &self.now[index]
    }
}
