//! One worker process: its pipes, the end of its output, and its death.

use std::io::{self, BufReader, Read, Write};
use std::process::{Child, ChildStderr, ChildStdin, ChildStdout, Command, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::sync::{Arc, Mutex};
use std::time::Duration;
use std::{env, thread};

use serde::de::DeserializeOwned;

use super::{Cause, Failure};
use crate::messages::{self, Answer, Limits, Refusal, Request};
use crate::system;

/// How many bytes of output are kept. A plugin that floods its output costs no more than this.
const TAIL: usize = 4096;

pub struct Process {
    /// `None` once it has been waited for, when its number may be another process's.
    child: Option<Child>,
    requests: ChildStdin,
    answers: BufReader<ChildStdout>,
    tail: Arc<Mutex<Vec<u8>>>,
    /// Disconnects when the output has been read to its end.
    drained: Receiver<()>,
}

impl Process {
    pub fn start(limits: Limits) -> Result<Self, Failure> {
        Self::spawn(limits).map_err(|cause| Failure {
            cause: Cause::Setup,
            reason: format!("cannot start a worker process: {cause}\nhelp: try a lower --jobs"),
            output: String::new(),
        })
    }

    fn spawn(limits: Limits) -> io::Result<Self> {
        let mut command = Command::new(system::own_program()?);
        system::as_group_leader(&mut command).arg("worker");
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut child = command.spawn()?;
        let (Some(mut requests), Some(answers), Some(output)) =
            (child.stdin.take(), child.stdout.take(), child.stderr.take())
        else {
            return Err(io::Error::other("its pipes are missing"));
        };
        let tail = Arc::new(Mutex::new(Vec::new()));
        let (draining, drained) = mpsc::channel();
        let filled = Arc::clone(&tail);
        thread::Builder::new().spawn(move || {
            keep_tail(output, &filled);
            drop(draining);
        })?;
        // A process that is dead already shows as a crash in the first call.
        let _ = messages::send(&mut requests, &limits);
        Ok(Self { child: Some(child), requests, answers: BufReader::new(answers), tail, drained })
    }

    /// Asks, and gives the process back only if all went well: after a failure its state is unknown.
    pub fn call<T: DeserializeOwned>(
        mut self,
        request: &Request,
    ) -> Result<(Option<Self>, T), Failure> {
        if let Ok(mut tail) = self.tail.lock() {
            tail.clear();
        }
        let answer = messages::send(&mut self.requests, request)
            .and_then(|()| messages::receive::<Answer<T>>(&mut self.answers));
        let refusal = match answer {
            Ok(Answer { outcome: Ok(answer), left_a_child }) => {
                return Ok(((!left_a_child).then_some(self), answer));
            }
            Ok(Answer { outcome: Err(refusal), .. }) => Some(refusal),
            Err(_) => None,
        };
        let ending = self.end();
        let (cause, reason) = match refusal {
            Some(Refusal::Plugin(reason)) => (Cause::Plugin, reason),
            Some(Refusal::Setup(reason)) => (Cause::Setup, reason),
            None => (Cause::Crash, format!("the plugin {ending}")),
        };
        // A process that escaped the group may hold the pipe open for ever.
        let _ = self.drained.recv_timeout(Duration::from_secs(1));
        let tail = self.tail.lock().map(|tail| String::from_utf8_lossy(&tail).into_owned());
        Err(Failure { cause, reason, output: tail.unwrap_or_default() })
    }

    fn end(&mut self) -> String {
        let status = self.child.take().and_then(|mut child| {
            system::kill_group(&mut child);
            child.wait().ok()
        });
        status.map_or("ended its process".to_owned(), system::describe_exit)
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        self.end();
    }
}

fn keep_tail(mut output: ChildStderr, tail: &Mutex<Vec<u8>>) {
    let show = env::var_os("FRONTBENCH_SHOW_OUTPUT").is_some_and(|value| !value.is_empty());
    let mut chunk = vec![0; 1 << 16];
    while let Ok(length @ 1..) = output.read(&mut chunk) {
        if show {
            let _ = io::stderr().write_all(&chunk[..length]);
        }
        let Ok(mut tail) = tail.lock() else { return };
        tail.extend_from_slice(&chunk[length.saturating_sub(TAIL)..length]);
        let excess = tail.len().saturating_sub(TAIL);
        tail.drain(..excess);
    }
}
