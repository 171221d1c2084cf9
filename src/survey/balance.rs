//! Finds the tanks that no order of the batches can supply, or make room in.
//!
//! An overflow is a run-out upside down, so each question is asked once for each [`Side`].

use std::collections::BTreeSet;
use std::slice::from_ref;

use super::visits::{Visit, visits};
use crate::error::Diagnostic;
use crate::numbers::volume;
use crate::scenario::{Checked, Corner, Ramp, Tank, corners_since, crossing};
use crate::sequencer::model::Model;
use crate::stocks::BreachKind;

/// People round volumes, so less than this many m³ is no imbalance.
const TOLERANCE: f64 = 0.5;

/// A tank whose batches and flows do not add up, in any order.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Imbalance {
    /// Where the tank stands.
    pub node: String,
    /// What it holds.
    pub product: String,
    /// Whether it lacks stock or room.
    pub kind: BreachKind,
    /// The m³ that it lacks at best.
    pub volume: f64,
    /// The same in words, with the way out.
    pub warning: Diagnostic,
}

/// One end of a tank's capacity, with the stock measured away from it.
struct Side<'a> {
    checked: &'a Checked,
    tank: &'a Tank,
    /// Its place in `tanks`.
    index: usize,
    kind: BreachKind,
    /// Receipts against a run-out, and dispatches against an overflow.
    helping: &'a [Visit],
    harming: &'a [Visit],
}

pub(super) fn imbalances(checked: &Checked, model: &Model) -> Vec<Imbalance> {
    let tanks = checked.scenario.tanks.iter().zip(visits(checked, model)).enumerate();
    let sides = tanks.flat_map(|(index, (tank, (receipts, dispatches)))| {
        let sides = [
            (BreachKind::RunOut, &receipts, &dispatches),
            (BreachKind::Overflow, &dispatches, &receipts),
        ];
        sides.map(|(kind, helping, harming)| {
            let side = Side { checked, tank, index, kind, helping, harming };
            side.by_flows().or_else(|| side.by_totals()).or_else(|| side.by_one_batch())
        })
    });
    sides.flatten().collect()
}

