//! The volumes that new batches may have.

use index_vec::IndexVec;

use super::Tank;
use crate::ids::ProductId;
use crate::scenario::{Checked, Sizes};

/// Volumes are rounded to a power of ten, of which a small lot holds at least this many.
const GRAINS_PER_LOT: f64 = 20.0;

/// A product with no `lot` may have any volume up to what its largest tank holds.
pub(super) fn of_each_product(checked: &Checked, tanks: &[Tank]) -> IndexVec<ProductId, Sizes> {
    let mut rooms: IndexVec<ProductId, _> =
        index_vec::index_vec![(f64::INFINITY, 0.0_f64); checked.scenario.products.len()];
    for tank in tanks.iter().filter(|tank| tank.room() > 0.0) {
        let (least, most) = &mut rooms[tank.product];
        (*least, *most) = (least.min(tank.room()), most.max(tank.room()));
    }
    let sizes = checked.scenario.products.iter().zip(rooms).map(|(product, (least, most))| {
        let (low, high) = product.lot.as_ref().map_or((0.0, most), |lot| (lot.low, lot.high));
        let high = high.max(low).max(crate::limits::SMALLEST_VOLUME);
        let small = least.clamp(low, high);
        let grain = 10_f64.powf((small / GRAINS_PER_LOT).log10().floor());
        let grain = grain.max(crate::limits::SMALLEST_VOLUME);
        Sizes { low: if low > 0.0 { low } else { grain.min(high) }, high, grain }
    });
    sizes.collect()
}
