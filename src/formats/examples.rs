//! The scenarios that are built in.

use std::path::Path;

use super::text::{Document, Syntax};
use super::{Language, file, parse_scenario};
use crate::error::Result;
use crate::scenario::Scenario;

/// A built-in scenario. All are synthetic, and in format 2.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Example {
    /// Eight batches with windows, and comments in RON that teach the format.
    Tiny,
    /// Two weeks with dates and eight tanks.
    Tanks,
    /// A small case with windows, whose optimum is proven.
    Week,
    /// About 290 batches in 30 ducts, with windows.
    Month,
    /// A month of that size with tanks and no windows.
    MonthTanks,
    /// A month with only a network, linefill, tanks and flows, for allocation.
    Network,
}

impl Example {
    /// From the smallest.
    pub const ALL: &[Self] =
        &[Self::Tiny, Self::Tanks, Self::Week, Self::Month, Self::MonthTanks, Self::Network];

    /// As `ductseq example` takes it.
    pub fn name(self) -> &'static str {
        self.entry().0
    }

    /// What it shows, in one line.
    pub fn description(self) -> &'static str {
        self.entry().1
    }

    /// Its text in RON, with comments.
    pub fn ron(self) -> &'static str {
        self.entry().2
    }

    fn entry(self) -> (&'static str, &'static str, &'static str) {
        macro_rules! entry {
            ($name:literal, $description:literal) => {
                ($name, $description, include_str!(concat!("../../data/", $name, ".ron")))
            };
        }
        match self {
            Self::Tiny => {
                entry!("tiny", "Eight batches, with comments in RON that teach the format")
            }
            Self::Tanks => entry!("tanks", "Two weeks with dates and eight tanks: a good template"),
            Self::Week => entry!("week", "A small case with windows, whose optimum is proven"),
            Self::Month => entry!("month", "About 290 batches in 30 ducts, with windows"),
            Self::Network => entry!("network", "A month with no batches yet, for `schedule`"),
            Self::MonthTanks => {
                entry!("month-tanks", "A month of that size with tanks, and no windows")
            }
        }
    }

    /// Give it to `Problem::new` to solve it.
    pub fn scenario(self) -> Scenario {
        let (name, text) = (self.name().into(), self.ron().into());
        let parsed = parse_scenario(Document { name, syntax: Syntax::Ron, text });
        parsed.expect("the tests read every example").value
    }

    /// Writes it as [`Scenario::save_in`] does, but in RON with its comments.
    pub fn save(self, path: impl AsRef<Path>, language: Language) -> Result<()> {
        match (Syntax::of(path.as_ref()), language) {
            (Ok(Syntax::Ron), Language::English) => {
                file::write(path.as_ref(), self.ron().as_bytes())
            }
            _ => self.scenario().save_in(path, language),
        }
    }
}
