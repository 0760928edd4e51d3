//! Finds the format and the samples among a WAV file's chunks.
//!
//! Symphonia decodes the samples, but its own reader of chunks refuses much that recorders write: RF64 and RIFX,
//! 12 or 20 bits, and the lengths left by a stream or a crash.

use std::io::{self, Read, Seek, SeekFrom};
use std::ops::Range;

use symphonia::core::audio::Channels;
use symphonia::core::codecs::audio::{AudioCodecId, AudioCodecParameters, AudioDecoderOptions, well_known as codecs};
use symphonia::core::packet::Packet;
use symphonia::core::units::{Duration, Timestamp};

use super::{Fault, Header, Recording};

const PCM: u16 = 1;
const FLOAT: u16 = 3;
const A_LAW: u16 = 6;
const MU_LAW: u16 = 7;
const EXTENSIBLE: u16 = 0xFFFE;

pub(super) struct Wave<S> {
    source: S,
    format: Header,
    codec: AudioCodecId,
    /// Of one sample.
    bytes: usize,
    start: u64,
    is_cut_short: bool,
}

/// A chunk's header, and the start of its content.
struct Chunk {
    bytes: Vec<u8>,
    is_big_endian: bool,
}

impl Chunk {
    fn read(source: &mut (impl Read + Seek), at: u64, is_big_endian: bool) -> io::Result<Self> {
        let mut bytes = Vec::new();
        source.seek(SeekFrom::Start(at))?;
        source.take(48).read_to_end(&mut bytes)?;
        Ok(Self { bytes, is_big_endian })
    }

    /// Zero past the end.
    fn number(&self, offset: usize, size: usize) -> u64 {
        let bytes = self.bytes.get(offset..offset + size).unwrap_or_default();
        let append = |number: u64, byte: &u8| number << 8 | u64::from(*byte);
        if self.is_big_endian { bytes.iter().fold(0, append) } else { bytes.iter().rev().fold(0, append) }
    }

    fn length(&self) -> u64 {
        self.number(4, 4)
    }

    fn has_name(&self) -> bool {
        self.bytes.len() >= 8 && self.bytes[..4].iter().all(|byte| byte.is_ascii_alphanumeric() || b" _".contains(byte))
    }
}

impl<S: Read + Seek> Wave<S> {
    pub fn open(mut source: S) -> Result<Self, Fault> {
        let end = source.seek(SeekFrom::End(0)).map_err(|error| error.to_string())?;
        let is_big_endian = Chunk::read(&mut source, 0, false).is_ok_and(|riff| riff.bytes.starts_with(b"RIFX"));
        let mut chunk_at = |at| Chunk::read(&mut source, at, is_big_endian).map_err(|error| error.to_string());
        let (mut at, mut format, mut long_length) = (12, None, None);
        let stated = loop {
            let chunk = chunk_at(at)?;
            let next = at + 8 + chunk.length();
            match chunk.bytes.get(..4) {
                Some(b"data") => break long_length.unwrap_or(chunk.length()),
                Some(b"fmt ") => format = Some(chunk),
                Some(b"ds64") => long_length = Some(chunk.number(16, 8)),
                Some(name) if name != [0; 4] => {}
                _ => return Err("it has no samples".into()),
            }
            // A chunk of odd length has a byte of padding, which some writers forget.
            at = if next % 2 == 1 && !chunk_at(next)?.has_name() { next + 1 } else { next };
        };
        let (format, start) = (format.ok_or("its samples come before their format")?, at + 8);
        let rest = end.saturating_sub(start);
        // A stream's writer cannot go back to put the length in, and leaves zero or a number near the largest.
        let is_unknown = (stated == 0 && !chunk_at(start)?.has_name()) || (stated > rest && stated >= 0x7FFF_0000);
        let length = if is_unknown { rest } else { stated.min(rest) };

        let short = |offset| format.number(offset, 2) as u16;
        let is_extensible = short(8) == EXTENSIBLE;
        let (tag, channels, bits) = (short(if is_extensible { 32 } else { 8 }), usize::from(short(10)), short(22));
        let bytes = usize::from(short(20)).checked_div(channels).ok_or("it has no channels")?;
        let codec = codec(tag, bytes, is_big_endian)
            .filter(|_| usize::from(bits) <= 8 * bytes)
            .ok_or("its samples are compressed, or of an unknown kind")?;
        let valid_bits = Some(short(26)).filter(|&valid| is_extensible && (1..bits).contains(&valid)).unwrap_or(bits);
        let format = Header {
            channels,
            sample_rate: format.number(12, 4) as u32,
            frames: usize::try_from(length / (bytes * channels) as u64).unwrap_or(usize::MAX),
            integer_bits: (tag == PCM).then_some(valid_bits),
        };
        Ok(Self { source, format, codec, bytes, start, is_cut_short: !is_unknown && stated > rest })
    }
}

