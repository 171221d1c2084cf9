//! Turns a plan, or an older programme, into the jobs that a search starts from.

use index_vec::{IndexVec, index_vec};
use rustc_hash::{FxHashMap, FxHashSet};

use super::job::{Job, Rank, Task};
use super::network::{Network, TRACE, exact};
use super::search::Start;
use crate::error::{Diagnostic, Error, ErrorKind, Result};
use crate::ids::BatchId;
use crate::programme::{Filler, Programme, Pumping};
use crate::scenario::Band;

/// The hour at which each batch began before, if it did.
pub(super) type Begins = IndexVec<BatchId, Option<f64>>;

pub(super) fn from_begins(network: &Network, begins: &Begins) -> Start {
    let jobs = network.batches.indices().filter_map(|batch| whole(network, batch, begins[batch]));
    Start { wanted: jobs.collect(), ..Start::default() }
}

/// Without an hour, a batch goes when its windows at the origin have all opened.
fn whole(network: &Network, batch: BatchId, hour: Option<f64>) -> Option<Job> {
    let (checked, own) = (network.checked, &network.batches[batch]);
    let opening = |band| checked.bounds(checked.batch(batch).send.band(band)).0;
    let hour = own.pin.or(hour).or(Band::ALL.into_iter().filter_map(opening).reduce(f64::max));
    Job::sending(network, batch, hour.unwrap_or(network.not_before).max(network.not_before))
}

/// The rows between two hours, in order, with their fillers. A row is cut where it spans either.
pub(super) fn between(programme: &Programme, from: f64, to: f64) -> Programme {
    let cut = |row: &Pumping| {
        let (begin, end) = (row.from.max(from), row.to.min(to));
        let volume = row.volume * ((end - begin) / (row.to - row.from));
        let is_whole = (begin, end) == (row.from, row.to);
        let is_left = end > begin && volume > if is_whole { 0.0 } else { TRACE / 2.0 };
        (is_left && volume.is_finite()).then(|| Pumping::new(&row.batch, begin, end, volume))
    };
    let mut rows: Vec<Pumping> = programme.pumpings.iter().filter_map(cut).collect();
    rows.sort_by(|a, b| a.from.total_cmp(&b.from));
    let named: FxHashSet<&str> = rows.iter().map(|row| row.batch.as_str()).collect();
    let fillers = programme.fillers.iter().filter(|filler| named.contains(filler.id.as_str()));
    Programme::new(fillers.cloned().collect(), rows)
}

/// A job for each row, which gives that row again if nothing has changed.
pub(super) fn from_rows(
    network: &Network,
    past: &Programme,
    future: &Programme,
) -> Result<(Start, Begins)> {
    let mut reader = Reader {
        network,
        fillers: past
            .fillers
            .iter()
            .chain(&future.fillers)
            .map(|it| (it.id.as_str(), it))
            .collect(),
        sent: index_vec![0.0; network.batches.len()],
    };
    let mut start = Start::default();
    for (at, row) in past.pumpings.iter().enumerate() {
        let job = reader.job(row).ok_or_else(|| changed_past(row))?;
        start.past.push(Job { rank: Rank::MIN + 1 + at as Rank, is_past: true, ..job });
    }
    let sent_in_past = reader.sent.clone();
    let mut known: Vec<Job> = future.pumpings.iter().filter_map(|row| reader.job(row)).collect();

    let (mut begins, mut lasts): (Begins, IndexVec<BatchId, _>) =
        (index_vec![None; network.batches.len()], index_vec![None; network.batches.len()]);
    for (at, job) in known.iter().enumerate() {
        if let Some(batch) = job.batch() {
            begins[batch].get_or_insert(job.release);
            lasts[batch] = Some(at);
        }
    }
    for (batch, &sent) in sent_in_past.iter_enumerated() {
        let all = network.batches[batch].unsent.filter(|all| sent == 0.0 || all - sent > TRACE);
        let (Some(all), Some(job)) = (all, whole(network, batch, begins[batch])) else { continue };
        let release = if sent > 0.0 { network.not_before } else { job.release };
        let rest = Job { task: Task::Send { batch, since: sent, upto: all, all }, release, ..job };
        start.wanted.push(rest);
        match lasts[batch].map(|at| &mut known[at].task) {
            Some(Task::Send { upto, .. }) => *upto = all,
            _ => known.push(rest),
        }
    }
    known.sort_by_key(|job| job.rank);
    for at in 1..known.len() {
        known[at].rank = known[at].rank.max(known[at - 1].rank + 1);
    }
    Ok((Start { known: Some(known), ..start }, begins))
}

struct Reader<'r> {
    network: &'r Network<'r>,
    fillers: FxHashMap<&'r str, &'r Filler>,
    sent: IndexVec<BatchId, f64>,
}

impl Reader<'_> {
    /// None if the scenario has no place for the row any more.
    fn job(&mut self, row: &Pumping) -> Option<Job> {
        let (network, names) = (self.network, &self.network.checked.names);
        let job = if let Some(filler) = self.fillers.get(row.batch.as_str()) {
            let (duct, origin) =
                (*names.ducts.get(&filler.duct)?, *names.nodes.get(&filler.origin)?);
            let pipe = &network.ducts[duct];
            let is_way =
                |&forward: &bool| pipe.way(forward).inlet == origin && (forward || pipe.reversible);
            let forward = [true, false].into_iter().find(is_way)?;
            let job = Job::new(Task::Fill { volume: exact(row.volume) }, duct, forward, row.from);
            Job { filler: names.products.get(&filler.product).copied(), ..job }
        } else {
            let batch = *names.batches.get(&row.batch)?;
            let (all, since) = (network.batches[batch].unsent?, self.sent[batch]);
            if since > 0.0 && all - since <= TRACE {
                return None;
            }
            let upto = (since + exact(row.volume)).min(all);
            self.sent[batch] = upto;
            Job {
                task: Task::Send { batch, since, upto, all },
                ..Job::sending(network, batch, row.from)?
            }
        };
        Some(Job { rate: row.rate(), ..job })
    }
}

fn changed_past(row: &Pumping) -> Error {
    let message = format!(
        "`{}` was pumped at hour {:.2}, but the scenario has no such pumping left",
        row.batch, row.from
    );
    let help = "leave what has been pumped as it was, or keep less of the programme";
    Error::new(ErrorKind::NoValidPlan, vec![Diagnostic::error(message).help(help)])
}
