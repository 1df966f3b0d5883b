//! Makes the plan of a study: expands its lists, applies its rules, and has plugins check each cell.

mod amend;
mod expand;
mod fronts;
mod initial;
mod make;
mod naming;
mod only;
mod overrides;
mod published;
mod rows;
mod rules;
mod support;
mod views;

pub use fronts::probe_front;
pub use initial::check_room;
pub use make::make;
pub use only::{Only, cells_kept};
pub use overrides::{Overrides, apply_settings, override_settings};
pub use views::{check_views, no_match, views};
