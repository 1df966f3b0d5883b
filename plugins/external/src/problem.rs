//! A problem in another program.

use frontbench_sdk::export::{DynamicProblem, ProblemInstance, Values};
use frontbench_sdk::prelude::*;
use frontbench_sdk::toolkit::scaling::Extent;
use serde_json::json;

use crate::item::Item;
use crate::message::Message;
use crate::program::Session;
use crate::variables;

pub struct RemoteProblem {
    pub item: Item,
    /// Whether the program offers algorithms too, so that a run may need two of its processes.
    pub beside_algorithm: bool,
}

impl DynamicProblem for RemoteProblem {
    fn create(&self, values: &Values, request: &Request) -> Result<Box<dyn ProblemInstance>> {
        let Request { objectives, variables, seed, .. } = request;
        let fields = json!({"objectives": objectives, "variables": variables, "seed": seed});
        let program = self.item.program;
        let mut session = program.session(self.item.opening("problem", values, fields), &[])?;
        let message = session.answer("shape")?;
        if self.beside_algorithm && session.is_reusable() {
            program.prepare()?;
        }
        let shape = shape(&message)?;
        let point = |key| message.matrix(key, shape.objectives, Some(1)).map(Matrix::into_flat);
        let extremes = match (message.has("ideal"), message.has("nadir")) {
            (false, false) => None,
            (true, true) => Some(Extent { min: point("ideal")?, max: point("nadir")? }),
            _ => {
                return Err(Error::new("it gives only one of `ideal` and `nadir`")
                    .help("give both or neither"));
            }
        };
        Ok(Box::new(Instance { session, shape, extremes }))
    }
}

fn shape(message: &Message) -> Result<Shape> {
    let space = space(message.numbers("lower")?, message.numbers("upper")?)?;
    let integers = message.counts("integers")?;
    if let Some(position) = integers.iter().find(|&&position| position >= space.variables()) {
        let message = format!("`integers` has {position}, of {} variables", space.variables());
        return Err(Error::new(message).help("count positions from 0"));
    }
    let encoding = Encoding::new(Space { integers, ..space }, &variables::read_blocks(message)?);
    let shape = Shape::encoded(encoding.map_err(Error::new)?, message.count("objectives")?);
    variables::named(shape.constraints(message.count("constraints")?), message)
}

pub fn space(lower: Vec<f64>, upper: Vec<f64>) -> Result<Space> {
    if lower.len() != upper.len() {
        let message = format!("`lower` has {} values and `upper` {}", lower.len(), upper.len());
        return Err(Error::new(message).help("give both bounds of every variable"));
    }
    Ok(Space::new(lower, upper))
}

struct Instance {
    session: Session,
    shape: Shape,
    extremes: Option<Extent>,
}

impl ProblemInstance for Instance {
    fn shape(&self) -> Shape {
        self.shape.clone()
    }

    fn evaluate(&mut self, members: &mut Population) -> Result<()> {
        self.session.send(json!({"type": "evaluate"}), &[("x", &members.x)]);
        let answer = self.session.answer("evaluated")?;
        members.f = answer.matrix("f", self.shape.objectives, Some(members.len()))?;
        members.g = answer.matrix("g", self.shape.constraints, Some(members.len()))?;
        Ok(())
    }

    fn extremes(&mut self) -> Result<Option<Extent>> {
        Ok(self.extremes.clone())
    }

    fn front(&mut self, count: usize) -> Result<Option<Matrix>> {
        self.session.send(json!({"type": "front", "points": count}), &[]);
        self.session.answer("front")?.matrix("f", self.shape.objectives, None).map(Some)
    }
}
