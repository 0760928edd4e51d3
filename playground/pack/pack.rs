//! `pack MODULE` joins the module, its bindings and the files of `web/` into `dist/index.html`.

use std::error::Error;
use std::fs;
use std::io::Write;

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use flate2::Compression;
use flate2::write::GzEncoder;
use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<(), Box<dyn Error>> {
    let module = std::env::args_os().nth(1).ok_or("run playground/build, which gives this the module's path")?;
    let mut bound = Bindgen::new().input_path(module).no_modules(true)?.remove_name_section(true).generate_output()?;
    let core = BASE64_STANDARD.encode(compressed(&bound.wasm_mut().emit_wasm())?);

    // A line such as `@@ main.js` stands for that file.
    let mut page = String::new();
    for line in fs::read_to_string("web/index.html")?.lines() {
        match line.strip_prefix("@@ ") {
            Some("module") => page += &core,
            Some("bindings") => page += bound.js(),
            Some(file) => page += fs::read_to_string(format!("web/{file}"))?.trim_end(),
            None => page += line,
        }
        page.push('\n');
    }
    fs::create_dir_all("dist")?;
    fs::write("dist/index.html", &page)?;
    eprintln!("Wrote playground/dist/index.html, {} bytes when compressed.", compressed(page.as_bytes())?.len());
    Ok(())
}

fn compressed(bytes: &[u8]) -> std::io::Result<Vec<u8>> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::best());
    encoder.write_all(bytes)?;
    encoder.finish()
}
