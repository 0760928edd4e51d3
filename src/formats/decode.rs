//! Bytes to text with plain line ends, or the name of the format that they are instead.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::error::{Error, Result};

pub(super) fn text(name: &str, bytes: &[u8]) -> Result<String> {
    refuse_other_formats(name, bytes)?;
    let (text, ..) = encoding(bytes).decode(bytes);
    if text.contains('\0') {
        return Err(unreadable(name, "a binary file", AS_TEXT));
    }
    // Old DOS programs end a file with this control character.
    let text = text.trim_end_matches('\x1a');
    Ok(if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text.to_owned() })
}

/// The encoding of bytes with no byte-order mark; one with a mark overrides this.
fn encoding(bytes: &[u8]) -> &'static Encoding {
    let start = &bytes[..bytes.len().min(512)];
    let mostly_zero =
        |first: usize| 4 * start.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count() > start.len();
    match (mostly_zero(0), mostly_zero(1)) {
        (_, true) => UTF_16LE,
        (true, _) => UTF_16BE,
        _ if str::from_utf8(bytes).is_ok() => UTF_8,
        // Digits, dashes and the no-break space are the same bytes in all of Windows' 125x code pages.
        _ => WINDOWS_1252,
    }
}

const AS_TEXT: &str = "save the samples as CSV or plain text, in UTF-8";
const FROM_SCOPE: &str = "save it again on the oscilloscope, in the format Excel or ASCII";
const AS_WAV: &str = "convert it to WAV or FLAC";

pub(super) fn refuse_other_formats(name: &str, start: &[u8]) -> Result<()> {
    let signatures: &[(usize, &[u8], &str, &str)] = &[
        (0, b"MATLAB 7.3", "a MATLAB file of version 7.3", "load it in MATLAB, and save the vector with writematrix"),
        (11, b"MAT-file", "a MATLAB .mat file", "save the vector with writematrix"),
        (0, b"\x89HDF", "an HDF5 file", "read the dataset with h5py, and save it with np.save or as CSV"),
        (0, b"TDSm", "a TDMS file", "read the channel with npTDMS and save it with np.save, or export it as CSV"),
        (0, b"WAVEDESC", "a LeCroy waveform", FROM_SCOPE),
        (11, b"WAVEDESC", "a LeCroy waveform", FROM_SCOPE),
        (0, b"PAR1", "a Parquet file", AS_TEXT),
        (0, b"%PDF", "a PDF file", AS_TEXT),
        (0, b"{\\rtf", "an RTF document", AS_TEXT),
        (0, b"<?xml", "an XML file", AS_TEXT),
        (0, b"\xFF\xFE\0\0", "UTF-32 text", AS_TEXT),
        (0, b"\0\0\xFE\xFF", "UTF-32 text", AS_TEXT),
        (0, b"\x1F\x8B", "a gzip archive", "unpack it first"),
        (0, b"\x89PNG", "a PNG image", AS_TEXT),
        (0, b"\xFF\xD8\xFF", "a JPEG image", AS_TEXT),
        (0, b"ID3\x02", "MP3 audio", AS_WAV),
        (0, b"ID3\x03", "MP3 audio", AS_WAV),
        (0, b"ID3\x04", "MP3 audio", AS_WAV),
        (0, b"\xFF\xFB", "MP3 audio", AS_WAV),
        (0, b"OggS", "Ogg audio", AS_WAV),
        (4, b"ftyp", "an MP4 or M4A file", AS_WAV),
    ];
    let matches = |offset: usize, magic: &[u8]| start.get(offset..).is_some_and(|rest| rest.starts_with(magic));
    match signatures.iter().find(|(offset, magic, ..)| matches(*offset, magic)) {
        Some((.., format, hint)) => Err(unreadable(name, format, hint)),
        // SAC has no signature, but the version of its header has a fixed place, in either byte order.
        None if [6, 7]
            .into_iter()
            .any(|version| matches(304, &[version, 0, 0, 0]) || matches(304, &[0, 0, 0, version]))
            && name.to_lowercase().ends_with(".sac") =>
        {
            Err(unreadable(name, "a SAC seismogram", "read it with ObsPy, and save the trace's data with np.save"))
        }
        None => Ok(()),
    }
}

fn unreadable(name: &str, format: &str, hint: &str) -> Error {
    Error::new(format!("{name} is {format}, which fftwalk does not read")).help(hint)
}
