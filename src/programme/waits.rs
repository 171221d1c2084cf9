//! Why a row begins no sooner than it does.

use index_vec::{IndexVec, index_vec};

use super::checker::Lookups;
use super::{ContentKind, ParcelId, PumpedRow, Replay, TIME_TOLERANCE};
use crate::ids::{DuctId, NodeId};
use crate::numbers::figure;
use crate::scenario::{Band, Checked};
use crate::stocks::to_the_minute;

/// A row that begins within this many hours of a hold is taken to wait for it.
const TIGHT_HOURS: f64 = 1.0 / 60.0;
const LONGEST_CHAIN: usize = 6;
/// How many of a node's earlier rows are searched for one that keeps a pump.
const RECENT_ROWS: usize = 200;

pub(crate) struct Waits<'a> {
    checked: &'a Checked,
    replay: &'a Replay,
    lookups: Lookups,
    /// The rows that each node pumps.
    from_node: IndexVec<NodeId, Vec<usize>>,
}

/// Something that keeps a row from beginning before an hour.
struct Hold {
    until: f64,
    /// Completes "it waits for …".
    what: String,
    /// The row behind it.
    row: Option<usize>,
}

fn hold(until: f64, what: impl Into<String>) -> Hold {
    Hold { until, what: what.into(), row: None }
}

impl<'a> Waits<'a> {
    pub fn new(checked: &'a Checked, replay: &'a Replay) -> Self {
        let mut from_node = index_vec![Vec::new(); checked.scenario.nodes.len()];
        for (at, row) in replay.rows.iter().enumerate() {
            from_node[checked.names.nodes[&row.origin]].push(at);
        }
        Self { checked, replay, lookups: Lookups::new(checked), from_node }
    }

    /// A clause that says what the row waits for.
    pub fn cause(&self, row: usize) -> String {
        self.link(row).0
    }

    /// Why the row waits, then why the row that it waits for does, and so on.
    pub fn chain(&self, first: usize) -> Vec<String> {
        let links = std::iter::successors(Some(self.link(first)), |(_, row)| {
            Some(self.link(self.start_of_run((*row)?)))
        });
        links.take(LONGEST_CHAIN).map(|(clause, _)| clause).collect()
    }

    /// The first link for each of a batch's rows that follows a break.
    pub fn stops(&self, rows: &[usize]) -> Vec<String> {
        let stopped = rows.windows(2).filter(|pair| !self.runs_on(pair[0], pair[1]));
        let batches = stopped.filter(|pair| self.replay.rows[pair[1]].kind == ContentKind::Batch);
        batches.map(|pair| self.cause(pair[1])).collect()
    }

    fn runs_on(&self, earlier: usize, later: usize) -> bool {
        self.replay.rows[later].pumping.from
            <= self.replay.rows[earlier].pumping.to + TIME_TOLERANCE
    }

    /// The first of the rows that pump the same thing without a break, up to this one.
    fn start_of_run(&self, last: usize) -> usize {
        let rows = &self.replay.rows;
        let mut first = last;
        for earlier in (0..last).rev().filter(|&earlier| rows[earlier].pumps == rows[last].pumps) {
            if !self.runs_on(earlier, first) {
                break;
            }
            first = earlier;
        }
        first
    }

    fn link(&self, at: usize) -> (String, Option<usize>) {
        let row = &self.replay.rows[at];
        let mut holds = vec![hold(self.replay.begins, "the programme to begin")];
        for duct in &row.line_up {
            holds.extend(self.duct_holds(at, self.checked.names.ducts[duct]));
        }
        holds.extend(self.node_holds(at));
        holds.extend(self.batch_holds(row));
        let latest = holds.into_iter().reduce(|a, b| if b.until > a.until { b } else { a });
        let Hold { until, what, row: behind } = latest.unwrap_or_else(|| hold(0.0, ""));
        let (name, begins) = (row.name(), to_the_minute(self.checked.calendar, row.pumping.from));
        let slack = row.pumping.from - until;
        if slack < TIGHT_HOURS {
            return (format!("{name} is pumped from {begins}, as it waits for {what}"), behind);
        }
        let clause = format!(
            "{name} is pumped from {begins} by choice: that is {} h after it has waited for {what}",
            figure(slack)
        );
        (clause, None)
    }

