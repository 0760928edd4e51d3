//! One peak of a spectrum.

#[derive(Debug, Clone, Copy)]
pub(crate) struct Peak {
    /// In all the samples.
    pub cycles: f64,
    pub amplitude: f64,
    /// None for a steady tone. For any other, the standard deviation of its frequency, in bins.
    pub spread: Option<f64>,
    /// The noise beside it, as a share of its height.
    pub blur: f64,
}

impl Peak {
    /// Its spread, if that is more than the resolution hides.
    pub fn width(&self) -> Option<f64> {
        self.spread.filter(|&spread| spread > 0.5)
    }

    /// Whether it is a steady tone whose leakage shows. Three bins away, that is about a third of the share of a cycle
    /// that is left over, and it has to be well above the noise there.
    pub(super) fn leaks(&self) -> bool {
        self.spread.is_none() && (self.cycles - self.cycles.round()).abs() > (10.0 * self.blur).max(0.02)
    }
}
