//! The algorithms that use no surrogate model, by family.
//!
//! An algorithm is one file or folder, which calls [`register!`](frontbench_registry::register),
//! and one line of the list below. The other modules of a family are the parts that only its
//! algorithms share. What two families share is in the toolkit, or here if it drives a run.

/// What any algorithm should beat.
mod baseline {
    mod random;
}

/// Selection by dominance, then by density.
mod dominance {
    mod age_moea;
    mod age_moea2;
    mod bige;
    mod gde3;
    mod grea;
    mod knea;
    mod nsga2;
    mod spea2;
    mod spea2_sde;
    mod vaea;

    mod geometry;
}

/// Selection along weight vectors.
mod decomposition {
    mod moead;
    mod moead_awa;
    mod moead_de;
    mod moead_dra;
    mod moeadd;
    mod nsga3;
    mod rvea;
    mod theta_dea;

    mod allocation;
}

/// Selection by a quality indicator.
mod indicator {
    mod ar_moea;
    mod hype;
    mod ibea;
    mod isde_plus;
    mod mo_cma_es;
    mod sms_emoa;
    mod sra;
    mod two_arch2;

    mod counters;
    mod samples;
}

/// Selection by solving an assignment problem.
///
/// "The thesis" is D. C. Valencia Rodríguez, *Nuevos Esquemas de Selección para Algoritmos
/// Evolutivos Multiobjetivo*, Cinvestav, 2023.
mod assignment {
    mod esw;
    mod gs_nsga3;
    mod hde;
    mod hde_sbx;
    mod igd_plus_emoa;
    mod lapco;
    mod laps;
    mod lapso;

    mod archive;
    mod polar;
    mod scheme;
    mod selection;
    #[cfg(test)]
    mod tests;
    mod trials;
}

/// Particle swarms.
mod swarm {
    mod mopso;
    mod smpso;
}

/// Algorithms made for constraints.
mod constrained {
    mod bico;
    mod c_moead;
    mod c_taea;
    mod ccmo;
    mod cmoea_ms;
    mod pps;
    mod top;

    mod fitness;
    mod mating;
}

/// Algorithms made for thousands of variables.
mod large_scale {
    mod lmocso;
    mod lsmof;
    mod wof;
}

/// Algorithms made for discrete variables.
mod combinatorial {
    mod pls;
}

mod generations;

#[cfg(test)]
#[path = "../../toolkit/src/fixtures.rs"]
mod fixtures;

frontbench_registry::export_registered!();
