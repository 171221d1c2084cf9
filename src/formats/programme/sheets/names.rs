//! What the stations' sheets and files are called.

use rustc_hash::FxHashSet;

use super::columns::ORDERS;
use crate::scenario::{Checked, Typed, vocabulary};

/// Excel allows 31, and a number may have to follow.
const NODE_CHARS: usize = 17;

/// For each node, a name that Excel and any file system allow, and tell from the others.
pub(super) fn of_stations(checked: &Checked) -> Vec<String> {
    let mut taken = FxHashSet::default();
    let names = checked.scenario.nodes.iter().zip(1..).map(|(node, number): (_, usize)| {
        let plain = deunicode::deunicode(&node.id);
        let safe = plain.chars().take(NODE_CHARS);
        let safe: String =
            safe.map(|it| if it.is_ascii_alphanumeric() || it == '-' { it } else { '_' }).collect();
        let is_new = taken.insert(safe.to_lowercase());
        let suffix = if is_new { String::new() } else { format!("~{number}") };
        format!("{}-{safe}{suffix}", ORDERS.name)
    });
    names.collect()
}

/// A spreadsheet that saves every sheet as CSV puts the workbook's name in front.
pub(super) fn holds_orders(name: &str) -> bool {
    let is_orders = |word: &String| Typed::new(word).among([ORDERS.name, "pumpings"]).is_some();
    vocabulary::words(name).iter().any(is_orders)
}

/// The name without that of a workbook in front.
pub(super) fn last_part(name: &str) -> &str {
    name.rsplit('-').next().unwrap_or(name)
}
