//! `pack MODULE` joins the module, its bindings and the files of `web/` into `dist/index.html`.

use std::error::Error;
use std::fs;
use std::num::NonZeroU64;

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use wasm_bindgen_cli_support::Bindgen;
use zopfli::{Format, Options};

fn main() -> Result<(), Box<dyn Error>> {
    let module = std::env::args_os().nth(1).ok_or("run playground/build, which gives this the module's path")?;
    let mut bound = Bindgen::new().input_path(module).no_modules(true)?.remove_name_section(true).generate_output()?;
    let core = compressed(&without_spare_fonts(bound.wasm_mut().emit_wasm()))?;
    let pieces = core.chunks(1 << 17).map(|piece| format!("\"{}\"", BASE64_STANDARD.encode(piece)));
    let feed = |piece| format!("<script>core.feed({piece})</script>\n");
    let core: String = pieces.chain(["null".to_owned()]).map(feed).collect();

    // A line such as `@@ main.js` stands for that file.
    let mut page = String::new();
    for line in fs::read_to_string("web/index.html")?.lines() {
        match line.strip_prefix("@@ ") {
            Some("module") => page += &core,
            Some("bindings") => page += bound.js(),
            // In a script's own text, that tag would end the script.
            Some(file) => page += &fs::read_to_string(format!("web/{file}"))?.replace("</script", "<\\/script"),
            None => page += line,
        }
        page.push('\n');
    }
    fs::create_dir_all("dist")?;
    fs::write("dist/index.html", &page)?;
    eprintln!("Wrote playground/dist/index.html.");
    Ok(())
}

/// KaTeX's fonts come all together, but only authors' own math needs these. As zeros they take no room.
/// A page that embedded one would differ from the command's, which the browser tests compare.
fn without_spare_fonts(mut module: Vec<u8>) -> Vec<u8> {
    const SPARE: &str = "AMS-Regular Caligraphic-Bold Fraktur-Bold Fraktur-Regular Main-BoldItalic Main-Italic \
        Math-BoldItalic SansSerif-Bold SansSerif-Italic SansSerif-Regular Script-Regular Typewriter-Regular";
    for font in SPARE.split(' ').filter_map(|name| ratex_katex_fonts::ttf_bytes(&format!("KaTeX_{name}.ttf"))) {
        if let Some(start) = module.windows(font.len()).position(|bytes| *bytes == *font) {
            module[start..start + font.len()].fill(0);
        }
    }
    module
}

/// Zopfli makes gzip a few per cent smaller than zlib does.
fn compressed(bytes: &[u8]) -> std::io::Result<Vec<u8>> {
    let mut gzip = Vec::new();
    zopfli::compress(
        Options { iteration_count: NonZeroU64::MIN, ..Options::default() },
        Format::Gzip,
        bytes,
        &mut gzip,
    )?;
    Ok(gzip)
}
