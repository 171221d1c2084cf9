//! Files that every later version must read. Add to tests/sweep/stored/, but never change it.
//!
//! Its manifest lacks some of today's parameters and has other defaults, as an old one would.

use crate::common::{Folder, repo};
use crate::{column, results, sweep};

fn copy_of_stored() -> Folder {
    let folder = Folder::new();
    let files = ["sweep.ron", "scenario.ron", "out/manifest.json", "out/results.csv"];
    for name in files {
        folder.write(name, stored(name));
    }
    folder
}

fn stored(name: &str) -> String {
    std::fs::read_to_string(repo(&format!("tests/sweep/stored/{name}"))).unwrap()
}

#[test]
fn a_stored_folder_ranks_as_it_did() {
    let folder = copy_of_stored();
    folder.run(&["merge", "out", "--out=merged"]).exits(0);
    sweep(&folder, "out", &[]).exits(0).says(&["0 to go"]);
    for name in ["results.csv", "ranking.csv"] {
        assert_eq!(folder.read(&format!("merged/{name}")), stored(&format!("out/{name}")));
        assert_eq!(folder.read(&format!("out/{name}")), stored(&format!("out/{name}")));
    }
    let values = |file: &str| folder.run(&["params", "--json", "--params", file]).exits(0).json();
    assert_eq!(values("merged/best.ron"), values(&repo("tests/sweep/stored/out/best.ron")));
}

#[test]
fn an_unfinished_stored_folder_goes_on_with_its_own_values() {
    let folder = copy_of_stored();
    let before = results(&folder, "out");
    let begun: String = stored("out/results.csv").split_inclusive('\n').take(3).collect();
    folder.write("out/results.csv", begun);
    sweep(&folder, "out", &[]).exits(0).says(&["another version"]);
    assert_eq!(column(&results(&folder, "out"), "tabu_tenure"), column(&before, "tabu_tenure"));
}

#[test]
fn a_stored_params_file_gives_its_values() {
    let file = repo("tests/sweep/stored/params.ron");
    Folder::new().run(&["params", "--params", &file]).exits(0).says(&[
        "strategy = anneal ",
        "start_temperature = 2.5 ",
        "tabu_tenure = 12 ",
    ]);
}
