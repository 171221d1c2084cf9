//! One row in one duct: the rules of flow, and those for what newly enters.

use super::Network;
use super::faults::{Halt, Rule};
use super::input::{STRETCHES, past_limit};
use super::line::{Ahead, least_seal};
use crate::ids::DuctId;
use crate::numbers::{figure, round_to, volume};
use crate::programme::plug::Stretch;
use crate::programme::{Pumping, TIME_TOLERANCE, VOLUME_TOLERANCE};

/// A small shortfall of time shows in seconds, where two instants would read the same.
fn too_soon(hours: f64) -> String {
    const HOURS_FROM: f64 = 0.1;
    match hours < HOURS_FROM {
        true => format!("{} s too soon", figure(hours * 3600.0)),
        false => format!("{} h too soon", figure(hours)),
    }
}

impl Network<'_> {
    /// Puts the stretch in at its inlet, and returns the one that leaves.
    pub(super) fn push(&mut self, enters: Stretch, row: &Pumping) -> Result<Stretch, Halt> {
        let (duct, forward) = self.way(enters);
        self.check_flow(enters, row);
        self.check_direction(enters, row)?;
        let line = &mut self.lines[duct];
        if line.state.forward.unwrap_or(true) != forward {
            line.look_from_inlet(forward, &self.parcels);
        }
        if line.state.plug.at_inlet(forward).is_none_or(|first| first.parcel != enters.parcel) {
            self.admit(enters, row);
        }
        let line = &mut self.lines[duct];
        let left = line.state.plug.push(forward, enters);
        if left.volume < -VOLUME_TOLERANCE {
            let fault = format!(
                "{} with {}, but after {} the last of {} has left it, and the rest needs a new row",
                self.entry(enters, row),
                volume(row.volume),
                volume(row.volume + left.volume),
                self.name(left.parcel),
            );
            return Err(self.faults.halt(Rule::OneLineUp, fault, row.from));
        }
        if line.state.plug.0.len() > STRETCHES {
            let what = format!("batches and fillers at once in duct {}", line.history.id);
            return Err(past_limit(STRETCHES, &what).into());
        }
        self.reversals += usize::from(line.state.forward == Some(!forward));
        (line.state.forward, line.state.until) = (Some(forward), row.to);
        let parcel = &mut self.parcels[enters.parcel];
        if line.state.last == Some(enters.parcel) {
            line.state.fed = row.to;
        } else if !parcel.is_batch() {
            line.filler_rows.push(self.rows.len());
        }
        if let Some(product) = parcel.product {
            let newest = Ahead { product, parcel: enters.parcel, distance: 0.0 };
            line.extend_trail(
                newest,
                row.volume,
                least_seal(self.checked.seal_volume(duct, forward)),
            );
        }
        parcel.steps[enters.hop].held += row.volume;
        if let Some(step) = self.parcels[left.parcel].steps.get_mut(left.hop) {
            step.held -= row.volume + if left.is_used_up() { left.volume } else { 0.0 };
        }
        Ok(left)
    }

    /// The duct that a stretch is in, and its parcel's direction there.
    fn way(&self, stretch: Stretch) -> (DuctId, bool) {
        let step = self.parcels[stretch.parcel].steps[stretch.hop];
        (step.duct, step.forward)
    }

    pub(super) fn highest_rate(&self, duct: DuctId, forward: bool) -> f64 {
        let duct = self.checked.duct(duct);
        duct.reverse_rate.filter(|_| !forward).unwrap_or(duct.rate)
    }

    /// How a sentence about a duct of a line-up begins.
    pub(super) fn entry(&self, enters: Stretch, row: &Pumping) -> String {
        let (name, duct) = (self.name(enters.parcel), &self.checked.duct(self.way(enters).0).id);
        let pusher = match name.id.as_ref() == Some(&row.batch) {
            true => String::new(),
            false => format!(", pushed by {},", row.batch),
        };
        format!("{name}{pusher} flows into duct {duct} at {}", self.show(row.from))
    }

    fn fault(&mut self, rule: Rule, enters: Stretch, row: &Pumping, cause: &str) {
        self.faults.add(rule, format!("{}{cause}", self.entry(enters, row)));
    }

    fn check_flow(&mut self, enters: Stretch, row: &Pumping) {
        let (id, forward) = self.way(enters);
        let (duct, line) = (self.checked.duct(id), &self.lines[id]);
        let turning = duct.reversal_hours.filter(|_| line.state.forward == Some(!forward));
        let early = line.state.until + turning.unwrap_or(0.0) - row.from;
        // A row before `now` is reported as such.
        let follows_a_flow =
            turning.is_some() || duct.last.is_some() || !line.history.passes.is_empty();
        if early > TIME_TOLERANCE && follows_a_flow {
            let earlier = line.history.passes.last().map(|pass| &self.rows[pass.row].pumping.batch);
            let earlier = earlier.map_or("its last flow".into(), |id| format!("the row of {id}"));
            let turn = turning.map(|hours| format!(", and a reversal takes {} h", figure(hours)));
            let (until, turn) = (self.show(line.state.until), turn.unwrap_or_default());
            let cause = format!(", {}: {earlier} ends at {until}{turn}", too_soon(early));
            self.fault(Rule::OneFlow, enters, row, &cause);
        }
        let highest = self.highest_rate(id, forward);
        if row.volume > highest * (row.to - row.from + TIME_TOLERANCE) {
            let (rate, highest) = (round_to(row.rate(), 4), figure(highest));
            let cause = format!(" at {rate} m³/h, above its highest rate of {highest} m³/h");
            self.fault(Rule::Rate, enters, row, &cause);
        }
        if let Some((from, to)) = self.lookups.outages[id].met_by((row.from, row.to)) {
            let [until, from, to] = [row.to, from, to].map(|hours| self.show(hours));
            let cause = format!(" until {until}, but it is out of service from {from} to {to}");
            self.fault(Rule::Outage, enters, row, &cause);
        }
    }

    fn check_direction(&mut self, enters: Stretch, row: &Pumping) -> Result<(), Halt> {
        let (duct, forward) = self.way(enters);
        if !forward && self.checked.duct(duct).reversible != Some(true) {
            self.fault(Rule::Direction, enters, row, " from its far end, but it is not reversible");
        }
        let line = &self.lines[duct];
        if line.history.passes.last().is_some_and(|pass| pass.forward == forward) {
            return Ok(());
        }
        let against =
            |it: &&Stretch| self.parcels[it.parcel].is_batch() && self.way(**it).1 != forward;
        let Some(pushed) = line.state.plug.downstream(forward).find(against) else { return Ok(()) };
        let cause = format!(", and pushes {} against its route", self.name(pushed.parcel));
        self.fault(Rule::Direction, enters, row, &cause);
        Err(Halt::At(row.from))
    }

    /// A parcel enters that does not stand at the inlet already.
    fn admit(&mut self, enters: Stretch, row: &Pumping) {
        let (duct, _) = self.way(enters);
        let (last, last_hop) = (self.lines[duct].state.last, self.lines[duct].last_hop);
        if last == Some(enters.parcel) && self.checked.duct(duct).volume == 0.0 {
            return;
        }
        if let Some(last) = last.map(|last| &self.parcels[last]).filter(|last| last.is_batch()) {
            let behind = last.upstream_of(last_hop);
            if behind > VOLUME_TOLERANCE {
                let cause =
                    format!(", while {} of {} have yet to enter", volume(behind), last.content);
                self.fault(Rule::NoCut, enters, row, &cause);
            }
        }
        self.check_seal(enters, row);
        if self.parcels[enters.parcel].is_batch() {
            self.join_order(enters, row);
        }
    }

    fn check_seal(&mut self, enters: Stretch, row: &Pumping) {
        let ((duct, forward), product) = (self.way(enters), self.parcels[enters.parcel].product);
        let needed = least_seal(self.checked.seal_volume(duct, forward));
        let too_near = self.lines[duct].trail().iter().find(|ahead| {
            needed - ahead.distance > VOLUME_TOLERANCE
                && self.lookups.clash(duct, Some(ahead.product), product)
        });
        if let Some(ahead) = too_near {
            let cause = format!(
                ", {} behind {}, and their products need a seal of {}",
                volume(ahead.distance),
                self.name(ahead.parcel),
                volume(needed),
            );
            self.fault(Rule::Seal, enters, row, &cause);
        }
    }

    fn join_order(&mut self, enters: Stretch, row: &Pumping) {
        let ((duct, forward), product) = (self.way(enters), self.parcels[enters.parcel].product);
        let fillers = std::mem::take(&mut self.lines[duct].filler_rows);
        if let Some(last) = self.lines[duct].state.last.map(|last| &self.parcels[last]) {
            if self.lookups.clash(duct, last.product, product) {
                self.seals += 1;
                let mut needed = least_seal(self.checked.seal_volume(duct, forward));
                for at in fillers.into_iter().rev() {
                    self.rows[at].seal = needed > VOLUME_TOLERANCE;
                    needed -= self.rows[at].pumping.volume;
                }
            }
            let hours = self.lookups.changeover(duct, last.product, product);
            let fed = self.lines[duct].state.fed;
            let early = fed + hours - row.from;
            // With no changeover, an overlap is reported under `one flow`.
            let binds = hours > 0.0 || fed > self.lines[duct].state.until;
            if early > TIME_TOLERANCE && binds {
                let earlier = last.content.id.as_deref().unwrap_or("its last batch");
                let (fed, hours) = (self.show(fed), figure(hours));
                let cause = format!(
                    ", {}: {earlier} is fed in until {fed}, and the changeover takes {hours} h",
                    too_soon(early)
                );
                self.fault(Rule::Changeover, enters, row, &cause);
            }
        }
        let line = &mut self.lines[duct];
        self.parcels[enters.parcel].steps[enters.hop].place.get_or_insert(line.entered);
        (line.state.last, line.last_hop) = (Some(enters.parcel), enters.hop);
        line.entered += 1;
    }
}
