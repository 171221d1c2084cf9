//! The scenario's lists, keyed as the rules ask for them.

use index_vec::{IndexVec, index_vec};
use rustc_hash::{FxHashMap, FxHashSet};

use super::closures::Closures;
use crate::ids::{DuctId, NodeId, ProductId};
use crate::scenario::Checked;

pub(crate) struct Lookups {
    /// Both orders of each pair, with its duct if it names ducts.
    incompatible: FxHashSet<(ProductId, ProductId, Option<DuctId>)>,
    changeovers: FxHashMap<(DuctId, ProductId, ProductId), f64>,
    tanks: FxHashMap<(NodeId, ProductId), usize>,
    pub nodes_with_tanks: FxHashSet<NodeId>,
    pub outages: IndexVec<DuctId, Closures>,
    pub pauses: IndexVec<NodeId, Closures>,
}

impl Lookups {
    pub fn new(checked: &Checked) -> Self {
        let (scenario, names) = (&checked.scenario, &checked.names);
        let span = |from, to| (checked.hours(from), checked.hours(to));
        let mut incompatible = FxHashSet::default();
        for pair in &scenario.incompatible {
            let [one, other] = [0, 1].map(|at| names.products[&pair.products[at]]);
            let named = pair.ducts.iter().map(|duct| Some(names.ducts[duct]));
            for duct in named.chain(pair.ducts.is_empty().then_some(None)) {
                incompatible.extend([(one, other, duct), (other, one, duct)]);
            }
        }
        let changeovers = scenario.changeovers.iter().map(|it| {
            ((names.ducts[&it.duct], names.products[&it.from], names.products[&it.to]), it.hours)
        });
        let tanks: FxHashMap<_, _> = (scenario.tanks.iter().enumerate())
            .map(|(at, tank)| ((names.nodes[&tank.node], names.products[&tank.product]), at))
            .collect();
        let mut outages: IndexVec<DuctId, _> = index_vec![Vec::new(); scenario.ducts.len()];
        for outage in &scenario.outages {
            outages[names.ducts[&outage.duct]].push((span(outage.from, outage.to), None));
        }
        let pauses = scenario.nodes.iter().map(|node| {
            node.pauses.iter().map(|it| (span(it.from, it.to), it.every_hours)).collect()
        });
        Self {
            incompatible,
            changeovers: changeovers.collect(),
            nodes_with_tanks: tanks.keys().map(|&(node, _)| node).collect(),
            tanks,
            outages: outages.into_iter().map(Closures::new).collect(),
            pauses: pauses.map(Closures::new).collect(),
        }
    }

    /// The unnamed fill has no product, and is compatible with everything.
    pub fn clash(&self, duct: DuctId, one: Option<ProductId>, other: Option<ProductId>) -> bool {
        one.zip(other).is_some_and(|(one, other)| {
            [None, Some(duct)]
                .into_iter()
                .any(|duct| self.incompatible.contains(&(one, other, duct)))
        })
    }

    pub fn changeover(&self, duct: DuctId, from: Option<ProductId>, to: Option<ProductId>) -> f64 {
        let hours = from.zip(to).and_then(|(from, to)| self.changeovers.get(&(duct, from, to)));
        hours.copied().unwrap_or(0.0)
    }

    /// Its place in `tanks`.
    pub fn tank(&self, node: NodeId, product: Option<ProductId>) -> Option<usize> {
        self.tanks.get(&(node, product?)).copied()
    }
}
