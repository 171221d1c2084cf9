//! The page in headless Chromium. Any console message, exception or request fails a test.

use serde_json::json;

use crate::chromium::Chromium;
use crate::common::Folder;
use crate::{MARKUP, plan, report, scenario, with_markup};

const BATCH_NAMES: &str = "#batch-table td:first-child";

fn view(browser: &mut Chromium) -> String {
    browser.eval("$('#pan').getAttribute('aria-valuetext')").as_str().unwrap().into()
}

fn picture(browser: &mut Chromium, canvas: &str) -> String {
    browser.eval(&format!("$({canvas:?}).toDataURL()")).to_string()
}

#[test]
fn a_reader_zooms_selects_filters_and_sorts() {
    let Some(mut browser) = Chromium::start("a_reader_zooms_selects_filters_and_sorts") else {
        return;
    };
    let (browser, folder) = (&mut browser, Folder::new());
    report(&folder, &scenario(), &plan()).exits(0);
    // Dates are on the scenario's clock, wherever the reader is.
    browser.call("Emulation.setTimezoneOverride", json!({"timezoneId": "America/Sao_Paulo"}));
    browser.open(&folder.path("r.html"));
    assert_eq!(browser.texts("#figures b"), ["100 m³", "600", "1", "1", "1", "0"]);
    assert_eq!(browser.text("#figures div:nth-child(3) small"), "1 misses a window of any band");
    assert!(
        browser
            .text("#alerts-title")
            .starts_with("This plan cannot be run as it stands: 1 tank goes 100 m³")
    );
    assert!(browser.text("#alerts li").contains("100 m³ more by 2027-03-01 10:00"));
    assert_eq!(browser.text("#violations tr:last-child td:nth-child(2)"), "4");
    let run_out =
        ["Run-out", "N3", "diesel", "2027-03-01 10:00", "2027-03-01 21:07", "11.1", "100"];
    assert_eq!(browser.texts("#tank-events td"), run_out);

    assert!(browser.text("#search-note").contains("by moves tried: from 900 to 600"));
    assert_eq!(browser.texts("#search polyline").len(), 1);

    let (whole, drawn) = (view(browser), picture(browser, "#gantt"));
    assert!(whole.starts_with("2027-03-01 00:00 to 2027-03-03"), "{whole}");
    browser.click("#zoom-in");
    assert!(view(browser).starts_with("2027-03-01 11:56 to"));
    assert!(picture(browser, "#gantt") != drawn);
    browser.click("#zoom-all");
    assert_eq!(view(browser), whole);

    // The middle of the first row, at hour 31, is B.
    browser.click_at("#gantt", "112 + (box.width - 112) * 31 / 63.63", "58");
    assert_eq!(browser.text("#details h2"), "BClose");
    let why = browser.texts("#why li");
    assert!(why[0].contains("for A") && why[0].contains("seal") && why.len() > 1, "{why:?}");
    browser.click("#why .link");
    assert!(browser.text("#details").contains("2 Mar 12:004 h late"));
    assert_eq!(browser.text("#route :checked"), "N1 → N3 by D1 > D2");
    assert!(picture(browser, "#gantt") != drawn);

    browser.set("#hour", "2027-03-01T01:00");
    assert_eq!(
        browser.eval("$$('.pipe button').map((slug) => slug.title)"),
        json!(["L, diesel: 400 m³ in D1, moving to N2", "A, diesel: 100 m³ in D1, moving to N2",])
    );
    browser.set("#hour-slider", "55");
    assert_eq!(browser.texts(".pipe"), ["← R · jet", "outage"]);

    assert_eq!(browser.texts(BATCH_NAMES), ["L", "A", "B", "R"]);
    browser.click("#batch-table th:last-child button");
    browser.click("#batch-table th:last-child button");
    assert_eq!(browser.texts(BATCH_NAMES), ["A", "L", "B", "R"]);
    browser.click("#products button:last-child");
    assert_eq!(browser.texts(BATCH_NAMES), ["B", "R"]);
    browser.set("#find", "r");
    assert_eq!(browser.texts(BATCH_NAMES), ["R"]);
    browser.assert_quiet();
}

