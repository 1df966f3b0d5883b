//! An algorithm in another program.

use frontbench_sdk::export::{DynamicAlgorithm, Values};
use frontbench_sdk::prelude::*;
use serde_json::json;

use crate::item::Item;
use crate::message::{Message, protocol_error};
use crate::program::Session;
use crate::variables;

pub struct RemoteAlgorithm {
    pub item: Item,
    /// Whether it wants to be asked about each task while a study is planned.
    pub checks: bool,
}

impl RemoteAlgorithm {
    fn session(&self, kind: &str, values: &Values, task: &Task) -> Result<Session> {
        let space = &task.shape.space;
        let fields = json!({
            "lower": space.lower,
            "upper": space.upper,
            "integers": space.integers,
            "blocks": variables::write_blocks(&task.shape.blocks),
            "designs": task.designs,
            "objectives": task.shape.objectives,
            "constraints": task.shape.constraints,
            "population": task.population,
            "budget": task.budget,
            "seed": task.seed,
        });
        let initial = (task.designs > 0).then_some(("initial", &task.initial));
        self.item.program.session(self.item.opening(kind, values, fields), initial.as_slice())
    }
}

impl DynamicAlgorithm for RemoteAlgorithm {
    fn check(&self, values: &Values, task: &Task) -> Result<()> {
        if self.checks {
            self.session("check", values, task)?.answer("ready")?;
        }
        Ok(())
    }

    fn run(&self, values: &Values, run: &mut Run) -> Result<Population> {
        let mut session = self.session("run", values, run.task())?;
        loop {
            let message = session.receive()?;
            match message.kind() {
                "evaluate" => {
                    let members = run.evaluate(message.matrix("x", run.variables(), None)?)?;
                    let fields = json!({"type": "evaluated", "remaining": run.remaining()});
                    session.send(fields, &[("f", &members.f), ("g", &members.g)]);
                }
                "report" => run.report(&population(&message, run.task())?),
                "record" => match message.numbers("point")?[..] {
                    [x, y] => run.record(message.text("name")?, x, y),
                    _ => return Err(protocol_error("`point` must be [x, y]")),
                },
                _ => return population(&session.settle(message, "result")?, run.task()),
            }
        }
    }
}

fn population(message: &Message, task: &Task) -> Result<Population> {
    let x = message.matrix("x", task.shape.space.variables(), None)?;
    let f = message.matrix("f", task.shape.objectives, Some(x.len()))?;
    let g = message.matrix("g", task.shape.constraints, Some(x.len()))?;
    Ok(Population { x, f, g })
}
