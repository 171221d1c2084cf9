//! For each pair of units, the differences of their starts at which they do not clash.

use crate::ids::{Step, UnitId};
use crate::sequencer::timing::{FOREVER, Layout};

/// The first and the last of a stretch of differences.
pub(super) type Stretch = (Step, Step);

pub(super) struct Offsets {
    pub units: usize,
    pub goal: usize,
    pub releases: Vec<Step>,
    /// In order, for each pair, row by row.
    stretches: Vec<Vec<Stretch>>,
}

impl Offsets {
    pub fn new(layout: &Layout, goal: UnitId) -> Self {
        let units = layout.units.len();
        // Open intervals at first.
        let mut clashes = vec![Vec::new(); units * units];
        for duct in &layout.model.ducts {
            let legs = || duct.legs.iter().map(|&leg| layout.unit_leg_of[leg]);
            for (a, b) in legs().flat_map(|a| legs().map(move |b| (a, b))) {
                let ties = &layout.ties[a];
                let from = if ties.successors.contains(&b) { -FOREVER } else { -layout.lag(b, a) };
                let to = if ties.predecessors.contains(&b) { FOREVER } else { layout.lag(a, b) };
                let [first, second] = [a, b].map(|leg| layout.legs[leg].unit.index());
                if first != second {
                    clashes[first * units + second].push((from, to));
                    clashes[second * units + first].push((-to, -from));
                }
            }
        }
        let releases = layout.units.iter().map(|unit| unit.earliest).collect();
        let stretches = clashes.into_iter().map(between).collect();
        Self { units, goal: goal.index(), releases, stretches }
    }

    /// What `second`'s start may be, less `first`'s.
    #[inline(always)]
    pub fn allowed(&self, first: usize, second: usize) -> &[Stretch] {
        &self.stretches[first * self.units + second]
    }

    /// The stretch that holds the difference, or else the next.
    #[inline(always)]
    pub fn at_least(&self, first: usize, second: usize, difference: Step) -> Option<Stretch> {
        self.allowed(first, second).iter().copied().find(|&(_, last)| last >= difference)
    }
}

/// What these open intervals leave free.
fn between(mut clashes: Vec<Stretch>) -> Vec<Stretch> {
    clashes.sort_unstable();
    let (mut free, mut first) = (Vec::new(), -FOREVER);
    for (from, to) in clashes.into_iter().chain([(FOREVER, FOREVER)]) {
        if from >= first && from > -FOREVER && first < FOREVER {
            free.push((first, from));
        }
        first = first.max(to);
    }
    free
}
