//! Whether a file still has the bytes that were written to it.

use std::borrow::Cow;

use sha2::{Digest, Sha256};

/// The first 128 bits of SHA-256, in hexadecimal, whatever the line ends.
pub(crate) fn checksum(bytes: &[u8]) -> String {
    checksum_of_parts(&[bytes])
}

pub(crate) fn checksum_of_parts(parts: &[&[u8]]) -> String {
    let hasher = parts.iter().fold(Sha256::new(), |hasher, part| hasher.chain_update(plain_line_ends(part)));
    hasher.finalize().iter().take(16).map(|byte| format!("{byte:02x}")).collect()
}

pub(crate) fn are_alike(a: &[u8], b: &[u8]) -> bool {
    plain_line_ends(a) == plain_line_ends(b)
}

/// Text with each CRLF as LF, since git may convert either way. Other bytes are left alone.
fn plain_line_ends(bytes: &[u8]) -> Cow<'_, [u8]> {
    match str::from_utf8(bytes) {
        Ok(text) if text.contains('\r') => text.replace("\r\n", "\n").into_bytes().into(),
        _ => bytes.into(),
    }
}
