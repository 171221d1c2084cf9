//! The lag and the price between every two legs of a duct, and how far a lag can reach.
//!
//! Pumping and clearing times obey the triangle inequality with a pumping time to spare. Seals,
//! changeovers and the ban on overtaking come on top. Only where they exceed the duct's shortest
//! pumping can a leg bind one that is not its neighbor.

use super::{Layout, UnitLegId};
use crate::ids::{DuctId, Step};
use crate::sequencer::model::Leg;

const REVERSAL: Step = 1;
const SEAL: Step = 2;
const FORBIDDEN: Step = 4;
const REQUIRED: Step = 8;
const FLAG_BITS: u32 = 4;

/// Past this many cells, filling the tables would cost more than a short search gains from them.
pub(super) const MOST_CELLS: usize = 2_000_000;

/// What holds where one leg directly follows another.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Joint(pub u8);

impl Joint {
    pub(super) fn of((reversal, seal): (bool, bool)) -> Self {
        Self((Step::from(reversal) * REVERSAL + Step::from(seal) * SEAL) as u8)
    }

    /// How it changes the count of broken rules.
    #[inline]
    pub fn broken(self) -> i32 {
        i32::from(Step::from(self.0) & FORBIDDEN != 0)
            - i32::from(Step::from(self.0) & REQUIRED != 0)
    }
}

