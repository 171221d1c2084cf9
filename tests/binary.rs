//! `solve`, `score`, `check`, `example` and `completions`, as a user runs them.

mod common;

use common::{Folder, Ran};

fn with_example(name: &str) -> Folder {
    let folder = Folder::new();
    folder.run(&["example", name, "--out", "s.ron"]).exits(0);
    folder
}

fn solve(folder: &Folder, flags: &[&str]) -> Ran {
    folder.run(&[&["solve", "s.ron", "--moves", "4000", "--threads", "2"], flags].concat())
}

#[test]
fn each_example_checks_clean_and_solves_to_a_plan_that_scores_the_same() {
    for name in ["tiny", "week", "month", "tanks"] {
        let folder = with_example(name);
        folder.run(&["example", name, "--out", "s.json"]).exits(0);
        folder.run(&["check", "s.json"]).exits(0).says(&["no errors, 0 warnings"]);
        let solved = solve(&folder, &["--json"]).exits(0).json();
        let scored = folder.run(&["score", "s.json", "s.plan.json", "--json"]).exits(0).json();
        assert_eq!((&scored["valid"], &scored["objective"]), (&true.into(), &solved["objective"]));
        assert_eq!(folder.json("s.plan.json")["objective"], solved["objective"]);
    }
}

#[test]
fn the_tiny_example_keeps_its_comments_in_a_file_and_on_stdout() {
    let folder = with_example("tiny");
    assert!(folder.read("s.ron").contains("// Linefill"));
    assert_eq!(folder.run(&["example", "tiny"]).exits(0).stdout, folder.read("s.ron"));
    folder.run(&["example", "year"]).exits(2).says(&["tiny", "tanks"]);
}

#[test]
fn check_shows_the_size_and_each_ducts_load() {
    let ran = with_example("tiny").run(&["check", "s.ron"]).exits(0).says(&["8 batches, 12 legs"]);
    let row = ran.stdout.lines().find(|line| line.contains("D3")).unwrap();
    // 5,000 m³ at 500 m³/h and 3,000 at 300, in 120 h.
    assert_eq!(row.split_whitespace().collect::<Vec<_>>(), ["D3", "2", "8000", "20.0", "17%"]);
}

#[test]
fn check_shows_errors_and_warnings_together() {
    let folder = with_example("tiny");
    let text = folder.read("s.ron").replace("rate: 400", "rate: 900");
    folder.write("s.ron", text.replace("late_weight", "late_wieght"));
    folder.run(&["check", "s.ron"]).exits(2).says(&["`late_weight`?", "warning: batch B6"]);
}

#[test]
fn a_move_budget_repeats_exactly_with_each_strategy() {
    let folder = with_example("week");
    for strategy in ["portfolio", "anneal", "tabu"] {
        for out in ["a.json", "b.json"] {
            solve(&folder, &["--strategy", strategy, "--seed", "9", "--out", out]).exits(0);
        }
        assert_eq!(folder.read("a.json"), folder.read("b.json"));
        let run = &folder.json("a.json")["run"];
        assert_eq!((&run["strategy"], &run["seed"]), (&strategy.into(), &9.into()));
    }
}

#[test]
fn solving_from_a_ron_plan_does_no_worse() {
    let folder = with_example("week");
    let first = solve(&folder, &["--out", "p.ron", "--json"]).exits(0).json();
    let second = solve(&folder, &["--from", "p.ron", "--seed", "2", "--json"]).exits(0).json();
    assert!(second["objective"].as_f64().unwrap() <= first["objective"].as_f64().unwrap());
}

#[test]
fn quiet_prints_nothing_and_a_time_may_have_a_unit() {
    let folder = with_example("tiny");
    let ran = folder.run(&["solve", "s.ron", "--time", "50ms", "--quiet"]).exits(0);
    assert_eq!(ran.stdout + &ran.stderr, "");
    folder.run(&["score", "s.ron", "s.plan.json"]).exits(0).says(&["objective"]);
}

#[test]
fn the_first_limit_to_run_out_ends_the_search() {
    let folder = with_example("week");
    let moves = |flags: &str| {
        let args =
            "solve s.ron --threads 1 --out p.json --quiet".split(' ').chain(flags.split(' '));
        folder.run(&args.collect::<Vec<_>>()).exits(0);
        folder.json("p.json")["run"]["moves"].as_u64().unwrap()
    };
    assert!((1..=500).contains(&moves("--time 1h --moves 500")));
    assert!(moves("--time 50ms --moves 1000000000000") < 100_000_000);
    assert!(moves("--time 1h --patience 20ms") < 100_000_000);
}

#[test]
fn patience_is_never_cut_short_in_silence() {
    let folder = with_example("tiny");
    let solve = ["solve", "s.ron", "--quiet", "--patience"];
    folder.run(&[&solve[..], &["2", "--time", "20ms"]].concat()).exits(0).says(&["has no effect"]);
    // With no batch there is nothing to search for, so the run ends at once.
    folder.write("s.ron", "(format: 2, nodes: [], products: [], ducts: [], batches: [])");
    folder.run(&[&solve[..], &["1h"]].concat()).exits(0);
    let seconds = folder.json("s.plan.json")["run"]["budget_seconds"].as_f64().unwrap();
    assert!(seconds > 3600.0, "{seconds}");
}

