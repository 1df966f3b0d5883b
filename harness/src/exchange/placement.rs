//! Finds the problem instance that imported runs belong to.

use frontbench_readers::{folded, number};

use super::doubts::Doubts;
use super::gather::{Sample, check_same_objectives, negate, objective_names};
use super::spellings::{is_spelling, resembles, unpadded};
use crate::catalogue::{Catalogue, Configured};
use crate::error::{Error, Result};
use crate::events::Listener;
use crate::grid::{Instance, Named, Plan};
use crate::messages::{Item, Kind, ProblemAt};
use crate::plan::probe_front;
use crate::worker::Worker;

pub struct InstanceMatcher<'a> {
    /// With the earlier imports.
    plan: &'a Plan,
    catalogue: &'a Catalogue,
    worker: &'a mut Worker,
    /// Sets the parameters of a problem that the plan lacks.
    configure: &'a dyn Fn(&Item) -> Result<Configured>,
    doubts: Doubts<'a>,
}

impl<'a> InstanceMatcher<'a> {
    pub fn new(
        plan: &'a Plan,
        catalogue: &'a Catalogue,
        worker: &'a mut Worker,
        configure: &'a dyn Fn(&Item) -> Result<Configured>,
        listener: &'a dyn Listener,
    ) -> Self {
        Self { plan, catalogue, worker, configure, doubts: Doubts::new(listener) }
    }

    /// A row of the plan if one fits, or else a new one. The sample takes on its signs.
    pub fn place(&mut self, sample: &mut Sample) -> Result<Instance> {
        let instance = match self.planned(sample)? {
            Some(at) => {
                self.check_parameters(&self.plan.instances[at])?;
                self.doubts.budget(sample, self.plan.row(at));
                self.plan.instances[at].clone()
            }
            None => self.unplanned(sample)?,
        };
        self.doubts.feasibility(sample, &instance);
        self.follow_names(sample, &instance)?;
        self.doubts.objectives(sample, &instance, self.catalogue, self.worker);
        Ok(instance)
    }

    /// Files hold a problem's objectives as it has them: in its order, and a profit above 0.
    fn follow_names(&mut self, sample: &mut Sample, instance: &Instance) -> Result<()> {
        let (names, title) = (&instance.names, instance.title());
        let expected: Vec<String> = names.objectives.iter().map(|name| folded(name)).collect();
        if objective_names(sample.first()).iter().all(|name| expected.contains(name)) {
            check_same_objectives(&expected, sample.first(), &title)?;
        }
        // A label that is a number cannot be told from its position.
        let has_numbers = names.categories.values().flatten().any(|label| number(label).is_some());
        for run in &mut sample.runs {
            negate(run, &names.maximized);
            run.front.variables.take_if(|_| has_numbers);
        }
        self.doubts.signs(sample, instance);
        Ok(())
    }

    fn planned(&self, sample: &Sample) -> Result<Option<usize>> {
        let instances = &self.plan.instances;
        let known = self.known(&sample.problem).map(|item| item.name.as_str());
        let fits = |instance: &Instance| {
            let named = &instance.problem;
            let is_named = [&named.label, &named.display]
                .iter()
                .any(|name| is_spelling(name, &sample.problem))
                || known == Some(&named.label);
            is_named
                && instance.kept_apart.is_none()
                && instance.objectives == sample.objectives()
                && sample.variables.is_none_or(|count| count == instance.variables)
        };
        match (0..instances.len()).filter(|&at| fits(&instances[at])).collect::<Vec<_>>()[..] {
            [first, second, ..] => {
                let (first, second) = (instances[first].title(), instances[second].title());
                let message = format!("these points may belong to {first} or to {second}");
                Err(sample.first().error(message, "say which with --variables or --problem").into())
            }
            ref only => Ok(only.first().copied()),
        }
    }

