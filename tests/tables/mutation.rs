//! Seeded damage to tables is read or refused, and never panics.

use ductseq::{ErrorKind, Problem};
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use crate::common::Folder;

const SCRAPS: [&str; 20] = [
    "",
    "\"",
    ",",
    ";",
    "\n",
    "\r",
    ">",
    "'",
    "|",
    "-",
    "é",
    "1e308",
    "-1e11",
    "1.500",
    "0",
    "NaN",
    "9999-12-31 23:59",
    "31/12/99 24:00",
    "total",
    "date_order,day-first\n",
];

fn damage(text: &str, random: &mut Xoshiro256PlusPlus) -> String {
    let mut pieces: Vec<&str> = text.split_inclusive([',', '\n', '|']).collect();
    let (at, scrap) = (random.random_range(0..pieces.len()), random.random_range(0..SCRAPS.len()));
    let whole_cell = format!("{}{}", SCRAPS[scrap], pieces[at].chars().last().unwrap());
    match random.random_range(0..3) {
        0 => pieces.insert(at, SCRAPS[scrap]),
        1 => pieces[at] = &whole_cell,
        _ => pieces[at] = pieces[random.random_range(0..pieces.len())],
    }
    pieces.concat()
}

#[test]
fn damaged_tables_are_read_or_refused() {
    let rounds = std::env::var("DUCTSEQ_MUTATIONS").map_or(6, |rounds| rounds.parse().unwrap());
    let mut random = Xoshiro256PlusPlus::seed_from_u64(7);
    let (mut read, mut refused) = (0, 0);
    for example in ["tiny", "tanks"] {
        let folder = Folder::new();
        folder.run(&["example", example, "--out", "in"]).exits(0);
        folder.run(&["solve", "in", "--moves", "99", "--out", "plan.csv"]).exits(0);
        let problem = Problem::load(folder.path("in")).unwrap();
        let tables = std::fs::read_dir(folder.path("in")).unwrap();
        let mut names: Vec<_> =
            tables.map(|file| format!("in/{}", file.unwrap().file_name().display())).collect();
        names.sort();
        for name in names.iter().map(String::as_str).chain(["plan.csv"; 4]) {
            let whole = folder.read(name);
            for _ in 0..rounds {
                folder.write(name, damage(&whole, &mut random));
                let outcome = match name {
                    "plan.csv" => problem.load_plan(folder.path(name)).map(drop),
                    _ => Problem::load(folder.path("in")).map(drop),
                };
                match outcome {
                    Ok(()) => read += 1,
                    Err(error) => {
                        assert_eq!(error.kind(), ErrorKind::Input, "{error}");
                        refused += 1;
                    }
                }
            }
            folder.write(name, whole);
        }
    }
    assert!(read > rounds && refused > rounds, "{read} read, {refused} refused");
}
