//! An indicator sees minimised objectives, and its user writes a reference point in their own signs.

use crate::catalogue::{Catalogue, Configured};
use crate::error::Result;
use crate::grid::Instance;
use crate::messages::{Kind, ParameterType, Target};
use crate::study::Normalize;

/// The parameter that is a point in the space of the objectives, if it takes several numbers.
const REFERENCE: &str = "reference";

/// How a worker is told of an indicator that measures sets of `instance`.
pub fn indicator_target(
    configured: &Configured,
    normalize: Normalize,
    instance: &Instance,
    catalogue: &Catalogue,
) -> Result<Target> {
    let mut target = catalogue.target(Kind::Indicator, configured)?;
    if normalize != Normalize::None || instance.names.maximized.is_empty() {
        return Ok(target);
    }
    let declared =
        catalogue.current(Kind::Indicator, configured).and_then(|it| it.declares(REFERENCE));
    let Some(parameter) = declared.filter(|it| it.takes == ParameterType::Numbers) else {
        return Ok(target);
    };
    let written = target.params.get(&parameter.name).or(parameter.default.as_ref());
    let mut point: Vec<f64> =
        written.iter().flat_map(|it| it.split(',')).flat_map(str::parse).collect();
    if point.len() == 1 {
        point = point.repeat(instance.objectives);
    }
    // One of another length is the indicator's to refuse.
    if point.len() == instance.objectives {
        let minimized = point.iter().enumerate().map(|(at, &value)| instance.own_value(at, value));
        let text = minimized.map(|value| value.to_string()).collect::<Vec<_>>().join(",");
        target.params.insert(parameter.name.clone(), text);
    }
    Ok(target)
}
