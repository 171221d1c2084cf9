//! The model laid out for the move loop: units, their legs, and lag tables.

mod lag_table;
mod outages;

use std::ops::Range;

use index_vec::{IndexVec, index_vec};

pub(crate) use lag_table::Joint;

use super::{FOREVER, UnitStarts};
use crate::ids::{BatchId, DuctId, LegId, PoolId, Starts, Step, TransferId, UnitId};
use crate::scenario::RuleKind;
use crate::sequencer::model::Model;

index_vec::define_index_type! {
    /// A leg, numbered so that a unit's legs are adjacent. Past them stands one end mark a duct.
    pub struct UnitLegId = u32;
    DISABLE_MAX_INDEX_CHECK = true;
}

/// The share of the units that must tie ducts together for them to interlock.
const LEAST_TYING_SHARE: f64 = 0.1;

pub(crate) struct Layout<'m> {
    pub model: &'m Model,
    pub units: IndexVec<UnitId, Unit>,
    pub legs: IndexVec<UnitLegId, UnitLeg>,
    pub ties: IndexVec<UnitLegId, Ties>,
    pub unit_leg_of: IndexVec<LegId, UnitLegId>,
    /// How many `next` rules there are, counted once in each duct.
    pub next_rules: usize,
    /// Whether many units tie ducts together, by their routes or at pools and tanks.
    pub interlocks: bool,
    /// The steps for which each run-out and overflow is charged, beside the objective.
    pub outside_steps: f64,
    cells: Vec<i32>,
    /// Indexed by the reversal and seal bits of a cell.
    prices: [f64; 4],
}

pub(crate) struct Unit {
    /// In the order in which their heads enter.
    pub legs: Range<UnitLegId>,
    pub earliest: Step,
    pub latest: Step,
    /// Only the last batch of a chain can be in a pool.
    pub member: Option<Member>,
    pub transfers: Range<TransferId>,
    /// Whether its curve depends on its place among others, in a pool or at a tank.
    pub takes_turns: bool,
    pub has_windows: bool,
    pub meets_outages: bool,
    /// The pumping time of its first batch.
    pub pump: Step,
}

#[derive(Clone, Copy)]
pub(crate) struct Member {
    pub pool: PoolId,
    pub batch: BatchId,
    /// Steps from the unit's start.
    pub arrival: Step,
}

/// What timing reads about a leg.
#[derive(Clone, Copy)]
pub(crate) struct UnitLeg {
    pub unit: UnitId,
    /// Its row and column in its duct's table of lags, if that has one.
    row: Option<u32>,
    column: u32,
    /// Steps from the unit's start until its head enters.
    pub entry: Step,
    /// How far, head to head, it can bind a later and an earlier leg that is not its neighbor.
    pub reach: [Step; 2],
    /// Its place in the duct, if linefill has fixed that.
    pub entered: Option<u32>,
    /// Whether the legs on either side of it can bind each other whatever their reach.
    pub transparent: bool,
    /// What holds if it comes first in its duct.
    pub as_first: Joint,
}

/// What ordering reads about a leg.
pub(crate) struct Ties {
    pub model_leg: LegId,
    pub duct: DuctId,
    /// Legs of other units that a rule puts before it, and after it.
    pub predecessors: Vec<UnitLegId>,
    pub successors: Vec<UnitLegId>,
    /// The legs that `next` rules put directly before it, and directly after it.
    pub direct_predecessor: Option<UnitLegId>,
    pub direct_successor: Option<UnitLegId>,
    pub barred_successors: Vec<UnitLegId>,
    /// The same unit's previous leg through this duct.
    pub twin: Option<UnitLegId>,
}

impl Ties {
    /// Whether a rule fixes the order of this leg and the other.
    #[inline]
    pub fn orders(&self, other: UnitLegId) -> bool {
        self.successors.contains(&other) || self.predecessors.contains(&other)
    }
}

impl<'m> Layout<'m> {
    pub fn new(model: &'m Model) -> Self {
        Self::with_table_size(model, lag_table::MOST_CELLS)
    }

    pub fn with_table_size(model: &'m Model, most_cells: usize) -> Self {
        let [reversal, seal] =
            [model.prices.reversal, model.prices.seal].map(|price| price * model.grid.per_hour);
        let mut layout = Self {
            model,
            units: IndexVec::with_capacity(model.units.len()),
            legs: IndexVec::with_capacity(model.legs.len()),
            ties: IndexVec::with_capacity(model.legs.len()),
            unit_leg_of: index_vec![UnitLegId::new(0); model.legs.len()],
            next_rules: 0,
            interlocks: false,
            outside_steps: 0.0,
            cells: Vec::new(),
            prices: [0.0, reversal, seal, reversal + seal],
        };
        model.units.iter().for_each(|chain| layout.add_unit(chain));
        for duct in &model.ducts {
            for (place, &leg) in duct.legs[..duct.entered].iter().enumerate() {
                layout.legs[layout.unit_leg_of[leg]].entered = Some(place as u32);
            }
        }
        let tying = layout
            .units
            .iter()
            .filter(|unit| unit.takes_turns || unit.legs.start + 1 < unit.legs.end);
        layout.interlocks = tying.count() as f64 >= LEAST_TYING_SHARE * layout.units.len() as f64;
        layout.add_rules();
        layout.tabulate_lags(most_cells);
        layout
    }

