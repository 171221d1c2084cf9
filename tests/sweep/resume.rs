//! Stops, damage and shards all end in the same rows.

use std::process::{Child, Stdio};
use std::time::Duration;

use crate::common::{Folder, repo};
use crate::{column, folder_with, results, sweep, write_sweep};

const DESIGN: &str = r#"grid: {"strategy": ["anneal", "tabu"], "weights.seal": [5]},
    random: (samples: 2, seed: 3, ranges: {"start_temperature": [], "strategy": []})"#;

/// Starts a sweep, and returns once its results have this many lines.
fn start(folder: &Folder, file: &str, out: &str, lines: usize) -> Child {
    let mut command = folder.command(&["sweep", file, "--out", out, "--jobs=1"]);
    let mut child = command.stdout(Stdio::null()).stderr(Stdio::piped()).spawn().unwrap();
    let saved = || std::fs::read_to_string(folder.path(out).join("results.csv"));
    while !saved().is_ok_and(|text| text.matches('\n').count() >= lines) {
        assert_eq!(child.try_wait().unwrap(), None);
        std::thread::sleep(Duration::from_millis(2));
    }
    child
}

#[test]
fn the_quick_sweep_is_the_same_whole_killed_and_in_shards() {
    let folder = Folder::new();
    let quick = std::fs::read_to_string(repo("tuning/quick.ron")).unwrap();
    // The budget is cut, to suit an unoptimized build.
    let (head, rest) = quick.split_once("moves: ").unwrap();
    let quick = format!("{head}moves: 500,{}", rest.split_once(',').unwrap().1);
    folder.write("sweep.ron", quick.replace("../data/", ""));
    for name in ["week.ron", "month.ron"] {
        std::fs::copy(repo(&format!("data/{name}")), folder.path(name)).unwrap();
    }
    sweep(&folder, "whole", &[]).exits(0);
    let whole = results(&folder, "whole");
    assert!(whole.len() >= 8);

    let mut child = start(&folder, "sweep.ron", "killed", 2);
    child.kill().unwrap();
    child.wait().unwrap();
    sweep(&folder, "killed", &[]).exits(0).says(&[" done, "]);
    assert_eq!(results(&folder, "killed"), whole);

    sweep(&folder, "a", &["--shard=1/2"]).exits(0).says(&["ductseq merge"]);
    sweep(&folder, "b", &["--shard=2/2"]).exits(0);
    assert_eq!(results(&folder, "a").len() + results(&folder, "b").len(), whole.len());
    folder.run(&["merge", "b", "a", "a", "--out=merged"]).exits(0);
    assert_eq!(results(&folder, "merged"), whole);
    for file in ["ranking.csv", "best.ron", "report.html"] {
        assert_eq!(folder.read(&format!("merged/{file}")), folder.read(&format!("whole/{file}")));
    }
}

#[test]
fn a_file_cut_anywhere_is_completed_and_its_whole_rows_are_kept() {
    let folder = folder_with(DESIGN);
    sweep(&folder, "out", &[]).exits(0);
    let (whole, text) = (results(&folder, "out"), folder.read("out/results.csv"));
    let header = text.find('\n').unwrap();
    for cut in
        [0, 9, header, header + 1, header + 2, text.len() / 2, text.len() - 3, text.len() - 1]
    {
        folder.write("out/results.csv", &text[..cut]);
        sweep(&folder, "out", &[]).exits(0);
        assert_eq!(results(&folder, "out"), whole, "cut at {cut}");
        let kept = &text[..text[..cut].rfind('\n').unwrap_or(0)];
        assert!(folder.read("out/results.csv").starts_with(kept));
    }
    folder.write("out/results.csv", text.replacen("\n2,", "\n\"\0\0,", 1));
    sweep(&folder, "out", &[]).exits(0).says(&["damaged", "results.csv:3", ", 1 to go"]);
    assert_eq!(results(&folder, "out"), whole);
}

#[cfg(unix)]
#[test]
fn a_signal_drops_the_run_that_it_cut_short_and_a_second_writer_is_refused() {
    let folder = Folder::new();
    folder.write(
        "long.ron",
        format!(r#"(scenarios: [{:?}], seeds: [1], time: "1h")"#, repo("data/month.ron")),
    );
    let child = start(&folder, "long.ron", "out", 1);
    let second = folder.run(&["sweep", "long.ron", "--out=out"]);
    let interrupt = format!("kill -INT {}", child.id());
    std::process::Command::new("sh").args(["-c", &interrupt]).status().unwrap();
    let ended = child.wait_with_output().unwrap();
    second.exits(2).says(&["another sweep is writing"]);
    assert_eq!(ended.status.code(), Some(1));
    assert!(String::from_utf8_lossy(&ended.stderr).contains("1 run to go"));
    assert_eq!(results(&folder, "out"), []);
}

#[test]
fn a_changed_sweep_or_scenario_is_not_mixed_in() {
    let folder = folder_with(DESIGN);
    sweep(&folder, "a", &["--shard=1/2"]).exits(0);
    let before = folder.read("a/results.csv");

    write_sweep(&folder, &DESIGN.replace("[5]", "[6]"));
    sweep(&folder, "a", &[]).exits(2).says(&["another sweep", "`grid`"]);
    sweep(&folder, "b", &["--shard=2/2"]).exits(0);
    folder.run(&["merge", "a", "b", "--out=c"]).exits(2).says(&["different sweeps"]);
    assert!(!folder.path("c").exists());

    write_sweep(&folder, &format!("// A comment is no change.\n{DESIGN}"));
    sweep(&folder, "a", &["--shard=1/2"]).exits(0).says(&["0 to go"]);
    folder.write("week.ron", folder.read("week.ron").replacen("volume: ", "volume: 1", 1));
    sweep(&folder, "a", &[]).exits(2).says(&["the content of week.ron"]);
    assert_eq!(folder.read("a/results.csv"), before);
}

#[test]
fn a_merge_says_what_is_missing_and_a_sweep_can_fill_it() {
    let folder = folder_with(r#"vary: {"strategy": ["tabu"]}"#);
    sweep(&folder, "a", &["--shard=1/2"]).exits(0);
    assert_eq!(column(&results(&folder, "a"), "strategy"), ["portfolio", "tabu"]);
    sweep(&folder, "empty", &["--shard=9/9"]).exits(0);
    folder.run(&["merge", "a", "empty", "--out=all"]).exits(1).says(&["2 of 4 runs are missing"]);
    sweep(&folder, "all", &[]).exits(0).says(&["2 runs are done, 2 to go"]);
}

#[test]
fn a_scenario_may_be_a_folder_of_tables() {
    let folder = folder_with("");
    folder.run(&["convert", "week.ron", "tables"]).exits(0);
    folder.write("sweep.ron", r#"(scenarios: ["tables"], seeds: [1], moves: 2000)"#);
    sweep(&folder, "tables", &[]).exits(2).says(&["is an input"]);
    sweep(&folder, "out", &[]).exits(0);
    folder.write("tables/batches.csv", folder.read("tables/batches.csv") + "\n");
    sweep(&folder, "out", &[]).exits(2).says(&["the content of tables"]);
}
