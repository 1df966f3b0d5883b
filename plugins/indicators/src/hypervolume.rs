//! The hypervolume indicator.

use frontbench_sdk::papers;
use frontbench_sdk::prelude::*;
use frontbench_sdk::toolkit::hypervolume;

const PAPER: Citation = papers::SPEA;

choices! {
    /// How the hypervolume is found.
    pub enum Method { Auto = "auto", Exact = "exact", Estimate = "estimate" }
}

parameters! {
    /// The parameters of `hv`.
    pub struct Settings {
        /// The reference point: one number for all objectives, or one for each.
        reference: Vec<f64> = vec![1.1];
        /// `auto` is exact where that is quick, judging by the largest set to be compared.
        method: Method = Method::Auto;
        /// Number of rays that an estimate traces.
        rays: usize = 1 << 18, 64..=1_000_000_000;
    }
}

/// The most points whose exact hypervolume takes at most about 50 ms on a sphere, the slowest
/// of the usual shapes.
fn affordable_points(objectives: usize) -> usize {
    match objectives {
        ..=4 => usize::MAX,
        5 => 5000,
        6 => 1000,
        7 => 500,
        8 => 200,
        9 => 100,
        10 => 60,
        11 => 45,
        12 => 35,
        13 => 28,
        14..=15 => 24,
        16..=30 => 20,
        _ => 15,
    }
}

/// The volume that a set dominates within a reference point.
pub struct Hypervolume {
    reference: Vec<f64>,
    /// The number of rays, if it is estimated.
    rays: Option<usize>,
}

impl Indicator for Hypervolume {
    type Parameters = Settings;

    fn about() -> About {
        About::new("hv", "HV", "Hypervolume: the volume dominated within a reference point")
            .details(
                "It is not divided by the volume of the reference box. A point that is not below \
                 the reference point in every objective adds nothing. By default it is exact up to \
                 4 objectives and for sets of at most 5000, 1000, 500, 200, 100 and 60 points in 5 \
                 to 10 objectives. Beyond, it is a deterministic estimate from rays through the \
                 reference point, and is marked as one. All sets of a comparison get one method.",
            )
            .source(&PAPER)
            .maximize()
            .normalized()
            .zero_outside_reference()
    }

    fn new(settings: Settings, Comparison { objectives, largest, .. }: Comparison) -> Result<Self> {
        let reference = match settings.reference[..] {
            [all] => vec![all; objectives],
            _ => settings.reference,
        };
        if reference.len() != objectives {
            let count = reference.len();
            return Err(Error::new(format!(
                "the reference point has {count} numbers, but there are {objectives} objectives"
            ))
            .help(format!("give one number for all objectives, or {objectives}")));
        }
        let exact = match settings.method {
            Method::Auto => largest <= affordable_points(objectives),
            method => method == Method::Exact,
        };
        Ok(Self { reference, rays: (!exact).then_some(settings.rays) })
    }

    fn estimate(&self) -> Option<String> {
        self.rays.map(|rays| format!("quasi-Monte Carlo, {rays} rays"))
    }

    fn measure(&mut self, points: &Matrix) -> Result<f64> {
        Ok(match self.rays {
            Some(rays) => hypervolume::estimate(points, &self.reference, rays),
            None => hypervolume::volume(points, &self.reference),
        })
    }
}
