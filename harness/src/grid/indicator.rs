//! An indicator as a study uses it.

use frontbench_abi as abi;
use serde::{Deserialize, Serialize};

use super::Named;
use crate::catalogue::Configured;
use crate::messages::Item;
use crate::study::{FRONT_POINTS, Normalize, SetKind};

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Indicator {
    pub named: Named,
    pub of: SetKind,
    pub normalize: Normalize,
    pub front_points: usize,
    /// Its parameters on each instance, or `None` where a rule skips it.
    pub on: Vec<Option<Configured>>,
}

impl Indicator {
    /// Whether its value is divided by the number of a set's members, infeasible ones included.
    pub fn is_per_member(&self) -> bool {
        self.named.flags & abi::PER_MEMBER != 0
    }

    /// Whether it is a volume up to a reference point.
    pub fn is_volume(&self) -> bool {
        self.named.flags & abi::ZERO_OUTSIDE_REFERENCE != 0
    }

    /// Takes today's code of the indicator in place of the one that was planned.
    pub fn update(&mut self, item: &Item) {
        let Named { flags, defaults, .. } = Named::of(item);
        (self.named.flags, self.named.defaults) = (flags, defaults);
        for configured in self.on.iter_mut().flatten() {
            configured.identity.clone_from(&item.identity);
        }
    }

    /// An indicator as a study has it that gives its name alone, on no instance yet.
    pub fn usual(item: &Item) -> Self {
        Self {
            named: Named::of(item),
            normalize: if item.has(abi::NORMALIZED) { Normalize::Front } else { Normalize::None },
            front_points: FRONT_POINTS,
            ..Self::default()
        }
    }
}
