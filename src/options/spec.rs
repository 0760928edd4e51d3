//! What the options ask for, as the answers to three questions. Nothing after this reads a flag.

use serde::Serialize;

use super::{Algorithm, Library, Model, Norm, Overlap, Scheme, Sign, Transform, Window, conflicts};
use crate::error::Result;

/// Options that go together, resolved.
#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct Spec {
    pub domain: Domain,
    pub shape: Shape,
    pub method: Method,
    pub length: Length,
}

/// What a number is.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Domain {
    #[default]
    Complex,
    Exact,
    /// Modulo a prime. With no `root`, fftwalk finds one.
    Remainders {
        modulus: u64,
        root: Option<u64>,
    },
    /// The remainders of a standard, which fixes the prime and the root.
    Scheme(Scheme),
    /// Words of so many bits, which shifts and overflows keep in range.
    Fixed(Model),
}

/// What is asked for: which transforms there are, and how they join.
#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Shape {
    Transform(Preparing),
    /// `filter` is the text of the second signal.
    Convolution {
        filter: String,
        kind: ConvolutionKind,
    },
    /// A linear convolution in blocks. Each has `step` new samples, or as many as fftwalk chooses.
    Blocks {
        filter: String,
        join: Overlap,
        step: Option<usize>,
    },
    Matrix,
    /// Some of a transform's outputs, or all by a method that is no FFT of the whole signal.
    Outputs(Preparing, Outputs),
    /// `second` is the text of the second signal.
    Correlation {
        second: String,
        is_circular: bool,
    },
    /// The transforms of two real signals.
    Pair {
        second: String,
    },
    /// The rest of a real signal's spectrum, and perhaps then the signal.
    Completion {
        finds_signal: bool,
    },
    /// The transform of what the `text` makes of the input, which may have to be completed first.
    Property {
        text: String,
        completes: bool,
    },
}

/// Which outputs of a transform are asked for.
#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Outputs {
    All,
    /// Bins 0 to N/2 of a real signal. In the inverse those are the input.
    Half,
    Listed(Vec<usize>),
}

/// What is done to the samples before their transform.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(crate) struct Preparing {
    pub removes_mean: bool,
    pub window: Window,
    pub is_symmetric: bool,
}

/// What becomes of the terms of a convolution that pass the end of its signals.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum ConvolutionKind {
    /// The result grows to hold them.
    Linear,
    /// They wrap round.
    Circular,
    /// They wrap round with a minus.
    Negacyclic,
}

/// How one transform is worked.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(crate) struct Method {
    pub algorithm: Algorithm,
    pub wrap: Wrap,
    pub direction: Direction,
    /// Of the forward transform's exponent.
    pub sign: Sign,
    pub norm: Norm,
    /// The one whose stages it has.
    pub library: Option<Library>,
}

/// What becomes of a polynomial's terms from degree N on, and how the transform deals with that.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Wrap {
    #[default]
    Cyclic,
    /// They come back with a minus, by a twist round a cyclic transform.
    Twisted,
    /// The same, as the standards do it: in layers that halve the blocks until they are this long.
    Layered { leaf: usize },
}

/// Which way a transform goes.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Direction {
    /// From a signal to its spectrum.
    #[default]
    Forward,
    /// From a spectrum to its signal.
    Inverse,
}

/// How long a transform is asked to be. Zeros make up the rest.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Length {
    #[default]
    AsGiven,
    Exactly(usize),
    NextPowerOfTwo,
}

impl Spec {
    pub fn resolve(options: &Transform) -> Result<Self> {
        conflicts::check(options)?;
        let domain = match *options {
            _ if let Some(model) = Model::of(options) => Domain::Fixed(model),
            Transform { scheme: Some(scheme), .. } => Domain::Scheme(scheme),
            Transform { modulus: Some(modulus), root, .. } => Domain::Remainders { modulus, root },
            Transform { exact: true, .. } => Domain::Exact,
            _ => Domain::Complex,
        };
        let method = Method::resolve(options, domain);
        let length = match options.size {
            Some(size) => Length::Exactly(size),
            None if options.pad => Length::NextPowerOfTwo,
            None => Length::AsGiven,
        };
        Ok(Self { domain, shape: Shape::resolve(options, method.wrap), method, length })
    }

