//! WAV audio, of which only the wanted window is read.

use std::io::{Read, Seek, SeekFrom};

use hound::{SampleFormat, WavReader};

use super::columns::Pick;
use crate::error::{Error, Result};
use crate::number::Float;
use crate::signal::{Provenance, Samples, Selection, Signal};

pub(super) fn is_wav(start: &[u8]) -> bool {
    start.starts_with(b"RIFF") && start.get(8..12) == Some(b"WAVE")
}

pub(super) fn read(name: &str, mut source: impl Read + Seek, selection: &Selection) -> Result<Signal> {
    let damaged = |error: hound::Error| {
        Error::new(format!("{name} is a WAV file that cannot be read: {error}"))
            .hint("save it again, whole, as PCM or float with no compression")
    };
    let doubles = Doubles::find(&mut source);
    source.rewind().map_err(|error| damaged(error.into()))?;
    let (channels, sample_rate, frames) = match &doubles {
        Some(layout) => (layout.channels, layout.sample_rate, layout.frames),
        None => WavReader::new(&mut source)
            .map(|wav| (wav.spec().channels, wav.spec().sample_rate, wav.duration()))
            .map_err(damaged)?,
    };
    let channels = usize::from(channels);
    let names: Vec<String> = match channels {
        2 => vec!["left".into(), "right".into()],
        _ => vec![String::new(); channels],
    };
    let pick = Pick::choose(&names, selection.column.as_deref(), "channel")?;
    let window = selection.window(frames as usize)?;
    let (first, count) = (window.start, window.len() * channels);
    let (interleaved, integer_bits) = match doubles {
        Some(layout) => {
            layout.read(source, first * channels, count).map(|samples| (samples, None)).map_err(hound::Error::from)
        }
        None => read_with_hound(source, first as u32, count),
    }
    .map_err(damaged)?;
    let values =
        interleaved.chunks_exact(channels).map(|frame| Float::new(frame[pick.re], pick.im.map_or(0.0, |im| frame[im])));
    let provenance = Provenance {
        window: selection.range.map(|_| window),
        sample_rate: (sample_rate > 0).then_some(sample_rate.into()),
        integer_bits,
        ..Provenance::default()
    };
    Ok(Samples::computed(values.collect(), provenance)?.into())
}

/// `count` interleaved samples from frame `first` on, and their bit depth if they were integers.
fn read_with_hound(mut source: impl Read + Seek, first: u32, count: usize) -> hound::Result<(Vec<f64>, Option<u16>)> {
    source.rewind()?;
    let mut wav = WavReader::new(source)?;
    let spec = wav.spec();
    wav.seek(first)?;
    if spec.sample_format == SampleFormat::Float {
        return Ok((
            wav.samples::<f32>().take(count).map(|sample| sample.map(f64::from)).collect::<hound::Result<_>>()?,
            None,
        ));
    }
    let full_scale = libm::pow(2.0, f64::from(spec.bits_per_sample) - 1.0);
    let samples = wav.samples::<i32>().take(count).map(|sample| Ok(f64::from(sample?) / full_scale));
    Ok((samples.collect::<hound::Result<_>>()?, Some(spec.bits_per_sample)))
}

/// A file of 64-bit floats. SciPy writes these by default, and hound does not read them.
struct Doubles {
    channels: u16,
    sample_rate: u32,
    frames: u32,
    data_start: u64,
}

impl Doubles {
    fn find(source: &mut (impl Read + Seek)) -> Option<Self> {
        const FLOAT: u16 = 3;
        const EXTENSIBLE: u16 = 0xFFFE;
        let (mut at, mut format) = (12, None);
        loop {
            let mut chunk = Vec::new();
            source.seek(SeekFrom::Start(at)).ok()?;
            source.take(48).read_to_end(&mut chunk).ok()?;
            let short = |offset: usize| Some(u16::from_le_bytes(*chunk.get(offset..)?.first_chunk()?));
            let long = |offset: usize| Some(u32::from_le_bytes(*chunk.get(offset..)?.first_chunk()?));
            let length = long(4)?;
            if chunk.starts_with(b"fmt ") {
                let tag = if short(8)? == EXTENSIBLE { short(32)? } else { short(8)? };
                format = Some((short(10)?, long(12)?)).filter(|_| tag == FLOAT && short(22) == Some(64));
            } else if chunk.starts_with(b"data") {
                let (channels, sample_rate) = format?;
                return Some(Self {
                    channels,
                    sample_rate,
                    frames: (length / 8).checked_div(channels.into())?,
                    data_start: at + 8,
                });
            }
            at += 8 + u64::from(length).next_multiple_of(2);
        }
    }

    fn read(&self, mut source: impl Read + Seek, first: usize, count: usize) -> std::io::Result<Vec<f64>> {
        source.seek(SeekFrom::Start(self.data_start + 8 * first as u64))?;
        let mut bytes = [0; 8];
        (0..count).map(|_| source.read_exact(&mut bytes).map(|()| f64::from_le_bytes(bytes))).collect()
    }
}
