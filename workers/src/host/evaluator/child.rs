//! A problem in a worker of its own, which may crash or hang without the run's worker: both sides.

use std::io::{self, BufReader};
use std::process::{self, ChildStdin, ChildStdout, Command, Stdio};
use std::thread;
use std::time::Duration;

use serde::de::DeserializeOwned;

use crate::host::problem::Problem;
use crate::messages::{self, Answer, Evaluated, Limits, ProblemAt, Refusal, Request};
use crate::system;

/// An outcome for each point of a call, or why the whole call failed.
pub type Answered = Result<Vec<Evaluated>, String>;

/// How a process is said to have ended by SIGKILL or SIGTERM, directly or under a shell.
const KILLED: [&str; 4] = ["SIGKILL", "SIGTERM", "status: 137", "status: 143"];
/// Whoever kills a whole study may come to a child first. This worker gets so long to follow,
/// before that is blamed on the point and journalled.
const REPRIEVE: Duration = Duration::from_millis(500);

/// Its process is started when it is needed, and so is its instance after every error.
pub struct Child {
    limits: Limits,
    process: Option<Process>,
    holds_instance: bool,
}

struct Process {
    child: process::Child,
    requests: ChildStdin,
    answers: BufReader<ChildStdout>,
}

impl Child {
    /// Of the `limits` it enforces that on a stall. The others are the run's.
    pub fn new(limits: Limits) -> Self {
        let limits = Limits { seconds: None, megabytes: Some(f64::INFINITY), ..limits };
        Self { limits, process: None, holds_instance: false }
    }

    /// Makes a call. An error is one for which no point can be blamed.
    pub fn call(&mut self, at: &ProblemAt, number: u64, x: Vec<f64>) -> Result<Answered, String> {
        if self.process.is_none() {
            let unstarted =
                |cause| format!("cannot start a process: {cause}\nhelp: try a lower --jobs");
            self.process = Some(Process::start(self.limits).map_err(unstarted)?);
        }
        if !self.holds_instance {
            self.ask::<()>(&Request::Hold(at.clone()))?;
            self.holds_instance = true;
        }
        let answered = match self.ask::<Answered>(&Request::Call(number, x)) {
            Ok((Ok(outcomes), _)) => Ok(outcomes),
            Ok((Err(reason), left_a_child)) => {
                self.holds_instance = false;
                left_a_child.then(|| self.end());
                Err(reason)
            }
            Err(reason) => Err(reason),
        };
        if answered.as_ref().is_err_and(|reason| KILLED.iter().any(|it| reason.contains(it))) {
            thread::sleep(REPRIEVE);
        }
        Ok(answered)
    }

    /// The answer, and whether a process that the problem started is still there.
    fn ask<T: DeserializeOwned>(&mut self, request: &Request) -> Result<(T, bool), String> {
        let Process { requests, answers, .. } = self.process.as_mut().ok_or("it has ended")?;
        let answer = messages::send(requests, request).and_then(|()| messages::receive(answers));
        match answer {
            Ok(Answer { outcome: Ok(answer), left_a_child }) => Ok((answer, left_a_child)),
            Ok(Answer {
                outcome: Err(Refusal::Plugin(reason) | Refusal::Setup(reason)), ..
            }) => {
                self.end();
                Err(reason)
            }
            Err(_) => Err(format!("the plugin {}", self.end())),
        }
    }

    /// Ends the process with all that it started, and says how it ended.
    fn end(&mut self) -> String {
        self.holds_instance = false;
        let status = self.process.take().and_then(|Process { mut child, .. }| {
            system::kill_group(&mut child);
            let status = child.wait().ok();
            system::reap_group(child.id());
            status
        });
        status.map_or("ended its process".to_owned(), system::describe_exit)
    }
}

impl Drop for Child {
    fn drop(&mut self) {
        if self.holds_instance {
            let _ = self.ask::<()>(&Request::Release);
        }
        self.end();
    }
}

impl Process {
    /// What it prints goes where this worker's output does.
    fn start(limits: Limits) -> io::Result<Self> {
        let mut command = Command::new(system::own_program()?);
        system::as_group_leader(&mut command).arg("worker");
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
        let pipes = child.stdin.take().zip(child.stdout.take());
        let (mut requests, answers) = pipes.ok_or(io::Error::other("its pipes are missing"))?;
        // A process that is dead already shows as a crash in the first request.
        let _ = messages::send(&mut requests, &limits);
        Ok(Self { child, requests, answers: BufReader::new(answers) })
    }
}

/// The instance that a child holds for its parent.
#[derive(Default)]
pub struct Held(pub Option<Problem>);

impl Held {
    pub fn points_in(&self, x: &[f64]) -> usize {
        self.0.as_ref().map_or(1, |problem| x.len() / problem.shape().variables())
    }

    /// After an error the instance's state is unknown, so it goes.
    pub fn call(&mut self, number: u64, x: &[f64]) -> Answered {
        let answered = self.0.as_mut().ok_or("no problem is held")?.call(number, x);
        answered.inspect_err(|_| self.0 = None)
    }
}