fn codec(tag: u16, bytes: usize, is_big_endian: bool) -> Option<AudioCodecId> {
    let (little, big) = match (tag, bytes) {
        (PCM, 1) => return Some(codecs::CODEC_ID_PCM_U8),
        (A_LAW, 1) => return Some(codecs::CODEC_ID_PCM_ALAW),
        (MU_LAW, 1) => return Some(codecs::CODEC_ID_PCM_MULAW),
        (PCM, 2) => (codecs::CODEC_ID_PCM_S16LE, codecs::CODEC_ID_PCM_S16BE),
        (PCM, 3) => (codecs::CODEC_ID_PCM_S24LE, codecs::CODEC_ID_PCM_S24BE),
        (PCM, 4) => (codecs::CODEC_ID_PCM_S32LE, codecs::CODEC_ID_PCM_S32BE),
        (FLOAT, 4) => (codecs::CODEC_ID_PCM_F32LE, codecs::CODEC_ID_PCM_F32BE),
        (FLOAT, 8) => (codecs::CODEC_ID_PCM_F64LE, codecs::CODEC_ID_PCM_F64BE),
        _ => return None,
    };
    Some(if is_big_endian { big } else { little })
}

impl<S: Read + Seek> Recording for Wave<S> {
    fn format(&self) -> Header {
        self.format
    }

    fn is_cut_short(&self) -> bool {
        self.is_cut_short
    }

    fn decode(&mut self, frames: Range<usize>) -> Result<Vec<f64>, Fault> {
        let frame = self.bytes * self.format.channels;
        let mut bytes = vec![0; frames.len() * frame];
        let place = SeekFrom::Start(self.start + frames.start as u64 * frame as u64);
        self.source.seek(place).and_then(|_| self.source.read_exact(&mut bytes)).map_err(|error| error.to_string())?;
        if self.codec == codecs::CODEC_ID_PCM_S32LE && self.format.integer_bits == Some(24) {
            align_high(&mut bytes);
        }
        // As one channel, since the order of the samples is all that is needed, and any number of channels then works.
        let count = (bytes.len() / self.bytes) as u64;
        let mut parameters = AudioCodecParameters::new();
        parameters
            .for_codec(self.codec)
            .with_sample_rate(1)
            .with_channels(Channels::Discrete(1))
            .with_max_frames_per_packet(count);
        let mut decoder = symphonia::default::get_codecs()
            .make_audio_decoder(&parameters, &AudioDecoderOptions::default())
            .map_err(|error| error.to_string())?;
        let packet = Packet::new(0, Timestamp::ZERO, Duration::from(count), bytes);
        let mut samples = Vec::new();
        decoder.decode(&packet).map_err(|error| error.to_string())?.copy_to_vec_interleaved(&mut samples);
        Ok(samples)
    }
}

/// 24 bits belong at the top of their 32, over a zero byte. ALSA puts them at the bottom, under a byte of sign or zero.
fn align_high(bytes: &mut [u8]) {
    let (samples, _) = bytes.as_chunks_mut::<4>();
    if samples.iter().any(|sample| sample[0] != 0) && samples.iter().all(|sample| [0, 0xFF].contains(&sample[3])) {
        samples.iter_mut().for_each(|sample| *sample = [0, sample[0], sample[1], sample[2]]);
    }
}
