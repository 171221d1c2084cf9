//! The scenario as the search for a programme reads it: hours, dense ids and no names.

mod compile;
mod downtime;
mod linefill;

use std::ops::Range;
use std::sync::OnceLock;

use index_vec::IndexVec;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::ids::{BatchId, DuctId, LegId, NodeId, ProductId};
use crate::scenario::{Checked, Prices, RuleKind};
pub(super) use downtime::{Downtime, MOST_SPANS, SHORTEST_GAP_HOURS};

/// The m³ that count as nothing.
pub(super) const TRACE: f64 = 1e-3;

/// Rounds a volume to a binary fraction. Sums of those are exact, so two ways to the same state
/// end in the same bits, and a replay sees that it can stop.
pub(super) fn exact(volume: f64) -> f64 {
    const PARTS_OF_A_M3: f64 = (1u64 << 24) as f64;
    (volume * PARTS_OF_A_M3).round() / PARTS_OF_A_M3
}

pub(super) struct Network<'c> {
    pub checked: &'c Checked,
    pub ducts: IndexVec<DuctId, Duct>,
    pub stations: IndexVec<NodeId, Station>,
    pub batches: IndexVec<BatchId, Batch>,
    pub legs: IndexVec<LegId, Leg>,
    pub rules: Vec<Rule>,
    /// The spare batches, if the search may choose among some.
    pub choices: Option<&'c super::Choices>,
    pub prices: Prices,
    pub lowest_rate_share: f64,
    /// No new row begins before this hour.
    pub not_before: f64,
    /// The horizon, or the last hour at which a window opens. Waiting longer gains nothing.
    pub last_opening: f64,
    /// Each pair in both orders, with its duct unless it holds in all.
    clashes: FxHashSet<(ProductId, ProductId, Option<DuctId>)>,
    /// How many products each one may not touch, somewhere.
    clash_counts: IndexVec<ProductId, usize>,
    changeovers: FxHashMap<(DuctId, ProductId, ProductId), f64>,
    tanks: FxHashMap<(NodeId, ProductId), usize>,
}

pub(super) struct Duct {
    pub volume: f64,
    pub reversible: bool,
    pub reversal_hours: f64,
    pub outages: Downtime,
    ways: [Way; 2],
    fillers: OnceLock<Vec<ProductId>>,
}

/// A duct in one direction.
pub(super) struct Way {
    pub inlet: NodeId,
    pub outlet: NodeId,
    pub rate: f64,
    pub seal: f64,
}

pub(super) struct Station {
    /// Absent if its ducts could never ask for more than it has.
    pub pumps: Option<usize>,
    pub pauses: Downtime,
    has_tanks: bool,
}

pub(super) struct Batch {
    pub legs: Range<LegId>,
    /// What is left to pump at `now`, if that takes a row.
    pub unsent: Option<f64>,
    pub release: f64,
    pub pin: Option<f64>,
    /// The surge of which it is the `second`.
    pub surge: Option<Surge>,
    /// The `second` of the surge of which it is the `first`.
    pub supplies: Option<BatchId>,
    pub origin_tank: Option<usize>,
    pub destination_tank: Option<usize>,
}

#[derive(Clone, Copy)]
pub(super) struct Surge {
    pub first: BatchId,
    /// The m³ that are in the tank already.
    pub excess: f64,
    pub hold_hours: Option<f64>,
}

pub(super) struct Leg {
    pub batch: BatchId,
    pub product: ProductId,
    pub duct: DuctId,
    pub forward: bool,
    pub is_first: bool,
    pub is_last: bool,
    /// The rules that name it, by their place in `rules`.
    pub rules: Vec<usize>,
}

/// One of the scenario's rules, in one duct.
pub(super) struct Rule {
    pub kind: RuleKind,
    pub first: LegId,
    pub second: LegId,
}

impl Duct {
    pub fn way(&self, forward: bool) -> &Way {
        &self.ways[usize::from(forward)]
    }
}

impl Network<'_> {
    /// Whether the product is incompatible with any other.
    pub fn is_delicate(&self, product: ProductId) -> bool {
        self.clash_counts[product] > 0
    }

    pub fn has_clashes(&self) -> bool {
        !self.clashes.is_empty()
    }

    /// The unnamed fill, which has no product, is compatible with everything.
    pub fn clash(&self, duct: DuctId, ahead: Option<ProductId>, behind: ProductId) -> bool {
        ahead.is_some_and(|ahead| {
            self.is_delicate(ahead)
                && self.is_delicate(behind)
                && [None, Some(duct)].iter().any(|&at| self.clashes.contains(&(ahead, behind, at)))
        })
    }

    pub fn changeover(&self, duct: DuctId, from: Option<ProductId>, to: ProductId) -> Option<f64> {
        self.changeovers.get(&(duct, from?, to)).copied()
    }

    pub fn tank(&self, node: NodeId, product: ProductId) -> Option<usize> {
        self.tanks.get(&(node, product)).copied()
    }

    /// The products that may fill a duct. Those that touch no tank and need few seals come first.
    pub fn fillers(&self, duct: DuctId) -> &[ProductId] {
        self.ducts[duct].fillers.get_or_init(|| {
            let way = self.ducts[duct].way(true);
            let stocked = [way.inlet, way.outlet].map(|node| self.stations[node].has_tanks);
            let stocked_ends = stocked.iter().filter(|&&has| has).count();
            let tanks = |product| {
                [way.inlet, way.outlet].iter().filter_map(|&node| self.tank(node, product)).count()
            };
            let mut usable: Vec<_> = (self.clash_counts.indices())
                .filter(|&product| self.checked.carries(duct, product))
                .filter(|&product| [0, stocked_ends].contains(&tanks(product)))
                .collect();
            usable.sort_by_key(|&product| (tanks(product), self.clash_counts[product]));
            usable
        })
    }

    pub fn legs_of(&self, batch: BatchId) -> impl DoubleEndedIterator<Item = LegId> + use<> {
        let Range { start, end } = self.batches[batch].legs;
        (start.index()..end.index()).map(LegId::new)
    }

    pub fn first_leg(&self, batch: BatchId) -> &Leg {
        &self.legs[self.batches[batch].legs.start]
    }

    /// The highest rate of a leg's duct, in the leg's direction.
    pub fn top_rate(&self, leg: &Leg) -> f64 {
        self.ducts[leg.duct].way(leg.forward).rate
    }
}