    fn duct_holds(&self, at: usize, id: DuctId) -> Vec<Hold> {
        let (duct, rows) = (&self.replay.ducts[id], &self.replay.rows);
        let (earlier, later) =
            duct.passes.split_at(duct.passes.partition_point(|pass| pass.row < at));
        let (own, last) = (later[0], earlier.last());
        let turns = last.map(|pass| pass.forward).or(duct.start.forward) == Some(!own.forward);
        let turning = self.checked.duct(id).reversal_hours.filter(|_| turns).unwrap_or(0.0);
        let then = if turns { ", and for the duct to be reversed" } else { "" };
        let flow = last.map_or("its last flow".into(), |pass| rows[pass.row].name());
        let mut holds = vec![Hold {
            until: last.map_or(duct.start.until, |pass| rows[pass.row].pumping.to) + turning,
            what: format!("duct {} to be free of {flow}{then}", duct.id),
            row: last.map(|pass| pass.row),
        }];
        let begins = rows[at].pumping.from;
        let outage = self.lookups.outages[id].met_by((holds[0].until, begins));
        holds.extend(
            outage.map(|(_, to)| hold(to, format!("the outage of duct {} to end", duct.id))),
        );
        let is_batch = |parcel: ParcelId| self.replay.contents[parcel].kind == ContentKind::Batch;
        let fed = earlier.iter().rfind(|pass| is_batch(pass.enters.parcel));
        let ahead = fed.map(|pass| pass.enters.parcel).or(duct.start.last);
        if let Some(ahead) =
            ahead.filter(|&it| is_batch(own.enters.parcel) && it != own.enters.parcel)
        {
            let [from, to] = [ahead, own.enters.parcel].map(|parcel| {
                self.replay.contents[parcel]
                    .product
                    .as_ref()
                    .map(|it| self.checked.names.products[it])
            });
            let hours = self.lookups.changeover(id, from, to);
            holds.extend((hours > 0.0).then(|| Hold {
                until: fed.map_or(duct.start.fed, |pass| rows[pass.row].pumping.to) + hours,
                what: format!("a changeover of {} h in duct {}", figure(hours), duct.id),
                row: fed.map(|pass| pass.row),
            }));
        }
        holds
    }

    fn node_holds(&self, at: usize) -> Vec<Hold> {
        let (rows, row) = (&self.replay.rows, &self.replay.rows[at]);
        let (node, just_before) =
            (self.checked.names.nodes[&row.origin], row.pumping.from - TIGHT_HOURS);
        let pause = self.lookups.pauses[node].met_by((just_before, row.pumping.from));
        let mut holds = Vec::from_iter(
            pause.map(|(_, to)| hold(to, format!("a pause at {} to end", row.origin))),
        );
        if let Some(pumps) = self.checked.scenario.nodes[node.index()].pumps {
            let own = &self.from_node[node];
            let earlier = own[..own.partition_point(|&it| it < at)].iter().rev();
            let mut others: Vec<usize> = earlier.take(RECENT_ROWS).copied().collect();
            others.sort_by(|&a, &b| rows[b].pumping.to.total_cmp(&rows[a].pumping.to));
            holds.extend(others.get((pumps as usize).saturating_sub(1)).map(|&freeing| Hold {
                until: rows[freeing].pumping.to,
                what: format!("{} to free a pump at {}", rows[freeing].name(), row.origin),
                row: Some(freeing),
            }));
        }
        holds
    }

    fn batch_holds(&self, row: &PumpedRow) -> Vec<Hold> {
        let (checked, batches) = (self.checked, &self.replay.batches);
        let Some(batch) = checked.scenario.batches.get(row.pumps.index()) else {
            return Vec::new();
        };
        let mut holds = Vec::new();
        if !batch.is_linefill() {
            let (release, _) = checked.bounds(batch.send.band(Band::Capacity));
            holds.extend(release.map(|hours| hold(hours, "its product to be available")));
            holds.extend(batch.pinned.map(|pin| hold(checked.hours(pin), "its pinned start")));
        }
        if let Some(surge) = checked.scenario.surges.iter().find(|surge| surge.second == batch.id) {
            let first = &batches[checked.names.batches[&surge.first].index()];
            holds.extend(match surge.hold_hours {
                Some(hours) => first.delivered.map(|delivered| {
                    hold(delivered + hours, format!("{} to be delivered and held", first.id))
                }),
                None => first.arrives.map(|hours| hold(hours, format!("{} to arrive", first.id))),
            });
        }
        holds
    }
}
