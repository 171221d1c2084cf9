//! A full duct: what goes in at one end pushes as much out at the other.

use std::collections::VecDeque;

use super::{ParcelId, VOLUME_TOLERANCE};

/// A stretch of one parcel in one duct.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Stretch {
    pub parcel: ParcelId,
    /// The duct's place in the parcel's route.
    pub hop: usize,
    pub volume: f64,
}

/// A duct's stretches, from its `from` node to its `to` node. A duct with no volume has none.
#[derive(Debug, Clone, Default)]
pub(crate) struct Plug(pub VecDeque<Stretch>);

impl Plug {
    /// The stretch at the inlet of a flow in that direction.
    pub fn at_inlet(&self, forward: bool) -> Option<&Stretch> {
        if forward { self.0.front() } else { self.0.back() }
    }

    pub fn at_outlet(&self, forward: bool) -> Option<&Stretch> {
        self.at_inlet(!forward)
    }

    /// From the inlet on.
    pub fn downstream(&self, forward: bool) -> impl Iterator<Item = &Stretch> {
        let last = self.0.len().saturating_sub(1);
        (0..self.0.len()).map(move |at| &self.0[if forward { at } else { last - at }])
    }

    /// Returns what is left of the stretch that leaves, which is below zero if it was too small.
    /// One that is used up is gone from the duct.
    pub fn push(&mut self, forward: bool, entering: Stretch) -> Stretch {
        let stretches = &mut self.0;
        match if forward { stretches.front_mut() } else { stretches.back_mut() } {
            Some(first) if first.parcel == entering.parcel => first.volume += entering.volume,
            _ if forward => stretches.push_front(entering),
            _ => stretches.push_back(entering),
        }
        let outlet = if forward { stretches.len() - 1 } else { 0 };
        stretches[outlet].volume -= entering.volume;
        let leaving = stretches[outlet];
        if leaving.is_used_up() {
            stretches.remove(outlet);
        }
        leaving
    }
}

impl Stretch {
    pub fn is_used_up(&self) -> bool {
        self.volume <= VOLUME_TOLERANCE
    }
}
