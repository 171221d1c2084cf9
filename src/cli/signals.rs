//! Ctrl-C and SIGTERM end a search, and not the program.

use signal_hook::consts::{SIGINT, SIGTERM};

use crate::search::Cancel;

pub(super) fn cancel_on_signal() -> Cancel {
    let cancel = Cancel::default();
    for signal in [SIGINT, SIGTERM] {
        // Where a handler cannot be set, the signal keeps its usual effect.
        let _ = signal_hook::flag::register(signal, cancel.0.clone());
    }
    cancel
}
