//! The scenario's tables and their columns. The workbook's help is made from these.

use crate::formats::tables::Kind::{self, Bool, Moment, Text};
use crate::formats::tables::{Column, Spec};
use crate::scenario::RuleKind;

const fn need(name: &'static str, kind: Kind, help: &'static str) -> Column {
    Column::required(name, kind, help)
}

const fn may(name: &'static str, kind: Kind, help: &'static str) -> Column {
    Column::optional(name, kind, help)
}

/// An optional column that format 1 lacks.
const fn new(name: &'static str, kind: Kind, help: &'static str) -> Column {
    may(name, kind, help).since_format_2()
}

/// The column for one bound of one band: `send_target_critical`, at `send.target.critical`.
macro_rules! bound {
    ($($end:literal)?; $band:literal, $bound:literal, $help:literal) => {
        may(
            concat!($($end, "_",)? $band, "_", $bound),
            Moment,
            concat!($help, ", for the ", $band, " band"),
        )
        .at(concat!($($end, ".",)? $band, ".", $bound))
    };
}

/// In the order of the workbook's sheets.
pub(super) static TABLES: [&Spec; 14] = [
    &SETTINGS,
    &NODES,
    &PRODUCTS,
    &DUCTS,
    &BATCHES,
    &INCOMPATIBLE,
    &CHANGEOVERS,
    &SURGES,
    &SLOTS,
    &RULES,
    &OUTAGES,
    &TANKS,
    &FLOWS,
    &PAUSES,
];

pub(super) static SETTINGS: Spec = Spec {
    name: "settings",
    help: "One setting a row. A blank value keeps its default",
    columns: &[
        need("setting", Text, "The setting's name").at("key"),
        may("value", Kind::Any, "Its value"),
        may("help", Text, "What it means. Not read"),
    ],
};

pub(super) static NODES: Spec = Spec {
    name: "nodes",
    help: "Refineries, harbors, terminals and clients",
    columns: &[
        need("id", Text, "The node's name"),
        may("kind", Text, "Free text, such as refinery"),
        new("pumps", Kind::Count, "How many pumpings may run from it at once. Any by default"),
    ],
};

pub(super) static PRODUCTS: Spec = Spec {
    name: "products",
    help: "What the batches hold",
    columns: &[
        need("id", Text, "The product's name"),
        may("color", Text, "Its color in the report, such as #1b9e77"),
        new("lot_low", Kind::VOLUME, "The smallest batch that allocation may make").at("lot.low"),
        new("lot_high", Kind::VOLUME, "The largest batch that allocation may make").at("lot.high"),
    ],
};

pub(super) static DUCTS: Spec = Spec {
    name: "ducts",
    help: "The pipes between nodes",
    columns: &[
        need("id", Text, "The duct's name"),
        need("from", Text, "The node at its inlet"),
        need("to", Text, "The node at its outlet"),
        need("volume", Kind::VOLUME, "What it holds"),
        need("rate", Kind::RATE, "Its highest rate"),
        may("reversible", Bool, "Whether it can also run backwards. No by default"),
        may("reverse_rate", Kind::RATE, "Its highest rate backwards. By default its rate"),
        may("reversal_hours", Kind::HOURS, "The time that a reversal takes. 0 by default"),
        may("seal_volume", Kind::VOLUME, "The seal between incompatible products. 0 by default"),
        new("reverse_seal_volume", Kind::VOLUME, "The seal backwards. By default the same"),
        new("products", Kind::Ids, "What it may carry. Every product by default"),
        new("last_inlet", Text, "The node at which its last flow entered").at("last.inlet"),
        new("last_product", Text, "The product of its last batch").at("last.product"),
        new("last_fed", Moment, "When that batch's tail entered. Now by default").at("last.fed"),
        new("last_until", Moment, "When its last flow ended. Now by default").at("last.until"),
    ],
};

pub(super) static BATCHES: Spec = Spec {
    name: "batches",
    help: "What is to be sequenced, and what stands in the line now",
    columns: &[
        need("id", Text, "The batch's name"),
        need("product", Text, "What it holds"),
        need("volume", Kind::VOLUME, "Its volume. For linefill, what is not yet delivered"),
        need("origin", Text, "The node where its route begins"),
        need("route", Kind::Route, "The ducts that it passes, in order"),
        may("rate", Kind::RATE, "By default the highest rate of its first duct"),
        may("head", Kind::VOLUME, "For linefill, how far its head is past the first inlet"),
        may("pinned", Moment, "A start that it must keep"),
        bound!("send"; "capacity", "available", "Pumping should not begin before this"),
        bound!("send"; "capacity", "critical", "Pumping should end by this"),
        bound!("send"; "minmax", "available", "Pumping should not begin before this"),
        bound!("send"; "minmax", "critical", "Pumping should end by this"),
        bound!("send"; "target", "available", "Pumping should not begin before this"),
        bound!("send"; "target", "critical", "Pumping should end by this"),
        bound!("receive"; "capacity", "available", "It should not arrive before this"),
        bound!("receive"; "capacity", "critical", "It should be delivered by this"),
        bound!("receive"; "minmax", "available", "It should not arrive before this"),
        bound!("receive"; "minmax", "critical", "It should be delivered by this"),
        bound!("receive"; "target", "available", "It should not arrive before this"),
        bound!("receive"; "target", "critical", "It should be delivered by this"),
        may("early_weight", Kind::PLAIN, "Multiplies the cost of its early hours. 1 by default"),
        may("late_weight", Kind::PLAIN, "Multiplies the cost of its late hours. 1 by default"),
        new("filler", Bool, "For linefill, whether it was pumped only to push or to seal"),
    ],
};