    /// Whether it convolves or correlates with no transform at all.
    pub fn slides_by_hand(&self) -> bool {
        self.shape.slides() && self.method.algorithm.is_by_definition()
    }

    /// The order of the root of unity that work of this `size` uses.
    pub fn root_order(&self, size: usize) -> usize {
        if self.slides_by_hand() { 1 } else { size }
    }

    /// The option that makes the values something other than samples in time.
    pub fn key_without_time(&self) -> Option<&'static str> {
        if self.shape == Shape::Matrix { Some("matrix") } else { self.domain.modulus_key() }
    }
}

impl Domain {
    /// The option that brought a modulus, if there is one.
    pub fn modulus_key(self) -> Option<&'static str> {
        match self {
            Self::Complex | Self::Exact | Self::Fixed(_) => None,
            Self::Remainders { .. } => Some("modulus"),
            Self::Scheme(_) => Some("scheme"),
        }
    }

    pub fn has_modulus(self) -> bool {
        self.modulus_key().is_some()
    }

    pub fn model(self) -> Option<Model> {
        if let Self::Fixed(model) = self { Some(model) } else { None }
    }

    /// Whether its numbers are whole, so that an answer is right or wrong to the last digit.
    pub fn is_whole(self) -> bool {
        self.has_modulus() || self.model().is_some()
    }

    pub fn scheme(self) -> Option<Scheme> {
        if let Self::Scheme(scheme) = self { Some(scheme) } else { None }
    }
}

impl Default for Shape {
    fn default() -> Self {
        Self::Transform(Preparing::default())
    }
}

impl Shape {
    fn resolve(options: &Transform, wrap: Wrap) -> Self {
        let kind = match wrap {
            Wrap::Cyclic if options.circular => ConvolutionKind::Circular,
            Wrap::Cyclic => ConvolutionKind::Linear,
            Wrap::Twisted | Wrap::Layered { .. } => ConvolutionKind::Negacyclic,
        };
        let preparing = Preparing {
            removes_mean: options.remove_mean,
            window: options.window,
            is_symmetric: options.symmetric_window,
        };
        match options.clone() {
            Transform { fixed: Some(_), .. } => Self::default(),
            Transform { convolve: Some(filter), overlap: Some(join), block: step, .. } => {
                Self::Blocks { filter, join, step }
            }
            Transform { convolve: Some(filter), .. } => Self::Convolution { filter, kind },
            Transform { correlate: Some(second), circular, .. } => Self::Correlation { second, is_circular: circular },
            Transform { pair: Some(second), .. } => Self::Pair { second },
            Transform { property: Some(text), complete, .. } => Self::Property { text, completes: complete },
            Transform { complete: true, inverse, .. } => Self::Completion { finds_signal: inverse },
            Transform { matrix: true, .. } => Self::Matrix,
            Transform { half_spectrum: true, .. } => Self::Outputs(preparing, Outputs::Half),
            Transform { bin, .. } if !bin.is_empty() => Self::Outputs(preparing, Outputs::Listed(bin)),
            Transform { algorithm: Algorithm::Real | Algorithm::Goertzel, .. } => {
                Self::Outputs(preparing, Outputs::All)
            }
            _ => Self::Transform(preparing),
        }
    }

