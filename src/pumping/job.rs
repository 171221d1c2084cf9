//! What the search decides: a list of jobs. Rows, line-ups and most fillers follow from it.

use super::network::Network;
use crate::ids::{BatchId, DuctId, ProductId};

/// A job's place in the list. No two have the same. It is on the scale of time, so that jobs of
/// different ducts keep their order when one of them moves.
pub(super) type Rank = i64;

const RANKS_PER_HOUR: f64 = (1u64 << 28) as f64;
/// Ranks beyond this, either way, are for the jobs that never move.
pub(super) const FARTHEST_RANK: Rank = Rank::MAX / 4;

pub(super) fn rank_at(hour: f64) -> Rank {
    ((hour * RANKS_PER_HOUR) as Rank).clamp(-FARTHEST_RANK / 2, FARTHEST_RANK / 2)
}

pub(super) fn hour_of(rank: Rank) -> f64 {
    rank as f64 / RANKS_PER_HOUR
}

/// An order to pump something into one duct.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct Job {
    pub rank: Rank,
    pub duct: DuctId,
    pub forward: bool,
    pub task: Task,
    /// It begins no sooner than this hour.
    pub release: f64,
    /// The hours by which the fillers that it needs may precede its release.
    pub lead: f64,
    /// The rate that it keeps, as far as each line-up allows.
    pub rate: f64,
    /// Whether it has a filler push what is in its way, rather than wait for a later job to.
    pub insists: bool,
    /// The product of its fillers, where that one will do.
    pub filler: Option<ProductId>,
    /// It has happened already, at exactly its release and rate.
    pub is_past: bool,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Task {
    /// Pumps the part of a batch between two counts of m³ sent, of `all` that there are to send.
    Send { batch: BatchId, since: f64, upto: f64, all: f64 },
    /// Pumps this much filler.
    Fill { volume: f64 },
    /// Pumps filler until this many batches have left the duct, or it holds none.
    Clear { batches: u32 },
    /// Ends the duct's list: whatever still waits there goes now.
    Close,
    /// Empties every duct, to see whether that can still be done.
    Drain,
}

impl Job {
    /// A job that insists, at the highest rate, with its fillers as early as can be.
    pub fn new(task: Task, duct: DuctId, forward: bool, release: f64) -> Self {
        Self {
            rank: rank_at(release),
            duct,
            forward,
            task,
            release,
            lead: f64::INFINITY,
            rate: f64::INFINITY,
            insists: true,
            filler: None,
            is_past: false,
        }
    }

    /// Pumps all that is left of a batch. Linefill with nothing left has no job.
    pub fn sending(network: &Network, batch: BatchId, release: f64) -> Option<Self> {
        let (all, leg) = (network.batches[batch].unsent?, network.first_leg(batch));
        Some(Self::new(
            Task::Send { batch, since: 0.0, upto: all, all },
            leg.duct,
            leg.forward,
            release,
        ))
    }

    /// Pushes every batch out of a duct, whichever way they go.
    pub fn clearing(duct: DuctId, release: f64) -> Self {
        Self::new(Task::Clear { batches: u32::MAX }, duct, true, release)
    }

    pub fn closing(duct: DuctId) -> Self {
        let rank = Rank::MAX - 1 - duct.index() as Rank;
        Self { rank, ..Self::new(Task::Close, duct, true, 0.0) }
    }

    /// Whether the other job sends the next part of the same batch.
    pub fn leads_to(&self, other: &Self) -> bool {
        let (Task::Send { upto, .. }, Task::Send { since, .. }) = (self.task, other.task) else {
            return false;
        };
        upto == since && self.batch() == other.batch()
    }

    pub fn batch(&self) -> Option<BatchId> {
        match self.task {
            Task::Send { batch, .. } => Some(batch),
            _ => None,
        }
    }
}

/// A change to the list. A job is altered by removing it and adding its new form.
#[derive(Debug, Default)]
pub(super) struct Edit {
    pub removed: Vec<Rank>,
    pub added: Vec<Job>,
}

impl Edit {
    pub fn clear(&mut self) {
        self.removed.clear();
        self.added.clear();
    }

    pub fn replace(&mut self, old: &Job, new: Job) {
        self.removed.push(old.rank);
        self.added.push(new);
    }
}
