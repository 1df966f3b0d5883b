//! What the harness and its workers tell each other.

mod amendments;
mod calls;
mod failed;
mod item;
mod library;
mod parameter;
mod protocol;

pub use amendments::{Amendments, Bounds};
pub use calls::{Calling, Evaluated};
pub use failed::FailedEvaluations;
pub use item::{Item, Kind, REVISION};
pub use library::{Form, Library, PLATEMO, Program, Source, file_name, released_versions};
pub use parameter::{Parameter, ParameterType};
pub use protocol::*;
