//! One row: from its origin, duct by duct, to the tank that receives.

use super::Network;
use super::faults::{Halt, Rule};
use super::input::{PASSES, past_limit};
use crate::ids::{DuctId, NodeId};
use crate::numbers::{count, figure, some_of, tidy, volume};
use crate::programme::history::Pass;
use crate::programme::plug::Stretch;
use crate::programme::{ParcelId, PumpedRow, Pumping, TIME_TOLERANCE, VOLUME_TOLERANCE};
use crate::scenario::Ramp;

impl Network<'_> {
    pub(super) fn pump(&mut self, parcel: ParcelId, row: &Pumping) -> Result<(), Halt> {
        self.check_row(parcel, row)?;
        if !self.parcels[parcel].is_batch() {
            self.check_booking(parcel, row.from);
        }
        let first = self.parcels[parcel].steps[0];
        let origin = self.lines[first.duct].inlet(first.forward);
        self.check_node(origin, parcel, row);
        self.parcels[parcel].unsent -= row.volume;
        let line_up = self.push_line_up(parcel, row)?;
        let rates = line_up.iter().map(|(duct, pass)| self.highest_rate(*duct, pass.forward));
        let highest_rate = rates.fold(f64::INFINITY, f64::min);
        let (last_duct, last) = line_up[line_up.len() - 1];
        let destination = self.lines[last_duct].inlet(!last.forward);
        let (at, nodes) = (self.rows.len(), &self.checked.scenario.nodes);
        self.rows.push(PumpedRow {
            pumping: row.clone(),
            kind: self.name(parcel).kind,
            seal: false,
            product: self.name(parcel).product.clone().unwrap_or_default(),
            origin: nodes[origin.index()].id.clone(),
            line_up: line_up.iter().map(|(duct, _)| self.checked.duct(*duct).id.clone()).collect(),
            highest_rate,
            delivered: self.name(last.leaves).clone(),
            destination: nodes[destination.index()].id.clone(),
            from_tank: self.lookups.tank(origin, self.parcels[parcel].product).is_some(),
            pumps: parcel,
            delivers: last.leaves,
        });
        self.check_lowest_rate(at);
        for (node, parcel, gain) in
            [(origin, parcel, -row.volume), (destination, last.leaves, row.volume)]
        {
            if let Some(tank) = self.lookups.tank(node, self.parcels[parcel].product) {
                self.ramps[tank].push(Ramp::moving(gain, row.from, row.to));
            }
        }
        self.parcels[parcel].pumped.push(at);
        self.parcels[last.leaves].delivered.push(at);
        self.parcels[last.leaves].undelivered -= row.volume;
        self.passes += line_up.len();
        line_up.into_iter().for_each(|(duct, pass)| self.lines[duct].history.passes.push(pass));
        if self.passes > PASSES {
            return Err(past_limit(PASSES, "ducts in all line-ups together").into());
        }
        Ok(())
    }

    fn push_line_up(
        &mut self,
        parcel: ParcelId,
        row: &Pumping,
    ) -> Result<Vec<(DuctId, Pass)>, Halt> {
        let mut line_up: Vec<(DuctId, Pass)> = Vec::new();
        let mut enters = Stretch { parcel, hop: 0, volume: row.volume };
        while let Some(&step) = self.parcels[enters.parcel].steps.get(enters.hop) {
            if line_up.iter().any(|(duct, _)| *duct == step.duct) {
                let fault =
                    format!("{}, which the same line-up uses already", self.entry(enters, row));
                return Err(self.faults.halt(Rule::OneFlow, fault, row.from));
            }
            let left = self.push(enters, row)?;
            let (row, forward) = (self.rows.len(), step.forward);
            line_up.push((step.duct, Pass { row, forward, enters, leaves: left.parcel }));
            enters = Stretch { parcel: left.parcel, hop: left.hop + 1, ..enters };
        }
        Ok(line_up)
    }

    /// How a sentence about a row begins.
    fn opening(&self, parcel: ParcelId, row: &Pumping) -> String {
        let duct = &self.checked.duct(self.parcels[parcel].steps[0].duct).id;
        format!("{} is pumped into duct {duct} at {}", self.name(parcel), self.show(row.from))
    }

    fn check_row(&mut self, parcel: ParcelId, row: &Pumping) -> Result<(), Halt> {
        let (unsent, now) = (self.parcels[parcel].unsent, self.checked.now_hours());
        if row.from < now - TIME_TOLERANCE {
            let fault = format!("{}, before `now`, {}", self.opening(parcel, row), self.show(now));
            self.faults.add(Rule::Release, fault);
        }
        let (rule, cause) = if row.volume <= 0.0 {
            (Rule::Row, "with no volume".into())
        } else if row.to <= row.from {
            (Rule::Row, format!("until {}, which is no later", self.show(row.to)))
        } else if row.volume > unsent + VOLUME_TOLERANCE {
            let excess = volume(row.volume - unsent);
            (Rule::Complete, format!("with {excess} more than is left of it"))
        } else {
            return Ok(());
        };
        Err(self.faults.halt(rule, format!("{} {cause}", self.opening(parcel, row)), row.from))
    }

    fn check_node(&mut self, origin: NodeId, parcel: ParcelId, row: &Pumping) {
        let node = &self.checked.scenario.nodes[origin.index()];
        if let Some(pumps) = node.pumps.map(|pumps| pumps as usize) {
            let rows = &self.rows;
            self.running[origin].retain(|&at| rows[at].pumping.to > row.from + TIME_TOLERANCE);
            if self.running[origin].len() >= pumps {
                let fault = format!(
                    "{}, but {} has {}, busy with {}",
                    self.opening(parcel, row),
                    node.id,
                    count(pumps, "pump", "pumps"),
                    some_of(self.running[origin].iter().map(|&at| rows[at].pumping.batch.as_str())),
                );
                self.faults.add(Rule::Node, fault);
            }
            self.running[origin].push(self.rows.len());
        }
        if let Some((from, to)) = self.lookups.pauses[origin].met_by((row.from, row.to)) {
            let (opening, [until, from, to]) =
                (self.opening(parcel, row), [row.to, from, to].map(|hours| self.show(hours)));
            let fault =
                format!("{opening} until {until}, but {} pauses from {from} to {to}", node.id);
            self.faults.add(Rule::Node, fault);
        }
    }

    fn check_lowest_rate(&mut self, at: usize) {
        let PumpedRow { pumping: row, highest_rate, pumps, line_up, .. } = &self.rows[at];
        let lowest = self.checked.lowest_rate_share() * highest_rate;
        if row.volume < lowest * (row.to - row.from - TIME_TOLERANCE) {
            let fault = format!(
                "{} at {} m³/h, below the {} m³/h that the line-up {} needs",
                self.opening(*pumps, row),
                tidy(row.rate()),
                figure(lowest),
                line_up.join(", "),
            );
            self.faults.add(Rule::Rate, fault);
        }
    }
}
