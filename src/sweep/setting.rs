//! A setting is named values. Some change how to search, and the others, the weights, what for.

use rustc_hash::FxHashMap;

use super::values::Named;

/// Sets a weight's name apart from the parameters', and from the group that it weighs.
pub(super) const WEIGHT_PREFIX: &str = "weights.";

/// The part of a setting that changes how to search.
pub(super) fn search_of(setting: &Named) -> Named {
    setting.iter().filter(|(name, _)| !name.starts_with(WEIGHT_PREFIX)).collect()
}

/// The part of a setting that changes what is searched for.
pub(super) fn weights_of(setting: &Named) -> Named {
    setting.iter().filter(|(name, _)| name.starts_with(WEIGHT_PREFIX)).collect()
}

/// Whether the parameter or weight bears on programmes alone.
pub(super) fn is_for_pumping(name: &str) -> bool {
    name.starts_with("pump_") || matches!(name.strip_prefix(WEIGHT_PREFIX), Some("stop" | "filler"))
}

pub(super) fn label(changes: &Named) -> String {
    if changes.is_empty() {
        return "baseline".into();
    }
    changes.iter().map(|(name, value)| format!("{name}={value}")).collect::<Vec<_>>().join(" ")
}

/// The different parts, and the place among them of each setting's.
pub(super) fn distinct(parts: impl Iterator<Item = Named>) -> (Vec<Named>, Vec<usize>) {
    let (mut all, mut places) = (Vec::new(), FxHashMap::default());
    let place_of = parts.map(|part| {
        *places.entry(label(&part)).or_insert_with(|| {
            all.push(part);
            all.len() - 1
        })
    });
    let place_of = place_of.collect();
    (all, place_of)
}
