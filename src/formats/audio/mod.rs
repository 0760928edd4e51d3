//! Recordings. Only the wanted window is kept, so a file may have any length.

mod aiff;
mod chunk;
mod flac;
mod id3;
mod pcm;
mod wave;

use std::cell::RefCell;
use std::io::{Read, Seek};
use std::ops::Range;

use pcm::Pcm;
use symphonia::core::io::MediaSource;

use crate::error::{Error, Result};
use crate::formats::choice::{self, Choice, Course, Pick};
use crate::limits;
use crate::number::Float;
use crate::options::Selection;
use crate::signal::provenance::{Part, Rate, RateSource};
use crate::signal::{Provenance, Samples, Signal};

/// The samples of all channels that are decoded at once. A FLAC has at most 8 channels, and so takes one pass.
const BLOCK: usize = 8 * limits::SAMPLES;

/// A recording in a file.
#[derive(Clone, Copy)]
pub(super) struct Container {
    kind: AudioKind,
    /// Where it starts, after any tags.
    start: u64,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum AudioKind {
    Wave,
    Flac,
    Aiff,
}

impl Container {
    /// Leaves the source at any place.
    pub fn find(source: &mut (impl Read + Seek)) -> Option<Self> {
        let (start, bytes) = id3::skip_tags(source).ok()?;
        let kind = match (&bytes[..4], &bytes[8..]) {
            (b"RIFF" | b"RIFX" | b"RF64" | b"BW64", b"WAVE") => AudioKind::Wave,
            (b"fLaC", _) => AudioKind::Flac,
            (b"FORM", b"AIFF" | b"AIFC") => AudioKind::Aiff,
            _ => return None,
        };
        Some(Self { kind, start })
    }
}

/// What a recording's header says.
#[derive(Clone, Copy)]
struct Header {
    channels: usize,
    sample_rate: f64,
    frames: usize,
    integer_bits: Option<u16>,
    /// Whether the file ends before its header says.
    is_cut_short: bool,
}

/// Why a recording cannot be read, as the end of a sentence.
type Fault = String;

trait Recording {
    fn header(&self) -> Header;

    /// The samples of these frames, with the channels in turn, and full scale as 1.
    fn decode(&mut self, frames: Range<usize>) -> Result<Vec<f64>, Fault>;

    fn picked(&mut self, pick: Pick, frames: Range<usize>) -> Result<Vec<Float>, Fault> {
        let channels = self.header().channels;
        let value = |frame: &[f64]| Float::new(frame[pick.re], pick.im.map_or(0.0, |im| frame[im]));
        let mut values = Vec::new();
        for start in frames.clone().step_by(BLOCK / channels) {
            let block = self.decode(start..frames.end.min(start.saturating_add(BLOCK / channels)))?;
            values.extend(block.chunks_exact(channels).map(value));
        }
        Ok(values)
    }
}

fn open<'s>(container: Container, source: impl MediaSource + 's) -> Result<Box<dyn Recording + 's>, Fault> {
    let Container { kind, start } = container;
    // The chunks of the other two say where the samples end.
    let source = id3::Untagged::new(source, start, kind == AudioKind::Flac).map_err(|error| error.to_string())?;
    Ok(match kind {
        AudioKind::Wave => Box::new(Pcm::open(source, wave::layout)?),
        AudioKind::Aiff => Box::new(Pcm::open(source, aiff::layout)?),
        AudioKind::Flac => Box::new(flac::Flac::open(source)?),
    })
}

pub(super) fn read(
    name: &str,
    container: Container,
    source: impl MediaSource,
    selection: &Selection,
) -> Result<Signal> {
    let kind = match container.kind {
        AudioKind::Wave => "a WAV",
        AudioKind::Flac => "a FLAC",
        AudioKind::Aiff => "an AIFF",
    };
    let damaged = |fault: Fault| {
        Error::new(format!("{name} is {kind} file that cannot be read: {fault}"))
            .help("save it again, whole, as a WAV file with no compression")
    };
    let recording = RefCell::new(open(container, source).map_err(damaged)?);
    let Header { channels, sample_rate, frames, integer_bits, is_cut_short } = recording.borrow().header();
    let cut_short = is_cut_short.then(|| {
        Error::new(format!("{name} ends before its header says, after {frames} samples"))
            .help("if it was cut off in copying, copy it again")
    });
    let choice = Choice::of(Part::Channel, choice::channel_names(channels));
    let first_values =
        |re| super::first_values(recording.borrow_mut().picked(Pick { re, im: None }, 0..frames.min(4)).ok());
    let pick = choice.pick(selection.column.as_deref(), first_values, |_| Course::Wanders)?;
    let window =
        selection.kept(frames).map_err(|error| cut_short.iter().fold(error, |error, cut| error.note(cut.message())))?;
    let values = recording.borrow_mut().picked(pick, window.clone()).map_err(damaged)?;
    let provenance = Provenance {
        reading: Some(choice.reading(pick)),
        rate: sample_rate.is_normal().then_some(Rate { hertz: sample_rate, source: RateSource::Header }),
        integer_bits,
        ..Provenance::new(selection, &window, frames)
    };
    Ok(Signal::from(Samples::computed(values, provenance)?).warned(cut_short))
}
