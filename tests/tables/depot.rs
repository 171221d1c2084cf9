//! A small scenario with a tank, which the tests change in one way at a time.

use ductseq::{Diagnostic, Problem, Scenario};

use crate::common::Folder;

pub const TABLES: [(&str, &str); 9] = [
    ("settings", "setting,value\nformat,2\nstart,2027-05-10 00:00\nhorizon_hours,96\n"),
    ("nodes", "id\nCubatão\nMauá\nSuzano\n"),
    ("products", "id\ndiesel\njet\n"),
    ("ducts", "id,from,to,volume,rate\nD1,Cubatão,Mauá,800,400\nD2,Mauá,Suzano,400,400\n"),
    (
        "batches",
        "id,product,volume,origin,route,receive_minmax_critical,receive_target_critical\n\
         B1,diesel,2400,Cubatão,D1 > D2,2027-05-11 06:00,2027-05-11 06:00\n\
         SEP2,jet,1200,Cubatão,D1,,48\n",
    ),
    ("rules", "kind,first,second,duct\nbefore,B1,SEP2,D1\n"),
    ("outages", "duct,from,to\nD2,72,96\n"),
    ("tanks", "node,product,stock,capacity_low,capacity_high\nSuzano,diesel,3000,0,6000\n"),
    ("flows", "node,product,from,to,rate\nSuzano,diesel,0,96,-50\n"),
];

/// The scenario in the folder `in`.
pub fn depot() -> Folder {
    let folder = Folder::new();
    TABLES.iter().for_each(|(name, text)| folder.write(&format!("in/{name}.csv"), text));
    folder
}

pub fn edited(table: &str, old: &str, new: &str) -> Folder {
    let folder = depot();
    folder.replace(&format!("in/{table}.csv"), old, new);
    folder
}

pub fn rewritten(table: &str, text: &str) -> Folder {
    let folder = depot();
    folder.write(&format!("in/{table}.csv"), text);
    folder
}

pub fn clean() -> Scenario {
    depot().warns("in", &[]).scenario().clone()
}

/// Asserts that each diagnostic holds its phrase, and that there is no other.
#[track_caller]
pub fn assert_says(diagnostics: &[Diagnostic], phrases: &[&str]) {
    let texts: Vec<_> = diagnostics.iter().map(ToString::to_string).collect();
    let agree = texts.iter().zip(phrases).all(|(text, phrase)| text.contains(phrase));
    assert!(agree && texts.len() == phrases.len(), "no {phrases:?} in:\n{}", texts.join("\n"));
}

impl Folder {
    #[track_caller]
    pub fn warns(&self, path: &str, phrases: &[&str]) -> Problem {
        let problem = Problem::load(self.path(path)).unwrap_or_else(|error| panic!("{error}"));
        assert_says(problem.warnings(), phrases);
        problem
    }

    #[track_caller]
    pub fn fails(&self, path: &str, phrases: &[&str]) {
        assert_says(Problem::load(self.path(path)).unwrap_err().diagnostics(), phrases);
    }

    /// Asserts that it reads as the depot does, with those warnings.
    #[track_caller]
    pub fn is_depot(&self, path: &str, phrases: &[&str]) {
        assert_eq!(*self.warns(path, phrases).scenario(), clean());
    }
}
