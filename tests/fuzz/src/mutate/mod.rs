//! Damage that leaves most of an input readable, mixed with libFuzzer's own.

mod scenario;
mod words;

use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus as Random;

/// A mutator for any text.
pub fn text(data: &mut [u8], size: usize, max_size: usize, seed: u32) -> usize {
    mutate(words::damage, 0.6, data, size, max_size, seed)
}

/// A mutator that mostly turns a JSON scenario into another that is accepted.
pub fn scenario(data: &mut [u8], size: usize, max_size: usize, seed: u32) -> usize {
    let damage = |input: &[u8], random: &mut Random| {
        scenario::vary(input, random).or_else(|| words::damage(input, random))
    };
    mutate(damage, 0.9, data, size, max_size, seed)
}

fn mutate(
    damage: impl Fn(&[u8], &mut Random) -> Option<Vec<u8>>,
    share: f64,
    data: &mut [u8],
    size: usize,
    max_size: usize,
    seed: u32,
) -> usize {
    let mut random = Random::seed_from_u64(seed.into());
    let damaged = random.random_bool(share).then(|| damage(&data[..size], &mut random)).flatten();
    match damaged.filter(|damaged| damaged.len() <= max_size) {
        Some(damaged) => {
            data[..damaged.len()].copy_from_slice(&damaged);
            damaged.len()
        }
        None => libfuzzer_sys::fuzzer_mutate(data, size, max_size),
    }
}
