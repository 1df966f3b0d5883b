//! Why a worker gave no answer.

use frontbench_error::Error;

/// Why a call gave no answer.
#[derive(Clone, Debug)]
pub struct Failure {
    pub cause: Cause,
    pub reason: String,
    /// The end of what the process printed.
    pub output: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    /// The plugin refused, failed, or broke a rule or limit.
    Plugin,
    /// The process died.
    Crash,
    /// No process could start or open its plugins, which says nothing about the work.
    Setup,
}

impl Failure {
    /// The error with all that was printed, for the plugin's author.
    pub fn into_full_error(self) -> Error {
        let (reason, help) =
            self.reason.split_at(self.reason.find("\nhelp: ").unwrap_or(self.reason.len()));
        let output: String = self.output.trim().lines().map(|line| format!("\n| {line}")).collect();
        Error::new(format!("{reason}{output}{help}"))
    }

    pub fn into_error(self) -> Error {
        match (self.cause, self.output.trim()) {
            (Cause::Crash, output) if !output.is_empty() => {
                Error::new(format!("{}, after printing:\n{output}", self.reason))
            }
            _ => Error::new(self.reason),
        }
    }
}
