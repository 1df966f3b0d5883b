//! The toolkit for scripts: `frontbench.parts` loads this library and calls it.
//!
//! A request and its answer are messages in the protocol's binary form. They pass between the
//! package and the library of one release, and are no part of the ABI.

mod arguments;
mod calls;
mod entry;
