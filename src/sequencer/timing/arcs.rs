//! Lags between units as a graph, and the forward pass that finds starts to keep them.

use index_vec::{IndexVec, index_vec};

use super::{LATER, Layout, UnitStarts};
use crate::ids::{Step, UnitId};
use crate::sequencer::graph;

/// `to` starts at least `lag` after `from`.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Arc {
    pub from: UnitId,
    pub to: UnitId,
    pub lag: Step,
}

pub(crate) struct Graph {
    pub arcs: Vec<Arc>,
    /// Each unit's arcs, as indices into `arcs`.
    pub outgoing: IndexVec<UnitId, Vec<usize>>,
}

/// Why the forward pass found no starts. Arcs are given in order, as indices.
#[derive(Debug)]
pub(crate) enum Stuck {
    /// The lags around these arcs sum to more than zero.
    Ring(Vec<usize>),
    /// These arcs, or outages alone, hold the unit past its latest start.
    TooLate { unit: UnitId, start: Step, chain: Vec<usize> },
    /// The forward pass gave up, and nothing is proved.
    Undecided,
}

/// Arcs followed before the forward pass gives up.
const MOST_WORK: usize = 20_000_000;

impl Graph {
    pub fn new(units: usize, arcs: Vec<Arc>) -> Self {
        let mut outgoing: IndexVec<UnitId, Vec<usize>> = index_vec![Vec::new(); units];
        arcs.iter().enumerate().for_each(|(index, arc)| outgoing[arc.from].push(index));
        Self { arcs, outgoing }
    }

    /// Raises `starts` as little as the arcs and outages allow.
    pub fn forward_pass(
        &self,
        layout: &Layout,
        starts: &mut UnitStarts,
        latest: impl Fn(UnitId) -> Step,
    ) -> Result<(), Stuck> {
        let order = self.upstream_first();
        let mut cause: IndexVec<UnitId, Option<usize>> = index_vec![None; starts.len()];
        for _ in 0..=MOST_WORK / (self.arcs.len() + starts.len() + 1) {
            let mut raised = None;
            for &unit in &order {
                let start = layout.clear_of_outages::<LATER>(unit, starts[unit]);
                starts[unit] = start;
                if start > latest(unit) {
                    let (chain, _) = self.causes(unit, &cause);
                    return Err(self.ring(unit, &cause).unwrap_or(Stuck::TooLate {
                        unit,
                        start,
                        chain,
                    }));
                }
                for &index in &self.outgoing[unit] {
                    let Arc { to, lag, .. } = self.arcs[index];
                    if start + lag > starts[to] {
                        (starts[to], cause[to], raised) = (start + lag, Some(index), Some(to));
                    }
                }
            }
            let Some(unit) = raised else { return Ok(()) };
            if let Some(ring) = self.ring(unit, &cause) {
                return Err(ring);
            }
        }
        Err(Stuck::Undecided)
    }

    /// The arcs that led to the unit's start, first to last, and the unit at which they begin.
    fn causes(
        &self,
        mut unit: UnitId,
        cause: &IndexVec<UnitId, Option<usize>>,
    ) -> (Vec<usize>, UnitId) {
        let (mut chain, mut seen) = (Vec::new(), rustc_hash::FxHashSet::default());
        while let Some(index) = cause[unit].filter(|_| seen.insert(unit)) {
            chain.push(index);
            unit = self.arcs[index].from;
        }
        chain.reverse();
        (chain, unit)
    }

    fn ring(&self, unit: UnitId, cause: &IndexVec<UnitId, Option<usize>>) -> Option<Stuck> {
        // Causes either end, or run into a ring; from a unit on it they go round once.
        let (ring, _) = self.causes(self.causes(unit, cause).1, cause);
        (ring.iter().map(|&index| self.arcs[index].lag).sum::<Step>() > 0)
            .then_some(Stuck::Ring(ring))
    }

    /// Each unit before those that it binds, as far as rings allow.
    pub fn upstream_first(&self) -> Vec<UnitId> {
        let onward = |unit: usize| self.outgoing[unit].iter().map(|&arc| self.arcs[arc].to.index());
        graph::upstream_first(0..self.outgoing.len(), onward).into_iter().map(UnitId::new).collect()
    }
}
