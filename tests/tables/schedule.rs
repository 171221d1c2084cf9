//! The pumping schedule, and what becomes of each edit to it.

use serde_json::json;

use crate::common::{Folder, Ran};

/// Batch A takes 4 h to pump, 2 h through D1 and 1 h through D2. B comes back through D2.
fn planned(start: Option<&str>) -> Folder {
    let folder = Folder::new();
    let scenario = json!({
        "format": 1, "start": start, "step_minutes": 15,
        "nodes": [{"id": "X"}, {"id": "Y"}, {"id": "Z"}],
        "products": [{"id": "diesel"}, {"id": "ethanol"}, {"id": "gasoline"}],
        "ducts": [
            {"id": "D1", "from": "X", "to": "Y", "volume": 200, "rate": 100},
            {"id": "D2", "from": "Y", "to": "Z", "volume": 100, "rate": 100, "reversible": true,
             "seal_volume": 50},
        ],
        "batches": [
            {"id": "A", "product": "diesel", "volume": 400, "origin": "X", "route": ["D1", "D2"]},
            {"id": "B", "product": "ethanol", "volume": 300, "origin": "Z", "route": ["D2"]},
        ],
        "incompatible": [{"products": ["diesel", "ethanol"], "seal": "gasoline"}],
    });
    folder.write("s.json", scenario.to_string());
    let starts = json!([{"id": "A", "start": 10}, {"id": "B", "start": 30}]);
    folder.write("plan.json", json!({"format": 1, "batches": starts}).to_string());
    folder.run(&["score", "s.json", "plan.json", "--out", "plan.csv"]).exits(0);
    folder
}

impl Folder {
    /// Types into a cell of `plan.csv`. Row 2 is A in D1, row 3 is A in D2, and row 4 is B.
    fn set(&self, row: usize, column: &str, value: &str) -> &Self {
        let text = self.read("plan.csv");
        let mut rows: Vec<Vec<&str>> = text.lines().map(|line| line.split(',').collect()).collect();
        let at = rows[0].iter().position(|name| *name == column).unwrap();
        rows[row - 1][at] = value;
        self.write("plan.csv", rows.iter().map(|row| row.join(",") + "\n").collect::<String>());
        self
    }

    fn keep_rows(&self, rows: &[usize]) -> &Self {
        let text = self.read("plan.csv");
        let line = |row: &usize| format!("{}\n", text.lines().nth(row - 1).unwrap());
        self.write("plan.csv", rows.iter().map(line).collect::<String>());
        self
    }

    #[track_caller]
    fn starts_are(&self, expected: [f64; 2]) -> Ran {
        let ran = self.run(&["score", "s.json", "plan.csv", "--out", "read.json"]).exits(0);
        let plan = self.json("read.json");
        assert_eq!([0, 1].map(|at| plan["batches"][at]["start"].as_f64().unwrap()), expected);
        ran
    }

    fn score(&self) -> Ran {
        self.run(&["score", "s.json", "plan.csv"])
    }
}

#[test]
fn it_lists_each_duct_in_order_with_times_directions_and_seals() {
    let folder = planned(None);
    assert_eq!(
        folder.read("plan.csv"),
        "duct,order,batch,product,volume,rate,direction,start,head_in,tail_in,head_out,tail_out,\
         reversal,seal,seal_volume,written\n\
         D1,1,A,diesel,400,100,X > Y,10,10,14,12,16,,,,10|0|4|2|6\n\
         D2,1,A,diesel,400,100,Y > Z,10,12,16,13,17,,,,10|2|6|3|7\n\
         D2,2,B,ethanol,300,100,Z > Y,30,30,33,31,34,yes,gasoline,50,30|0|3|1|4\n"
    );
    assert!(!folder.starts_are([10.0, 30.0]).stderr.contains("warning"));
}

#[test]
fn an_edit_to_any_one_time_moves_the_batch() {
    let columns = ["start", "head_in", "tail_in", "head_out", "tail_out"];
    for (row, times) in [(2, [10, 10, 14, 12, 16]), (3, [10, 12, 16, 13, 17])] {
        for (column, time) in columns.into_iter().zip(times) {
            let folder = planned(None);
            let ran = folder.set(row, column, &(time + 3).to_string()).starts_are([13.0, 30.0]);
            ran.says(&["batch A now starts at hour 13", &format!("row {row}, column")]);
        }
    }
}

#[test]
fn edits_must_agree() {
    let folder = planned(None);
    folder.set(2, "start", "13").set(3, "head_in", "15").starts_are([13.0, 30.0]);
    folder.set(3, "head_in", "16").score().exits(2).says(&[
        "the times of batch A disagree",
        "by `start` in row 2 it starts at hour 13",
        "by `head_in` in row 3 it starts at hour 14",
    ]);
}

#[test]
fn without_its_stamps_all_of_a_batchs_times_must_agree() {
    let folder = planned(None);
    folder.set(2, "written", "").set(3, "written", "damaged").starts_are([10.0, 30.0]);
    folder.set(3, "tail_out", "20").score().exits(2).says(&["the times of batch A disagree"]);
}

#[test]
fn a_time_off_the_grid_is_rounded_with_a_warning() {
    for (typed, start) in [("13.2", 11.25), ("12.05", 10.0)] {
        let folder = planned(None);
        let ran = folder.set(3, "head_in", typed).starts_are([start, 30.0]);
        ran.says(&["off the time grid", "row 3, column I (head_in)"]);
    }
}

