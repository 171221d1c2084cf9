//! The sequencer: from a scenario's batches to an order and a start for each.

pub(crate) mod bound;
pub(crate) mod graph;
pub(crate) mod model;
pub(crate) mod search;
pub(crate) mod timing;