#[test]
fn each_searching_command_takes_every_limit() {
    for command in ["solve", "what-if", "roll", "pump", "allocate", "schedule"] {
        Folder::new().run(&[command, "--help"]).exits(0).says(&["--time", "--moves", "--patience"]);
    }
}

#[test]
fn bad_flags_exit_2_and_write_nothing() {
    let folder = with_example("tiny");
    for flags in ["--time soon", "--time=-1", "--patience x", "--threads 0", "--strategy x"] {
        let args: Vec<_> = ["solve", "s.ron"].into_iter().chain(flags.split(' ')).collect();
        folder.run(&args).exits(2);
    }
    folder.run(&["solve", "absent.ron"]).exits(2).says(&["absent.ron"]);
    assert!(!folder.path("s.plan.json").exists());
}

#[test]
fn score_exits_1_for_a_broken_rule_and_2_for_a_missing_batch() {
    let folder = with_example("tiny");
    let at_once = |batches: u32| {
        let rows = (1..=batches).map(|at| format!(r#"{{"id": "B{at}", "start": 0}}"#));
        format!(r#"{{"format": 1, "batches": [{}]}}"#, rows.collect::<Vec<_>>().join(","))
    };
    folder.write("p.json", at_once(8));
    folder.run(&["score", "s.ron", "p.json"]).exits(1).says(&["B3 starts at", "too closely"]);
    assert_eq!(folder.run(&["score", "s.ron", "p.json", "--json"]).exits(1).json()["valid"], false);
    folder.write("p.json", at_once(7));
    folder.run(&["score", "s.ron", "p.json"]).exits(2).says(&["no start for B8"]);
}

#[test]
fn a_path_that_cannot_be_written_is_reported_before_the_search() {
    let folder = with_example("month");
    for out in ["absent/p.json", "s.ron/p.json", "p.txt"] {
        // A search of this length would never end.
        folder.run(&["solve", "s.ron", "--time", "9999m", "--out", out]).exits(2).says(&[out]);
    }
}

#[test]
fn an_input_is_never_overwritten() {
    let folder = with_example("tiny");
    solve(&folder, &[]).exits(0);
    let before = [folder.read("s.ron"), folder.read("s.plan.json")];
    solve(&folder, &["--out", "./s.ron"]).exits(2).says(&["is an input"]);
    solve(&folder, &["--from", "s.plan.json", "--seed", "5"]).exits(0);
    assert_eq!([folder.read("s.ron"), folder.read("s.plan.json")], before);
}

#[test]
fn a_closed_pipe_is_a_clean_exit() {
    let folder = with_example("tiny");
    for args in ["example month", "completions bash", "check s.ron", "solve s.ron --moves 99"] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let args: Vec<_> = args.split(' ').collect();
        let output = folder.command(&args).stdout(writer).output().unwrap();
        let stderr = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.success() && !stderr.contains("error"), "{args:?}: {stderr}");
    }
    assert!(folder.path("s.plan.json").exists());
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_stdout_is_an_error_and_the_plan_is_still_written() {
    let folder = with_example("tiny");
    for args in ["example month", "completions zsh", "check s.ron", "solve s.ron --moves 99"] {
        let full = std::fs::File::options().write(true).open("/dev/full").unwrap();
        let args: Vec<_> = args.split(' ').collect();
        let output = folder.command(&args).stdout(full).output().unwrap();
        assert_eq!(output.status.code(), Some(2), "{args:?}");
        assert!(String::from_utf8_lossy(&output.stderr).contains("cannot write the standard"));
    }
    folder.run(&["score", "s.ron", "s.plan.json"]).exits(0);
}

#[test]
#[cfg(unix)]
fn a_signal_ends_the_search_and_writes_the_best_plan() {
    use std::io::{BufRead, BufReader};
    use std::process::Stdio;

    let folder = with_example("month");
    // The warning about an empty plan comes after the handlers are set, so it is the cue.
    folder.write("old.json", r#"{"format": 1, "batches": []}"#);
    for signal in ["INT", "TERM"] {
        let out = format!("{signal}.json");
        let args = ["solve", "s.ron", "--from", "old.json", "--time", "9999m", "--out", &out];
        let mut child =
            folder.command(&args).stdout(Stdio::null()).stderr(Stdio::piped()).spawn().unwrap();
        let mut stderr = BufReader::new(child.stderr.take().unwrap());
        stderr.read_line(&mut String::new()).unwrap();
        let kill = format!("kill -{signal} {}", child.id());
        assert!(std::process::Command::new("sh").args(["-c", &kill]).status().unwrap().success());
        assert_eq!(child.wait().unwrap().code(), Some(0));
        folder.run(&["score", "s.ron", &out]).exits(0);
    }
}

#[test]
fn completions_know_the_commands_and_flags() {
    let folder = Folder::new();
    for shell in ["bash", "zsh", "fish", "elvish", "powershell"] {
        folder.run(&["completions", shell]).exits(0).says(&["what-if", "strategy"]);
    }
}