    /// The option that gives a second signal or a property, and its text.
    pub fn second(&self) -> Option<(&'static str, &str)> {
        match self {
            Self::Convolution { filter, .. } | Self::Blocks { filter, .. } => Some(("convolve", filter)),
            Self::Correlation { second, .. } => Some(("correlate", second)),
            Self::Pair { second } => Some(("pair", second)),
            Self::Property { text, .. } => Some(("property", text)),
            Self::Transform(_) | Self::Matrix | Self::Outputs(..) | Self::Completion { .. } => None,
        }
    }

    pub fn convolution(&self) -> Option<ConvolutionKind> {
        match self {
            Self::Convolution { kind, .. } => Some(*kind),
            Self::Blocks { .. } => Some(ConvolutionKind::Linear),
            _ => None,
        }
    }

    /// Whether it is a convolution or a correlation.
    pub fn slides(&self) -> bool {
        self.convolution().is_some() || matches!(self, Self::Correlation { .. })
    }

    /// Whether the result is as long as the two signals together, less one.
    pub fn is_linear(&self) -> bool {
        self.convolution() == Some(ConvolutionKind::Linear)
            || matches!(self, Self::Correlation { is_circular: false, .. })
    }

    /// Whether the input may lack some of its bins.
    pub fn completes(&self) -> bool {
        matches!(self, Self::Completion { .. } | Self::Property { completes: true, .. })
    }

    pub fn preparing(&self) -> Preparing {
        if let Self::Transform(preparing) | Self::Outputs(preparing, _) = self {
            *preparing
        } else {
            Preparing::default()
        }
    }
}

impl Preparing {
    /// The samples in one cycle of the window's cosine, for a signal of this `length`.
    pub fn window_period(self, length: usize) -> usize {
        length - usize::from(self.is_symmetric && length > 1)
    }
}

impl Method {
    /// In fixed point only the shifts scale. The `algorithm` is for the textbook's model.
    pub fn in_fixed_point(model: Model, algorithm: Algorithm, direction: Direction) -> Self {
        let library = model.library();
        let norm = if direction == Direction::Inverse { Norm::Forward } else { Norm::Backward };
        Self { algorithm: library.map_or(algorithm, Library::algorithm), direction, norm, library, ..Self::default() }
    }

    fn resolve(options: &Transform, domain: Domain) -> Self {
        // What is completed is always a spectrum.
        let direction = if options.inverse || options.complete { Direction::Inverse } else { Direction::Forward };
        if let Domain::Fixed(model) = domain {
            return Self::in_fixed_point(model, options.algorithm, direction);
        }
        Self {
            algorithm: options.algorithm,
            wrap: match domain {
                Domain::Scheme(scheme) => Wrap::Layered { leaf: scheme.leaf() },
                _ if options.negacyclic => Wrap::Twisted,
                _ => Wrap::Cyclic,
            },
            direction,
            // Among remainders, the forward transform takes the powers of the root as they are.
            sign: if domain.has_modulus() { Sign::Positive } else { options.sign },
            norm: options.norm,
            library: None,
        }
    }

    pub fn is_inverse(self) -> bool {
        self.direction == Direction::Inverse
    }

    /// The sign of the exponent in this transform's twiddle factors.
    pub fn exponent(self) -> Sign {
        if self.is_inverse() { self.sign.opposite() } else { self.sign }
    }

    /// How many times the sums are divided by the square root of their number: 0, 1 or 2.
    pub fn root_divisions(self) -> u32 {
        match (self.norm, self.direction) {
            (Norm::Ortho, _) => 1,
            (Norm::Backward, Direction::Inverse) | (Norm::Forward, Direction::Forward) => 2,
            (Norm::Backward, Direction::Forward) | (Norm::Forward, Direction::Inverse) => 0,
        }
    }
}

impl Wrap {
    /// How many values each remainder has in the end.
    pub fn leaf(self) -> usize {
        if let Self::Layered { leaf } = self { leaf } else { 1 }
    }
}

impl Length {
    pub fn exactly(self) -> Option<usize> {
        if let Self::Exactly(size) = self { Some(size) } else { None }
    }
}