impl Layout<'_> {
    /// The least start of `b`'s unit less the start of `a`'s, if `a` goes before `b`.
    #[inline(always)]
    pub fn lag(&self, a: UnitLegId, b: UnitLegId) -> Step {
        self.cell(a, b) >> FLAG_BITS
    }

    #[inline(always)]
    pub fn lag_and_joint(&self, a: UnitLegId, b: UnitLegId) -> (Step, Joint) {
        let cell = self.cell(a, b);
        (cell >> FLAG_BITS, Joint((cell & ((1 << FLAG_BITS) - 1)) as u8))
    }

    #[inline(always)]
    pub fn price(&self, joint: Joint) -> f64 {
        self.prices[usize::from(joint.0) & (REVERSAL | SEAL) as usize]
    }

    #[inline(always)]
    fn cell(&self, a: UnitLegId, b: UnitLegId) -> Step {
        match self.legs[a].row {
            Some(row) => self.cells[(row + self.legs[b].column) as usize].into(),
            None => self.work_out_cell(a, b),
        }
    }

    #[cold]
    fn work_out_cell(&self, a: UnitLegId, b: UnitLegId) -> Step {
        let (ties, x, y) = (&self.ties[a], self.ties[a].model_leg, self.ties[b].model_leg);
        let shift = |leg: &Leg| self.model.batches[leg.batch].shift;
        let lag = self.model.lag(x, y) + shift(&self.model.legs[x]) - shift(&self.model.legs[y]);
        (lag << FLAG_BITS)
            + Step::from(Joint::of(self.model.changes(x, y)).0)
            + Step::from(ties.barred_successors.contains(&b)) * FORBIDDEN
            + Step::from(ties.direct_successor == Some(b)) * REQUIRED
    }

    pub(super) fn tabulate_lags(&mut self, most_cells: usize) {
        let mut ducts: Vec<DuctId> = self.model.ducts.indices().collect();
        ducts.sort_by_key(|&duct| self.model.ducts[duct].legs.len());
        for duct in ducts {
            let legs: Vec<UnitLegId> =
                self.model.ducts[duct].legs.iter().map(|&leg| self.unit_leg_of[leg]).collect();
            if self.cells.len() + legs.len().pow(2) <= most_cells && self.tabulate(&legs) {
                self.measure_reach(duct, &legs);
            } else {
                self.bound_reach(duct, &legs);
            }
            self.check_linefill(&legs, self.model.ducts[duct].entered);
        }
        for unit in self.units.indices() {
            self.join_lags(unit);
        }
    }

    /// False if the duct's lags are too long for a table.
    fn tabulate(&mut self, legs: &[UnitLegId]) -> bool {
        let first = self.cells.len();
        for &a in legs {
            for &b in legs {
                let Ok(cell) = i32::try_from(self.work_out_cell(a, b)) else {
                    self.cells.truncate(first);
                    return false;
                };
                self.cells.push(cell);
            }
        }
        for (at, &leg) in legs.iter().enumerate() {
            self.legs[leg].row = Some((first + at * legs.len()) as u32);
            self.legs[leg].column = at as u32;
        }
        true
    }

    fn model_leg(&self, leg: UnitLegId) -> &Leg {
        &self.model.legs[self.ties[leg].model_leg]
    }

    fn shortest_pump(&self, legs: &[UnitLegId]) -> Step {
        let free = legs.iter().map(|&leg| self.model_leg(leg)).filter(|leg| leg.depth.is_none());
        free.map(|leg| leg.pump).min().unwrap_or(0)
    }

    fn measure_reach(&mut self, duct: DuctId, legs: &[UnitLegId]) {
        let (spare, reversal) = (self.shortest_pump(legs), self.model.ducts[duct].reversal);
        for &a in legs {
            for &b in legs.iter().filter(|&&b| b != a) {
                let (x, y) = (self.model_leg(a), self.model_leg(b));
                let clearing = if x.inlet == y.inlet {
                    (x.transit - y.transit).max(0)
                } else {
                    x.transit + reversal
                };
                let apart = self.lag(a, b) + self.legs[b].entry - self.legs[a].entry;
                if apart - x.pump - clearing > spare {
                    self.legs[a].reach[0] = self.legs[a].reach[0].max(apart);
                    self.legs[b].reach[1] = self.legs[b].reach[1].max(apart);
                }
            }
        }
    }

    /// Linefill has lags of its own, which need not obey the triangle inequality.
    fn check_linefill(&mut self, legs: &[UnitLegId], entered: usize) {
        let shields = |at: usize| {
            let (a, b) = (legs[at - 1], legs[at]);
            let apart = |a: UnitLegId, b: UnitLegId| {
                self.lag(a, b) + self.legs[b].entry - self.legs[a].entry
            };
            apart(a, b) >= 0
                && legs[at + 1..].iter().all(|&c| apart(a, c) <= apart(a, b) + apart(b, c))
        };
        // Looking at every pair would take too long in a duct that has no table.
        if entered > 1 && (self.legs[legs[0]].row.is_none() || !(1..entered).all(shields)) {
            legs[..entered].iter().for_each(|&leg| self.legs[leg].transparent = true);
        }
    }

    /// A reach that is safe for every leg, without looking at pairs.
    fn bound_reach(&mut self, id: DuctId, legs: &[UnitLegId]) {
        let (model, duct) = (self.model, &self.model.ducts[id]);
        let longest = |of: &dyn Fn(&Leg) -> Step| {
            legs.iter().map(|&leg| of(self.model_leg(leg))).max().unwrap_or(0)
        };
        let changeover = duct.changeovers.values().copied().max().unwrap_or(0);
        let onward =
            |leg: &Leg| model.legs[model.batches[leg.batch].legs.end - 1].offset - leg.offset;
        let overtaking = longest(&onward) + longest(&|leg| leg.offset.max(0));
        let extra = longest(&|leg| leg.seal) + changeover;
        if extra.max(overtaking) > self.shortest_pump(legs) {
            let reach =
                overtaking.max(longest(&|leg| leg.pump + leg.transit) + duct.reversal + extra);
            legs.iter().for_each(|&leg| self.legs[leg].reach = [reach; 2]);
        }
    }

    /// Where two units meet in several ducts and no start fits between the meetings, their order
    /// is one choice. Each meeting then gets the lags of all, so that a swap turns them together.
    fn join_lags(&mut self, unit: crate::ids::UnitId) {
        let tabulated = |&leg: &UnitLegId| self.legs[leg].row.is_some();
        if self.legs_of(unit).filter(tabulated).nth(1).is_none() {
            return;
        }
        // Each meeting forbids an open interval of the other's start less this unit's.
        let mut meetings = Vec::new();
        for a in self.legs_of(unit).filter(|&a| tabulated(&a) && self.legs[a].entered.is_none()) {
            let duct = &self.model.ducts[self.ties[a].duct];
            for b in duct.legs[duct.entered..].iter().map(|&leg| self.unit_leg_of[leg]) {
                let other = self.legs[b].unit;
                if other > unit && self.legs_of(other).nth(1).is_some() {
                    meetings.push((other, -self.lag(b, a), self.lag(a, b), a, b));
                }
            }
        }
        meetings.sort_unstable();
        let mut rest = &meetings[..];
        while let Some(&(other, from, mut to, ..)) = rest.first() {
            let mut joined = 1;
            while let Some(meeting) =
                rest.get(joined).filter(|meeting| meeting.0 == other && meeting.1 < to)
            {
                (to, joined) = (to.max(meeting.2), joined + 1);
            }
            for &(.., a, b) in &rest[..joined] {
                self.set_lag(a, b, to);
                self.set_lag(b, a, -from);
            }
            rest = &rest[joined..];
        }
    }

    fn set_lag(&mut self, a: UnitLegId, b: UnitLegId, lag: Step) {
        if let Some(row) = self.legs[a].row {
            let cell = &mut self.cells[(row + self.legs[b].column) as usize];
            *cell = ((lag as i32) << FLAG_BITS) | (*cell & ((1 << FLAG_BITS) - 1));
        }
    }
}
