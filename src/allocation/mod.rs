//! Chooses the batches, from tanks and flows.