#[test]
fn a_month_and_its_what_if_are_drawn_and_print() {
    let Some(mut browser) = Chromium::start("a_month_and_its_what_if_are_drawn_and_print") else {
        return;
    };
    let folder = Folder::new();
    let run = |line: &str| folder.run(&line.split(' ').collect::<Vec<_>>()).exits(0);
    run("example month --out m.json");
    run("solve m.json --moves 5000 --threads 1 --out p.json --report m.html");
    browser.open(&folder.path("m.html"));
    assert_eq!(browser.texts("#search polyline").len(), 1);
    assert_eq!(browser.texts(BATCH_NAMES).len(), 25);
    let looks = "$$('#products .swatch').map((swatch) => swatch.style.background)";
    assert_eq!(
        browser.eval(&format!("new Set({looks}).size")),
        browser.texts("#products button").len()
    );
    browser.eval("addEventListener('beforeprint', () => window.rows = document.querySelectorAll('#batch-table tbody tr').length)");
    browser.call("Page.printToPDF", json!({"pageRanges": "1"}));
    assert_eq!(browser.eval("rows"), folder.json("m.json")["batches"].as_array().unwrap().len());

    run(
        "what-if m.json --from p.json --outage D20:200..248 --moves 2000 --threads 1 --out q.json --report w.html",
    );
    browser.open(&folder.path("w.html"));
    assert!(browser.text("#changes").contains("D20:200..248"));
    browser.click("#moved .link");
    assert!(browser.text("#details").contains("Moved "));
    browser.assert_quiet();
}

#[test]
fn a_band_too_narrow_for_its_short_id_is_labelled() {
    let Some(mut browser) = Chromium::start("a_band_too_narrow_for_its_short_id_is_labelled")
    else {
        return;
    };
    let (folder, mut scenario, mut plan) = (Folder::new(), scenario(), plan());
    // Six minutes of pumping are a pixel or two wide.
    scenario["batches"][3]["volume"] = json!(10);
    (scenario["batches"][3]["id"], plan["batches"][3]["id"]) = (json!("R17"), json!("R17"));
    report(&folder, &scenario, &plan).exits(0);
    browser.open(&folder.path("r.html"));
    browser.click("#zoom-in");
    browser.eval(
        "window.written = []; $('#gantt').getContext('2d').fillText = (it) => written.push(it); 0",
    );
    browser.click("#zoom-all");
    assert_eq!(browser.eval("written.includes('R17')"), true);
}

#[test]
fn odd_plans_are_drawn() {
    let Some(mut browser) = Chromium::start("odd_plans_are_drawn") else { return };
    let folder = Folder::new();
    let mut show = |scenario: &_, plan: &_, code| {
        report(&folder, scenario, plan).exits(code);
        browser.open(&folder.path("r.html"));
        browser.click("#zoom-in");
        browser.eval("$('#batch-table .link')?.click()");
        browser.assert_quiet();
        assert_eq!(browser.eval("$('#made')"), json!(null));
        let text = browser.eval("document.body.innerText").as_str().unwrap().to_owned();
        assert!(!["NaN", "undefined", "null", "∞"].iter().any(|bad| text.contains(bad)), "{text}");
        text
    };

    let (marked, marked_plan) = with_markup();
    assert!(show(&marked, &marked_plan, 0).starts_with(&format!("March{MARKUP}")));

    let mut far = plan();
    far["batches"][2]["start"] = json!(-30);
    far["batches"][3]["start"] = json!(1e11);
    assert!(show(&scenario(), &far, 1).contains("This plan breaks hard rules"));

    let mut thin = scenario();
    thin["ducts"][1]["volume"] = json!(0);
    thin["products"][0]["color"] = json!("url(no-color)");
    thin["start"].take();
    assert!(show(&thin, &plan(), 0).contains("from hour 0 to hour 63"));

    let empty = json!({"format": 1, "nodes": [], "products": [], "ducts": [], "batches": []});
    assert!(show(&empty, &json!({"format": 1, "batches": []}), 0).contains("0 batches in 0 ducts"));
}
