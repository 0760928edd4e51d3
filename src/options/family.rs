//! The work that is more than one transform of complex numbers, and the options that have no meaning in it.

use super::{Algorithm, Choices, Norm, Sign, Transform, Window, choices};
use crate::error::{Change, Error, Result};
use crate::limits;

choices! {
    /// How a long convolution is cut into blocks.
    pub enum Overlap {
        /// Each block's tail is added to the next
        Add = "add",
        /// Each block repeats some samples, and drops its first values
        Save = "save",
    }

    /// A standard that fixes a number-theoretic transform.
    pub enum Scheme {
        /// FIPS 203, also known as Kyber
        MlKem = "ml-kem",
        /// FIPS 204, also known as Dilithium
        MlDsa = "ml-dsa",
    }
}

impl Scheme {
    pub(crate) const SIZE: usize = 256;

    pub(crate) fn modulus(self) -> u64 {
        match self {
            Self::MlKem => 3329,
            Self::MlDsa => 8_380_417,
        }
    }

    pub(crate) fn root(self) -> u64 {
        match self {
            Self::MlKem => 17,
            Self::MlDsa => 1753,
        }
    }

    /// The coefficients of each remainder that the last layer leaves.
    pub(crate) fn leaf(self) -> usize {
        match self {
            Self::MlKem => 2,
            Self::MlDsa => 1,
        }
    }
}

impl Transform {
    pub(crate) fn working_modulus(&self) -> Option<u64> {
        self.scheme.map(Scheme::modulus).or(self.modulus)
    }

    /// Whether a product's terms past the end come back with a minus.
    pub(crate) fn is_negacyclic(&self) -> bool {
        self.negacyclic || self.scheme.is_some()
    }

    /// The option that makes the values something other than samples in time.
    pub(crate) fn key_without_time(&self) -> Option<&'static str> {
        ["matrix", "scheme", "modulus"].into_iter().find(|key| self.is_set(key))
    }

    pub(super) fn validate_family(&self) -> Result<()> {
        let needs = |key: &'static str, other: &str, hint: &str| {
            Err(Error::new(format!("--{key} needs --{other}")).about(key).help(hint))
        };
        match self {
            Self { overlap: Some(_), convolve: None, .. } => {
                return needs("overlap", "convolve", "give the filter, as in --convolve \"1 1 1\"");
            }
            Self { block: Some(_), overlap: None, .. } => {
                return needs("block", "overlap", "add --overlap add, or --overlap save");
            }
            Self { block: Some(block), .. } if !(1..=limits::SAMPLES).contains(block) => {
                let error = Error::new(format!("--block {block} is out of range")).about("block");
                return Err(error.help(format!("choose 1 to {} new samples a block", limits::SAMPLES)));
            }
            _ if self.working_modulus().is_some() => {}
            Self { root: Some(_), .. } => return needs("root", "modulus", "give the prime, as in --modulus 17"),
            Self { negacyclic: true, .. } => return needs("negacyclic", "modulus", "give a prime, as in --modulus 17"),
            _ => {}
        }
        let is_set = |key: &&str| self.is_set(key);
        let refuse = |&(key, others, why): &(&'static str, &[&'static str], &str)| {
            let other = others.iter().copied().find(is_set).filter(|_| self.is_set(key))?;
            let name = if other == "bluestein" { "algorithm" } else { other };
            let flag = if name == "algorithm" {
                format!("--algorithm {}", self.algorithm.name())
            } else {
                format!("--{name}")
            };
            let error = Error::conflict(&format!("--{key}"), &flag).about(name).about(key);
            Some(error.help(format!("{why}, so drop --{name}")).remedy(Change::Remove(name)))
        };
        CLASHES.iter().find_map(refuse).map_or(Ok(()), Err)
    }

    fn is_set(&self, key: &str) -> bool {
        let differs = |own: Option<u64>, fixed: fn(Scheme) -> u64| own.is_some() && own != self.scheme.map(fixed);
        match key {
            "algorithm" => self.algorithm != Algorithm::Dit,
            "bluestein" => self.algorithm == Algorithm::Bluestein,
            "circular" => self.circular,
            "convolve" => self.convolve.is_some(),
            "matrix" => self.matrix,
            "modulus" => differs(self.modulus, Scheme::modulus),
            "negacyclic" => self.negacyclic,
            "norm" => self.norm != Norm::Backward,
            "overlap" => self.overlap.is_some(),
            "pad" => self.pad,
            "remove-mean" => self.remove_mean,
            "root" => differs(self.root, Scheme::root),
            "scheme" => self.scheme.is_some(),
            "sign" => self.sign != Sign::Negative,
            "size" => self.size.is_some(),
            "window" => self.window != Window::None,
            _ => unreachable!("`{key}` is in no clash"),
        }
    }
}

/// An option, those that do not go with it, and why.
const CLASHES: &[(&str, &[&str], &str)] = &[
    ("overlap", &["circular"], "the blocks make a linear convolution"),
    ("overlap", &["pad"], "--block sets the length of the transforms"),
    ("overlap", &["matrix", "modulus", "scheme"], "fftwalk cuts only real and complex signals into blocks"),
    ("matrix", &["convolve", "modulus", "scheme"], "fftwalk takes only the DFT of a matrix"),
    ("matrix", &["size", "pad"], "a matrix has two lengths of its own"),
    ("matrix", &["window", "remove-mean"], "that prepares a signal of one dimension"),
    ("scheme", &["modulus", "root", "algorithm", "circular", "norm", "sign"], "the standard fixes that"),
    ("scheme", &["window", "remove-mean"], "that has no meaning for remainders"),
    ("modulus", &["window", "remove-mean"], "that has no meaning for remainders"),
    ("modulus", &["norm"], "here only the inverse is scaled"),
    ("modulus", &["sign"], "--root chooses the direction here"),
    ("modulus", &["bluestein"], "the chirp needs roots of unity of other orders"),
    ("negacyclic", &["circular"], "a product wraps round with a minus or with a plus"),
];
