//! `import`. The files in solutions/ are real solvers' answers to the awkward case, and those in
//! refused/ to the queue, when it was made infeasible, given no time or put on a finer grid.

use serde_json::json;

use crate::common::{Folder, Ran, repo};
use crate::{AWKWARD, QUEUE, assert_close, cases, export, folder};

fn import(folder: &Folder, solution: &str) -> Ran {
    folder.write("solution", solution);
    folder.run(&["import", "s.json", "solution", "--out", "new.json", "--json"])
}

fn answer(name: &str) -> String {
    std::fs::read_to_string(repo(&format!("tests/export/solutions/{name}"))).unwrap()
}

#[test]
fn each_solvers_own_file_imports() {
    let folder = folder(&cases()[AWKWARD]);
    let files: Vec<_> = std::fs::read_dir(repo("tests/export/solutions")).unwrap().collect();
    assert_eq!(files.len(), 9);
    for file in files {
        let text = std::fs::read_to_string(file.unwrap().path()).unwrap();
        for text in [text.replace('\n', "\r\n"), text] {
            assert!(!import(&folder, &text).exits(0).stderr.contains("warning"));
            assert_close(folder.json("new.json")["objective"].as_f64().unwrap(), 847.0);
        }
    }
}

#[test]
fn every_start_file_imports_as_the_plan_it_came_from() {
    for case in cases() {
        let folder = folder(&case);
        export(&folder, "mps", &[]).exits(0);
        for file in ["m/start.sol", "m/start.mst", "m/start.cplex.mst"] {
            import(&folder, &folder.read(file)).exits(0);
            let plan = folder.json("new.json");
            for old in case["plan"]["batches"].as_array().unwrap() {
                let new = plan["batches"].as_array().unwrap().iter().find(|b| b["id"] == old["id"]);
                let [new, old] = [new.unwrap(), old].map(|batch| batch["start"].as_f64().unwrap());
                assert_close(new, old);
            }
        }
    }
}

#[test]
fn faults_have_a_place_and_write_no_plan() {
    let folder = folder(&cases()[QUEUE]);
    let three = "start.B1 500\nstart.B2 663\nstart.B3 540\n";
    let with = |last: &str| format!("{three}{last}");
    for (text, code, phrases) in [
        (with(""), 2, &["no start for B4"][..]),
        (with("start.B5 1"), 2, &["start.B5", "solution:4"]),
        (with("start.B4 623.5"), 2, &["not whole", "relaxation"]),
        (with("start.B4 x"), 2, &["expected a number", "solution:4"]),
        (with("start.B4 nan"), 2, &["cannot be used"]),
        (with("start.B4 1e300"), 2, &["cannot be used"]),
        (with("start.B1 900"), 2, &["two different starts"]),
        (with("start.B4 541"), 1, &["breaks hard rules", "too closely"]),
        (String::new(), 2, &["not a solution"]),
        ("NAME ductseq\nENDATA".into(), 2, &["a model, not a solution"]),
        ("<CPLEXSolution>\n<variables>".into(), 2, &["no whole CPLEXSolution", "solution:2"]),
        ("status: OPTIMAL\nobjective: 100".into(), 2, &["no `solution` values"]),
        ("status: INFEASIBLE".into(), 1, &["found no solution: INFEASIBLE"]),
        // Protobuf leaves out the status UNKNOWN, since it is the default.
        ("wall_time: 5.1".into(), 1, &["found no solution: UNKNOWN"]),
        ("solution status: infeasible\nno solution available".into(), 1, &["found no solution"]),
        ("# Primal solution values\nNone".into(), 1, &["found no solution"]),
    ] {
        import(&folder, &text).exits(code).says(phrases);
        assert!(!folder.path("new.json").exists());
    }
    let nearly = format!("=obj= 300\n{}", with("start.B4 622.9999996"));
    import(&folder, &nearly).exits(0).says(&["objective is 300, but the plan costs 100"]);
    let over_input = ["import", "s.json", "solution", "--out", "s.json"];
    folder.run(&over_input).exits(2).says(&["is an input"]);
}

#[test]
fn only_a_solution_with_names_survives_a_new_order_of_batches() {
    let mut case = cases().remove(AWKWARD);
    case["scenario"]["batches"].as_array_mut().unwrap().swap(3, 4);
    let folder = folder(&case);
    import(&folder, &answer("cpsat.txt")).exits(2).says(&["another list of batches"]);
    let imported = import(&folder, &answer("gurobi.sol")).exits(0).says(&["has changed since"]);
    assert_eq!(imported.json()["valid"], json!(true));
}

#[test]
fn a_solvers_own_file_without_a_usable_solution_gives_no_plan() {
    let folder = folder(&cases()[QUEUE]);
    let files: Vec<_> = std::fs::read_dir(repo("tests/export/refused")).unwrap().collect();
    assert_eq!(files.len(), 12);
    for path in files.into_iter().map(|file| file.unwrap().path()) {
        let (code, phrase) = match path.file_stem().unwrap().to_str().unwrap() {
            "highs-pretty-rounded" => (2, "rounded start.B1 to six digits"),
            "highs-pretty-relaxation" => (2, "540.267, which is not whole"),
            _ => (1, "found no solution"),
        };
        import(&folder, &std::fs::read_to_string(path).unwrap()).exits(code).says(&[phrase]);
        assert!(!folder.path("new.json").exists());
    }
}

/// Some formats leave out zeros, and this batch could start at 0.
#[test]
fn no_solution_for_a_model_that_lacks_a_batch_is_accepted() {
    let mut case = cases().remove(AWKWARD);
    let scenario = &mut case["scenario"];
    let product = scenario["products"][0]["id"].clone();
    let mut add = |list: &str, row| scenario[list].as_array_mut().unwrap().push(row);
    add("nodes", json!({"id": "here"}));
    add("nodes", json!({"id": "there"}));
    add("ducts", json!({"id": "own", "from": "here", "to": "there", "volume": 1, "rate": 1}));
    add(
        "batches",
        json!({"id": "new", "product": product, "volume": 1, "origin": "here", "route": ["own"]}),
    );
    let folder = folder(&case);
    for file in std::fs::read_dir(repo("tests/export/solutions")).unwrap() {
        let text = std::fs::read_to_string(file.unwrap().path()).unwrap();
        import(&folder, &text).exits(2).says(&["the scenario that the model was exported from"]);
    }
}
