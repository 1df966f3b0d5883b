//! The last line that a simulator has written to standard error, which as a rule says why it failed.

use std::io::{self, Read, Write};
use std::process::Command;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{self, Receiver};
use std::thread;
use std::time::Duration;

use super::tail;

const KEPT_BYTES: usize = 4096;
/// A process that the simulator has left behind may hold the pipe open.
const PATIENCE: Duration = Duration::from_secs(1);

/// A failed run keeps its output anyway, and its reason is to be the same for all points.
static ARE_WANTED: AtomicBool = AtomicBool::new(false);

pub extern "C" fn quote_errors(is_wanted: bool) {
    ARE_WANTED.store(is_wanted, Relaxed);
}

pub struct LastWords(Option<Receiver<io::Result<String>>>);

/// Passes all that is read on to our own standard error.
struct Echo<R>(R);

impl<R: Read> Read for Echo<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = self.0.read(buffer)?;
        let _ = io::stderr().write_all(&buffer[..length]);
        Ok(length)
    }
}

impl LastWords {
    /// They are complete once `command` is dropped and its process has ended.
    pub fn of(command: &mut Command) -> io::Result<Self> {
        if !ARE_WANTED.load(Relaxed) {
            return Ok(Self(None));
        }
        let ((reader, writer), (sender, receiver)) = (io::pipe()?, mpsc::channel());
        command.stderr(writer);
        thread::Builder::new().spawn(move || sender.send(tail::read(Echo(reader), KEPT_BYTES)))?;
        Ok(Self(Some(receiver)))
    }

    /// A colon and the line, or nothing.
    pub fn quoted(self) -> String {
        let text =
            self.0.and_then(|text| text.recv_timeout(PATIENCE).ok()?.ok()).unwrap_or_default();
        let last = text.lines().map(str::trim).rfind(|line| !line.is_empty());
        last.map(|line| format!(": {}", line.replace(char::is_control, " "))).unwrap_or_default()
    }
}
