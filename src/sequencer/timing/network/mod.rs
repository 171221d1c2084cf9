//! The model laid out for the move loop: units, their passes through ducts, and lag tables.

mod lag_table;
mod outages;

use std::ops::Range;

use index_vec::{IndexVec, index_vec};

pub(crate) use lag_table::Joint;

use super::{FOREVER, UnitStarts};
use crate::ids::{BatchId, DuctId, LegId, PoolId, Starts, Step, UnitId};
use crate::scenario::RuleKind;
use crate::sequencer::model::Model;

index_vec::define_index_type! {
    /// A leg, numbered so that a unit's legs are adjacent. Past them stands one end mark a duct.
    pub struct PassId = u32;
    DISABLE_MAX_INDEX_CHECK = true;
}

pub(crate) struct Network<'m> {
    pub model: &'m Model,
    pub units: IndexVec<UnitId, Unit>,
    pub passes: IndexVec<PassId, Pass>,
    pub ties: IndexVec<PassId, Ties>,
    pub pass_of: IndexVec<LegId, PassId>,
    /// How many `next` rules there are, counted once in each duct.
    pub bonds: usize,
    cells: Vec<i32>,
    /// Indexed by the reversal and seal bits of a cell.
    prices: [f64; 4],
}

pub(crate) struct Unit {
    /// In the order in which their heads enter.
    pub passes: Range<PassId>,
    pub earliest: Step,
    pub latest: Step,
    /// Only the last batch of a chain can be in a pool.
    pub member: Option<Member>,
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

/// What timing reads about a pass.
#[derive(Clone, Copy)]
pub(crate) struct Pass {
    pub unit: UnitId,
    /// Its row and column in its duct's table of lags, if that has one.
    row: Option<u32>,
    column: u32,
    /// Steps from the unit's start until its head enters.
    pub entry: Step,
    /// How far, head to head, it can bind a later and an earlier pass that is not its neighbor.
    pub reach: [Step; 2],
    /// Its place in the duct, if linefill has fixed that.
    pub entered: Option<u32>,
    /// Whether the passes on either side of it can bind each other whatever their reach.
    pub transparent: bool,
}

/// What ordering reads about a pass.
pub(crate) struct Ties {
    pub leg: LegId,
    pub duct: DuctId,
    /// Passes of other units that a rule puts before it, and after it.
    pub after: Vec<PassId>,
    pub before: Vec<PassId>,
    /// The passes that `next` rules put directly before it, and directly after it.
    pub follows: Option<PassId>,
    pub leads: Option<PassId>,
    pub never_leads: Vec<PassId>,
    /// The same unit's previous pass through this duct.
    pub twin: Option<PassId>,
}

impl Ties {
    /// Whether a rule fixes the order of this pass and the other.
    #[inline]
    pub fn orders(&self, other: PassId) -> bool {
        self.before.contains(&other) || self.after.contains(&other)
    }
}

impl<'m> Network<'m> {
    pub fn new(model: &'m Model) -> Self {
        Self::with_table_size(model, lag_table::MOST_CELLS)
    }

    pub fn with_table_size(model: &'m Model, most_cells: usize) -> Self {
        let [reversal, seal] =
            [model.prices.reversal, model.prices.seal].map(|price| price * model.grid.per_hour);
        let mut network = Self {
            model,
            units: IndexVec::with_capacity(model.units.len()),
            passes: IndexVec::with_capacity(model.legs.len()),
            ties: IndexVec::with_capacity(model.legs.len()),
            pass_of: index_vec![PassId::new(0); model.legs.len()],
            bonds: 0,
            cells: Vec::new(),
            prices: [0.0, reversal, seal, reversal + seal],
        };
        model.units.iter().for_each(|chain| network.add_unit(chain));
        for duct in &model.ducts {
            for (place, &leg) in duct.legs[..duct.entered].iter().enumerate() {
                network.passes[network.pass_of[leg]].entered = Some(place as u32);
            }
        }
        network.add_rules();
        network.tabulate_lags(most_cells);
        network
    }

    fn add_unit(&mut self, chain: &[BatchId]) {
        let (model, unit, first) = (self.model, self.units.next_idx(), self.passes.next_idx());
        let entry =
            |leg: LegId| model.batches[model.legs[leg].batch].shift + model.legs[leg].offset;
        let mut legs: Vec<LegId> = chain.iter().flat_map(|&batch| model.legs_of(batch)).collect();
        legs.sort_by_key(|&leg| (model.legs[leg].depth.is_none(), entry(leg)));
        let mut last_in_duct = rustc_hash::FxHashMap::default();
        for &leg in &legs {
            let duct = model.legs[leg].duct;
            let pass = Pass {
                unit,
                row: None,
                column: 0,
                entry: entry(leg),
                reach: [0; 2],
                entered: None,
                transparent: false,
            };
            self.pass_of[leg] = self.passes.push(pass);
            let twin = last_in_duct.insert(duct, self.pass_of[leg]);
            let (after, before, never_leads) = Default::default();
            self.ties.push(Ties {
                leg,
                duct,
                after,
                before,
                follows: None,
                leads: None,
                never_leads,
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
        self.units.push(Unit {
            passes: first..self.passes.next_idx(),
            earliest,
            latest,
            member,
            meets_outages,
            pump: model.legs[legs[0]].pump,
        });
    }

    fn add_rules(&mut self) {
        for rule in &self.model.rules {
            let (first, second) = (self.pass_of[rule.first], self.pass_of[rule.second]);
            if rule.kind == RuleKind::NotNext {
                self.ties[first].never_leads.push(second);
                continue;
            }
            if rule.kind == RuleKind::Next && self.ties[first].leads != Some(second) {
                (self.ties[first].leads, self.ties[second].follows) = (Some(second), Some(first));
                self.bonds += 1;
            }
            if self.passes[first].unit != self.passes[second].unit {
                self.ties[second].after.push(first);
                // Twins are placed in order, so the earlier ones must leave room for the later.
                let mut earlier = Some(first);
                while let Some(pass) = earlier {
                    self.ties[pass].before.push(second);
                    earlier = self.ties[pass].twin;
                }
            }
        }
    }

    pub fn passes_of(&self, unit: UnitId) -> impl Iterator<Item = PassId> + use<> {
        let passes = &self.units[unit].passes;
        (passes.start.raw()..passes.end.raw()).map(PassId::from_raw)
    }

    /// The mark that closes a duct's ring of passes.
    pub fn end_of(&self, duct: DuctId) -> PassId {
        PassId::new(self.passes.len() + duct.index())
    }

    pub fn is_end(&self, pass: PassId) -> bool {
        pass.index() >= self.passes.len()
    }

    pub fn batch_starts(&self, starts: &UnitStarts) -> Starts {
        self.model.batches.iter().map(|batch| starts[batch.unit] + batch.shift).collect()
    }
}