    fn known(&self, name: &str) -> Option<&'a Item> {
        [name, &unpadded(name)].into_iter().find_map(|name| {
            let item = self.catalogue.find(Kind::Problem, name).ok();
            item.filter(|item| is_spelling(&item.name, name) || is_spelling(&item.display, name))
        })
    }

    fn unplanned(&mut self, sample: &Sample) -> Result<Instance> {
        let instance = match self.known(&sample.problem) {
            Some(item) => self.offered(item, sample)?,
            None => self.unknown(sample),
        };
        if self.plan.cells.iter().any(|cell| cell.imported.is_none()) {
            let message = format!(
                "the study has no runs on {}, so it gets a row of its own",
                instance.title()
            );
            self.doubts.once(
                Error::new(message)
                    .help("add it to the study and run that again, or check --problem"),
            );
        }
        Ok(instance)
    }

    fn offered(&mut self, item: &Item, sample: &Sample) -> Result<Instance> {
        let configured = (self.configure)(item)?;
        let target = self.catalogue.target(Kind::Problem, &configured)?;
        let at = ProblemAt {
            target,
            objectives: Some(sample.objectives()),
            variables: sample.variables,
            seed: 0,
            amendments: Default::default(),
        };
        let help = "check --columns, --variables and --param; give a problem that is not ours another name with --problem";
        let refused = |reason: &str| {
            sample.first().error(
                format!("{}: {}", item.name, reason.lines().next().unwrap_or_default()),
                help,
            )
        };
        let shape = self.worker.shape(&at).map_err(|failure| refused(&failure.reason))?;
        let reference =
            self.worker.reference(&at, 100).map_err(|failure| refused(&failure.reason))?;
        if sample.variables.is_none() {
            let message = format!(
                "{} with {} objectives is taken to have its usual {} variables",
                item.name,
                shape.objectives,
                shape.variables()
            );
            self.doubts
                .once(Error::new(message).help("if it had not, import again with --variables"));
        }
        let mut instance = Instance {
            problem: Named { configured, ..Named::of(item) },
            objectives: shape.objectives,
            variables: shape.variables(),
            constraints: shape.constraints,
            blocks: shape.blocks.clone(),
            names: shape.names.clone(),
            knows_extremes: reference.extremes.is_some(),
            knows_front: !reference.front.is_empty(),
            ..Instance::default()
        };
        probe_front(&mut instance, self.plan.seed, self.catalogue, self.worker)?;
        Ok(instance)
    }

    fn unknown(&mut self, sample: &Sample) -> Instance {
        let name = &sample.problem;
        let message = format!(
            "`{name}` is no problem of ours, so the union of all runs stands in for its front"
        );
        let help = match self
            .catalogue
            .items(Kind::Problem)
            .find(|item| resembles(&item.name, name))
        {
            Some(Item { name, .. }) => format!(
                "it may be `{name}`, but tools differ in the sign and scale of such variants; if it is, \
                 write that name in the file, or pass --problem {name}"
            ),
            None => {
                "if it is one, give --problem its name in `frontbench list problems`".to_owned()
            }
        };
        self.doubts.once(Error::new(message).help(help));
        let configured = Configured { name: name.clone(), ..Configured::default() };
        Instance {
            problem: Named {
                label: name.clone(),
                display: name.clone(),
                configured,
                ..Named::default()
            },
            objectives: sample.objectives(),
            variables: sample.variables.unwrap_or(0),
            ..Instance::default()
        }
    }

    /// `--param` cannot change a row that is there.
    fn check_parameters(&self, instance: &Instance) -> Result<()> {
        let planned = &instance.problem.configured;
        let Some(item) = self.catalogue.current(Kind::Problem, planned) else {
            return Ok(());
        };
        let given = (self.configure)(item)?.params;
        let Some((key, text)) =
            given.iter().find(|&(key, text)| planned.params.get(key) != Some(text))
        else {
            return Ok(());
        };
        Err(Error::new(format!(
            "this folder's {} is not set up with {key}={text}",
            instance.title()
        ))
        .help("leave out --param if the problem is the same, or else import into another folder"))
    }
}