impl Side<'_> {
    fn is_run_out(&self) -> bool {
        self.kind == BreachKind::RunOut
    }

    /// The m³ between the stock and this end of the capacity, from `now` to the horizon.
    fn margins(&self, helping: Vec<Ramp>) -> Vec<Corner> {
        let (capacity, horizon) = (&self.tank.bands.capacity, self.checked.horizon_hours());
        let (sign, end) =
            if self.is_run_out() { (1.0, capacity.low) } else { (-1.0, capacity.high) };
        let flows =
            self.checked.forecast(self.tank).map(|flow| Ramp { rate: sign * flow.rate, ..flow });
        let ramps = flows.chain(helping).map(|ramp| Ramp { to: ramp.to.min(horizon), ..ramp });
        corners_since((self.checked.now_hours(), sign * (self.tank.stock - end)), ramps)
    }

    /// No order moves more by any hour: each duct runs at its batches' highest rate whenever one
    /// of them could be there.
    fn fastest_help(&self) -> Vec<Ramp> {
        let mut visits: Vec<_> = self.helping.iter().collect();
        visits.sort_by(|a, b| a.duct.cmp(&b.duct).then(a.ramp.from.total_cmp(&b.ramp.from)));
        let mut ramps = Vec::new();
        for queue in visits.chunk_by(|a, b| a.duct.is_some() && a.duct == b.duct) {
            let rate = queue.iter().map(|visit| visit.ramp.rate).fold(0.0, f64::max);
            let mut free = f64::NEG_INFINITY;
            for visit in queue {
                let from = visit.ramp.from.max(free);
                free = from + visit.volume() / rate;
                ramps.push(Ramp { from, to: free, rate });
            }
        }
        ramps
    }

    /// Its own flows take it outside, with all the help that it can get and no batch against it.
    fn by_flows(&self) -> Option<Imbalance> {
        let margins = self.margins(self.fastest_help());
        let &(hour, least) = margins.iter().min_by(|a, b| a.1.total_cmp(&b.1))?;
        // A stock that begins outside has its own warning.
        if least > margins[0].1.min(0.0) - TOLERANCE {
            return None;
        }
        let outside = margins.iter().position(|&(_, margin)| margin < -TOLERANCE)?;
        let since = crossing(margins[outside.saturating_sub(1)], margins[outside], 0.0);
        let [since, hour] = [since, hour].map(|hours| self.checked.calendar.show(hours));
        let (leaves, serves, more) = if self.is_run_out() {
            ("runs dry", "supplies it", "bring")
        } else {
            ("overflows", "empties it", "take away")
        };
        let cause = if self.helping.is_empty() {
            format!("no batch {serves}")
        } else {
            format!("that is with every batch that {serves} as early as can be")
        };
        let detail = format!("it {leaves} by {since}, and {cause}");
        let help = format!(
            "{more} {} more by {hour}, or correct its `flows`; `ductseq allocate` adds batches",
            volume(-least)
        );
        Some(self.imbalance(-least, detail, help))
    }

    /// It ends outside if the batches against it all run by the horizon.
    fn by_totals(&self) -> Option<Imbalance> {
        let horizon = self.checked.horizon_hours();
        let margins = self.margins(self.fastest_help());
        let has = margins[margins.len() - 1].1;
        let in_time = self.harming.iter().filter(|visit| visit.ramp.to <= horizon);
        let wanted: f64 = in_time.map(Visit::volume).sum();
        if wanted == 0.0 || wanted - has < TOLERANCE + self.may_stay_in_line(self.harming) {
            return None;
        }
        let (wanted_text, has_text) = (volume(wanted), volume(has.max(0.0)));
        let (detail, more) = if self.is_run_out() {
            (
                format!(
                    "its batches take {wanted_text}, and it has {has_text} for them by the horizon"
                ),
                "supply",
            )
        } else {
            (
                format!(
                    "its batches bring {wanted_text}, and it has room for {has_text} by the horizon"
                ),
                "demand",
            )
        };
        let help = format!(
            "add {more}, or cut batches by {}; else some wait past the horizon",
            volume(wanted - has)
        );
        Some(self.imbalance(wanted - has, detail, help))
    }

    /// A programme may leave its last receipts in the ducts, as the next period's linefill.
    fn may_stay_in_line(&self, visits: &[Visit]) -> f64 {
        let receipts = visits.iter().filter(|_| !self.is_run_out());
        let hops = receipts.flat_map(|visit| self.checked.routes[visit.batch].legs());
        let ducts: BTreeSet<_> = hops.map(|hop| hop.duct).collect();
        ducts.into_iter().map(|duct| self.checked.duct(duct).volume).sum()
    }

    /// The m³ that batches must bring to keep its flows from running it dry.
    fn demand(&self) -> f64 {
        let margins = Side { kind: BreachKind::RunOut, ..*self }.margins(Vec::new());
        margins.iter().map(|&(_, margin)| -margin - TOLERANCE).fold(0.0, f64::max)
    }

    /// One batch is more than the whole tank and what its flows make good meanwhile.
    fn by_one_batch(&self) -> Option<Imbalance> {
        let margins = self.margins(Vec::new());
        let slopes =
            margins.windows(2).map(|pair| (pair[1].1 - pair[0].1) / (pair[1].0 - pair[0].0));
        let relief = slopes.fold(0.0, f64::max);
        let size = self.tank.bands.capacity.high - self.tank.bands.capacity.low;
        let horizon = self.checked.horizon_hours();
        let in_time =
            self.harming.iter().filter(|visit| self.helping.is_empty() && visit.ramp.to <= horizon);
        let excesses = in_time.map(|visit| (visit.volume() - size - relief * visit.hours(), visit));
        let (mut too_large, fitting): (Vec<_>, Vec<_>) = excesses.partition(|e| e.0 > TOLERANCE);
        if !too_large.is_empty() && self.demand() <= fitting.iter().map(|e| e.1.volume()).sum() {
            too_large.retain(|&(excess, visit)| excess > self.may_stay_in_line(from_ref(visit)));
        }
        let (excess, visit) = too_large.into_iter().max_by(|a, b| a.0.total_cmp(&b.0))?;
        let id = &self.checked.batch(visit.batch).id;
        let detail = format!(
            "batch {id} moves {} at once, and the tank holds {}",
            volume(visit.volume()),
            volume(size)
        );
        let help =
            format!("split batch {id} or lower its `rate`; `ductseq pump` can move it in parts");
        Some(self.imbalance(excess, detail, help))
    }

    fn imbalance(&self, lacking: f64, detail: String, help: String) -> Imbalance {
        let Tank { node, product, .. } = self.tank;
        let verb = if self.is_run_out() { "supply" } else { "make room in" };
        let message = format!(
            "no order of the batches can {verb} the tank of {product} at {node}: it lacks {}",
            volume(lacking)
        );
        let field = format!("tanks[{}]", self.index);
        let warning = Diagnostic::warning(message).field(field).detail(detail).help(help);
        let (node, product) = (node.clone(), product.clone());
        Imbalance { node, product, kind: self.kind, volume: lacking, warning }
    }
}
