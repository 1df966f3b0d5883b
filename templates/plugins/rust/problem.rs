//! A bundle of hanging rods: little mass and little stretch, within a limit on the stress.

use frontbench_sdk::prelude::*;

/// Of steel and aluminium: density in kg per m and mm^2, stiffness in GPa, strength in MPa.
const MATERIALS: [[f64; 3]; 2] = [[0.00785, 210.0, 235.0], [0.0027, 70.0, 160.0]];

parameters! {
    struct Settings {
        /// The load, in kN.
        load: f64 = 50.0, 0.0..;
    }
}

struct MyProblem {
    load: f64,
}

impl Problem for MyProblem {
    type Parameters = Settings;

    fn about() -> About {
        About::new("PLUGIN-NAME", "PLUGIN-NAME", "Mass against stretch of a bundle of rods")
    }

    fn new(settings: Settings, _: &Request) -> Result<Self> {
        Ok(Self { load: settings.load })
    }

    /// An encoding can also have `bits` and a `permutation`, and a shape can `maximize` objectives.
    fn shape(&self) -> Shape {
        Shape::encoded(Encoding::default().real(2.0, 20.0).integer(1, 8).categorical(2), 2)
            .variable_names(["diameter", "rods", "material"])
            .category_labels(2, ["steel", "aluminium"])
            .objective_names(["mass", "stretch"])
            .constraints(1)
    }

    /// Objectives are minimised, and a point is feasible when no constraint value is above 0.
    fn evaluate(&mut self, x: &[f64], f: &mut [f64], g: &mut [f64]) -> Result<()> {
        let [density, stiffness, strength] = MATERIALS[x[2] as usize];
        let area = x[1] * std::f64::consts::PI * x[0] * x[0] / 4.0;
        let stress = 1000.0 * self.load / area;
        f[0] = density * area + 0.1 * x[1];
        f[1] = stress / stiffness;
        g[0] = stress - strength;
        Ok(())
    }
}

export!(problems: [MyProblem]);
