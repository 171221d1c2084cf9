//! A programme's report in headless Chromium. Any console message, exception or request fails.

use serde_json::{Value, json};

use crate::chromium::Chromium;
use crate::common::Folder;
use crate::{dry_scenario, folder_with, folder_with_witness, programme, renamed, scenario};

/// Gives the page's text.
#[track_caller]
fn show(browser: &mut Chromium, folder: &Folder, code: i32) -> String {
    folder.run(&["report", "s.json", "p.json", "--out", "r.html"]).exits(code);
    browser.open(&folder.path("r.html"));
    let text = browser.eval("document.body.innerText").as_str().unwrap().to_owned();
    assert!(!["NaN", "undefined", "null", "∞"].iter().any(|bad| text.contains(bad)), "{text}");
    text
}

/// For each duct, the kind of each stretch and its percent of the duct.
fn pipes(browser: &mut Chromium) -> Value {
    browser.eval(
        "$$('.pipe').map((pipe) => [...pipe.children].map(
            (it) => `${it.classList[0]} ${Math.round(parseFloat(it.style.width))}`))",
    )
}

#[test]
fn a_reader_sees_full_ducts_at_any_hour() {
    let Some(mut browser) = Chromium::start("a_reader_sees_full_ducts_at_any_hour") else { return };
    let browser = &mut browser;
    let text = show(browser, &folder_with(&scenario(), &programme()), 0);
    assert!(text.contains("keeps every hard rule") && !text.contains("cannot be run"));
    assert_eq!(pipes(browser), json!([["batch 100"], ["fill 100"]]));
    browser.set("#hour-slider", "20");
    assert_eq!(pipes(browser), json!([["batch 10", "seal 10", "batch 80"], ["batch 100"]]));
    assert_eq!(browser.texts(".flow"), ["→ 70 m³/h", "→ 70 m³/h"]);
    browser.set("#hour", "2027-03-03T02:00");
    assert_eq!(pipes(browser), json!([["filler 80", "batch 20"], ["filler 100"]]));
    assert_eq!(browser.texts(".flow"), ["← 100 m³/h", "stands, 3 h"]);

    let stand = ["R", "jet", "D1", "2027-03-03 03:00", "21", "nothing"];
    assert_eq!(browser.texts("#stand-table tr:first-child td"), stand);
    assert_eq!(browser.texts("#left-table td"), ["R", "jet", "300", "D1"]);
    assert_eq!(browser.texts("#filler-table td:nth-child(3)"), ["1,100", "500"]);
    browser.set("#station", "2");
    assert_eq!(browser.texts("#order-table td:nth-child(2)"), ["filler F", "R"]);
    browser.click("#left-table .link");
    assert!(browser.text("#card").contains("N2 pumps 300 m³ in 1 row."));

    let text = show(browser, &folder_with(&dry_scenario(), &programme()), 0);
    let opening = "This programme cannot be run as it stands: 1 tank goes 71.43 m³";
    assert!(text.find(opening).unwrap() < text.find("Objective").unwrap());
    assert!(browser.text("#alerts li").contains("when filler S pushes it out"));
    browser.assert_quiet();
}

#[test]
fn odd_programmes_and_a_month_are_drawn() {
    const MARKUP: &str = "</script><!--<b id=\"made\" title='x'>&amp;";
    let Some(mut browser) = Chromium::start("odd_programmes_and_a_month_are_drawn") else { return };
    let browser = &mut browser;
    let [marked, marked_programme] =
        [scenario(), programme()].map(|it| renamed(&it, |name| format!("{name}{MARKUP}")));
    assert!(show(browser, &folder_with(&marked, &marked_programme), 0).contains(MARKUP));
    assert_eq!(browser.eval("$('#made')"), json!(null));

    let mut halting = programme();
    halting["pumpings"][3]["volume"] = json!(950);
    assert!(show(browser, &folder_with(&scenario(), &halting), 1).contains("cannot be followed"));
    let empty = json!({"format": 2, "nodes": [], "products": [], "ducts": [], "batches": []});
    assert!(show(browser, &folder_with(&empty, &json!({"pumpings": []})), 0).contains("0 rows"));

    let month = folder_with_witness("pumped-pauses");
    show(browser, &month, 0);
    let gaps = "$$('.pipe:not(.bare)').filter((pipe) => Math.abs(100 - [...pipe.children].reduce(
        (total, it) => total + parseFloat(it.style.width), 0)) > 0.01).length";
    for hour in ["0", "97", "350", "720"] {
        browser.set("#hour-slider", hour);
        assert_eq!(browser.eval(gaps), 0, "at hour {hour}");
    }

    let (folder, mut later) = (folder_with(&scenario(), &programme()), programme());
    later["pumpings"][8] = json!({"batch": "R", "from": 50, "to": 53, "volume": 300});
    folder.write("q.json", later.to_string());
    folder.run(&["compare", "s.json", "p.json", "q.json", "--report", "c.html"]).exits(0);
    browser.open(&folder.path("c.html"));
    let changes = "8 rows are kept, 1 dropped and 1 new. 1 batch starts at another time.";
    assert_eq!(browser.text("#changes"), changes);
    browser.assert_quiet();
}
