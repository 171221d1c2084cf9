//! Order sheets that were edited or saved again. Each edit counts, or is warned of.

use serde_json::{Value, json};

use crate::common::{Folder, Ran};
use crate::{folder_with, programme, scenario};

const N1: &str = "out/orders-N1.csv";
const N2: &str = "out/orders-N2.csv";
const R_TIMES: &str = "2027-03-03 00:00,2027-03-03 03:00";
/// When S ends, at 18:34 and 17 seconds.
const SEALED: f64 = 10.0 + 600.0 / 70.0;

fn written() -> Folder {
    let folder = folder_with(&scenario(), &programme());
    folder.convert("p.json", "out").exits(0);
    folder
}

/// Each pair is a text of the file, and what takes its place everywhere.
#[track_caller]
fn edited(file: &str, changes: &[(&str, &str)]) -> Folder {
    let folder = written();
    let text = changes.iter().fold(folder.read(file), |text, (old, new)| {
        assert!(text.contains(old), "no {old:?} in:\n{text}");
        text.replace(old, new)
    });
    folder.write(file, text);
    folder
}

impl Folder {
    #[track_caller]
    fn read_back(&self) -> Ran {
        self.convert("out", "back.json").exits(0)
    }

    /// The start, the stop and the volume of a row that was read back.
    #[track_caller]
    fn has_row(&self, at: usize, expected: [f64; 3]) {
        let row = &self.json("back.json")["pumpings"][at];
        let found = ["from", "to", "volume"].map(|field| row[field].as_f64().unwrap());
        assert!(found.iter().zip(expected).all(|(a, b)| (a - b).abs() < 1e-9), "{row}");
    }
}

#[test]
fn a_moved_row_keeps_its_exact_length() {
    let folder = edited(N2, &[("02 16:00,2027-03-02 23:09", "03 16:00,2027-03-03 23:09")]);
    folder.read_back().says(&["`fillers`, `interfaces`, `stocks` are not read, and do not show"]);
    folder.has_row(8, [64.0, 64.0 + 500.0 / 70.0, 500.0]);
}

#[test]
fn rows_that_are_moved_together_still_fit() {
    let folder = written();
    for file in [N1, N2] {
        let later = [("03-03", "03-04"), ("03-02", "03-03"), ("03-01", "03-02")];
        folder.write(file, later.iter().fold(folder.read(file), |text, (a, b)| text.replace(a, b)));
    }
    folder.read_back();
    folder.has_row(3, [24.0 + SEALED, 34.0 + 1500.0 / 70.0, 900.0]);
}

#[test]
fn a_row_that_is_moved_to_the_end_of_an_outage_starts_on_the_minute() {
    // As written, F starts 20 seconds before the minute that is shown.
    let (mut scenario, mut programme) = (scenario(), programme());
    scenario["outages"] = json!([{"duct": "D2", "from": 50, "to": 64}]);
    programme["pumpings"][7]["from"] = json!(40.0 - 1.0 / 180.0);
    let folder = folder_with(&scenario, &programme);
    folder.convert("p.json", "out").exits(0);
    let moved = folder.read(N2).replace("02 16:00,2027-03-02 23:09", "03 16:00,2027-03-03 23:09");
    folder.write(N2, moved);
    folder.read_back();
    folder.has_row(8, [64.0, 64.0 + 500.0 / 70.0 + 1.0 / 180.0, 500.0]);
}

#[test]
fn a_new_stop_sets_the_rate_and_a_new_rate_the_stop() {
    let folder = edited(N2, &[("03 03:00", "03 03:01")]);
    folder.read_back().says(&["R has `100` under `rate`, but the programme has `99.44`"]);
    folder.has_row(8, [48.0, 51.0 + 1.0 / 60.0, 300.0]);

    let folder = edited(N2, &[("300,100", "300,75")]);
    folder.read_back().says(&["under `stop`, but the programme has `2027-03-03 04:00`"]);
    folder.has_row(8, [48.0, 52.0, 300.0]);
}

#[test]
fn a_row_is_split_by_copying_it() {
    let folder = written();
    let text = folder.read(N1);
    let row = text.lines().find(|line| line.contains(",900,")).unwrap();
    let first = row.replace("2027-03-02 07:26", "").replace(",900,", ",400,");
    let second = row.replace("2027-03-01 18:34", "2027-03-02 00:17").replace(",900,", ",500,");
    folder.write(N1, text.replace(row, &format!("{first}\n{second}")));
    assert!(!folder.read_back().stderr.contains("under `"));
    folder.has_row(3, [SEALED, SEALED + 400.0 / 70.0, 400.0]);
    folder.has_row(4, [SEALED + 400.0 / 70.0, SEALED + 900.0 / 70.0, 500.0]);
}

#[test]
fn fillers_are_added_changed_and_removed_in_the_orders() {
    let folder = written();
    folder.write(N2, folder.read(N2) + ",2027-03-03 03:00,,H,filler,Jet,700,100,D1\n");
    assert!(!folder.read_back().stderr.contains("under `"));
    folder.has_row(9, [51.0, 58.0, 700.0]);
    let filler = json!({"id": "H", "product": "jet", "duct": "D1", "origin": "N2"});
    assert_eq!(folder.json("back.json")["fillers"][3], filler);

    let folder = edited(N2, &[("F,filler,kerosene", "F,filler,diesel")]);
    folder.read_back();
    assert_eq!(folder.json("back.json")["fillers"][2]["product"], "diesel");

    let folder = written();
    let text = folder.read(N2);
    folder.write(N2, text.replace(text.lines().nth(1).unwrap(), ""));
    assert_eq!(folder.score("out").exits(0).json()["left_in_line"][0]["batch"], "A");
}

