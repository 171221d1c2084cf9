//! Imports in src/ run one way.

use std::fs;
use std::path::{Path, PathBuf};

/// Each part may use only those before it.
const LAYERS: &str = "ids numbers limits error scenario run check stocks sequencer explain plan programme \
                      formats survey problem solve pumping roll what_if allocation export report \
                      schedule sweep internals cli lib main";

fn rust_files(path: &Path) -> Vec<PathBuf> {
    match fs::read_dir(path) {
        Ok(entries) => entries.flat_map(|entry| rust_files(&entry.unwrap().path())).collect(),
        Err(_) => Vec::from_iter(path.extension().filter(|&end| end == "rs").map(|_| path.into())),
    }
}

/// Each part that the code under `path` names after `crate::`, with the file that does. Unit
/// tests may use any part to set up their cases.
fn imports(path: &Path) -> Vec<(String, PathBuf)> {
    let mut imports = Vec::new();
    for file in rust_files(path).into_iter().filter(|file| !is_test(file)) {
        let text = fs::read_to_string(&file).unwrap();
        let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
        for rest in code.split("crate::").skip(1) {
            let end = if rest.starts_with('{') { '}' } else { ':' };
            let head = rest.split([end, ';']).next().unwrap();
            let words = head.split(|c: char| !c.is_alphanumeric() && c != '_');
            imports.extend(words.map(|word| (word.to_owned(), file.clone())));
        }
    }
    imports
}

fn is_test(file: &Path) -> bool {
    file.with_extension("").iter().any(|part| part == "tests")
}

#[test]
fn each_part_uses_only_those_before_it() {
    let rank = |part: &str| LAYERS.split(' ').position(|layer| layer == part);
    for entry in fs::read_dir("src").unwrap() {
        let path = entry.unwrap().path();
        let own = rank(path.file_stem().unwrap().to_str().unwrap());
        assert!(own.is_some(), "give {} a place in LAYERS", path.display());
        for (part, file) in imports(&path) {
            assert!(rank(&part) <= own, "{} uses `{part}`", file.display());
        }
    }
}

#[test]
fn the_checker_shares_no_code_with_the_search() {
    let imports = imports(Path::new("src/check"));
    assert!(imports.iter().any(|(part, _)| part == "scenario"));
    for (part, file) in imports {
        assert!(!["sequencer", "pumping"].contains(&&*part), "{}: `{part}`", file.display());
    }
}
