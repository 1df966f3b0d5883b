//! One archive of a result folder for a reviewer, and the check of it on another machine.

mod archive;
mod checksums;
mod contents;
mod layout;
mod readme;
mod redaction;
mod repeat;
mod sample;
mod sources;
mod staging;
mod verify;

pub use archive::MOST_MEGABYTES;
pub use repeat::Agreement;
pub use sample::Size;
pub use staging::pack;
pub use verify::{Verification, verify};
