//! Checks that the batches in the line at hour 0 can all stand where they are said to.

use super::{Findings, Row};
use crate::limits;
use crate::scenario::Scenario;
use crate::scenario::checked::Route;

/// Volumes are rounded by people, so neighbors may overlap by this many m³.
const OVERLAP_ALLOWED: f64 = 1.0;

/// The stretch of a duct that one batch fills, in m³ from its inlet.
struct Filling {
    batch: usize,
    forward: bool,
    tail: f64,
    head: f64,
}

pub(super) fn check(scenario: &Scenario, routes: &[Option<Route>], found: &mut Findings) {
    let mut ducts: Vec<Vec<Filling>> = scenario.ducts.iter().map(|_| Vec::new()).collect();
    for (batch, route) in routes.iter().enumerate() {
        for hop in route.iter().flat_map(Route::legs) {
            let Some(depth) = hop.depth else { continue };
            let tail = (depth - scenario.batches[batch].volume).max(0.0);
            let head = depth.min(scenario.ducts[hop.duct.index()].volume);
            ducts[hop.duct.index()].push(Filling { batch, forward: hop.forward, tail, head });
        }
    }
    for (duct, fillings) in scenario.ducts.iter().zip(&mut ducts) {
        if let Some(extra) = fillings.get(limits::LINEFILL) {
            let row = Row::new("batches", extra.batch, "batch", &scenario.batches[extra.batch].id);
            let (limit, duct) = (limits::LINEFILL, &duct.id);
            let predicate = format!("is past the limit of {limit} linefill batches in duct {duct}");
            found.push(row.error("head", predicate).help("join neighbors of one product"));
        }
        fillings.sort_by(|a, b| b.head.total_cmp(&a.head));
        let Some((mut rearmost, behind)) = fillings.split_first() else { continue };
        for filling in behind {
            let row =
                Row::new("batches", filling.batch, "batch", &scenario.batches[filling.batch].id);
            let (other, duct) = (&scenario.batches[rearmost.batch].id, &duct.id);
            let overlap = filling.head - filling.tail.max(rearmost.tail);
            if filling.forward != rearmost.forward {
                found.push(
                    row.error("head", format!("and batch {other} fill duct {duct} both ways"))
                        .help("linefill in a duct travels one way; correct a route or a `head`"),
                );
                continue;
            }
            if overlap > OVERLAP_ALLOWED {
                let predicate = format!("overlaps batch {other} by {overlap:.1} m³ in duct {duct}");
                found.push(row.error("head", predicate).help("correct a `head` or a `volume`"));
            }
            if filling.tail < rearmost.tail {
                rearmost = filling;
            }
        }
    }
}
