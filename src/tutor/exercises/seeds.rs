//! A seed for each student. Courses rely on it, so it may not change.

use sha2::{Digest, Sha256};

/// It depends on nothing but the class's `seed` and this `id`.
pub(crate) fn own_seed(seed: u64, id: &str) -> u64 {
    let digest = Sha256::new().chain_update(seed.to_le_bytes()).chain_update(id).finalize();
    u64::from_le_bytes(std::array::from_fn(|at| digest[at]))
}
