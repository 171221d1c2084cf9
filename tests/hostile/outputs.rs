//! Outputs that cannot be replaced, or that belong to someone else.

use std::fs;

use ductseq::{save_or_divert, write_file};

use crate::common::Folder;

fn with_scenario() -> Folder {
    let folder = Folder::new();
    folder.run(&["example", "tiny", "--out", "s.ron"]).exits(0);
    folder
}

fn protect(folder: &Folder, name: &str) {
    let mut permissions = fs::metadata(folder.path(name)).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(folder.path(name), permissions).unwrap();
}

/// A search that began would outlast any test.
#[test]
fn every_search_checks_its_output_first() {
    let folder = with_scenario();
    folder.run(&["solve", "s.ron", "--moves=20", "--out=p.json"]).exits(0);
    folder.write("held.json", "old");
    protect(&folder, "held.json");
    for command in ["solve", "pump", "what-if --from=p.json --delay=B3:1"] {
        let rest = ["s.ron", "--moves=1000000000000", "--out=held.json"];
        let args: Vec<_> = command.split(' ').chain(rest).collect();
        folder.run(&args).exits(2).says(&["cannot write held.json"]);
    }
}

#[test]
fn a_result_whose_file_was_taken_meanwhile_is_saved_beside_it() {
    let folder = Folder::new();
    folder.write("plan.xlsx", "old");
    folder.write("plan-2.xlsx", "older");
    protect(&folder, "plan.xlsx");
    let saved = save_or_divert(&folder.path("plan.xlsx"), |path| write_file(path, b"new")).unwrap();
    assert!(saved.warning.unwrap().message().contains("plan-3.xlsx"));
    let contents = ["plan.xlsx", "plan-2.xlsx", "plan-3.xlsx"].map(|name| folder.read(name));
    assert_eq!(contents, ["old", "older", "new"]);
}

#[test]
fn a_folder_of_tables_is_all_new_or_all_old_or_refused() {
    let folder = with_scenario();
    folder.run(&["example", "tanks", "--out", "tables"]).exits(0);
    let old = folder.read("tables/nodes.csv");
    protect(&folder, "tables/batches.csv");
    folder.run(&["convert", "s.ron", "tables"]).exits(2).says(&["batches.csv"]);
    assert_eq!(folder.read("tables/nodes.csv"), old);
    // As a kill between two files leaves it.
    folder.write("tables/.ductseq-unfinished", "");
    folder.run(&["check", "tables"]).exits(2).says(&["was not finished"]);
}

#[cfg(unix)]
#[test]
fn a_replaced_file_keeps_its_owner_and_permissions() {
    use std::os::unix::fs::{MetadataExt, PermissionsExt, chown};
    let folder = with_scenario();
    let path = folder.path("p.json");
    folder.write("p.json", "old");
    fs::set_permissions(&path, fs::Permissions::from_mode(0o640)).unwrap();
    // Only root may give a file away. For anyone else, the permissions are what is tested.
    let _ = chown(&path, Some(1234), Some(5678));
    let identity = || fs::metadata(&path).map(|it| (it.uid(), it.gid(), it.mode())).unwrap();
    let before = identity();
    folder.run(&["solve", "s.ron", "--moves=20", "--out=p.json"]).exits(0);
    assert_eq!((identity(), folder.json("p.json")["batches"].is_array()), (before, true));
}
