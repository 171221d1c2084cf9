//! The fillers that stand in the line at a cut, and the rows that push them out.

use rustc_hash::FxHashSet;

use super::ran::{LEAST_VOLUME, Ran};
use crate::limits;
use crate::numbers::{figure, tidy};
use crate::programme::{ContentKind, DuctState, LineState, Pumping, Replay, Slug};
use crate::scenario::{Batch, Checked};

/// Each slug with the m³ from the inlet of the duct's last flow to its far end.
pub(super) fn downstream<'a>(checked: &Checked, duct: &'a DuctState) -> Vec<(&'a Slug, f64)> {
    let mut slugs: Vec<_> = duct.slugs.iter().collect();
    if !is_forward(checked, duct) {
        slugs.reverse();
    }
    let room = checked.duct(checked.names.ducts[&duct.duct]).volume;
    let depths = slugs.into_iter().scan(0.0, |depth, slug| {
        *depth += slug.volume;
        Some((slug, f64::min(*depth, room)))
    });
    depths.collect()
}

fn is_forward(checked: &Checked, duct: &DuctState) -> bool {
    duct.inlet
        .as_ref()
        .is_none_or(|inlet| *inlet == checked.duct(checked.names.ducts[&duct.duct]).from)
}

/// Each filler in the line, as linefill. One that is still to be pumped keeps its id for that, so
/// its part in the line gets another.
pub(super) fn standing(checked: &Checked, state: &LineState, rows: &[Ran], now: f64) -> Vec<Batch> {
    let to_come = rows.iter().filter_map(|row| row.rest.as_ref());
    let mut taken: FxHashSet<String> = to_come.map(|row| row.batch.clone()).collect();
    taken.extend(
        checked.scenario.batches.iter().filter(|it| !it.is_filler()).map(|it| it.id.clone()),
    );
    let mut fillers = Vec::new();
    for duct in &state.ducts {
        for (slug, depth) in downstream(checked, duct) {
            let content = Some(&slug.content).filter(|content| content.kind == ContentKind::Filler);
            let names = content
                .and_then(|it| Some((it.id.as_ref()?, it.product.as_ref()?, duct.inlet.as_ref()?)));
            let Some((id, product, inlet)) = names else { continue };
            let (mut name, room) = (id.clone(), limits::ID_CHARS / 2);
            for number in 1.. {
                if taken.insert(name.clone()) {
                    break;
                }
                let suffix = if number == 1 { String::new() } else { format!("-{number}") };
                name = format!("{id:.room$}@{}{suffix}", figure(now));
            }
            let batch = Batch::new(&name, product, tidy(slug.volume), inlet, &[&duct.duct]);
            fillers.push(Batch { head: Some(tidy(depth)), filler: Some(true), ..batch });
        }
    }
    fillers
}

/// What is left of the rows. A filler that the cut has parted leaves its duct as two, and only one
/// may leave during a row. So a row in which the seam passes out is written as two.
pub(super) fn remaining_rows(
    checked: &Checked,
    replay: &Replay,
    state: &LineState,
    rows: &[Ran],
) -> Vec<Pumping> {
    let mut seams: Vec<Vec<f64>> = vec![Vec::new(); rows.len()];
    for (duct, history) in state.ducts.iter().zip(&replay.ducts) {
        let room = checked.duct(checked.names.ducts[&duct.duct]).volume;
        // The ends of the standing fillers, in m³ from the duct's `from` node.
        let (mut ends, mut reached) = (Vec::new(), 0.0);
        for slug in &duct.slugs {
            if slug.content.kind == ContentKind::Filler {
                ends.extend([reached, reached + slug.volume]);
            }
            reached += slug.volume;
        }
        for pass in &history.passes {
            let Some(rest) = &rows[pass.row].rest else { continue };
            for end in &mut ends {
                let to_outlet = if pass.forward { room - *end } else { *end };
                if LEAST_VOLUME < to_outlet && to_outlet < rest.volume - LEAST_VOLUME {
                    seams[pass.row].push(to_outlet);
                }
                *end =
                    (*end + if pass.forward { rest.volume } else { -rest.volume }).clamp(0.0, room);
            }
            // A filler that has left has no ends. One that has left in part ends at the outlet.
            ends = ends
                .chunks(2)
                .filter(|it| it[1] - it[0] > LEAST_VOLUME)
                .flatten()
                .copied()
                .collect();
        }
    }
    let rests =
        rows.iter().zip(seams).filter_map(|(row, seams)| Some(split(row.rest.as_ref()?, seams)));
    rests.flatten().collect()
}

fn split(row: &Pumping, mut seams: Vec<f64>) -> Vec<Pumping> {
    seams.sort_by(f64::total_cmp);
    seams.dedup_by(|a, b| (*a - *b).abs() < LEAST_VOLUME);
    let (mut parts, mut rest, mut pumped) = (Vec::new(), row.clone(), 0.0);
    for seam in seams {
        let at = tidy(row.from + seam / row.rate());
        parts.push(Pumping::new(&row.batch, rest.from, at, tidy(seam - pumped)));
        (rest.from, rest.volume, pumped) = (at, tidy(row.volume - seam), seam);
    }
    parts.push(rest);
    parts
}
