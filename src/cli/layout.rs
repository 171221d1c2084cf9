//! Aligned tables and titled sections of text.

use comfy_table::{CellAlignment, Table, presets};
use ductseq::{Band, Calendar, Hours, Score};

use crate::numbers::{round_to, whole_minutes};

/// Each column's title starts with `<` to align it left or `>` to align it right.
pub fn table(titles: &[&str], rows: impl IntoIterator<Item = Vec<String>>) -> String {
    let mut table = Table::new();
    table.load_style(presets::NOTHING).set_header(titles.iter().map(|title| &title[1..]));
    table.add_rows(rows);
    for (column, title) in table.column_iter_mut().zip(titles) {
        let right = title.starts_with('>');
        column.set_padding((2, 0));
        column.set_cell_alignment(if right { CellAlignment::Right } else { CellAlignment::Left });
    }
    table.trim_fmt()
}

/// The first rows of a list under a title, or nothing if the list is empty.
pub fn section<T>(
    title: &str,
    titles: &[&str],
    items: &[T],
    most: usize,
    row: impl FnMut(&T) -> Vec<String>,
) -> Option<String> {
    let shown = table(titles, items.iter().take(most).map(row));
    let rest = match items.len().saturating_sub(most) {
        0 => String::new(),
        more => format!("\n  and {more} more, which --json lists"),
    };
    (!items.is_empty()).then(|| format!("{title}\n{shown}{rest}"))
}

/// One sentence a line under a title, or nothing if there are none.
pub fn sentences(title: &str, lines: &[String]) -> Option<String> {
    (!lines.is_empty()).then(|| format!("{title}\n  {}", lines.join("\n  ")))
}

/// The parts that are present, with an empty line between them.
pub fn join(parts: impl IntoIterator<Item = Option<String>>) -> String {
    parts.into_iter().flatten().collect::<Vec<_>>().join("\n\n")
}

pub fn fixed(value: f64) -> String {
    format!("{:.2}", round_to(value, 2))
}

pub fn signed(value: f64) -> String {
    let text = fixed(value);
    if value >= 0.005 { format!("+{text}") } else { text }
}

/// An instant for a column: a date where the scenario has `start`, or else hours.
pub fn instant(calendar: Calendar, hours: f64) -> String {
    if calendar.has_dates() { calendar.show(whole_minutes(hours)) } else { fixed(hours) }
}

/// The objective, its groups, the counts and the twelve sums of hours, a column a plan.
pub fn scores(columns: &[(&str, &Score)], with_difference: bool) -> String {
    let figures: Vec<_> = columns.iter().map(|(_, score)| figures(score)).collect();
    let row = |(at, (name, _, is_count)): (usize, &Figure)| {
        let show = |text: String| if *is_count { text.replace(".00", "") } else { text };
        let values = figures.iter().map(|column| show(fixed(column[at].1)));
        let change = figures[figures.len() - 1][at].1 - figures[0][at].1;
        let difference = with_difference.then(|| show(signed(change)));
        [name.clone()].into_iter().chain(values).chain(difference).collect()
    };
    let titles = columns.iter().map(|&(title, _)| title).chain(with_difference.then_some("change"));
    let titles: Vec<_> = titles.map(|title| format!(">{title}")).collect();
    let titles: Vec<_> = ["<"].into_iter().chain(titles.iter().map(String::as_str)).collect();
    // Where tanks stand in for all windows, or there are none, rows of zeros would hide the rest.
    let all = |test: fn(&Score) -> bool| columns.iter().all(|(_, score)| test(score));
    let no_hours = all(|it| it.hours == Hours::default()) && !all(|it| it.groups.stock == 0.0);
    let no_tanks = all(|it| it.groups.stock == 0.0 && it.outside == 0.0);
    let is_shown = |(_, (name, ..)): &(usize, &Figure)| match name.trim() {
        "stock" | OUTSIDE => !no_tanks,
        "origin" | "destination" | "dynamic" => !no_hours,
        name => !(no_hours && name.starts_with("hours")),
    };
    table(&titles, figures[0].iter().enumerate().filter(is_shown).map(row))
}

const OUTSIDE: &str = "m³ outside capacity";

/// A name, a value, and whether that is a count.
type Figure = (String, f64, bool);

fn figures(score: &Score) -> Vec<Figure> {
    let mut figures = vec![("objective".into(), score.objective, false)];
    figures.extend(score.groups.named().map(|(name, cost)| (format!("  {name}"), cost, false)));
    figures.push((OUTSIDE.into(), score.outside, false));
    figures.push(("reversals".into(), score.reversals as f64, true));
    figures.push(("seals".into(), score.seals as f64, true));
    for (name, hours) in score.hours.named() {
        let bands = Band::ALL.iter().zip(hours);
        figures.extend(
            bands.map(|(band, sum)| (format!("hours {name}, {}", band.name()), sum, false)),
        );
    }
    figures
}
