//! Small random scenarios that mix every feature.

use ductseq::Replay;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use serde_json::{Value, json};

use crate::{try_problem, with};

const NODES: [&str; 5] = ["A", "B", "C", "D", "E"];
const PRODUCTS: [&str; 4] = ["P", "Q", "R", "S"];

pub struct Dice(rand_xoshiro::Xoshiro256PlusPlus);

impl Dice {
    pub fn new(seed: u64) -> Self {
        Self(SeedableRng::seed_from_u64(seed))
    }

    pub fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items.choose(&mut self.0).unwrap().clone()
    }

    pub fn hour(&mut self, latest: f64) -> f64 {
        (self.0.random::<f64>() * latest * 4.0).round() / 4.0
    }

    fn one_in(&mut self, cases: u32) -> bool {
        self.0.random_ratio(1, cases)
    }

    fn row(&mut self, scenario: &Value, list: &str) -> Value {
        self.pick(scenario[list].as_array().unwrap())
    }

    /// It has no rule, pin or surge, and no linefill that goes on into another duct.
    pub fn scenario(&mut self) -> Value {
        let ducts: Vec<_> = (0..self.0.random_range(3..8)).map(|at| self.duct(at)).collect();
        let mut scenario = json!({
            "format": 2,
            "horizon_hours": 120,
            "step_minutes": 15,
            "now": self.pick(&[0.0, 0.0, 7.5]),
            "lowest_rate_share": self.pick(&[0.5, 0.5, 0.1, 1.0]),
            "nodes": NODES.map(|id| json!({"id": id})),
            "products": PRODUCTS.map(|id| json!({"id": id})),
            "incompatible": [{"products": ["P", "Q"]}, {"products": ["Q", "R"], "ducts": ["D0"]}],
            "ducts": ducts,
            "batches": [],
        });
        for at in 0..self.0.random_range(3..12) {
            let batch = self.batch(&scenario, at);
            push(&mut scenario, "batches", batch);
        }
        for _ in 0..self.0.random_range(0..25) {
            let richer = self.with_a_feature(scenario.clone());
            scenario = if try_problem(&richer).is_ok() { richer } else { scenario };
        }
        scenario
    }

    fn duct(&mut self, at: usize) -> Value {
        let from = self.0.random_range(0..NODES.len());
        let to = (from + self.0.random_range(1..NODES.len())) % NODES.len();
        let duct = json!({
            "id": format!("D{at}"), "from": NODES[from], "to": NODES[to],
            "volume": self.pick(&[0.0, 30.0, 450.5, 1000.0, 4000.0]),
            "rate": self.pick(&[250, 300, 725]),
            "seal_volume": self.pick(&[0, 100, 600]),
        });
        let two_way = json!({
            "reversible": true, "reverse_rate": 280, "reversal_hours": self.pick(&[0.0, 1.5]),
            "reverse_seal_volume": self.pick(&[0, 150]),
        });
        if self.one_in(2) { with(duct, two_way) } else { duct }
    }

    fn batch(&mut self, scenario: &Value, at: usize) -> Value {
        let first = self.row(scenario, "ducts");
        let is_back = first["reversible"] == true && self.one_in(3);
        let origin = &first[if is_back { "to" } else { "from" }];
        let (mut route, mut node) = (vec![first["id"].clone()], other_end(&first, origin));
        for _ in 0..self.0.random_range(0..8) {
            let duct = self.row(scenario, "ducts");
            let leads_on =
                duct["from"] == node || (duct["to"] == node && duct["reversible"] == true);
            if leads_on && !route.contains(&duct["id"]) && other_end(&duct, &node) != *origin {
                route.push(duct["id"].clone());
                node = other_end(&duct, &node);
            }
        }
        json!({
            "id": format!("B{at}"), "product": self.pick(&PRODUCTS[..3]), "origin": origin,
            "route": route, "volume": self.pick(&[20.0, 900.0, 900.0, 3333.3]),
        })
    }

    fn window(&mut self) -> Value {
        let available = self.hour(60.0);
        let band = self.pick(&["capacity", "minmax", "target"]);
        json!({band: {"available": available, "critical": available + self.hour(30.0)}})
    }

    fn with_a_feature(&mut self, mut scenario: Value) -> Value {
        let [at, duct_at] = ["batches", "ducts"]
            .map(|list| self.0.random_range(0..scenario[list].as_array().unwrap().len()));
        let (batch, duct) = (scenario["batches"][at].clone(), scenario["ducts"][duct_at].clone());
        let (from, node) = (self.hour(50.0), self.0.random_range(0..NODES.len()));
        let span = json!({"from": from, "to": from + 0.25 + self.hour(6.0)});
        let product = &batch["product"];
        match self.0.random_range(0..13) {
            0 => scenario["batches"][at]["send"] = self.window(),
            1 | 2 => scenario["batches"][at]["receive"] = self.window(),
            3 | 4 if batch["route"][1].is_null() => {
                scenario["batches"][at]["head"] = self.pick(&[10.0, 400.0, 950.0]).into();
            }
            5 => push(&mut scenario, "outages", with(span, json!({"duct": duct["id"]}))),
            6 => {
                let pause = with(span, json!({"every_hours": self.pick(&[None, Some(11.5)])}));
                push(&mut scenario["nodes"][node], "pauses", pause);
            }
            7 => scenario["nodes"][node]["pumps"] = self.pick(&[1, 1, 2]).into(),
            8 => {
                let pair = json!({"duct": duct["id"], "from": self.pick(&PRODUCTS), "to": product});
                push(&mut scenario, "changeovers", with(pair, json!({"hours": 3})));
            }
            9 => {
                let slots: Vec<_> = (0..5).map(|_| self.window()).collect();
                let node = destination(&scenario, &batch);
                let pool = json!({"node": node, "product": product, "slots": slots});
                push(&mut scenario, "dynamic_windows", pool);
            }
            10 => {
                let last = json!({"inlet": duct["from"], "product": product, "fed": -1});
                scenario["ducts"][duct_at]["last"] = last;
            }
            _ => {
                let node = self.pick(&[batch["origin"].clone(), destination(&scenario, &batch)]);
                let tank = json!({
                    "node": node, "product": product, "stock": 2000,
                    "bands": {"capacity": {"low": 0, "high": 5000}, "target": {"low": 1500, "high": 3000}},
                    "flows": [{"from": from, "to": 200, "rate": self.pick(&[-30, 20])}],
                });
                push(&mut scenario, "tanks", tank);
            }
        }
        scenario
    }

    pub fn with_a_pin(&mut self, mut scenario: Value) -> Value {
        let at = self.0.random_range(0..scenario["batches"].as_array().unwrap().len());
        scenario["batches"][at]["pinned"] = (10.0 + self.hour(40.0)).into();
        scenario
    }

    /// With one more rule, pin or surge, which the programme of this replay may keep.
    pub fn with_a_demand(&mut self, mut scenario: Value, replay: &Replay) -> Value {
        let at = self.0.random_range(0..replay.batches.len());
        let pair =
            json!({"first": self.row(&scenario, "batches")["id"], "second": replay.batches[at].id});
        match self.0.random_range(0..12) {
            0 => scenario["batches"][at]["pinned"] = replay.batches[at].begins.into(),
            1..4 => {
                let kind = self.pick(&["before", "next", "not_next"]);
                push(&mut scenario, "rules", with(pair, json!({"kind": kind})));
            }
            _ => {
                let hold = json!({"hold_hours": self.pick(&[None, Some(0.5)])});
                push(&mut scenario, "surges", with(pair, hold));
            }
        }
        scenario
    }
}

fn push(value: &mut Value, list: &str, row: Value) {
    let rows = value[list].as_array().into_iter().flatten().cloned();
    value[list] = rows.chain([row]).collect();
}

fn other_end(duct: &Value, node: &Value) -> Value {
    duct[if duct["from"] == *node { "to" } else { "from" }].clone()
}

fn destination(scenario: &Value, batch: &Value) -> Value {
    let ducts = scenario["ducts"].as_array().unwrap();
    batch["route"].as_array().unwrap().iter().fold(batch["origin"].clone(), |node, id| {
        other_end(ducts.iter().find(|duct| duct["id"] == *id).unwrap(), &node)
    })
}