#[test]
fn no_edit_of_any_cell_passes_in_silence() {
    let folder = written();
    let unedited = folder.score("out").exits(0);
    for name in ["orders-N2", "summary", "interfaces", "fillers", "stocks"] {
        let file = format!("out/{name}.csv");
        let text = folder.read(&file);
        let row = text.lines().nth(2).unwrap();
        let cells: Vec<&str> = row.split(',').collect();
        for (at, cell) in cells.iter().enumerate().filter(|(_, cell)| !cell.contains('|')) {
            let mut changed: Vec<String> = cells.iter().map(ToString::to_string).collect();
            changed[at] = match cell.parse::<f64>() {
                Ok(number) => (number - 1.0).to_string(),
                Err(_) if cell.starts_with("2027") => format!("{}1", &cell[..cell.len() - 1]),
                Err(_) => "N1x".into(),
            };
            folder.write(&file, text.replace(row, &changed.join(",")));
            let ran = folder.score("out");
            assert!(ran.code != Some(0) || ran.stderr != unedited.stderr, "{name}: {changed:?}");
        }
        folder.write(&file, text);
    }
}

#[test]
fn a_slip_is_reported_at_its_cell() {
    for (old, new, code, phrases) in [
        (",R,", ",RR,", 2, ["unknown batch `RR`", "orders-N2.csv, row 3, column D"]),
        ("filler,kerosene", "filler,", 2, ["filler F has no `product`", "row 2, column F"]),
        (",F,", ",G,", 2, ["filler G is kerosene from N2 into D2", "orders-N1.csv, row 8"]),
        ("300,100", "300,0", 2, ["no rate above 0", "row 3, column H"]),
        ("300,100", "1e20,100", 2, ["at most 1e15", "orders-N2.csv, row 3, column G"]),
        (R_TIMES, "2028-03-03 00:00,2028-03-03 03:00", 0, ["did you mean 2027-03-03", "row 3"]),
        ("2027-03-03 03:00", "2028-03-03 03:00", 1, ["did you mean 2027-03-03", "column C"]),
        ("03 03:00", "03 02:00", 1, ["rate: R flows into duct D1", "under `rate`"]),
        ("R,batch,jet", "R,batch,diesel", 0, ["R has `diesel` under `product`", "column F"]),
    ] {
        edited(N2, &[(old, new)]).score("out").exits(code).says(&phrases);
    }
}

#[test]
fn a_folder_saved_in_portuguese_reads_back_exactly() {
    let folder = written();
    let header = "estação;início;fim;batelada;tipo;produto;volume;vazão;alinhamento;entrega;\
                  produto entregue;destino;gravado";
    for (file, name) in [(N1, "out/ordens-N1.csv"), (N2, "out/ordens-N2.csv")] {
        let text = folder.read(file);
        let mut rows = text.split_once('\n').unwrap().1.replace(',', ";");
        for day in 1..4 {
            rows = rows.replace(&format!("2027-03-0{day}"), &format!("0{day}/03/2027"));
        }
        let rows = rows.replace("filler", "enchimento").replace(";1000;", ";1.000;");
        std::fs::remove_file(folder.path(file)).unwrap();
        folder.write(name, format!("{header}\n{rows}"));
    }
    assert!(!folder.read_back().stderr.contains("out/"));
    let times = |file: &Value| -> Vec<Value> {
        file["pumpings"]
            .as_array()
            .unwrap()
            .iter()
            .map(|it| json!([it["from"], it["to"]]))
            .collect()
    };
    assert_eq!(times(&folder.json("back.json")), times(&programme()));
}

#[test]
fn orders_without_their_stamps_are_joined_by_their_rates() {
    let folder = written();
    for file in [N1, N2] {
        let text = folder.read(file);
        let lines: Vec<_> = text.lines().map(|line| line.rsplit_once(',').unwrap().0).collect();
        folder.write(file, lines.join("\n"));
    }
    folder.read_back();
    folder.has_row(3, [SEALED, SEALED + 900.0 / 70.0, 900.0]);
}

#[test]
fn ids_in_another_case_and_a_duct_by_its_nodes_are_understood() {
    let mut retyped = programme();
    (retyped["pumpings"][8]["batch"], retyped["fillers"][2]["duct"]) = (json!("r"), json!("d2"));
    let ran = folder_with(&scenario(), &retyped).score("p.json").exits(0);
    ran.says(&["`r` is read as the batch `R`", "`d2` is read as the duct `D2`"]);
    edited(N2, &[(",D2,", ",N2 > N3,")]).read_back().says(&["is read as the duct `D2`"]);
}

#[test]
fn a_typed_table_is_told_from_a_plan_by_its_header() {
    let folder = written();
    for header in ["batch,from,to,volume", "lote,de,até,volume", "lote,início,fim,volume,estação"]
    {
        folder.write("t.csv", format!("{header}\nA,0,10,1000\n"));
        folder.score("t.csv").exits(1).says(&["500 m³ of A are never pumped"]);
    }
    folder.write("t.csv", "batch,start,stop,volume\nA,0,10,1500\n");
    folder.score("t.csv").exits(2).says(&["no start for"]);
}
