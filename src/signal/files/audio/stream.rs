//! FLAC and AIFF, through Symphonia's own readers.

use std::io::Seek;
use std::ops::Range;

use symphonia::core::codecs::audio::{AudioCodecParameters, AudioDecoderOptions, well_known as codecs};
use symphonia::core::errors::Error;
use symphonia::core::formats::probe::Hint;
use symphonia::core::formats::{FormatOptions, FormatReader, TrackType};
use symphonia::core::io::{MediaSource, MediaSourceStream, MediaSourceStreamOptions};
use symphonia::core::meta::MetadataOptions;

use super::{Fault, Header, Recording};

type Reader<'s> = Box<dyn FormatReader + 's>;

/// Each pass starts from the top. Passing over packets is quick, and seeking fails in a file of no stated length.
pub(super) struct Stream<'s> {
    /// None after a pass has failed.
    source: Option<MediaSourceStream<'s>>,
    parameters: AudioCodecParameters,
    format: Header,
}

fn fault(error: Error) -> Fault {
    error.to_string()
}

fn start(mut source: MediaSourceStream<'_>) -> Result<Reader<'_>, Fault> {
    source.rewind().map_err(|error| error.to_string())?;
    let probe = symphonia::default::get_probe();
    probe.probe(&Hint::new(), source, FormatOptions::default(), MetadataOptions::default()).map_err(fault)
}

impl<'s> Stream<'s> {
    pub fn open(source: impl MediaSource + 's) -> Result<Self, Fault> {
        let mut reader = start(MediaSourceStream::new(Box::new(source), MediaSourceStreamOptions::default()))?;
        let track = reader.default_track(TrackType::Audio).ok_or("it has no sound")?;
        let parameters = track.codec_params.as_ref().and_then(|all| all.audio()).ok_or("it has no sound")?.clone();
        let mut frames = track.num_frames.unwrap_or(0);
        // An encoder that wrote to a pipe could not state the length.
        if frames == 0 {
            while let Some(packet) = reader.next_packet().map_err(fault)? {
                frames += packet.dur.get();
            }
        }
        let channels = parameters.channels.as_ref().map(|channels| channels.count());
        let is_float = [codecs::CODEC_ID_PCM_F32BE, codecs::CODEC_ID_PCM_F64BE].contains(&parameters.codec);
        let format = Header {
            channels: channels.filter(|&count| count > 0).ok_or("it has no channels")?,
            sample_rate: parameters.sample_rate.unwrap_or(0),
            frames: usize::try_from(frames).unwrap_or(usize::MAX),
            integer_bits: parameters.bits_per_sample.filter(|_| !is_float).map(|bits| bits as u16),
        };
        Ok(Self { source: Some(reader.into_inner()), parameters, format })
    }
}

impl Recording for Stream<'_> {
    fn format(&self) -> Header {
        self.format
    }

    fn decode(&mut self, frames: Range<usize>) -> Result<Vec<f64>, Fault> {
        const DAMAGED: &str = "a part of it is damaged or missing";
        let mut reader = start(self.source.take().ok_or(DAMAGED)?)?;
        let codecs = symphonia::default::get_codecs();
        let mut decoder =
            codecs.make_audio_decoder(&self.parameters, &AudioDecoderOptions::default()).map_err(fault)?;
        let channels = self.format.channels;
        let (mut samples, mut block) = (Vec::new(), Vec::new());
        while samples.len() < frames.len() * channels {
            let packet = reader.next_packet().map_err(fault)?.ok_or(DAMAGED)?;
            // The reader passes over a block whose checksum is wrong, which would leave a gap unseen.
            let next = frames.start + samples.len() / channels;
            let skipped = next.checked_sub(packet.pts.get() as usize).ok_or(DAMAGED)?;
            if (skipped as u64) < packet.dur.get() {
                decoder.decode(&packet).map_err(fault)?.copy_to_vec_interleaved(&mut block);
                samples.extend(block.iter().skip(skipped * channels));
            }
        }
        samples.truncate(frames.len() * channels);
        self.source = Some(reader.into_inner());
        Ok(samples)
    }
}
