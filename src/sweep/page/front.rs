//! A chart for one scenario and one swept weight: what it prices, against missed windows and bands.

use super::chart::{Chart, Point};
use crate::sweep::manifest::Manifest;
use crate::sweep::setting::WEIGHT_PREFIX;
use crate::sweep::trade_off::WeightChoice;

/// `choices` are those of one scenario, and there is at least one.
pub(super) fn chart(manifest: &Manifest, choices: &[WeightChoice], name: &str) -> Chart {
    let measure = priced_by(name.trim_start_matches(WEIGHT_PREFIX));
    // A plan that only other weights led to says nothing of this one.
    let in_grid = manifest.definition.grid.get(name).is_some();
    let mut spots: Vec<_> = (choices.iter())
        .filter(|c| in_grid || c.changes.is_empty() || c.changes.get(name).is_some())
        .filter_map(|c| Some(((c.measures.get(&measure)?, c.measures.service_cost()), c)))
        .collect();
    spots.sort_by(|(a, _), (b, _)| a.0.total_cmp(&b.0).then(a.1.total_cmp(&b.1)));

    let (mut points, mut front) = (Vec::new(), Vec::<(f64, f64)>::new());
    for alike in spots.chunk_by(|a, b| a.0 == b.0) {
        let (x, y) = alike[0].0;
        let is_outside = alike.iter().all(|(_, choice)| choice.measures.is_outside());
        let on_front = front.last().is_none_or(|&(_, lowest)| y < lowest);
        let values = alike.iter().map(|(_, choice)| {
            manifest.value(&choice.changes, name).map_or("own".into(), ToString::to_string)
        });
        let labels = alike.iter().map(|(_, choice)| choice.weights());
        let tip = format!("{x} and {y:.2} under {}", first_few(labels, 10));
        let (class, label) = if on_front {
            front.push((x, y));
            ("setting", first_few(values, 2) + if is_outside { " (outside)" } else { "" })
        } else {
            ("beaten", String::new())
        };
        points.push(Point { x, y, margin: 0.0, class, label, tip });
    }
    Chart {
        title: format!("{}: {name}", choices[0].scenario),
        x_title: measure.replace('_', " "),
        y_title: "window and stock cost",
        points,
        lines: vec![front],
        ..Chart::default()
    }
}

/// The column of the results that holds what a weight is the price of.
fn priced_by(weight: &str) -> String {
    match weight.split_once('.') {
        Some(("stock", "capacity")) => "outside".into(),
        Some(("stock", band)) => format!("outside_{band}"),
        Some(("origin", band)) => format!("origin_{band}_hours"),
        Some((_, band)) => format!("destination_{band}_hours"),
        None if weight == "filler" => "filler_volume".into(),
        None => format!("{weight}s"),
    }
}

fn first_few(texts: impl Iterator<Item = String>, most: usize) -> String {
    let mut few = Vec::new();
    for text in texts {
        if few.contains(&text) {
            continue;
        }
        if few.len() == most {
            return few.join(", ") + ", …";
        }
        few.push(text);
    }
    few.join(", ")
}
