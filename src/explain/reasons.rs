//! Why each batch of a plan starts when it does.

use index_vec::IndexVec;
use rustc_hash::FxHashSet;
use serde::Serialize;

use super::pulls::Pulls;
use super::{Facts, holds, words};
use crate::check::Assessment;
use crate::ids::{BatchId, DuctId, UnitId};
use crate::numbers::tidy;

/// A way in which a start could move.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
#[allow(clippy::exhaustive_enums, reason = "time has two ways")]
pub enum Way {
    /// Back in time.
    Sooner,
    /// Forward in time.
    Later,
}

/// One for each batch, in file order.
#[derive(Debug, Clone, Serialize)]
#[serde(transparent)]
pub(crate) struct Reasons(pub Vec<Reason>);

#[derive(Debug, Clone, Serialize)]
pub(crate) struct Reason {
    /// What its missed windows cost.
    pub cost: f64,
    /// How long after its own first cheapest start it starts.
    pub waiting_hours: f64,
    /// The way that would cost it less, or else `Sooner`. Its chain follows this way throughout.
    pub way: Way,
    pub sooner: Link,
    pub later: Link,
}

/// What keeps one batch from moving one way.
#[derive(Debug, Clone, Serialize)]
pub(crate) struct Link {
    /// A clause, such as "B20 waits in D7 for B12 to clear and for a reversal".
    pub text: String,
    /// The batch that the chain goes on to, by its place in the file. Links may form a ring.
    pub next: Option<usize>,
    #[serde(skip)]
    pub duct: Option<DuctId>,
}

impl Reasons {
    pub fn new(facts: &Facts) -> Self {
        let Facts { model, assessment, .. } = facts;
        let pulls: IndexVec<UnitId, _> =
            model.units.indices().map(|unit| Pulls::of(facts, unit)).collect();
        let [sooner, later] = holds::find(facts, &pulls);
        let words = words::Words::new(facts);
        let explain = |batch: BatchId| {
            let pulls = &pulls[model.batches[batch].unit];
            Reason {
                cost: assessment.cost_of(batch),
                waiting_hours: assessment.rounding.hours(pulls.waiting),
                way: pulls.cheaper_way(),
                sooner: words.link(batch, Way::Sooner, sooner[batch], pulls.sooner),
                later: words.link(batch, Way::Later, later[batch], pulls.later),
            }
        };
        Self(model.batches.indices().map(explain).collect())
    }

    pub fn of(&self, batch: BatchId) -> &Reason {
        &self.0[batch.index()]
    }

    /// The clauses that keep a batch from moving one way, from its own to the first cause. Never
    /// empty.
    pub fn chain(&self, batch: BatchId, way: Way) -> impl Iterator<Item = String> {
        let (mut next, mut seen) = (Some(batch.index()), FxHashSet::default());
        std::iter::from_fn(move || {
            let reason = &self.0[next.filter(|&batch| seen.insert(batch))?];
            let link = if way == Way::Sooner { &reason.sooner } else { &reason.later };
            next = link.next;
            Some(link.text.clone())
        })
    }
}

impl Assessment {
    /// What a batch's missed windows cost.
    pub fn cost_of(&self, batch: BatchId) -> f64 {
        tidy(self.misses[batch].iter().map(|miss| miss.cost).sum())
    }
}
