//! Runs a search on several threads, each with random numbers of its own.

use crate::error::{Diagnostic, Result};

pub(crate) type Rng = rand_xoshiro::Xoshiro256PlusPlus;

/// Calls `work` at once on each of `threads` threads, with the thread's number and a generator
/// that derives from `rng`. The results are in the threads' order.
pub(crate) fn on_each_thread<T: Send>(
    threads: usize,
    rng: &Rng,
    work: impl Fn(usize, Rng) -> T + Sync,
) -> Result<Vec<T>> {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().map_err(|cause| {
        Diagnostic::error(format!("cannot start {threads} threads: {cause}")).help("ask for fewer")
    })?;
    Ok(pool.broadcast(|context| {
        let (thread, mut rng) = (context.index(), rng.clone());
        (0..=thread).for_each(|_| rng.jump());
        work(thread, rng)
    }))
}
