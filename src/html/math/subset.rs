//! A font cut down to the characters that a page uses.

use std::collections::BTreeSet;

use font_subset::{Font, OpenTypeReader};

/// The `font` with only these `characters`, under the name `family`, since its licence reserves its own.
pub(super) fn cut(font: &[u8], characters: &BTreeSet<char>, family: &str) -> Option<Vec<u8>> {
    let font = Font::opentype(font).ok()?;
    // The font that has the space sets the height of a line.
    let kept: BTreeSet<_> = characters.iter().copied().chain([' ']).filter(|&c| font.contains_char(c)).collect();
    let subset = font.subset(Some(&kept).filter(|kept| !kept.is_empty())?).ok()?.to_opentype();
    let naming = font.naming();
    let names =
        name_table(&[(0, naming.copyright_notice?), (1, family), (2, naming.subfamily?), (14, naming.license_url?)]);
    let reader = OpenTypeReader::new(&subset).ok()?;
    let mut tables: Vec<_> = reader.raw_tables().map(|(tag, bytes)| (tag.to_string(), bytes)).collect();
    tables.iter_mut().filter(|(tag, _)| tag == "name").for_each(|(_, bytes)| *bytes = &names);
    tables.sort();
    Some(woff(&tables))
}

/// OpenType's `name` table, with each name in American English for Windows, which every system reads.
fn name_table(names: &[(u16, &str)]) -> Vec<u8> {
    let count = names.len() as u16;
    let (mut records, mut text) = (vec![0, count, 6 + 12 * count], Vec::new());
    for (id, name) in names {
        let start = 2 * text.len() as u16;
        text.extend(name.encode_utf16());
        records.extend([3, 1, 0x409, *id, 2 * text.len() as u16 - start, start]);
    }
    records.into_iter().chain(text).flat_map(u16::to_be_bytes).collect()
}

/// A WOFF 1.0 file of TrueType `tables`, which are in the order of their tags.
fn woff(tables: &[(String, &[u8])]) -> Vec<u8> {
    const HEADER: usize = 44;
    const ENTRY: usize = 20;
    let words = |words: &[usize]| words.iter().flat_map(|&word| (word as u32).to_be_bytes()).collect::<Vec<_>>();
    let start = HEADER + ENTRY * tables.len();
    let (mut directory, mut data, mut unpacked) = (Vec::new(), Vec::new(), 12 + 16 * tables.len());
    for (tag, bytes) in tables {
        let packed = deflated(bytes);
        let stored = packed.as_deref().unwrap_or(bytes);
        directory.extend(tag.bytes());
        directory.extend(words(&[start + data.len(), stored.len(), bytes.len(), checksum(tag, bytes) as usize]));
        data.extend(stored);
        data.resize(data.len().next_multiple_of(4), 0);
        unpacked += bytes.len().next_multiple_of(4);
    }
    let header = words(&[0x1_0000, start + data.len(), tables.len() << 16, unpacked, 0, 0, 0, 0, 0, 0]);
    [b"wOFF".to_vec(), header, directory, data].concat()
}

/// None where it would gain little.
fn deflated(bytes: &[u8]) -> Option<Vec<u8>> {
    (bytes.len() > 512)
        .then(|| miniz_oxide::deflate::compress_to_vec_zlib(bytes, 1))
        .filter(|packed| packed.len() < bytes.len())
}

/// That of `head` leaves out its third word, which is the whole font's.
fn checksum(tag: &str, bytes: &[u8]) -> u32 {
    let word = |bytes: &[u8]| u32::from_be_bytes(std::array::from_fn(|at| bytes.get(at).copied().unwrap_or(0)));
    let counted = bytes.chunks(4).enumerate().filter(|&(at, _)| (tag, at) != ("head", 2));
    counted.map(|(_, bytes)| word(bytes)).fold(0, u32::wrapping_add)
}
