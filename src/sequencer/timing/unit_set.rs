//! A set of units that is emptied in one step.

use index_vec::IndexVec;

use crate::ids::UnitId;

pub(super) struct UnitSet {
    /// The round in which each unit was last added.
    added: IndexVec<UnitId, u64>,
    round: u64,
}

impl UnitSet {
    pub fn new(units: usize) -> Self {
        Self { added: index_vec::index_vec![0; units], round: 1 }
    }

    pub fn clear(&mut self) {
        self.round += 1;
    }

    /// False if the unit was in it already.
    #[inline]
    pub fn insert(&mut self, unit: UnitId) -> bool {
        std::mem::replace(&mut self.added[unit], self.round) != self.round
    }
}
