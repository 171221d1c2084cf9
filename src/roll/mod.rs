//! Moves a scenario and its plan forward to a later instant.
