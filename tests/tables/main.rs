//! Workbooks, CSV folders and schedules, through the real binary.

#[path = "../common/mod.rs"]
mod common;

mod as_saved;
mod convert;
mod depot;
mod format_2;
mod in_memory;
mod looks;
mod mutation;
mod ordinary;
mod portuguese;
mod schedule;
mod text_files;
mod workbooks;

use common::{Folder, Ran};
use serde_json::{Value, json};

const BATCHES: &str = "id,product,volume,origin,route,pinned
B1,diesel,1500,São Paulo,D1 > D2,2027-03-04 10:30
B2,diesel,2000.5,São Paulo,D1,2027-03-14 00:00
";

/// A scenario in the folder `in`, typed as a person would, with only the columns that it needs.
fn typed_folder() -> Folder {
    let folder = Folder::new();
    folder.write("in/settings.csv", "setting,value\nstart,2027-03-01 00:00\n");
    folder.write("in/nodes.csv", "id\nSão Paulo\nB\nC\n");
    folder.write("in/products.csv", "id\ndiesel\n");
    folder.write("in/ducts.csv", "id,from,to,volume,rate\nD1,São Paulo,B,900,450\nD2,B,C,0,450\n");
    folder.write("in/batches.csv", BATCHES);
    folder
}

/// What [`BATCHES`] means.
fn batches() -> Value {
    json!([
        {"id": "B1", "product": "diesel", "volume": 1500.0, "origin": "São Paulo",
         "route": ["D1", "D2"], "pinned": "2027-03-04 10:30"},
        {"id": "B2", "product": "diesel", "volume": 2000.5, "origin": "São Paulo",
         "route": ["D1"], "pinned": "2027-03-14 00:00"},
    ])
}

impl Folder {
    /// The scenario at `path` as JSON, which must be read with no warning.
    #[track_caller]
    fn scenario(&self, path: &str) -> Value {
        assert_eq!(self.run(&["convert", path, "read.json"]).exits(0).stderr, "");
        self.json("read.json")
    }

    #[track_caller]
    fn refuses(&self, path: &str, phrases: &[&str]) -> Ran {
        self.run(&["convert", path, "read.json"]).exits(2).says(phrases)
    }

    #[track_caller]
    fn replace(&self, name: &str, old: &str, new: &str) {
        let text = self.read(name);
        assert!(text.contains(old), "no {old:?} in:\n{text}");
        self.write(name, text.replacen(old, new, 1));
    }
}

fn utf16(text: &str) -> Vec<u8> {
    format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect()
}

fn windows_1252(text: &str) -> Vec<u8> {
    encoding_rs::WINDOWS_1252.encode(text).0.into()
}
