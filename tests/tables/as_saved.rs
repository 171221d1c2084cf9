//! CSV files as people save them give the clean file's result, or a message that names the cause.

use crate::common::Folder;
use crate::{BATCHES, batches, typed_folder, utf16, windows_1252};

fn with_batches(content: impl AsRef<[u8]>) -> Folder {
    let folder = typed_folder();
    folder.write("in/batches.csv", content);
    folder
}

#[track_caller]
fn assert_same(content: impl AsRef<[u8]>) {
    assert_eq!(with_batches(content).scenario("in")["batches"], batches());
}

#[test]
fn encodings_line_ends_and_separators() {
    assert_same(BATCHES);
    assert_same(format!("\u{feff}{BATCHES}"));
    assert_same(windows_1252(BATCHES));
    assert_same(utf16(&BATCHES.replace(',', "\t")));
    assert_same(BATCHES.replace('\n', "\r\n"));
    assert_same(BATCHES.replace('\n', "\r"));
    assert_same(format!("sep=;\n{}", BATCHES.replace(',', ";")));
    assert_same(BATCHES.replace(',', ", ").replace("D1 > D2", "\"D1 > D2\""));
    assert_same(BATCHES.replace('\n', ",\n"));
}

#[test]
fn as_brazilian_excel_saves_it() {
    assert_same(windows_1252(
        "Programação de março, 2027;;;;;\r\n;;;;;\r\n\
         Route;PINNED; Volume (m³) ;ID;Origin;Product\r\n\
         D1>D2;04/03/2027 10:30;1.500;B1;São Paulo;diesel\r\n;;;;;\r\n\
         D1;14/03/2027;2.000,50;B2;São Paulo ;diesel\r\n;;;;;\r\n",
    ));
}

#[test]
fn as_american_excel_saves_it() {
    assert_same(
        "id,product,volume,origin,route,pinned\n\
         B1,diesel,\"1,500\",São Paulo,D1 > D2,3/4/27 10:30 AM\n\
         B2,diesel,\"2,000.5\",São Paulo,D1,3/14/27 12:00 AM\n",
    );
}

#[test]
fn keywords_in_any_case_and_language() {
    let folder = typed_folder();
    folder.write("in/RULES.CSV", "Kind;First;Second\n Not Next ;B1;B2\n");
    for (word, meaning) in [("SIM", true), ("Não", false), ("TRUE", true), ("no", false)] {
        let ducts =
            format!("id,from,to,volume,rate,reversible\nD1,São Paulo,B,9,4,{word}\nD2,B,C,0,4,");
        folder.write("in/ducts.csv", ducts);
        let scenario = folder.scenario("in");
        assert_eq!(scenario["ducts"][0]["reversible"], meaning);
        assert_eq!(scenario["rules"][0]["kind"], "not_next");
    }
    folder.replace("in/RULES.CSV", "Not Next", "befor");
    folder.refuses("in", &["row 2, column A (kind)", "did you mean `before`?"]);
}

#[test]
fn an_ambiguous_value_is_refused_until_a_setting_settles_it() {
    let folder =
        with_batches("id;product;volume;origin;route;pinned\nB1;diesel;1.500;B;D2;03/04/2027");
    folder.refuses(
        "in",
        &[
            "`1.500` is ambiguous: it may be 1.5 or 1500",
            "batches.csv, row 2, column C (volume)",
            "set `decimal_mark` to `point` or `comma` in the `settings` table",
            "it may be 3 April 2027 or 4 March 2027",
            "set `date_order` to `day-first` or `month-first`",
        ],
    );
    for (mark, order, volume, date) in [
        ("comma", "Day First", 1500.0, "2027-04-03 00:00"),
        (".", "month-first", 1.5, "2027-03-04 00:00"),
    ] {
        let settings = format!("start,2027-03-01\ndecimal mark,{mark}\ndate_order,{order}\n");
        folder.write("in/settings.csv", format!("setting,value\n{settings}"));
        let batch = &folder.scenario("in")["batches"][0];
        assert_eq!((&batch["volume"], &batch["pinned"]), (&volume.into(), &date.into()));
    }
}

