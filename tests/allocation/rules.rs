//! What allocation may add to a scenario, checked with none of its code.

use ductseq::{Batch, Scenario};

#[track_caller]
pub fn assert_kept(before: &Scenario, after: &Scenario) {
    let mut rest = after.clone();
    let new = rest.batches.split_off(before.batches.len());
    assert_eq!(&rest, before);
    new.iter().for_each(|batch| assert_allowed(before, batch));
}

fn assert_allowed(scenario: &Scenario, batch: &Batch) {
    let route: Vec<_> = batch.route.iter().map(String::as_str).collect();
    let mut bare = Batch::new(&batch.id, &batch.product, batch.volume, &batch.origin, &route);
    bare.rate = batch.rate;
    assert_eq!(batch, &bare);

    let (mut nodes, mut rate) = (vec![&batch.origin], batch.rate);
    for id in &batch.route {
        let duct = scenario.ducts.iter().find(|duct| duct.id == *id).unwrap();
        let forward = nodes.last() == Some(&&duct.from);
        let highest = duct.reverse_rate.filter(|_| !forward).unwrap_or(duct.rate);
        let next = if forward { &duct.to } else { &duct.from };
        assert!(forward || duct.reversible == Some(true), "{batch:?}");
        assert!(duct.products.is_empty() || duct.products.contains(&batch.product), "{batch:?}");
        assert!(*rate.get_or_insert(highest) <= highest && !nodes.contains(&next), "{batch:?}");
        nodes.push(next);
    }
    for node in [nodes[0], nodes[nodes.len() - 1]] {
        let mut tanks = scenario.tanks.iter();
        assert!(tanks.any(|it| it.node == *node && it.product == batch.product), "{batch:?}");
    }
    let product = scenario.products.iter().find(|product| product.id == batch.product).unwrap();
    let fits = product.lot.as_ref().is_none_or(|lot| (lot.low..=lot.high).contains(&batch.volume));
    assert!(fits, "{batch:?}");
}
