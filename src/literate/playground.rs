//! The address at which a block's own example opens in the playground.

use std::path::Path;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use serde::Serialize;

use super::settings::Settings;
use crate::disk;
use crate::options::Setting;

/// A file goes into the address as text, if it is no longer than this.
const LONGEST_FILE: u64 = 4_000;
/// Those that mean nothing outside a book.
const LEFT_OUT: [&str; 5] = ["name", "exercise", "templates", "format", "math"];
const IN_VALUES: &AsciiSet = &NON_ALPHANUMERIC.remove(b' ').remove(b'-').remove(b',').remove(b'.');
/// All that could end a link's address, or start markup.
const IN_ADDRESS: &AsciiSet =
    &IN_VALUES.add(b' ').remove(b':').remove(b'/').remove(b'?').remove(b'=').remove(b'%').remove(b'_').remove(b'~');

/// What `playground.md` sees.
#[derive(Serialize)]
pub(super) struct LinkView {
    url: String,
}

/// None if the block's signal is in a file that an address cannot hold.
pub(super) fn link(playground: &str, settings: &Settings, folder: &Path) -> Option<LinkView> {
    let mut pairs = Vec::new();
    for (key, setting) in settings.iter().filter(|(key, _)| !LEFT_OUT.contains(key)) {
        let (key, value) = match setting {
            Setting::Switch(switch) => (key, switch.to_string()),
            Setting::Text(file) if key == "file" => {
                let path = Some(folder.join(file))
                    .filter(|path| path.metadata().is_ok_and(|file| file.len() <= LONGEST_FILE))?;
                ("signal", disk::read_text(&path).ok().filter(|text| !text.contains('\0'))?)
            }
            Setting::Text(text) => (key, text.to_string_lossy().into_owned()),
        };
        // mdBook would take `.md` for a link to a chapter.
        let value = utf8_percent_encode(&value, IN_VALUES).to_string().replace(' ', "+").replace(".md", "%2Emd");
        pairs.insert(if key == "signal" { 0 } else { pairs.len() }, format!("{key}={value}"));
    }
    let address = playground.split('#').next().unwrap_or_default();
    Some(LinkView { url: format!("{}#{}", utf8_percent_encode(address, IN_ADDRESS), pairs.join("&")) })
}
