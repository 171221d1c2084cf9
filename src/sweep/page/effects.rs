//! A chart for each swept parameter: its value against the difference from the baseline.

use std::collections::BTreeMap;

use super::chart::{Chart, Point};
use crate::sweep::manifest::Manifest;
use crate::sweep::ranking::RankedSetting;
use crate::sweep::setting::label;
use crate::sweep::values::Value;

pub(super) fn chart(manifest: &Manifest, ranking: &[RankedSetting], name: &str) -> Chart {
    // Settings that differ in this parameter alone show its effect with nothing else mixed in.
    let mut families = BTreeMap::<_, Vec<&RankedSetting>>::new();
    for entry in ranking.iter().filter(|e| e.from_baseline.is_some() || e.changes.is_empty()) {
        let others = entry.changes.iter().filter(|&(other, _)| other != name).collect();
        families.entry(label(&others)).or_default().push(entry);
    }
    let drawn =
        |name: &str| manifest.definition.random.iter().any(|r| r.ranges.get(name).is_some());
    let sampled =
        |entry: &RankedSetting| drawn(name) && entry.changes.iter().all(|(other, _)| drawn(other));
    families
        .retain(|_, all| all.len() > 1 || all[0].changes.get(name).is_some() || sampled(all[0]));

    let mut chart = Chart {
        title: name.into(),
        x_title: "value".into(),
        y_title: "vs baseline, %",
        may_be_log: true,
        ..Chart::default()
    };
    for family in families.values() {
        let mut line = Vec::new();
        for entry in family {
            let x = match manifest.value(&entry.changes, name) {
                Some(Value::Number(number)) => *number,
                Some(Value::Word(word)) => category(&mut chart.categories, word),
                None => continue,
            };
            let y = entry.from_baseline.map_or(0.0, |difference| difference.mean);
            let margin = entry.from_baseline.and_then(|difference| difference.margin());
            let class = if entry.changes.is_empty() { "baseline" } else { "setting" };
            let tip = format!("{}: {y:+.2}%", label(&entry.changes));
            line.push((x, y));
            let margin = margin.unwrap_or(0.0);
            chart.points.push(Point { x, y, margin, class, label: String::new(), tip });
        }
        if line.len() > 1 && chart.categories.is_empty() {
            line.sort_by(|a, b| a.0.total_cmp(&b.0));
            chart.lines.push(line);
        }
    }
    // Drawn last, the baseline is never hidden.
    chart.points.sort_by_key(|point| point.class == "baseline");
    chart
}

fn category(categories: &mut Vec<String>, word: &str) -> f64 {
    let at = categories.iter().position(|known| known == word).unwrap_or_else(|| {
        categories.push(word.into());
        categories.len() - 1
    });
    at as f64
}
