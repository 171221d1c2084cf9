//! What passes through each duct, and from that, when interfaces arrive and how long batches stand.

use index_vec::{IndexVec, index_vec};
use serde::Serialize;

use super::plug::{Plug, Stretch};
use super::{Content, ContentKind, ParcelId, Replay, TIME_TOLERANCE};
use crate::numbers::tidy;

/// One duct, from `now` on.
#[derive(Debug, Clone)]
pub(crate) struct History {
    pub id: String,
    pub from: String,
    pub to: String,
    pub start: Standing,
    pub passes: Vec<Pass>,
}

/// A duct between two flows.
#[derive(Debug, Clone)]
pub(crate) struct Standing {
    pub plug: Plug,
    /// Whether its last flow ran in its own direction.
    pub forward: Option<bool>,
    /// When that flow ended.
    pub until: f64,
    /// The last batch to enter, and when that was last fed in.
    pub last: Option<ParcelId>,
    pub fed: f64,
}

/// One row in one duct.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Pass {
    /// Its place in [`Replay::rows`].
    pub row: usize,
    pub forward: bool,
    pub enters: Stretch,
    pub leaves: ParcelId,
}

impl History {
    pub fn inlet(&self, forward: bool) -> &str {
        if forward { &self.from } else { &self.to }
    }
}

/// The boundary between two contents, as it reaches the end of a duct.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Interface {
    /// The hour at which it arrives.
    pub at: f64,
    /// The node that it reaches.
    pub node: String,
    /// The duct that it comes through.
    pub duct: String,
    /// What has just left the duct in full.
    pub ahead: Content,
    /// What leaves next.
    pub behind: Content,
    /// When that begins to leave. None if it stays in the duct, or is pushed back first.
    pub moves_on: Option<f64>,
    /// The duct that it then enters. None if it is delivered here.
    pub onward: Option<String>,
}

/// A time in which a batch stands still in a duct.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Stand {
    /// The batch.
    pub batch: String,
    /// Where it stands.
    pub duct: String,
    /// When the flow ends, or else `now`.
    pub from: f64,
    /// When the flow resumes, or else [`Replay::ends`].
    pub to: f64,
    /// The hours between the two.
    pub hours: f64,
    /// What the row that ends it pumps. None if nothing moves the batch again.
    pub moved_by: Option<String>,
}

impl Replay {
    /// Each arrival of an interface at the end of a duct, in order of time.
    pub fn interfaces(&self) -> Vec<Interface> {
        let mut found = Vec::new();
        for duct in &self.ducts {
            let mut plug = duct.start.plug.clone();
            for (at, pass) in duct.passes.iter().enumerate() {
                let used_up = plug.push(pass.forward, pass.enters).is_used_up();
                let Some(behind) = plug.at_outlet(pass.forward).filter(|_| used_up) else {
                    continue;
                };
                let next = duct.passes.get(at + 1).filter(|next| next.forward == pass.forward);
                let next = next.map(|next| &self.rows[next.row]);
                let onward = next.and_then(|row| {
                    row.line_up.iter().skip_while(|&id| *id != duct.id).nth(1).cloned()
                });
                found.push(Interface {
                    at: self.rows[pass.row].pumping.to,
                    node: duct.inlet(!pass.forward).into(),
                    duct: duct.id.clone(),
                    ahead: self.contents[pass.leaves].clone(),
                    behind: self.contents[behind.parcel].clone(),
                    moves_on: next.map(|row| row.pumping.from),
                    onward,
                });
            }
        }
        found.sort_by(|a, b| a.at.total_cmp(&b.at));
        found
    }

    /// The longest stand of each batch that ever stands, the longest first.
    pub fn longest_stands(&self) -> Vec<Stand> {
        let mut longest: IndexVec<ParcelId, Option<Stand>> = index_vec![None; self.batches.len()];
        for duct in &self.ducts {
            self.each_rest(duct, |plug, rest| {
                for stretch in &plug.0 {
                    let Some(known) = longest.get_mut(stretch.parcel) else { continue };
                    if known.as_ref().is_none_or(|known| known.hours < rest.hours()) {
                        *known = self.stand(stretch.parcel, duct, rest);
                    }
                }
            });
        }
        let mut stands: Vec<Stand> = longest.into_iter().flatten().collect();
        stands.sort_by(|a, b| b.hours.total_cmp(&a.hours));
        stands
    }

    /// Every stand of one batch, in order of time. One that spans ducts is given once.
    pub(crate) fn stands_of(&self, batch: ParcelId) -> Vec<Stand> {
        let mut stands = Vec::new();
        for duct in &self.ducts {
            self.each_rest(duct, |plug, rest| {
                if plug.0.iter().any(|stretch| stretch.parcel == batch) {
                    stands.extend(self.stand(batch, duct, rest));
                }
            });
        }
        stands.sort_by(|a, b| a.from.total_cmp(&b.from));
        stands.dedup_by(|a, b| (a.from, a.to) == (b.from, b.to));
        stands
    }

    /// Gives each time without flow in the duct, and what stands in it then.
    fn each_rest(&self, duct: &History, mut each: impl FnMut(&Plug, Rest)) {
        let (mut plug, mut from) = (duct.start.plug.clone(), self.begins);
        for pass in duct.passes.iter().map(Some).chain([None]) {
            let to = pass.map_or(self.ends, |pass| self.rows[pass.row].pumping.from);
            if to > from + TIME_TOLERANCE {
                each(&plug, Rest { from, to, next_row: pass.map(|pass| pass.row) });
            }
            if let Some(pass) = pass {
                plug.push(pass.forward, pass.enters);
                from = self.rows[pass.row].pumping.to;
            }
        }
    }

    fn stand(&self, parcel: ParcelId, duct: &History, rest: Rest) -> Option<Stand> {
        let content = &self.contents[parcel];
        Some(Stand {
            batch: content.id.clone().filter(|_| content.kind == ContentKind::Batch)?,
            duct: duct.id.clone(),
            from: rest.from,
            to: rest.to,
            hours: rest.hours(),
            moved_by: rest.next_row.map(|row| self.rows[row].pumping.batch.clone()),
        })
    }
}

#[derive(Clone, Copy)]
struct Rest {
    from: f64,
    to: f64,
    next_row: Option<usize>,
}

impl Rest {
    fn hours(&self) -> f64 {
        tidy(self.to - self.from)
    }
}
