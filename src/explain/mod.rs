//! Why each batch of a plan starts when it does.

mod compare;
mod ends;
mod holds;
mod words;

pub(crate) use compare::{Attribution, Comparison};
pub(crate) use ends::{MissedWindow, ends, place_of};

use index_vec::IndexVec;
use rustc_hash::FxHashSet;
use serde::Serialize;

use crate::check::Assessment;
use crate::ids::{BatchId, DuctId, Step, UnitId};
use crate::scenario::Checked;
use crate::sequencer::model::Model;
use crate::sequencer::model::curve::{self, Curve};

/// A way in which a start could move.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Way {
    Sooner,
    Later,
}

impl Way {
    /// What an hour's move this way adds to a unit's cost, if it adds anything.
    fn rise(self, curve: &Curve, start: Step) -> Option<f64> {
        let rise = if self == Self::Sooner { -curve.slope(start - 1) } else { curve.slope(start) };
        (rise > 0.0).then_some(rise)
    }
}

/// One for each batch, in file order. The work is linear in the legs.
#[derive(Debug, Clone, Serialize)]
#[serde(transparent)]
pub(crate) struct Explanations(pub Vec<Explanation>);

#[derive(Debug, Clone, Serialize)]
pub(crate) struct Explanation {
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

impl Explanations {
    pub fn new(checked: &Checked, model: &Model, assessment: &Assessment) -> Self {
        let curves: IndexVec<UnitId, _> = (model.units.indices())
            .map(|unit| Curve::of(model, unit, |batch| assessment.slots[batch]))
            .collect();
        let start = |unit: UnitId| assessment.batches[model.units[unit][0]].start;
        let ideals: IndexVec<UnitId, _> = (curves.iter_enumerated())
            .map(|(unit, curve)| {
                let waiting = start(unit) - curve.cheapest_from(curve::release(model, unit));
                let way = if curve.slope(start(unit)) < 0.0 { Way::Later } else { Way::Sooner };
                let rises = [Way::Sooner, Way::Later].map(|way| way.rise(curve, start(unit)));
                (waiting.max(0), way, rises)
            })
            .collect();
        let [sooner, later] = holds::find(model, assessment, &curves);
        let words = words::Words::new(checked, model, assessment);
        let explain = |batch: BatchId| {
            let (waiting, way, rises) = ideals[model.batches[batch].unit];
            Explanation {
                cost: assessment.cost_of(batch),
                waiting_hours: assessment.rounding.hours(waiting),
                way,
                sooner: words.link(batch, Way::Sooner, sooner[batch], rises[0]),
                later: words.link(batch, Way::Later, later[batch], rises[1]),
            }
        };
        Self(model.batches.indices().map(explain).collect())
    }

    pub fn of(&self, batch: BatchId) -> &Explanation {
        &self.0[batch.index()]
    }

    /// The links that hold a batch where it is, from its own to the first cause. Never empty.
    pub fn chain(&self, batch: BatchId) -> impl Iterator<Item = &Link> {
        let (way, mut seen) = (self.of(batch).way, FxHashSet::default());
        let mut next = Some(batch.index());
        std::iter::from_fn(move || {
            let explanation = &self.0[next.filter(|&batch| seen.insert(batch))?];
            let link = if way == Way::Sooner { &explanation.sooner } else { &explanation.later };
            next = link.next;
            Some(link)
        })
    }
}

impl Assessment {
    /// What a batch's missed windows cost.
    pub fn cost_of(&self, batch: BatchId) -> f64 {
        crate::numbers::tidy(self.misses[batch].iter().map(|miss| miss.cost).sum())
    }
}
