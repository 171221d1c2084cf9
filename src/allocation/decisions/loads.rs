//! When each duct is taken, under a plan or a programme.

use index_vec::{IndexVec, index_vec};
use serde::Serialize;

use crate::allocation::window::Window;
use crate::check::Assessment;
use crate::ids::DuctId;
use crate::numbers::tidy;
use crate::programme::Replay;
use crate::scenario::{Checked, Ramp};

/// How much of one duct's time is used, from `now` to the horizon.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct DuctUse {
    /// Its id.
    pub duct: String,
    /// The m³ that enter it.
    pub volume: f64,
    /// The hours in which something enters it.
    pub hours: f64,
    /// The hours in which it has no outage.
    pub open_hours: f64,
    /// `hours` as a share of `open_hours`, from 0 to 1.
    pub load: f64,
}

pub(super) struct Loads<'c> {
    checked: &'c Checked,
    feeds: IndexVec<DuctId, Vec<Ramp>>,
    /// In order, and not overlapping.
    outages: IndexVec<DuctId, Vec<(f64, f64)>>,
}

impl<'c> Loads<'c> {
    fn idle(checked: &'c Checked) -> Self {
        let ducts = checked.scenario.ducts.len();
        let mut outages: IndexVec<DuctId, Vec<(f64, f64)>> = index_vec![Vec::new(); ducts];
        let mut written: Vec<_> = checked.scenario.outages.iter().collect();
        written.sort_by(|a, b| checked.hours(a.from).total_cmp(&checked.hours(b.from)));
        for outage in written {
            let spans = &mut outages[checked.names.ducts[&outage.duct]];
            let (from, to) = (checked.hours(outage.from), checked.hours(outage.to));
            match spans.last_mut() {
                Some(last) if from <= last.1 => last.1 = last.1.max(to),
                _ => spans.push((from, to)),
            }
        }
        Self { checked, feeds: index_vec![Vec::new(); ducts], outages }
    }

    pub fn of_plan(checked: &'c Checked, assessment: &Assessment) -> Self {
        let mut loads = Self::idle(checked);
        for (batch, times) in assessment.batches.iter_enumerated() {
            for leg in &times.legs {
                let [from, to] = [leg.head_in, leg.tail_in].map(|it| assessment.rounding.hours(it));
                let whole = Ramp::moving(checked.batch(batch).volume, from, to);
                // Linefill has entered as far as it has before it moves on.
                let from = from.max(assessment.rounding.hours(times.start));
                loads.feeds[leg.hop.duct].push(Ramp { from, ..whole });
            }
        }
        loads
    }

    pub fn of_programme(checked: &'c Checked, replay: &Replay) -> Self {
        let mut loads = Self::idle(checked);
        for row in &replay.rows {
            let feed = Ramp::moving(row.pumping.volume, row.pumping.from, row.pumping.to);
            row.line_up.iter().for_each(|duct| loads.feeds[checked.names.ducts[duct]].push(feed));
        }
        loads
    }

    /// The hours of a window in which the duct is fed, and those in which it has an outage.
    pub fn hours(&self, duct: DuctId, window: Window) -> (f64, f64) {
        let fed = self.feeds[duct].iter().map(|feed| window.overlap(feed.from, feed.to));
        let shut = self.outages[duct].iter().map(|&(from, to)| window.overlap(from, to));
        (fed.sum(), shut.sum())
    }

    pub fn describe(&self) -> Vec<DuctUse> {
        let from = self.checked.now_hours();
        let window = Window { from, to: self.checked.horizon_hours().max(from) };
        let describe = |(duct, feeds): (DuctId, &Vec<Ramp>)| {
            let (hours, shut) = self.hours(duct, window);
            let open_hours = tidy(window.hours() - shut);
            let volumes = feeds.iter().map(|feed| feed.rate * window.overlap(feed.from, feed.to));
            DuctUse {
                duct: self.checked.duct(duct).id.clone(),
                volume: tidy(volumes.sum()),
                hours: tidy(hours),
                open_hours,
                load: if open_hours > 0.0 { tidy(hours / open_hours).min(1.0) } else { 0.0 },
            }
        };
        let mut loads: Vec<_> = self.feeds.iter_enumerated().map(describe).collect();
        loads.sort_by(|a, b| b.load.total_cmp(&a.load));
        loads
    }
}
