//! The state of one duct between two jobs.

use crate::ids::{BatchId, DuctId, LegId, ProductId};
use crate::pumping::job::Job;
use crate::pumping::network::{Network, TRACE};
use crate::scenario::RuleKind;

/// One batch, filler or unnamed fill in a duct.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(in crate::pumping) struct Slug {
    pub volume: f64,
    /// Absent unless it is a batch.
    pub leg: Option<LegId>,
    pub product: Option<ProductId>,
}

impl Slug {
    pub fn unnamed(volume: f64) -> Self {
        Self { volume, leg: None, product: None }
    }
}

/// All that later jobs can depend on, and nothing else: a replay stops where this is as before.
#[derive(Debug, Default, PartialEq)]
pub(in crate::pumping) struct Line {
    pub status: Status,
    /// From the outlet to the inlet.
    pub slugs: Vec<Slug>,
    /// The last seal's volume of what has entered, oldest first. It may reach past the outlet.
    trail: Vec<Slug>,
    /// The jobs whose turn has come, and that are not done.
    pub backlog: Vec<Job>,
    /// The ducts whose jobs wait until a batch is wholly in this one.
    pub waiting: Vec<DuctId>,
    /// The `before` rules of which just one batch has entered, in order.
    half_met: Vec<usize>,
    /// For the surges whose `second` starts here.
    pub supplies: Vec<Supply>,
}

#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(in crate::pumping) struct Status {
    /// When the last flow ended.
    pub free: f64,
    /// When the last batch was last fed in.
    pub fed: f64,
    /// The m³ pumped of a batch that starts here and is still open.
    pub sent: f64,
    /// The way in which `slugs` face.
    pub forward: bool,
    /// The way of the last flow.
    pub flowed: Option<bool>,
    /// The last batch to enter.
    pub last: Option<LegId>,
    pub last_product: Option<ProductId>,
    /// Whether some of that batch has yet to enter.
    pub open: bool,
    /// The filler that entered last, if nothing has since.
    pub filling: Option<ProductId>,
    /// The last batch to reach its destination from here.
    pub arrived: Option<LegId>,
}

/// What the `first` of a surge has brought for its `second`.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(in crate::pumping) struct Supply {
    pub second: BatchId,
    /// The m³ that `second` may take in all.
    pub volume: f64,
    /// If `second` ran at its highest rate from this hour, it would just not run ahead.
    pub ready: f64,
}

impl Clone for Line {
    fn clone(&self) -> Self {
        let mut line = Self::default();
        line.clone_from(self);
        line
    }

    /// Keeps the buffers, which the derived one does not.
    fn clone_from(&mut self, other: &Self) {
        fn copy<T: Copy>(to: &mut Vec<T>, from: &[T]) {
            to.clear();
            if !from.is_empty() {
                to.extend_from_slice(from);
            }
        }
        let Self { status, slugs, trail, backlog, waiting, half_met, supplies } = self;
        *status = other.status;
        copy(slugs, &other.slugs);
        copy(trail, &other.trail);
        copy(backlog, &other.backlog);
        copy(waiting, &other.waiting);
        copy(half_met, &other.half_met);
        copy(supplies, &other.supplies);
    }
}

impl Line {
    /// The batch that is nearest to the outlet.
    pub fn foremost_batch(&self) -> Option<LegId> {
        self.slugs.iter().find_map(|slug| slug.leg)
    }

    /// Whether this batch is the one that is on its way in.
    pub fn is_taking(&self, leg: LegId) -> bool {
        self.status.open && self.status.last == Some(leg)
    }

    /// The m³ of seal that must enter before this product may.
    pub fn seal_needed(
        &self,
        network: &Network,
        (duct, forward): (DuctId, bool),
        product: ProductId,
    ) -> Option<f64> {
        if !network.is_delicate(product) {
            return None;
        }
        let mut needed = network.ducts[duct].way(forward).seal;
        let mut clashes = |slug: &Slug| {
            let found = needed > TRACE && network.clash(duct, slug.product, product);
            needed -= if found { 0.0 } else { slug.volume };
            found
        };
        let found = if forward == self.status.forward {
            self.trail.iter().rev().any(&mut clashes)
        } else {
            self.slugs.iter().any(&mut clashes)
        };
        found.then_some(needed)
    }

    /// Forgets what has left the duct, as a reversal does.
    pub fn restart_trail(&mut self, network: &Network, duct: DuctId) {
        self.trail.clear();
        for at in 0..self.slugs.len() {
            self.extend_trail(network, duct, self.slugs[at]);
        }
    }

    pub fn extend_trail(&mut self, network: &Network, duct: DuctId, entered: Slug) {
        if !network.has_clashes() {
            return;
        }
        let product = entered.product.filter(|&product| network.is_delicate(product));
        match self.trail.last_mut() {
            Some(last) if last.product == product => last.volume += entered.volume,
            _ => self.trail.push(Slug { volume: entered.volume, leg: None, product }),
        }
        let mut room = network.ducts[duct].way(self.status.forward).seal;
        for at in (0..self.trail.len()).rev() {
            if self.trail[at].volume >= room {
                self.trail[at].volume = room;
                self.trail.drain(..at);
                break;
            }
            room -= self.trail[at].volume;
        }
    }

    /// A rule that this batch would break by entering now.
    pub fn rule_against(&self, network: &Network, leg: LegId) -> Option<usize> {
        let last = self.status.last;
        let own = network.legs[leg].rules.iter().find(|&at| {
            let rule = &network.rules[*at];
            rule.second == leg
                && match rule.kind {
                    RuleKind::Before => self.half_met.binary_search(at).is_err(),
                    RuleKind::Next => last != Some(rule.first),
                    RuleKind::NotNext => last == Some(rule.first),
                }
        });
        let promised = || {
            network.legs[last?].rules.iter().find(|&&at| {
                let rule = &network.rules[at];
                rule.kind == RuleKind::Next && Some(rule.first) == last && rule.second != leg
            })
        };
        own.or_else(promised).copied()
    }

    /// Makes this batch the last to have entered.
    pub fn note_entry(&mut self, network: &Network, leg: LegId) {
        for &rule in &network.legs[leg].rules {
            match self.half_met.binary_search(&rule) {
                _ if network.rules[rule].kind != RuleKind::Before => {}
                Ok(at) => _ = self.half_met.remove(at),
                Err(at) => self.half_met.insert(at, rule),
            }
        }
        self.status.last = Some(leg);
        self.status.last_product = Some(network.legs[leg].product);
    }
}
