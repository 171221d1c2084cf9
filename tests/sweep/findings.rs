//! What a sweep measures, ranks and writes.

use crate::common::{Folder, repo};
use crate::{column, folder_with, number, results, solve, sweep, table};

/// Two batches that are pinned to one duct at one time.
const IMPOSSIBLE: &str = r#"(format: 1, nodes: [(id: "A"), (id: "B")], products: [(id: "P")],
    ducts: [(id: "D", from: "A", to: "B", volume: 10, rate: 1)],
    batches: [(id: "X", product: "P", volume: 10, origin: "A", route: ["D"], pinned: 0),
              (id: "Y", product: "P", volume: 10, origin: "A", route: ["D"], pinned: 0)])"#;

#[test]
fn a_row_is_what_solve_gives_and_the_winner_is_a_params_file() {
    let folder =
        folder_with(r#"fixed: {"tabu_tenure": 3}, vary: {"strategy": ["anneal", "tabu"]}"#);
    sweep(&folder, "out", &[]).exits(0).says(&["vs baseline", "strategy=tabu"]);
    let rows = results(&folder, "out");
    assert_eq!(rows.len(), 6);
    for row in &rows {
        let flags = ["--seed", &row["seed"], "--strategy", &row["strategy"], "--set=tabu_tenure=3"];
        let plan = solve(&folder, &flags);
        let groups = ["origin", "destination", "dynamic", "reversal", "seal"];
        let sum: f64 = groups.iter().map(|group| number(row, group)).sum();
        assert!((number(row, "objective") - plan["objective"].as_f64().unwrap()).abs() < 0.01);
        assert!((number(row, "objective") - sum).abs() < 0.01);
        assert_eq!(plan["run"]["moves"], number(row, "moves"));
    }
    let total = |strategy: &str| -> f64 {
        rows.iter().filter(|row| row["strategy"] == strategy).map(|r| number(r, "objective")).sum()
    };
    let run = &solve(&folder, &["--params=out/best.ron"])["run"];
    let winner = total(run["strategy"].as_str().unwrap());
    assert!(["portfolio", "anneal", "tabu"].iter().all(|other| winner <= total(other)));
    assert_eq!(run["parameters"]["tabu_tenure"], 3.0);
}

#[test]
fn a_params_file_is_tested_against_the_baseline_and_a_change_to_it_is_noticed() {
    let folder = folder_with(r#"params_files: ["mine.ron"]"#);
    folder.write("mine.ron", r#"(strategy: "tabu")"#);
    sweep(&folder, "out", &[]).exits(0);
    assert!(column(&table(&folder, "out/ranking.csv"), "setting").contains(&"strategy=tabu"));
    folder.write("mine.ron", r#"(strategy: "anneal")"#);
    sweep(&folder, "out", &[]).exits(2).says(&["another sweep"]);
}

#[test]
fn weights_get_a_trade_off_and_no_winner() {
    let folder = Folder::new();
    std::fs::copy(repo("data/tiny.ron"), folder.path("tiny.ron")).unwrap();
    let vary = r#"vary: {"weights.seal": [7], "weights.destination.capacity": [0]}"#;
    folder.write(
        "sweep.ron",
        format!(r#"(scenarios: ["tiny.ron"], seeds: [1], moves: 2000, {vary})"#),
    );
    sweep(&folder, "out", &[]).exits(0).says(&["cannot be ranked", "no ranking"]);
    assert!(!folder.path("out/best.ron").exists());
    let rows = results(&folder, "out");
    assert_eq!(column(&rows, "weights.seal"), ["", "7", ""]);
    assert_eq!(number(&rows[1], "seal"), 7.0 * number(&rows[1], "seals"));
    let windows =
        |row| ["origin", "destination", "dynamic"].map(|g| number(row, g)).iter().sum::<f64>();
    assert_eq!(number(&rows[1], "window_cost"), windows(&rows[1]));
    assert!(number(&rows[2], "window_cost") >= windows(&rows[2]));
    let page = folder.read("out/report.html");
    assert!(page.contains("tiny.ron: weights.seal") && page.contains("destination capacity hours"));
}

#[test]
fn failed_runs_do_not_end_the_sweep() {
    let folder = folder_with("");
    folder.write("no.ron", IMPOSSIBLE);
    let rest = r#"seeds: [1], moves: 2000, vary: {"strategy": ["tabu"]}"#;
    folder.write("sweep.ron", format!(r#"(scenarios: ["no.ron", "week.ron"], {rest})"#));
    sweep(&folder, "out", &[]).exits(0).says(&["2 of 4 runs failed", "on no.ron"]);
    let rows = results(&folder, "out");
    for row in &rows {
        let failed = row["scenario"] == "no.ron";
        assert_eq!((row["objective"].is_empty(), !row["error"].is_empty()), (failed, failed));
    }
    sweep(&folder, "out", &[]).exits(0).says(&["0 to go"]);
    assert_eq!(results(&folder, "out"), rows);

    folder.write("sweep.ron", format!(r#"(scenarios: ["no.ron"], {rest})"#));
    sweep(&folder, "none", &[]).exits(1);
    assert!(!folder.path("none/best.ron").exists());
}

#[cfg(unix)]
#[test]
fn paths_count_from_the_sweep_file_and_stay_text() {
    let folder = folder_with("");
    let name = "=1,\"<img src=x>\".ron";
    folder.write(&format!("in/{name}"), folder.read("week.ron"));
    let rest = r#"seeds: [1], moves: 2000, vary: {"weights.seal": [1]}"#;
    folder.write("in/sweep.ron", format!("(scenarios: [{name:?}], {rest})"));
    folder.run(&["sweep", "in/sweep.ron", "--out=new/out"]).exits(0);
    folder.run(&["sweep", "in/sweep.ron", "--out=new/out"]).exits(0).says(&["0 to go"]);
    assert_eq!(results(&folder, "new/out")[0]["scenario"], format!("'{name}"));
    let page = folder.read("new/out/report.html");
    assert!(page.contains("&lt;img") && !page.contains("<img"));
}

#[test]
fn a_run_ends_at_the_first_of_its_limits() {
    let folder = folder_with(r#"time: "1h", patience: "30m", vary: {"strategy": ["anneal"]}"#);
    sweep(&folder, "out", &["--quiet"]).exits(0);
    let rows = table(&folder, "out/results.csv");
    assert!(!rows.is_empty() && rows.iter().all(|row| number(row, "moves") <= 2000.0));
}
