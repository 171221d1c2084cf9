//! The schedule's columns.

use std::ops::Range;

use crate::formats::tables::{Column, Kind, Spec};

pub(super) const DUCT: usize = 0;
pub(super) const ORDER: usize = 1;
pub(super) const BATCH: usize = 2;
pub(super) const START: usize = 7;
/// `start`, and the leg's four times.
pub(super) const TIMES: Range<usize> = START..12;
pub(super) const WRITTEN: usize = 15;

pub(super) static SCHEDULE: Spec = Spec {
    name: "schedule",
    help: "Each duct's batches in order. To move a batch, change any one of its times",
    columns: &[
        Column::optional("duct", Kind::Text, "The duct"),
        Column::optional("order", Kind::PLAIN, "The batch's place in the duct, from 1"),
        Column::required("batch", Kind::Text, "The batch").at("id"),
        Column::optional("product", Kind::Text, "What it holds"),
        Column::optional("volume", Kind::VOLUME, "Its volume"),
        Column::optional("rate", Kind::RATE, "The rate at which it is pumped"),
        Column::optional("direction", Kind::Route, "The nodes at which it enters and leaves"),
        Column::optional("start", Kind::Moment, "When it leaves its origin, or linefill moves on"),
        Column::optional("head_in", Kind::Moment, "Pumping into this duct begins"),
        Column::optional("tail_in", Kind::Moment, "Pumping into this duct ends"),
        Column::optional("head_out", Kind::Moment, "It begins to leave this duct"),
        Column::optional("tail_out", Kind::Moment, "It has left this duct"),
        Column::optional("reversal", Kind::Bool, "The duct is reversed ahead of it"),
        Column::optional("seal", Kind::Text, "The seal to insert ahead of it: its product, or yes"),
        Column::optional("seal_volume", Kind::VOLUME, "That seal's volume"),
        Column::optional("written", Kind::Hidden, "The times as written, by which edits are found"),
    ],
};
