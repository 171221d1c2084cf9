//! The columns of a programme's sheets.

use crate::formats::schedule::STOCKS;
use crate::formats::tables::{Column, Kind, Spec};

pub(super) const STATION: usize = 0;
pub(super) const START: usize = 1;
pub(super) const STOP: usize = 2;
pub(super) const BATCH: usize = 3;
pub(super) const KIND: usize = 4;
pub(super) const PRODUCT: usize = 5;
pub(super) const VOLUME: usize = 6;
pub(super) const RATE: usize = 7;
pub(super) const LINE_UP: usize = 8;
pub(super) const WRITTEN: usize = 12;

pub(super) const KINDS: &[&str] = &["batch", "filler", "seal"];

pub(super) static ORDERS: Spec = Spec {
    name: "orders",
    help: "What one station pumps. Rows may be changed, added and removed",
    columns: &[
        Column::optional("station", Kind::Text, "The node that pumps. Read only for a filler")
            .at("origin"),
        Column::required("start", Kind::Moment, "When pumping begins").at("from"),
        Column::optional("stop", Kind::Moment, "When it ends. If blank, it follows from the rate")
            .at("to"),
        Column::required("batch", Kind::Text, "The batch, or a name for the filler"),
        Column::optional("kind", Kind::Choice(KINDS), "A seal is a filler between two batches"),
        Column::optional("product", Kind::Text, "What is pumped. Read only for a filler"),
        Column::required("volume", Kind::VOLUME, "How much"),
        Column::optional("rate", Kind::RATE, "If it is changed and the stop is not, that follows"),
        Column::optional("line_up", Kind::Route, "The ducts that flow. A filler enters the first"),
        Column::optional("delivers", Kind::Text, "What is pushed out of the last duct"),
        Column::optional("delivered_product", Kind::Text, "What that holds"),
        Column::optional("destination", Kind::Text, "The node that receives it"),
        Column::optional("written", Kind::Hidden, "The exact values, by which edits are found"),
    ],
};

pub(super) static SUMMARY: Spec = Spec {
    name: "summary",
    help: "Whether the programme can be run, and what it costs. It is not read back",
    columns: &[
        Column::optional("item", Kind::Text, "A figure, or a tank that leaves its capacity"),
        Column::optional("value", Kind::PLAIN, "Its value"),
        Column::optional("note", Kind::Text, "What it means"),
    ],
};

pub(super) static INTERFACES: Spec = Spec {
    name: "interfaces",
    help: "When each boundary between two contents reaches a node. It is not read back",
    columns: &[
        Column::optional("node", Kind::Text, "The node that it reaches"),
        Column::optional("arrives", Kind::Moment, "When"),
        Column::optional("duct", Kind::Text, "The duct that it comes through"),
        Column::optional("ahead", Kind::Text, "What has then left the duct in full"),
        Column::optional("ahead_product", Kind::Text, "What that holds"),
        Column::optional("behind", Kind::Text, "What leaves next"),
        Column::optional("behind_product", Kind::Text, "What that holds"),
        Column::optional("moves_on", Kind::Moment, "When it begins to leave, if it does"),
        Column::optional("onward", Kind::Text, "The duct that it enters. Blank if it is delivered"),
    ],
};

pub(super) static FILLERS: Spec = Spec {
    name: "fillers",
    help: "The filler that each station needs. It is not read back",
    columns: &[
        Column::optional("station", Kind::Text, "The node that pumps it"),
        Column::optional("product", Kind::Text, "What it is"),
        Column::optional("volume", Kind::VOLUME, "How much in all"),
        Column::optional("first", Kind::Moment, "When the first of it is pumped"),
        Column::optional("source", Kind::Text, "The station's tank, or outside the plan"),
    ],
};

/// The sheets that follow from the orders.
pub(super) static DERIVED: [&Spec; 4] = [&SUMMARY, &INTERFACES, &FILLERS, &STOCKS];
