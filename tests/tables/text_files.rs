//! RON and JSON as people save them.

use crate::common::Folder;
use crate::{utf16, windows_1252};

/// `tiny.ron` and `tiny.json`, with an accent in their name.
fn tiny() -> Folder {
    let folder = Folder::new();
    folder.run(&["example", "tiny", "--out", "tiny.ron"]).exits(0);
    folder.replace("tiny.ron", "name: \"tiny\"", "name: \"São João\"");
    folder.run(&["convert", "tiny.ron", "tiny.json"]).exits(0);
    folder
}

#[test]
fn any_encoding_and_line_end() {
    let folder = tiny();
    let expected = folder.json("tiny.json");
    for name in ["tiny.ron", "tiny.json"] {
        let text = folder.read(name);
        for bytes in [
            format!("\u{feff}{text}").into_bytes(),
            utf16(&text),
            windows_1252(&text),
            text.replace('\n', "\r\n").into_bytes(),
            text.replace('\n', "\r").into_bytes(),
        ] {
            folder.write(name, bytes);
            assert_eq!(folder.scenario(name), expected);
        }
    }
}

#[test]
fn a_kind_of_rule_may_be_quoted_or_bare_in_any_case() {
    for (name, old, new) in [
        ("tiny.ron", "kind: before", "kind: \"not_next\""),
        ("tiny.ron", "kind: before", "kind: /* a /* nested */ ] comment */ NotNext"),
        ("tiny.json", "\"before\"", "\"Not Next\""),
    ] {
        let folder = tiny();
        folder.replace(name, old, new);
        let scenario = folder.scenario(name);
        assert_eq!(scenario["rules"][0]["kind"], "not_next");
        assert_eq!(scenario["nodes"][0]["kind"], "refinery");
    }
}

#[test]
fn an_unknown_kind_suggests_the_nearest() {
    let folder = tiny();
    folder.replace("tiny.ron", "kind: before", "kind: befor");
    folder.replace("tiny.json", "\"before\"", "\"after\"");
    folder.refuses("tiny.ron", &["unknown kind of rule `befor`", "did you mean `before`?"]);
    folder.refuses("tiny.json", &["the kinds are before, next, not_next", "tiny.json:"]);
}

#[test]
fn the_format_may_have_a_point() {
    let folder = tiny();
    folder.replace("tiny.json", "\"format\": 2", "\"format\": 2.0");
    assert_eq!(folder.scenario("tiny.json")["format"], 2);
}

#[test]
fn what_json_forbids_is_named() {
    let folder = tiny();
    for (text, phrase) in [
        ("// March\n{}", "JSON has no comments"),
        ("```json\n{}\n```", "Markdown code fence"),
        ("{“format”: 1}", "use straight quotes"),
        ("{\"name\": \"ããã\" x}", "bad.json:1:16"),
    ] {
        folder.write("bad.json", text);
        folder.refuses("bad.json", &[phrase]);
    }
}
