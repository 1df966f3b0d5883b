//! The choice of a scalarizing function and its constants, as parameters of an algorithm.

use super::Scalarizer;
use crate::{Matrix, choices, parameters};

choices! {
    /// A scalarizing function. d₁ is the length of f along w, and d₂ its distance from that line.
    pub enum Function {
        /// Weighted sum: Σ wᵢfᵢ.
        Ws = "ws",
        /// Exponential weighted criterion: Σ (exp(p wᵢ) − 1) exp(p fᵢ), with p = 100.
        Ewc = "ewc",
        /// Weighted power: Σ wᵢ|fᵢ|^p, with p = 3.
        Wpo = "wpo",
        /// Weighted norm: (Σ wᵢ|fᵢ|^p)^(1/p), with p = 0.5.
        Wn = "wn",
        /// Weighted product: Π |fᵢ|^wᵢ.
        Wpr = "wpr",
        /// Tchebycheff: max wᵢ|fᵢ|.
        Tch = "tch",
        /// Augmented Tchebycheff: max wᵢ|fᵢ| + α Σ |fᵢ|, with α = 0.0001.
        Atch = "atch",
        /// Modified Tchebycheff: max wᵢ(|fᵢ| + α Σ |fⱼ|), with α = 0.0001.
        Mtch = "mtch",
        /// Achievement scalarizing function: max fᵢ/wᵢ.
        Asf = "asf",
        /// Augmented ASF: max fᵢ/wᵢ + α Σ fᵢ/wᵢ, with α = 0.0001.
        Aasf = "aasf",
        /// Artificially generated scalarizing function 2: max |wᵢ − fᵢ/wᵢ − fᵢ|.
        Agsf2 = "agsf2",
        /// Penalty-based boundary intersection: d₁ + θd₂, with θ = 5.
        Pbi = "pbi",
        /// Inverted PBI: θd₂ − d₁, both of 1 − f, with θ = 5.
        Ipbi = "ipbi",
        /// Quadratic PBI: d₁ + θd₂²H/α, for a lattice of H divisions, with θ = α = 1.
        Qpbi = "qpbi",
        /// Angle-penalised distance: (1 + m tᵅ ∠(f, w)/γ)‖f‖, where t is the run's progress and γ
        /// the angle from w to its nearest neighbour, with α = 2.
        Apd = "apd",
    }
}

parameters! {
    /// The constants of the scalarizing functions. One that is unset has its function's default.
    pub struct Constants {
        /// Penalty of pbi and ipbi (unset: 5) and of qpbi (1).
        pub theta: Option<f64> = None, 0.0..;
        /// Augmentation of atch, mtch and aasf (unset: 0.0001), width of qpbi (1), exponent of
        /// apd (2).
        pub alpha: Option<f64> = None, 1e-12..=1e6;
        /// Exponent of ewc (unset: 100), wpo (3) and wn (0.5).
        pub power: Option<f64> = None, 0.01..=300.0;
    }
}

parameters! {
    /// The choice of a scalarizing function, to nest in an algorithm's or indicator's parameters.
    pub struct Scalarizing {
        /// The scalarizing function.
        pub scalarizer: Function = Function::Tch;
        /// Its constants.
        pub constants: Constants = Constants::default();
    }
}

impl Function {
    /// The constants that it has, each with the value that holds if it is unset.
    pub fn default_constants(self) -> Constants {
        use Function::*;
        let (theta, alpha, power) = match self {
            Ws | Wpr | Tch | Asf | Agsf2 => (None, None, None),
            Ewc => (None, None, Some(100.0)),
            Wpo => (None, None, Some(3.0)),
            Wn => (None, None, Some(0.5)),
            Atch | Mtch | Aasf => (None, Some(1e-4), None),
            Pbi | Ipbi => (Some(5.0), None, None),
            Qpbi => (Some(1.0), Some(1.0), None),
            Apd => (None, Some(2.0), None),
        };
        Constants { theta, alpha, power }
    }
}

impl Scalarizing {
    /// `function` with its default constants.
    pub fn by(function: Function) -> Self {
        Self { scalarizer: function, constants: Constants::default() }
    }

    /// The chosen function, prepared for the rows of `weights`.
    pub fn over(&self, weights: &Matrix) -> Scalarizer {
        Scalarizer::new(self.scalarizer, &self.constants, weights)
    }
}
