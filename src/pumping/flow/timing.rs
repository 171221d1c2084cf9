//! Gives a push its time.

use super::push::Feed;
use super::{Fault, Flow};
use crate::pumping::job::Job;
use crate::pumping::network::{Downtime, MOST_SPANS, SHORTEST_GAP_HOURS};

/// What a row may overlap a pause, a pump's last row or a pin by: float noise.
pub(super) const NOISE_HOURS: f64 = 1e-6;

pub(super) struct Timing {
    pub begin: f64,
    pub end: f64,
    pub volume: f64,
    pub rate: f64,
}

impl Flow<'_> {
    /// The earliest row on the line-up, cut short at the next pause or outage. It takes a pump.
    pub(super) fn time(&mut self, feed: &Feed, volume: f64, job: &Job) -> Result<Timing, Fault> {
        let network = self.network;
        let node = network.ducts[feed.stage.duct].way(feed.stage.forward).inlet;
        let station = &network.stations[node];
        let (mut begin, mut volume, mut rate) = (job.release, volume, job.rate);
        if !job.is_past {
            let (free, top) = self.readiness();
            let wanted = if feed.is_own { job.rate } else { top };
            rate = wanted.max(top * network.lowest_rate_share).min(top);
            begin = free.max(feed.release).max(network.not_before);
            if station.pumps.is_some() {
                begin = begin.max(self.pumps.open(node.index())[0]);
            }
            let gap = self.first_gap(&station.pauses, begin, volume, rate);
            (begin, volume) = gap.ok_or(Fault::NoTime(feed.stage.duct, feed.stage.forward))?;
        }
        let end = (begin + volume / rate).max(begin.next_up());
        if station.pumps.is_some() {
            let pumps = self.pumps.open(node.index());
            // The pump that was freed last leaves the others to jobs that begin sooner.
            pumps.remove(pumps.partition_point(|&free| free <= begin + NOISE_HOURS).max(1) - 1);
            pumps.insert(pumps.partition_point(|&free| free <= end), end);
        }
        Ok(Timing { begin, end, volume, rate })
    }

    /// The first hour that no pause or outage covers, and how much of the volume fits from then.
    fn first_gap(
        &self,
        pauses: &Downtime,
        mut begin: f64,
        volume: f64,
        rate: f64,
    ) -> Option<(f64, f64)> {
        for passed in 0..MOST_SPANS {
            let mut next = (f64::INFINITY, f64::INFINITY);
            pauses.find_next(begin, &mut next);
            for stage in &self.scratch.line_up {
                self.network.ducts[stage.duct].outages.find_next(begin, &mut next);
            }
            let gap = next.0 - begin;
            if volume <= (gap + NOISE_HOURS) * rate {
                return Some((begin, volume));
            }
            let is_remnant = passed == 0 && gap * rate < 1.0;
            if gap >= SHORTEST_GAP_HOURS && !is_remnant {
                return Some((begin, whole_part(gap * rate)));
            }
            begin = Some(next.1).filter(|hour| hour.is_finite())?;
        }
        None
    }

    /// When every duct of the line-up is ready, and the highest rate that they all allow.
    fn readiness(&mut self) -> (f64, f64) {
        let network = self.network;
        let (mut ready, mut top) = (f64::NEG_INFINITY, f64::INFINITY);
        for stage in &self.scratch.line_up {
            let status = &self.lines.open(stage.duct.index()).status;
            let duct = &network.ducts[stage.duct];
            let turns = status.flowed == Some(!stage.forward);
            ready = ready.max(status.free + if turns { duct.reversal_hours } else { 0.0 });
            if stage.enters
                && stage.leg.is_some()
                && let Some(hours) =
                    network.changeover(stage.duct, status.last_product, stage.product)
            {
                ready = ready.max(status.fed + hours);
            }
            top = top.min(duct.way(stage.forward).rate);
        }
        (ready, top)
    }
}

/// Whole m³ read better on an order sheet. The remnant of the gap is then left unused.
fn whole_part(volume: f64) -> f64 {
    if volume >= 1.0 { volume.floor() } else { volume }
}
