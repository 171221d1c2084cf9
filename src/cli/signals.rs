//! Signals that would otherwise kill the program with its work unsaved.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use ductseq::Cancel;
use signal_hook::consts::{SIGINT, SIGTERM};

/// A write past `ulimit -f` then fails as on a full disk, with a message and no draft left.
pub(super) fn survive_file_size_limit() {
    #[cfg(unix)]
    let _ = signal_hook::flag::register(signal_hook::consts::SIGXFSZ, Arc::default());
}

/// Ctrl-C and SIGTERM then end only the search.
pub(super) fn cancel_on_signal() -> Cancel {
    let flag = Arc::new(AtomicBool::new(false));
    for signal in [SIGINT, SIGTERM] {
        // Where a handler cannot be set, the signal keeps its usual effect.
        let _ = signal_hook::flag::register(signal, flag.clone());
    }
    flag.into()
}
