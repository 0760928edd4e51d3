//! Recordings, decoded by Symphonia. Only the wanted window is kept, so a file may have any length.

mod stream;
mod wave;

use std::io::{Read, Seek};
use std::ops::Range;

use symphonia::core::io::MediaSource;

use crate::error::{Error, Result};
use crate::number::Float;
use crate::signal::choice::{self, Choice};
use crate::signal::provenance::{Part, Rate, RateSource};
use crate::signal::{Provenance, Samples, Selection, Signal};

#[derive(Clone, Copy)]
pub(super) enum Container {
    Wave,
    Flac,
    Aiff,
}

impl Container {
    pub fn of(start: &[u8]) -> Option<Self> {
        match (start.get(..4)?, start.get(8..12)) {
            (b"RIFF" | b"RIFX" | b"RF64" | b"BW64", Some(b"WAVE")) => Some(Self::Wave),
            (b"fLaC", _) => Some(Self::Flac),
            (b"FORM", Some(b"AIFF" | b"AIFC")) => Some(Self::Aiff),
            _ => None,
        }
    }
}

/// What a recording's header says.
#[derive(Clone, Copy)]
struct Header {
    channels: usize,
    sample_rate: u32,
    frames: usize,
    integer_bits: Option<u16>,
}

/// Why a recording cannot be read, as the end of a sentence.
type Fault = String;

trait Recording {
    fn format(&self) -> Header;
    /// The samples of these frames, with the channels in turn, and full scale as 1.
    fn decode(&mut self, frames: Range<usize>) -> Result<Vec<f64>, Fault>;
    /// Whether the file ends before its header says.
    fn is_cut_short(&self) -> bool {
        false
    }
}

pub(super) fn read<S: Read + Seek + MediaSource>(
    name: &str,
    container: Container,
    source: S,
    selection: &Selection,
) -> Result<Signal> {
    let kind = match container {
        Container::Wave => "a WAV",
        Container::Flac => "a FLAC",
        Container::Aiff => "an AIFF",
    };
    let damaged = |fault: Fault| {
        Error::new(format!("{name} is {kind} file that cannot be read: {fault}"))
            .help("save it again, whole, as a WAV file with no compression")
    };
    let recording: Box<dyn Recording> = match container {
        Container::Wave => Box::new(wave::Wave::open(source).map_err(damaged)?),
        Container::Flac | Container::Aiff => Box::new(stream::Stream::open(source).map_err(damaged)?),
    };
    let Header { channels, sample_rate, frames, integer_bits } = recording.format();
    let cut_short = recording.is_cut_short().then(|| {
        Error::new(format!("{name} ends before its header says, after {frames} samples"))
            .help("if it was cut off in copying, copy it again")
    });
    let recording = std::cell::RefCell::new(recording);
    let channel = |at: usize, interleaved: &[f64]| {
        interleaved.iter().skip(at).step_by(channels).map(|&x| Float::new(x, 0.0)).collect()
    };
    let choice = Choice::of(Part::Channel, choice::channel_names(channels));
    let first_values =
        |at| super::first_values(recording.borrow_mut().decode(0..frames.min(4)).ok().map(|all| channel(at, &all)));
    let pick = choice.pick(selection.column.as_deref(), first_values)?;
    let window =
        selection.kept(frames).map_err(|error| cut_short.iter().fold(error, |error, cut| error.note(cut.message())))?;
    let interleaved = recording.borrow_mut().decode(window.clone()).map_err(damaged)?;
    let values =
        interleaved.chunks_exact(channels).map(|frame| Float::new(frame[pick.re], pick.im.map_or(0.0, |im| frame[im])));
    let provenance = Provenance {
        reading: Some(choice.reading(pick)),
        rate: (sample_rate > 0).then(|| Rate { hertz: sample_rate.into(), source: RateSource::Header }),
        integer_bits,
        ..Provenance::new(selection, &window, frames)
    };
    Ok(Signal::from(Samples::computed(values.collect(), provenance)?).warned(cut_short))
}
