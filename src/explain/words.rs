//! Puts what holds a batch into words.

use rustc_hash::FxHashSet;

use super::holds::Hold;
use super::{Link, Way};
use crate::check::Assessment;
use crate::ids::{BatchId, LegId, Step};
use crate::numbers::figure;
use crate::scenario::{Band, Checked, RuleKind};
use crate::sequencer::model::Model;

pub(super) struct Words<'a> {
    checked: &'a Checked,
    model: &'a Model,
    assessment: &'a Assessment,
    /// The pairs of legs whose order a rule fixes.
    ruled: FxHashSet<(LegId, LegId)>,
}

impl<'a> Words<'a> {
    pub fn new(checked: &'a Checked, model: &'a Model, assessment: &'a Assessment) -> Self {
        let orders = model.rules.iter().filter(|rule| rule.kind != RuleKind::NotNext);
        let ruled = orders.map(|rule| (rule.first, rule.second)).collect();
        Self { checked, model, assessment, ruled }
    }

    /// `rise` is what an hour's move would cost the batch's unit, if anything.
    pub fn link(&self, batch: BatchId, way: Way, hold: Option<Hold>, rise: Option<f64>) -> Link {
        let (id, times) = (self.name(batch), &self.assessment.batches[batch]);
        let moved = if way == Way::Sooner { "sooner" } else { "later" };
        let (mut next, mut duct) = (None, None);
        let text = match hold {
            None => format!("nothing in the scenario keeps {id} from starting {moved}"),
            Some(Hold::Pinned) => {
                let pin = self.model.batches[batch].pinned.unwrap_or(times.start);
                format!("{id} is pinned at {}", self.when(pin))
            }
            Some(Hold::Release) => match self.model.batches[batch].release {
                0 => format!("{id} cannot start before {}, when the plan begins", self.when(0)),
                release => format!("{id} is not available before {}", self.when(release)),
            },
            Some(Hold::Outage(closed, (from, to))) => {
                duct = Some(closed);
                let closed = &self.model.ducts[closed].name;
                match way {
                    Way::Sooner => {
                        format!("{id} waits for the outage of {closed} to end at {}", self.when(to))
                    }
                    Way::Later => {
                        format!("{id} must clear {closed} before its outage at {}", self.when(from))
                    }
                }
            }
            Some(Hold::Queue(a, b)) => {
                let other = &self.model.legs[if way == Way::Sooner { a } else { b }];
                (next, duct) = (Some(other.batch), Some(other.duct));
                let price = |rise| format!("; {moved} would also cost it {} an hour", figure(rise));
                self.queue(a, b, way) + &rise.map(price).unwrap_or_default()
            }
            Some(Hold::Surge(held)) => {
                next = Some(held);
                format!("{id} is tied to {} by a surge", self.name(held))
            }
            Some(Hold::Slot(other)) => {
                format!("{id} would change slots with {} if it started {moved}", self.name(other))
            }
            Some(Hold::Window(per_hour)) => format!(
                "starting {id} {moved} would cost {} an hour, as it would be {}",
                figure(per_hour),
                self.threatened_window(batch, way)
            ),
        };
        Link { text, next: next.map(BatchId::index), duct }
    }

    fn queue(&self, a: LegId, b: LegId, way: Way) -> String {
        let (x, y) = (&self.model.legs[a], &self.model.legs[b]);
        let (first, second) = (self.name(x.batch), self.name(y.batch));
        let duct = &self.model.ducts[x.duct].name;
        let linefill = x.depth.is_some() && y.depth.is_some();
        let parting = self.model.lag(a, b) > self.model.following_lag(a, b);
        let gap = self.model.gap(a, b);
        let extras =
            [(gap.reversal, "a reversal"), (gap.seal, "a seal"), (gap.changeover, "a changeover")];
        let extras: String =
            (extras.iter().filter(|(steps, _)| *steps > 0 && !linefill && !parting))
                .map(|(_, what)| format!(" and for {what}"))
                .collect();
        let text = match way {
            Way::Later => format!("{first} must leave time in {duct} for {second}{extras}"),
            _ if parting => {
                format!(
                    "{second} follows {first} in {duct} and may not overtake it where they part"
                )
            }
            _ if linefill => format!("{second} stands behind {first} in the linefill of {duct}"),
            _ if x.inlet != y.inlet => {
                format!("{second} waits in {duct} for {first} to clear{extras}")
            }
            _ if gap.clearing > 0 => {
                format!("{second} waits in {duct} for the slower {first} to get ahead{extras}")
            }
            _ => format!("{second} waits in {duct} for {first} to be pumped in{extras}"),
        };
        if self.ruled.contains(&(a, b)) { text + " (a rule sets their order)" } else { text }
    }

    /// The dearest window that a move would miss, or miss by more.
    fn threatened_window(&self, batch: BatchId, way: Way) -> String {
        let (checked, round) = (self.checked, self.assessment.rounding);
        let mut dearest = (0.0, String::new());
        for end in crate::explain::ends(checked, self.model, self.assessment, batch) {
            for band in Band::ALL {
                let (available, critical) = checked.bounds(end.windows.band(band));
                let (side, threatened) = match way {
                    Way::Sooner => {
                        ("early", available.is_some_and(|at| round.nearest(at) >= end.begins))
                    }
                    Way::Later => {
                        ("late", critical.is_some_and(|at| round.nearest(at) <= end.ends))
                    }
                };
                let price = self.model.prices.per_hour(end.group, band);
                if threatened && price > dearest.0 {
                    let place = crate::explain::place_of(end.group);
                    dearest = (price, format!("{side} {place} in the {} band", band.name()));
                }
            }
        }
        dearest.1
    }

    fn name(&self, batch: BatchId) -> &str {
        &self.model.batches[batch].name
    }

    fn when(&self, step: Step) -> String {
        self.model.calendar.show(self.model.grid.hours(step))
    }
}
