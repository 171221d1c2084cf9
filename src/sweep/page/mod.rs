//! A sweep's findings as one page, with no script.

mod chart;
mod effects;
mod front;

use super::findings::SweepFindings;
use super::setting::{WEIGHT_PREFIX, label};
use super::table::SweepTable;
use crate::report::page::{Page, escape};
use chart::Chart;

/// These bound the size of the page. The CSV files hold everything.
const MOST_ROWS: usize = 1000;
const MOST_FRONTS: usize = 60;

const EFFECTS_KEY: &str = r#"Each dot is a setting, with the 95% interval of its difference from the
<span class="baseline">baseline</span>. A line joins settings that differ in this parameter alone."#;
const FRONTS_KEY: &str =
    "The line is the front: no result shown is better on both axes. Its dots carry
the weight that gave them; “own” is the scenario's. Its slope is the price in missed windows and bands.";

pub(super) fn html(findings: &SweepFindings) -> String {
    let manifest = &findings.folder.manifest;
    let (weights, parameters): (Vec<_>, Vec<_>) =
        manifest.swept().into_iter().partition(|name| name.starts_with(WEIGHT_PREFIX));
    let mut body = heading(findings);
    if let Some(ranking) = findings.ranking_table() {
        body += &section("Ranking", ranking.key, &table(&ranking));
        let effects =
            parameters.iter().map(|name| effects::chart(manifest, &findings.ranking, name));
        body += &section("Effect of each parameter", EFFECTS_KEY, &charts(effects));
    }
    if let Some(choices) = findings.weights_table() {
        let scenarios = findings.choices.chunk_by(|a, b| a.scenario == b.scenario);
        let left_out = more(scenarios.clone().count() * weights.len(), MOST_FRONTS);
        let fronts =
            scenarios.flat_map(|all| weights.iter().map(|name| front::chart(manifest, all, name)));
        body += &section("Weights", choices.key, &table(&choices));
        body += &section("Trade-off", FRONTS_KEY, &(charts(fronts.take(MOST_FRONTS)) + &left_out));
    }
    body += &section("Baseline", &escape(&label(&manifest.baseline).replace(' ', ", ")), "");
    Page { title: "Sweep", style: include_str!("style.css"), body: &body, script: "" }.html()
}

fn heading(findings: &SweepFindings) -> String {
    let (folder, manifest) = (findings.folder, &findings.folder.manifest);
    let definition = &manifest.definition;
    let (budget, unit) = match &definition.time {
        Some(time) => (time.to_string(), "Time a run"),
        None => (definition.moves.unwrap_or(0).to_string(), "Moves a run"),
    };
    let figures = [
        ("Runs", format!("{}/{}", folder.ended(), folder.run_count())),
        ("Failed", folder.failures().count().to_string()),
        ("Settings", manifest.settings.len().to_string()),
        ("Seeds", definition.seeds.len().to_string()),
        (unit, escape(&budget)),
        ("Threads a run", definition.threads().to_string()),
    ];
    let figures =
        figures.map(|(name, value)| format!("<div><span>{name}</span><b>{value}</b></div>"));
    let alert = folder.tank_alert().map(|alert| {
        format!(r#"<p role="alert"><b>Warning: {}.</b></p>"#, escape(alert.message()))
    });
    format!(
        r#"<h1>Sweep</h1><p class="muted">{} · ductseq {}</p>{}<p>{}</p><div class="figures">{}</div>"#,
        escape(&crate::numbers::some_of(definition.scenarios.iter().map(String::as_str))),
        escape(&manifest.version),
        alert.unwrap_or_default(),
        findings.conclusion(),
        figures.concat()
    )
}

fn section(title: &str, key: &str, content: &str) -> String {
    format!("\n<section><h2>{title}</h2><p class=\"muted\">{key}</p>{content}</section>")
}

fn charts(charts: impl Iterator<Item = Chart>) -> String {
    format!(r#"<div class="charts">{}</div>"#, charts.map(|chart| chart.html()).collect::<String>())
}

fn table(table: &SweepTable) -> String {
    let row = |tag: &str, cells: &[String]| {
        let cells = cells.iter().zip(&table.titles).map(|(cell, title)| {
            let class = if title.starts_with('>') { r#" class="number""# } else { "" };
            format!("<{tag}{class}>{}</{tag}>", escape(cell))
        });
        format!("\n<tr>{}</tr>", cells.collect::<String>())
    };
    let titles: Vec<_> = table.titles.iter().map(|title| title[1..].to_owned()).collect();
    let rows: String = table.rows.iter().take(MOST_ROWS).map(|cells| row("td", cells)).collect();
    let left_out = more(table.rows.len(), MOST_ROWS);
    format!(r#"<div class="scroll"><table>{}{rows}</table></div>{left_out}"#, row("th", &titles))
}

fn more(count: usize, shown: usize) -> String {
    match count.saturating_sub(shown) {
        0 => String::new(),
        more => {
            format!(r#"<p class="muted">{more} more are not shown. The CSV files have all.</p>"#)
        }
    }
}