pub(super) static INCOMPATIBLE: Spec = Spec {
    name: "incompatible",
    help: "Pairs of products that need a seal between them",
    columns: &[
        need("product_1", Text, "One product").at("products[0]"),
        need("product_2", Text, "The other").at("products[1]"),
        may("seal", Text, "The product that is put between them"),
        may("ducts", Kind::Ids, "Where this holds. By default in every duct"),
    ],
};

pub(super) static CHANGEOVERS: Spec = Spec {
    name: "changeovers",
    help: "Extra time in a duct when one product follows another",
    columns: &[
        need("duct", Text, "The duct"),
        need("from", Text, "The earlier product"),
        need("to", Text, "The later product"),
        need("hours", Kind::HOURS, "The extra time"),
    ],
};

pub(super) static SURGES: Spec = Spec {
    name: "surges",
    help: "Batches that end in a tank, from which another goes on",
    columns: &[
        need("first", Text, "The batch that fills the tank"),
        need("second", Text, "The batch that leaves it"),
        may("hold_hours", Kind::HOURS, "The second begins this long after the first is delivered"),
    ],
};

pub(super) static SLOTS: Spec = Spec {
    name: "dynamic_windows",
    help: "One slot a row. Batches of one product that end at one node take them as they arrive",
    columns: &[
        need("node", Text, "Where the batches end"),
        need("product", Text, "What they hold"),
        may("slot", Kind::PLAIN, "1 for the first to arrive. By default the order of the rows"),
        bound!(; "capacity", "available", "It should not arrive before this"),
        bound!(; "capacity", "critical", "It should be delivered by this"),
        bound!(; "minmax", "available", "It should not arrive before this"),
        bound!(; "minmax", "critical", "It should be delivered by this"),
        bound!(; "target", "available", "It should not arrive before this"),
        bound!(; "target", "critical", "It should be delivered by this"),
    ],
};

pub(super) static RULES: Spec = Spec {
    name: "rules",
    help: "Mandatory and forbidden orders",
    columns: &[
        need(
            "kind",
            Kind::Choice(RuleKind::NAMES),
            "The first precedes, directly, or not directly",
        ),
        need("first", Text, "The earlier batch"),
        need("second", Text, "The later batch"),
        may("duct", Text, "By default every duct that both use"),
    ],
};

pub(super) static OUTAGES: Spec = Spec {
    name: "outages",
    help: "Times at which a duct cannot be used",
    columns: &[
        need("duct", Text, "The duct"),
        need("from", Moment, "When it stops"),
        may("to", Moment, "When it is back. At the horizon by default"),
    ],
};

pub(super) static TANKS: Spec = Spec {
    name: "tanks",
    help: "One row for all of a node's tanks of one product",
    columns: &[
        need("node", Text, "Where the tank stands"),
        need("product", Text, "What it holds"),
        need("stock", Kind::VOLUME, "Its stock now, which is hour 0 by default"),
        need("capacity_low", Kind::VOLUME, "Below this it is dry").at("bands.capacity.low"),
        need("capacity_high", Kind::VOLUME, "Above this it overflows").at("bands.capacity.high"),
        may("minmax_low", Kind::VOLUME, "The operating minimum").at("bands.minmax.low"),
        may("minmax_high", Kind::VOLUME, "The operating maximum").at("bands.minmax.high"),
        may("target_low", Kind::VOLUME, "The lowest stock wanted").at("bands.target.low"),
        may("target_high", Kind::VOLUME, "The highest stock wanted").at("bands.target.high"),
    ],
};

pub(super) static FLOWS: Spec = Spec {
    name: "flows",
    help: "The tanks' production and demand, apart from batches",
    columns: &[
        need("node", Text, "The tank's node"),
        need("product", Text, "The tank's product"),
        may("from", Moment, "When the flow begins. At hour 0 by default"),
        may("to", Moment, "When it ends. At the horizon by default"),
        need(
            "rate",
            Kind::RATE,
            "Positive for production or a ship unloading, negative for demand",
        ),
    ],
};

pub(super) static PAUSES: Spec = Spec {
    name: "pauses",
    help: "Times at which a programme pumps nothing from a node, such as a peak tariff",
    columns: &[
        need("node", Text, "The node").since_format_2(),
        need("from", Moment, "When the first pause begins").since_format_2(),
        need("to", Moment, "When it ends").since_format_2(),
        new("every_hours", Kind::HOURS, "It repeats at this interval: 24 for every day"),
    ],
};
