//! Evolutionary algorithms: one to a file or folder, and beside them the parts that only they share.

// Algorithms.
mod bige;
mod grea;
mod hype;
mod ibea;
mod isde_plus;
mod knea;
mod moead;
mod moead_de;
mod moeadd;
mod nsga2;
mod nsga3;
mod rvea;
mod sms_emoa;
mod spea2;
mod sra;

// Shared parts.
mod citation;
mod counters;
mod decomposition;
mod epsilon;
mod nearest;
mod roster;
mod samples;
mod shift;
mod steady;

#[cfg(test)]
mod fixtures;
#[cfg(test)]
mod tests;

frontbench_sdk::export!(algorithms: [
    nsga2::Nsga2,
    nsga3::Nsga3,
    moead::Moead,
    moead_de::MoeadDe,
    moeadd::Moeadd,
    rvea::Rvea,
    spea2::Spea2,
    sms_emoa::SmsEmoa,
    hype::Hype,
    ibea::Ibea,
    knea::Knea,
    bige::Bige,
    grea::Grea,
    spea2::Spea2Sde,
    sra::Sra,
    isde_plus::IsdePlus,
]);