#[test]
fn another_file_settles_a_value_only_if_it_was_saved_the_same_way() {
    let folder = with_batches("id;product;volume;origin;route\nB1;diesel;1.500;B;D2");
    folder.replace("in/ducts.csv", "900", "900.5");
    folder.refuses("in", &["`1.500` is ambiguous"]);
    folder.write("in/ducts.csv", "id;from;to;volume;rate\nD2;B;C;900,5;450");
    assert_eq!(folder.scenario("in")["batches"][0]["volume"], 1500.0);
}

#[test]
fn a_file_that_contradicts_itself_or_its_setting_settles_nothing() {
    let folder =
        with_batches("id;product;volume;origin;route;rate;head\nB;diesel;1.500;B;D2;2,5;0.0");
    folder.refuses("in", &["`1.500` is ambiguous"]);
    folder.write("in/settings.csv", "setting,value\ndecimal_mark,point");
    folder.refuses("in", &["`2,5` does not fit the setting `decimal_mark`, point"]);
}

#[test]
fn what_is_not_read_is_warned_of() {
    let folder = with_batches(BATCHES.replace("pinned", "pined"));
    folder.write("in/outage.csv", "duct,from,to\n");
    folder.write("in/products.csv", "id;\ndiesel;a note\n");
    folder.run(&["convert", "in", "read.json"]).exits(0).says(&[
        "the column `pined` is not read",
        "did you mean `pinned`?",
        "did you mean `outages`?",
        "a column with no header is not read",
    ]);
}

#[test]
fn each_fault_is_named_with_its_row_and_column() {
    for (old, new, phrases) in [
        ("1500", "n/a", ["`n/a` is not a number", "row 2, column C (volume)"]),
        ("1500", "NaN", ["`NaN` is not a number", "row 2, column C"]),
        ("1500", "", ["`volume` is empty", "row 2, column C"]),
        ("1500", "-5", ["negative `volume`", "row 2, column C (volume)"]),
        ("2000.5", "2000,5", ["the row has 7 cells, and the header 6", "row 3"]),
        ("\nB2,diesel", "\r\n\r\n\nB2,petrol", ["unknown product", "row 5, column B (product)"]),
        ("D1 > D2", "D1 > D9", ["unknown duct `D9`", "row 2, column E (route)"]),
        ("B1", "\"B1", ["a double quote is never closed", "row 2"]),
        ("2027-03-04 10:30", "46450.4375", ["serial number", "row 2, column F"]),
        ("2027-03-04 10:30", "10:30", ["a whole date", "row 2, column F"]),
        ("volume", "size", ["has no column `volume`", "row 1"]),
        ("volume", "volume (t)", ["`t` is not a known unit for `volume`", "row 1, column C"]),
        ("pinned", "Volume", ["two columns are called `volume`", "row 1, column F"]),
        ("\nB2", "\nTotal,,1500\nB2", ["a row of totals", "row 3"]),
        ("\nB2", "\n,,m³,,,h\nB2", ["a row of units", "row 3"]),
        ("\nB1", "\n,,kg\nB1", ["a row of units", "row 2"]),
        ("\nB2", "\n```\nB2", ["a Markdown code fence", "row 3"]),
        (BATCHES, "", ["the batches table is empty", "batches.csv"]),
    ] {
        with_batches(BATCHES.replacen(old, new, 1)).refuses("in", &phrases);
    }
}

#[test]
fn faults_in_settings_slots_and_flows_find_their_rows() {
    let slots = "node,product,slot,target_available\nC,diesel,2,1e8\nC,diesel,1,5";
    for (file, content, phrases) in [
        ("settings", "setting,value\nstrat,2027-03-01", ["did you mean `start`?", "row 2"]),
        ("settings", "setting,value\nformat,3\nnew,1", ["newer than this version", "row 2"]),
        ("settings", "setting,value\nname,a\nweights.seal,-1", ["negative", "row 3, column B"]),
        ("dynamic_windows", slots, ["past the limit", "row 2, column D (target_available)"]),
        ("dynamic_windows", &slots.replace(",2,", ",1,"), ["no number of its own", "row 3"]),
        ("flows", "node,product,from,to,rate\nC,diesel,0,1,1", ["no tank of diesel at C", "row 2"]),
    ] {
        let folder = typed_folder();
        folder.write(&format!("in/{file}.csv"), content);
        folder.refuses("in", &phrases).says(&[&format!("{file}.csv, row")]);
    }
}