#[test]
fn an_edit_that_breaks_a_rule_scores_as_invalid_and_can_be_repaired() {
    let folder = planned(None);
    folder.set(4, "start", "13").score().exits(1);
    folder
        .run(&["solve", "s.json", "--from", "plan.csv", "--moves", "99", "--out", "new.xlsx"])
        .exits(0);
    assert_eq!(folder.run(&["score", "s.json", "new.xlsx"]).exits(0).stderr, "");
}

#[test]
fn an_edit_to_anything_but_a_time_is_warned_of() {
    for (column, value, phrase) in [
        ("order", "1", "has `1` under `order`, but the plan has `2`"),
        ("duct", "D1", "does not pass that duct"),
        ("product", "diesel", "but the plan has `ethanol`"),
        ("volume", "350", "but the plan has `300`"),
        ("rate", "90", "but the plan has `100`"),
        ("direction", "Y > Z", "but the plan has `Z > Y`"),
        ("reversal", "no", "but the plan has `yes`"),
        ("seal", "", "has nothing under `seal`"),
        ("seal_volume", "5", "but the plan has `50`"),
    ] {
        planned(None).set(4, column, value).starts_are([10.0, 30.0]).says(&[phrase, "row 4"]);
    }
}

#[test]
fn moved_and_deleted_rows_are_warned_of() {
    planned(None).keep_rows(&[1, 2, 4, 3]).score().exits(0).says(&["rows of duct D2 are not in"]);
    planned(None).keep_rows(&[1, 2, 4]).score().exits(0).says(&["no row for A in D2"]);
    planned(None).keep_rows(&[1, 2, 3]).score().exits(2).says(&["no start for B"]);
}

#[test]
fn a_batch_put_in_anothers_row_is_not_passed_over() {
    planned(None).set(3, "batch", "B").set(4, "batch", "A").score().exits(2).says(&["disagree"]);
    planned(None).set(3, "batch", "Q").score().exits(2).says(&["lacks: Q", "row 3, column C"]);
}

#[test]
fn a_move_that_changes_the_order_tells_that_the_seals_are_out_of_date() {
    let folder = planned(None);
    folder.set(4, "start", "0").starts_are([10.0, 0.0]).says(&["under `seal`", "under `order`"]);
}

#[test]
fn a_changed_scenario_is_not_taken_for_an_edit() {
    let folder = planned(None);
    folder.replace("s.json", "\"volume\":400", "\"volume\":500");
    folder.starts_are([10.0, 30.0]).says(&["but the plan has `500`"]);
}

#[test]
fn a_list_of_batches_and_starts_is_enough() {
    let folder = planned(None);
    folder.write("plan.csv", "ID;Start\nB;30,25\nA;1\n");
    assert!(!folder.starts_are([1.0, 30.25]).stderr.contains("warning"));
}

#[test]
fn dates_are_written_and_may_be_edited_in_a_workbook_too() {
    let folder = planned(Some("2027-03-01 00:00"));
    folder.replace("plan.csv", "Y > Z,2027-03-01 10:00,2027-03-01 12:00", "Y > Z,,1 mar 2027 13h");
    folder.starts_are([11.0, 30.0]).says(&["now starts at 2027-03-01 11:00"]);

    let mut workbook = rust_xlsxwriter::Workbook::new();
    workbook.add_worksheet().write(0, 0, "notes").unwrap();
    let text = folder.read("plan.csv");
    let sheet = workbook.add_worksheet();
    sheet.write_row_matrix(0, 0, text.lines().map(|line| line.split(','))).unwrap();
    let date = rust_xlsxwriter::Format::new().set_num_format("dd/mm/yyyy hh:mm");
    sheet.write_with_format(3, 8, 46448.5, &date).unwrap();
    workbook.save(folder.path("plan.xlsx")).unwrap();
    folder.run(&["score", "s.json", "plan.xlsx", "--out", "plan.csv"]).exits(0);
    assert!(!folder.starts_are([11.0, 36.0]).stderr.contains("warning"));
}

#[test]
fn a_row_above_the_header_settles_an_ambiguous_value() {
    let folder = planned(Some("2027-03-01 00:00"));
    let table = "batch;start\nA;1,250\nB;02/03/2027 06:00\n";
    folder.write("plan.csv", table);
    folder.score().exits(2).says(&["`decimal_mark`", "`date_order`", "a new row above the header"]);
    folder.write("plan.csv", format!("date_order;day-first\nDecimal mark: comma\n{table}"));
    assert!(!folder.starts_are([1.25, 30.0]).stderr.contains("warning"));
}

#[test]
fn the_stamps_settle_the_dates_of_a_schedule_that_excel_saved_again() {
    for (first, second) in [("01/03/2027", "02/03/2027"), ("3/1/2027", "3/2/2027")] {
        let folder = planned(Some("2027-03-01 00:00"));
        folder.set(4, "start", &format!("{second} 09:00"));
        let text = folder.read("plan.csv");
        let lines = text.lines().map(|line| {
            let (cells, stamp) = line.rsplit_once(',').unwrap();
            let cells = cells.replace("2027-03-01", first).replace("2027-03-02", second);
            format!("{};{stamp}\r\n", cells.replace(',', ";"))
        });
        folder.write("plan.csv", lines.collect::<String>());
        folder.starts_are([10.0, 33.0]);
    }
}

#[test]
fn linefill_shows_no_time_before_it_moves_on() {
    let folder = planned(None);
    folder.replace("s.json", "\"volume\":400", "\"volume\":400,\"head\":100");
    folder.run(&["score", "s.json", "plan.json", "--out", "plan.csv"]).exits(0);
    assert!(folder.read("plan.csv").contains("X > Y,10,,13,11,15,"));
    folder.set(2, "head_out", "12").starts_are([11.0, 30.0]);
}
