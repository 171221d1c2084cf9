//! Follows a push from duct to duct, to its tank or to the first thing in its way.

use super::push::Feed;
use super::{Fault, Flow, Need, Slug};
use crate::ids::{BatchId, DuctId, LegId, ProductId};
use crate::pumping::job::{Job, Task};
use crate::pumping::network::TRACE;

/// One duct of a line-up, and what goes into it.
#[derive(Debug, Clone, Copy)]
pub(super) struct Stage {
    pub duct: DuctId,
    pub forward: bool,
    pub leg: Option<LegId>,
    pub product: ProductId,
    /// Whether this is its first m³ here.
    pub enters: bool,
}

pub(super) enum Obstacle {
    /// The last batch is not wholly in this duct.
    Cut(DuctId),
    /// The batches in this duct go the other way. With the product that wants in.
    Against(DuctId, Option<ProductId>),
    Seal(DuctId, bool, ProductId),
    /// With the batch that must enter first, if one will do.
    Rule(DuctId, usize, Option<LegId>),
    /// The `first` of a surge has brought no more for its `second`.
    Supply(BatchId, BatchId),
    Fault(Fault),
}

impl Flow<'_> {
    /// Makes the push, if nothing is in its way. `job` is the one that it serves.
    pub(super) fn attempt(
        &mut self,
        need: Need,
        job: &Job,
        keeps_rules: bool,
    ) -> Result<(), Obstacle> {
        let feed = match (need, job.task) {
            (Need::Job(_), Task::Send { batch, since, upto, .. }) => {
                self.batch_feed(job, batch, (since, upto))?
            }
            _ => match self.filler_feed(need, job)? {
                Some(feed) => feed,
                None => {
                    self.line(job.duct).backlog.remove(0);
                    return Ok(());
                }
            },
        };
        let volume = self.line_up(&feed, keeps_rules && !job.is_past)?;
        self.push(&feed, volume, job).map_err(Obstacle::Fault)
    }

    fn batch_feed(
        &mut self,
        job: &Job,
        id: BatchId,
        (since, upto): (f64, f64),
    ) -> Result<Feed, Obstacle> {
        let network = self.network;
        let (batch, leg) = (&network.batches[id], network.first_leg(id));
        let line = self.line(job.duct);
        let goes_on = line.is_taking(batch.legs.start);
        let sent = if goes_on { line.status.sent } else { 0.0 };
        if sent < since - TRACE || sent >= upto {
            return Err(Obstacle::Fault(Fault::Cut(batch.legs.start)));
        }
        let mut volume = upto - sent;
        let mut release = match batch.pin {
            Some(pin) if sent == 0.0 => pin,
            _ => job.release,
        }
        .max(batch.release);
        if let Some(surge) = batch.surge.filter(|_| !job.is_past) {
            let supply = line.supply_of(id, surge);
            if supply.volume - sent <= TRACE {
                return Err(Obstacle::Supply(surge.first, id));
            }
            volume = volume.min(supply.volume - sent);
            release = release.max(supply.ready + sent / network.top_rate(leg));
        }
        let stage = Stage {
            duct: job.duct,
            forward: job.forward,
            leg: Some(batch.legs.start),
            product: leg.product,
            enters: !goes_on,
        };
        Ok(Feed { stage, volume, release, is_own: true })
    }

    /// What keeps anything new out of a duct, whatever its product.
    pub(super) fn check_inlet(
        &mut self,
        (duct, forward): (DuctId, bool),
        product: Option<ProductId>,
    ) -> Result<(), Obstacle> {
        let line = self.line(duct);
        if line.status.open {
            Err(Obstacle::Cut(duct))
        } else if line.status.forward != forward && line.foremost_batch().is_some() {
            Err(Obstacle::Against(duct, product))
        } else {
            Ok(())
        }
    }

    fn check_entry(&mut self, stage: &Stage, keeps_rules: bool) -> Result<(), Obstacle> {
        let (network, way) = (self.network, (stage.duct, stage.forward));
        let line = self.line(stage.duct);
        if keeps_rules
            && !line.status.open
            && let Some(leg) = stage.leg
            && let Some(at) = line.rule_against(network, leg)
        {
            let rule = &network.rules[at];
            let wanted = if rule.second == leg { rule.first } else { rule.second };
            let wanted = (line.status.last != Some(wanted)).then_some(wanted);
            return Err(Obstacle::Rule(stage.duct, at, wanted));
        }
        self.check_inlet(way, Some(stage.product))?;
        match self.line(stage.duct).seal_needed(network, way, stage.product) {
            Some(_) => Err(Obstacle::Seal(stage.duct, stage.forward, stage.product)),
            None => Ok(()),
        }
    }

    /// Finds the stages, and the m³ that can be pumped before they change.
    fn line_up(&mut self, feed: &Feed, keeps_rules: bool) -> Result<f64, Obstacle> {
        let legs = &self.network.legs;
        let (mut stage, mut volume) = (feed.stage, feed.volume);
        self.scratch.line_up.clear();
        loop {
            if stage.enters {
                self.check_entry(&stage, keeps_rules)?;
            }
            self.scratch.line_up.push(stage);
            let line = self.lines.open(stage.duct.index());
            let turns = line.status.forward != stage.forward;
            let outlet = if turns { line.slugs.last() } else { line.slugs.first() };
            let leaving = match outlet.filter(|_| stage.enters || line.slugs.len() > 1) {
                Some(&Slug { volume: ahead, leg, .. }) => {
                    volume = volume.min(ahead);
                    leg
                }
                None => stage.leg,
            };
            let Some(leg) = leaving.filter(|&leg| !legs[leg].is_last).map(|leg| leg + 1) else {
                return Ok(volume);
            };
            let (duct, forward, product) = (legs[leg].duct, legs[leg].forward, legs[leg].product);
            if let Some(since) = self.scratch.line_up.iter().position(|stage| stage.duct == duct) {
                let ring = self.scratch.line_up[since + 1..].iter().filter_map(|stage| stage.leg);
                let ring = ring.chain([leg]).map(|entering| entering - 1).collect();
                return Err(Obstacle::Fault(Fault::Deadlock(ring)));
            }
            let enters = !self.line(duct).is_taking(leg);
            stage = Stage { duct, forward, leg: Some(leg), product, enters };
        }
    }
}
