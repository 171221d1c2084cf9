//! The hard rules by name, and the list of their breaches.

use crate::error::Diagnostic;
use crate::limits;

#[derive(Clone, Copy)]
pub(super) enum Rule {
    Row,
    Filler,
    OneLineUp,
    OneFlow,
    Rate,
    Outage,
    Direction,
    NoCut,
    Seal,
    Changeover,
    Order,
    Surge,
    Release,
    Node,
    Complete,
}

impl Rule {
    fn name(self) -> &'static str {
        match self {
            Self::Row => "row",
            Self::Filler => "filler",
            Self::OneLineUp => "one line-up",
            Self::OneFlow => "one flow",
            Self::Rate => "rate",
            Self::Outage => "outage",
            Self::Direction => "direction",
            Self::NoCut => "no cut",
            Self::Seal => "seal",
            Self::Changeover => "changeover",
            Self::Order => "order",
            Self::Surge => "surge",
            Self::Release => "release",
            Self::Node => "node",
            Self::Complete => "complete",
        }
    }
}

/// Why no further row can be run.
pub(super) enum Halt {
    /// A breach at this hour leaves the ducts' contents unknown, or fills the list.
    At(f64),
    PastLimit(Box<Diagnostic>),
}

#[derive(Default)]
pub(super) struct Faults(pub Vec<String>);

impl Faults {
    pub fn add(&mut self, rule: Rule, sentence: String) {
        if !self.is_full() {
            self.0.push(format!("{}: {sentence}", rule.name()));
        }
    }

    /// Adds a breach that ends the replay.
    pub fn halt(&mut self, rule: Rule, sentence: String, hours: f64) -> Halt {
        self.add(rule, sentence);
        Halt::At(hours)
    }

    pub fn is_full(&self) -> bool {
        self.0.len() >= limits::DIAGNOSTICS
    }
}