    fn add_unit(&mut self, chain: &[BatchId]) {
        let (model, unit, first) = (self.model, self.units.next_idx(), self.legs.next_idx());
        let entry =
            |leg: LegId| model.batches[model.legs[leg].batch].shift + model.legs[leg].offset;
        let mut legs: Vec<LegId> = chain.iter().flat_map(|&batch| model.legs_of(batch)).collect();
        legs.sort_by_key(|&leg| (model.legs[leg].depth.is_none(), entry(leg)));
        let mut last_in_duct = rustc_hash::FxHashMap::default();
        for &leg in &legs {
            let duct = model.legs[leg].duct;
            let unit_leg = UnitLeg {
                unit,
                row: None,
                column: 0,
                entry: entry(leg),
                reach: [0; 2],
                entered: None,
                transparent: false,
                as_first: Joint::of(model.legs[leg].after_last),
            };
            self.unit_leg_of[leg] = self.legs.push(unit_leg);
            let twin = last_in_duct.insert(duct, self.unit_leg_of[leg]);
            let (predecessors, successors, barred_successors) = Default::default();
            self.ties.push(Ties {
                model_leg: leg,
                duct,
                predecessors,
                successors,
                direct_predecessor: None,
                direct_successor: None,
                barred_successors,
                twin,
            });
        }
        let (mut earliest, mut latest, mut member) = (0, FOREVER, None);
        for &id in chain {
            let batch = &model.batches[id];
            earliest = earliest.max(batch.release.max(batch.pinned.unwrap_or(0)) - batch.shift);
            latest = batch.pinned.map_or(latest, |pin| latest.min(pin - batch.shift));
            member = batch.pool.map(|pool| Member {
                pool,
                batch: id,
                arrival: batch.shift + batch.arrival,
            });
        }
        let meets_outages = last_in_duct.keys().any(|&duct| !model.ducts[duct].outages.is_empty());
        let transfers_before = |unit: UnitId| {
            TransferId::new(model.transfers.raw.partition_point(|transfer| transfer.unit < unit))
        };
        let transfers = transfers_before(unit)..transfers_before(unit + 1);
        self.units.push(Unit {
            takes_turns: member.is_some() || !transfers.is_empty(),
            has_windows: model.unit_terms(unit, |_| None).next().is_some() || member.is_some(),
            transfers,
            legs: first..self.legs.next_idx(),
            earliest,
            latest,
            member,
            meets_outages,
            pump: model.legs[legs[0]].pump,
        });
    }

    fn add_rules(&mut self) {
        for rule in &self.model.rules {
            let (first, second) = (self.unit_leg_of[rule.first], self.unit_leg_of[rule.second]);
            if rule.kind == RuleKind::NotNext {
                self.ties[first].barred_successors.push(second);
                continue;
            }
            if rule.kind == RuleKind::Next && self.ties[first].direct_successor != Some(second) {
                (self.ties[first].direct_successor, self.ties[second].direct_predecessor) =
                    (Some(second), Some(first));
                self.next_rules += 1;
            }
            if self.legs[first].unit != self.legs[second].unit {
                self.ties[second].predecessors.push(first);
                // Twins are placed in order, so the earlier ones must leave room for the later.
                let mut earlier = Some(first);
                while let Some(leg) = earlier {
                    self.ties[leg].successors.push(second);
                    earlier = self.ties[leg].twin;
                }
            }
        }
    }

    pub fn legs_of(&self, unit: UnitId) -> impl Iterator<Item = UnitLegId> + use<> {
        let legs = &self.units[unit].legs;
        (legs.start.raw()..legs.end.raw()).map(UnitLegId::from_raw)
    }

    pub fn transfers_of(&self, unit: UnitId) -> impl Iterator<Item = TransferId> + use<> {
        let transfers = &self.units[unit].transfers;
        (transfers.start.raw()..transfers.end.raw()).map(TransferId::from_raw)
    }

    /// The mark that closes a duct's ring of legs.
    pub fn end_of(&self, duct: DuctId) -> UnitLegId {
        UnitLegId::new(self.legs.len() + duct.index())
    }

    pub fn is_end(&self, leg: UnitLegId) -> bool {
        leg.index() >= self.legs.len()
    }

    pub fn batch_starts(&self, starts: &UnitStarts) -> Starts {
        self.model.batches.iter().map(|batch| starts[batch.unit] + batch.shift).collect()
    }
}
