//! A write that fails half way gives a message, and leaves every old file as it was.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::common::Folder;

/// The limit on a file's size fails a write as a full disk does.
const ONE_BLOCK: &str = r#"ulimit -f 1; exec "$0" "$@""#;

fn contents(folder: &Path) -> BTreeMap<PathBuf, Vec<u8>> {
    let mut files = BTreeMap::new();
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        if path.is_dir() {
            files.extend(contents(&path));
        } else {
            files.insert(path.clone(), fs::read(path).unwrap());
        }
    }
    files
}

#[test]
fn old_files_stay_whole_and_no_draft_is_left() {
    let folder = Folder::new();
    folder.run(&["example", "tanks", "--out", "s.ron"]).exits(0);
    for command in [
        "solve s.ron --moves 20 --out p.json",
        "solve s.ron --moves 20 --out p.csv",
        "solve s.ron --moves 20 --out p.xlsx",
        "what-if s.ron --from p.json --moves 20 --drop B2 --out new.ron",
        "report s.ron p.json --out r.html",
        "export s.ron p.json --to mps --out model",
        "import s.ron model/start.sol --out imported.json",
        "convert s.ron tables",
    ] {
        let args: Vec<_> = command.split(' ').collect();
        folder.run(&args).exits(0);
        let before = contents(&folder.path(""));
        let output = Command::new("sh")
            .args(["-c", ONE_BLOCK, env!("CARGO_BIN_EXE_ductseq")])
            .args(args)
            .current_dir(folder.path(""))
            .output()
            .unwrap();
        let stderr = String::from_utf8_lossy(&output.stderr);
        assert_eq!(output.status.code(), Some(2), "{command}: {stderr}");
        assert!(stderr.contains("error: cannot write"), "{command}: {stderr}");
        assert!(contents(&folder.path("")) == before, "{command} changed a file");
    }
}
