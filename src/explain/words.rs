//! Puts what holds a batch into words.

use rustc_hash::FxHashSet;

use super::holds::{Hold, Limit};
use super::pulls::{Pull, Strain};
use super::reasons::Link;
use super::{Facts, Way};
use crate::check::Assessment;
use crate::ids::{BatchId, DuctId, LegId, Step};
use crate::numbers::figure;
use crate::scenario::{Band, Checked, RuleKind};
use crate::sequencer::model::Model;

pub(super) struct Words<'a> {
    checked: &'a Checked,
    model: &'a Model,
    assessment: &'a Assessment,
    now: Step,
    /// The pairs of legs whose order a rule fixes.
    ruled: FxHashSet<(LegId, LegId)>,
}

impl Way {
    fn word(self) -> &'static str {
        if self == Self::Sooner { "sooner" } else { "later" }
    }
}

impl<'a> Words<'a> {
    pub fn new(Facts { checked, model, assessment, now, .. }: &'a Facts) -> Self {
        let orders = model.rules.iter().filter(|rule| rule.kind != RuleKind::NotNext);
        let ruled = orders.map(|rule| (rule.first, rule.second)).collect();
        Self { checked, model, assessment, now: now.unwrap_or(0), ruled }
    }

    pub fn link(&self, batch: BatchId, way: Way, limit: Option<Limit>, pull: Pull) -> Link {
        let Some(Limit { hold, room: 0 }) = limit else {
            return Link { text: self.slack(batch, way, limit, pull), next: None, duct: None };
        };
        let (next, duct) = self.obstacle(hold, way);
        Link { text: self.held(batch, way, hold, pull), next: next.map(BatchId::index), duct }
    }

    /// The batch that a chain goes on to, and the duct in which it waits.
    fn obstacle(&self, hold: Hold, way: Way) -> (Option<BatchId>, Option<DuctId>) {
        match hold {
            Hold::Outage(duct, _) | Hold::Last(duct) => (None, Some(duct)),
            Hold::Queue(a, b) => {
                let other = &self.model.legs[if way == Way::Sooner { a } else { b }];
                (Some(other.batch), Some(other.duct))
            }
            Hold::Surge(held) => (Some(held), None),
            _ => (None, None),
        }
    }

    fn held(&self, batch: BatchId, way: Way, hold: Hold, pull: Pull) -> String {
        let (id, moved, start) =
            (self.name(batch), way.word(), self.assessment.batches[batch].start);
        let duct = |duct: DuctId| &self.model.ducts[duct].name;
        let dearer = |what: String| {
            format!("starting {id} {moved} would cost {} an hour, as {what}", figure(pull.per_hour))
        };
        match hold {
            Hold::Started => {
                format!(
                    "{id} started at {}, and it is now {}",
                    self.when(start),
                    self.when(self.now)
                )
            }
            Hold::Pinned => {
                let pin = self.model.batches[batch].pinned.unwrap_or(start);
                format!("{id} is pinned at {}", self.when(pin))
            }
            Hold::Now => format!("{id} cannot start before now, {}", self.when(self.now)),
            Hold::Release => match self.model.batches[batch].release {
                0 => format!("{id} cannot start before {}, when the plan begins", self.when(0)),
                release => format!("{id} is not available before {}", self.when(release)),
            },
            Hold::Last(used) => {
                format!("{id} waits until {} is ready after its last flow", duct(used))
            }
            Hold::Outage(closed, (_, to)) if way == Way::Sooner => {
                format!("{id} waits for the outage of {} to end at {}", duct(closed), self.when(to))
            }
            Hold::Outage(closed, (from, _)) => {
                format!("{id} must clear {} before its outage at {}", duct(closed), self.when(from))
            }
            Hold::Queue(a, b) if pull.per_hour > 0.0 => {
                let (queue, rise) = (self.queue(a, b, way), figure(pull.per_hour));
                format!("{queue}; {moved} would also cost it {rise} an hour")
            }
            Hold::Queue(a, b) => self.queue(a, b, way),
            Hold::Surge(held) => format!("{id} is tied to {} by a surge", self.name(held)),
            Hold::Slot(other) => {
                format!("{id} would change slots with {} if it started {moved}", self.name(other))
            }
            Hold::Window => dearer(format!("it would be {}", self.threatened_window(batch, way))),
            Hold::Stock(Strain { tank, edge, .. }) => {
                let tank = &self.checked.scenario.tanks[tank];
                let (side, band) = (if edge.above { "above" } else { "below" }, edge.band.name());
                dearer(format!("{} at {} would be {side} its {band} band", tank.product, tank.node))
            }
        }
    }

    /// For a batch that no rule and no cost holds: how far it could move, and what that would gain.
    fn slack(&self, batch: BatchId, way: Way, limit: Option<Limit>, pull: Pull) -> String {
        let (id, moved) = (self.name(batch), way.word());
        let gain = match pull.per_hour < 0.0 {
            true => format!("that would save {} an hour at first", figure(-pull.per_hour)),
            false => "a small move would cost the same".into(),
        };
        let Some(Limit { hold, room }) = limit else {
            return format!("{id} is free to start {moved}; {gain}");
        };
        let duct = |duct: DuctId| &self.model.ducts[duct].name;
        let until = match (hold, self.obstacle(hold, way)) {
            (Hold::Outage(closed, _), _) => format!("an outage of {}", duct(closed)),
            (Hold::Last(used), _) => format!("the last flow in {}", duct(used)),
            (Hold::Slot(other), _) => format!("the slot of {}", self.name(other)),
            (_, (Some(other), Some(shared))) => format!("{} in {}", self.name(other), duct(shared)),
            (_, (Some(other), None)) => format!("what stops {}, of its surge", self.name(other)),
            _ => "its earliest start".into(),
        };
        let hours = figure(self.assessment.rounding.hours(room));
        format!("{id} is free to start up to {hours} h {moved}, as far as {until}; {gain}")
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
