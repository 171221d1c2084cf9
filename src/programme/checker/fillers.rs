//! What a filler may be, and where it may be pumped.

use rustc_hash::FxHashMap;

use super::faults::{Halt, Rule};
use super::{Network, Parcel, RouteStep};
use crate::programme::{Content, ContentKind, Filler, ParcelId};

impl Network<'_> {
    pub(super) fn add_fillers<'p>(
        &mut self,
        fillers: &'p [Filler],
    ) -> Result<FxHashMap<&'p str, ParcelId>, Halt> {
        let (checked, mut added, mut sound) = (self.checked, FxHashMap::default(), true);
        for Filler { id, product, duct, origin } in fillers {
            let duct_id = checked.names.ducts[duct];
            let (ends, known) =
                (checked.duct(duct_id), checked.names.products.get(product).copied());
            let fault = if checked.names.batches.contains_key(id) || added.contains_key(id.as_str())
            {
                format!("the id of filler {id}, in duct {duct}, is taken already")
            } else if *origin != ends.from && *origin != ends.to {
                format!("filler {id} is pumped from {origin:.200}, which is no end of duct {duct}")
            } else if known.is_none() {
                format!("filler {id}, in duct {duct}, holds {product:.200}, which is no product")
            } else {
                if !ends.carries(product) {
                    let fault =
                        format!("filler {id} holds {product}, which duct {duct} does not carry");
                    self.faults.add(Rule::Filler, fault);
                }
                let (kind, product) = (ContentKind::Filler, Some(product.clone()));
                let content = Content { kind, id: Some(id.clone()), product };
                let steps = vec![RouteStep::new(duct_id, *origin == ends.from)];
                let parcel = Parcel::new(content, known, steps, f64::INFINITY);
                added.insert(id.as_str(), self.parcels.push(parcel));
                continue;
            };
            self.faults.add(Rule::Filler, fault);
            sound = false;
        }
        if sound { Ok(added) } else { Err(Halt::At(checked.now_hours())) }
    }

    /// A filler that only one end of its duct books would make product, or lose it.
    pub(super) fn check_booking(&mut self, filler: ParcelId, hours: f64) {
        let (parcel, lookups) = (&self.parcels[filler], &self.lookups);
        let line = &self.lines[parcel.steps[0].duct];
        let stocked = line.ends.map(|node| lookups.tank(node, parcel.product).is_some());
        if stocked[0] != stocked[1]
            && line.ends.iter().all(|it| lookups.nodes_with_tanks.contains(it))
        {
            let (duct, product) = (&line.history, parcel.content.product.as_deref().unwrap_or(""));
            let fault = format!(
                "{} enters duct {} at {}, but {} has a tank of {product} and {} has none",
                parcel.content,
                duct.id,
                self.show(hours),
                duct.inlet(stocked[0]),
                duct.inlet(stocked[1]),
            );
            self.faults.add(Rule::Filler, fault);
        }
    }
}
