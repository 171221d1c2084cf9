//! The program as MPS, with names that a person can follow.

use super::{Meaning, Program};
use crate::allocation::network::Network;
use crate::formats::labels::labels;
use crate::formats::mps::{Column, Mps};
use crate::numbers::figure;

/// A flow's name gives the ducts of its route as far as this many characters go.
const ROUTE_CHARS: usize = 100;

impl Program {
    pub fn mps(&self, network: &Network) -> Mps {
        let scenario = &network.checked.scenario;
        let nodes = labels(&Vec::from_iter(scenario.nodes.iter().map(|it| &*it.id)));
        let products = labels(&Vec::from_iter(scenario.products.iter().map(|it| &*it.id)));
        let ducts = labels(&Vec::from_iter(scenario.ducts.iter().map(|it| &*it.id)));
        let tank = |at: usize| {
            let tank = &network.tanks[at];
            format!("{}.{}", products[tank.product.index()], nodes[tank.node.index()])
        };
        let name = |(meaning, period): (Meaning, usize)| {
            let what = match meaning {
                Meaning::Flow(id) => {
                    let way = &network.ways[id];
                    let route = Vec::from_iter(way.legs.iter().map(|it| &*ducts[it.duct.index()]));
                    let route = Some(route.join(".")).filter(|it| it.len() <= ROUTE_CHARS);
                    let route = route.unwrap_or_else(|| format!("route-{}", id.index()));
                    format!("flow.{}.{route}", way.origin.map(tank).unwrap_or_default())
                }
                Meaning::Above(at, nth) => format!("above{nth}.{}", tank(at)),
                Meaning::Below(at, nth) => format!("below{nth}.{}", tank(at)),
                Meaning::Crowded(duct) => format!("crowded.{}", ducts[duct.index()]),
                Meaning::Balance(at) => format!("balance.{}", tank(at)),
                Meaning::Hours(duct) => format!("hours.{}", ducts[duct.index()]),
            };
            format!("{what}.{}", period + 1)
        };
        let [from, to] = [self.window.from, self.window.to].map(figure);
        let periods = self.periods;
        let mut mps =
            Mps::new(format!("Allocation from hour {from} to {to}, in {periods} periods"));
        for column in &self.linear.columns {
            let (name, max, cost) = (name(column.name), column.max, column.cost);
            mps.add_column(Column { name, min: 0.0, max, cost, integer: false });
        }
        for row in &self.linear.rows {
            mps.add_row(name(row.name), row.terms.iter().copied(), row.sense, row.right_side);
        }
        mps
    }
}
