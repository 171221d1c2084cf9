//! What is refused, before any run and with nothing lost.

use crate::{folder_with, sweep};

#[test]
fn a_wrong_design_is_refused_with_its_place() {
    for (fields, cause) in [
        ("gird: {}", "did you mean `grid`?"),
        (r#"grid: {"tabu_tenur": [1]}"#, "did you mean `tabu_tenure`?"),
        (r#"grid: {"tabu_share": []}"#, "has no values"),
        (r#"vary: {"tabu_share": [0.5, 7]}"#, "cannot be 7"),
        (r#"vary: {"seal": [1]}"#, "weights.seal"),
        (r#"fixed: {"weights.seal": -1}"#, "cannot be -1"),
        (r#"settings: [{"strategy": "luck"}]"#, "no strategy `luck`"),
        (r#"random: (ranges: {"tabu_share": []})"#, "needs `samples`"),
        (r#"random: (samples: 1, ranges: {"tabu_share": [1, 0]})"#, "[lowest, highest]"),
        (r#"random: (samples: 1, ranges: {"weights.seal": []})"#, "[lowest, highest]"),
        (r#"random: (samples: 1, ranges: {"heat": []})"#, "no parameter `heat`"),
        ("threads: 0", "0 threads"),
        ("format: 0", "no format 0"),
    ] {
        let folder = folder_with(fields);
        sweep(&folder, "out", &[]).exits(2).says(&[cause, "sweep.ron:2:"]);
        assert!(!folder.path("out").exists());
    }
}

#[test]
fn a_wrong_frame_is_refused() {
    let folder = folder_with("");
    let huge = r#"random: (samples: 18446744073709551615, ranges: {"tabu_share": []})"#;
    for (fields, causes) in [
        ("", &["no scenarios", "no seeds", "one budget"][..]),
        (r#"scenarios: ["week.ron"], seeds: [1, 1], time: "soon""#, &["twice", "not a time"]),
        (r#"scenarios: ["week.ron"], seeds: [1], moves: 1, patience: "x""#, &["is not a time"]),
        (r#"scenarios: ["week.ron", "gone.ron"], seeds: [1], moves: 1"#, &["gone.ron"]),
        (&format!(r#"scenarios: ["week.ron"], seeds: [1], moves: 1, {huge}"#), &["the limit"]),
        ("format: 2", &["newer"]),
    ] {
        folder.write("sweep.ron", format!("({fields})"));
        sweep(&folder, "out", &[]).exits(2).says(causes);
        assert!(!folder.path("out").exists());
    }
    for shard in ["0/2", "3/2", "1/0", "1"] {
        sweep(&folder, "out", &["--shard", shard]).exits(2).says(&["K from 1 to N"]);
    }
}

#[test]
fn files_that_the_sweep_did_not_write_are_left_alone() {
    let folder = folder_with("");
    folder.write("mine/results.csv", "my work");
    sweep(&folder, "mine", &[]).exits(2).says(&["not as part of a sweep"]);
    folder.run(&["merge", "mine", "--out=out"]).exits(2).says(&["not a sweep's folder"]);
    assert_eq!(folder.read("mine/results.csv"), "my work");

    sweep(&folder, "out", &[]).exits(0);
    let edited = folder.read("out/results.csv").replace(',', ";");
    folder.write("out/results.csv", &edited);
    sweep(&folder, "out", &[]).exits(2).says(&["not the columns"]);
    assert_eq!(folder.read("out/results.csv"), edited);

    let mut manifest = folder.json("out/manifest.json");
    manifest["settings"] = serde_json::json!([]);
    folder.write("out/manifest.json", manifest.to_string());
    folder.run(&["merge", "out", "--out=again"]).exits(2).says(&["damaged"]);
}
