//! A problem whose every evaluation is a call of the user's program.

mod encoding;
mod last_words;
mod scratch;
mod seeds;
mod tail;
mod text;

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::mpsc;
use std::thread;
use std::time::{Duration, Instant};

use frontbench_sdk::export::abi::programs;
use frontbench_sdk::prelude::*;

use self::encoding::Variables;
use self::last_words::LastWords;
pub use self::last_words::quote_errors;
use self::scratch::Scratch;
use self::seeds::Seeds;
pub use self::seeds::number_next_call;
use self::text::{read_rows, written};
use crate::problem;
use crate::process::Process;

parameters! {
    pub struct Settings {
        /// The simulator. A change to this file reruns its runs.
        program: Option<PathBuf> = None;
        /// A command on the path that runs the program, such as `python3`, if it is not executable.
        interpreter: Option<String> = None;
        /// Further arguments, split at spaces.
        arguments: Option<String> = None;
        /// A file that it reads, passed as the last argument. A change to it reruns the runs.
        data: Option<PathBuf> = None;
        /// Each variable's least value, or one for all.
        lower: Option<Vec<f64>> = None;
        /// Each variable's greatest value, or one for all.
        upper: Option<Vec<f64>> = None;
        /// The variables, counted from 1, that take whole numbers only.
        integers: Option<Vec<f64>> = None, 1..;
        /// In place of those three, a line for each variable: `real 0.5 2`, `integer 3 9`, `binary`,
        /// `categorical steel brass` or `permutation 5`.
        encoding: Option<String> = None;
        /// The number of constraint values after the objectives. Above 0 is infeasible.
        constraints: usize = 0, 0..=100_000;
        /// Whether one call takes many points, a line each.
        batch: bool = false;
        /// Seconds for one call, after which it counts as failed.
        time_limit: f64 = 60.0, 0.001..=1e9;
    }
}

pub struct Simulator {
    settings: Settings,
    program: PathBuf,
    shape: Shape,
    seeds: Seeds,
    folder: Scratch,
}

impl Problem for Simulator {
    type Parameters = Settings;

    fn about() -> About {
        About::new("simulator", "Simulator", "Your own program, which reads x and prints f")
            .details(
                "It reads a point as a line from standard input, a category as its label. The last line that it \
             prints holds the objectives and then the constraint values, between spaces or commas. \
             Each run has an empty working folder of its own, and each call a seed in \
             FRONTBENCH_SEED.",
            )
            .tag(programs::SIMULATOR)
    }

    fn new(settings: Settings, request: &Request) -> Result<Self> {
        let program = settings.program.clone().ok_or_else(|| lacking("program"))?;
        let objectives = request.objectives.ok_or_else(|| lacking("objectives"))?;
        let Variables { encoding, labels } = variables(&settings, request)?;
        let shape = Shape::encoded(encoding, objectives).constraints(settings.constraints);
        let shape =
            labels.into_iter().fold(shape, |shape, (at, all)| shape.category_labels(at, all));
        Ok(Self {
            settings,
            program,
            shape,
            seeds: Seeds::new(request.seed),
            folder: Scratch::new()?,
        })
    }

    fn shape(&self) -> Shape {
        self.shape.clone()
    }

    fn evaluate(&mut self, x: &[f64], f: &mut [f64], g: &mut [f64]) -> Result<()> {
        let values = self.simulate(&[x])?.into_flat();
        f.copy_from_slice(&values[..self.shape.objectives]);
        g.copy_from_slice(&values[self.shape.objectives..]);
        Ok(())
    }

    fn evaluate_all(&mut self, members: &mut Population) -> Result<()> {
        let Population { x, f, g } = members;
        if !self.settings.batch || x.is_empty() {
            return (0..x.len()).try_for_each(|at| self.evaluate(&x[at], &mut f[at], &mut g[at]));
        }
        let values = self.simulate(&x.rows().collect::<Vec<_>>())?;
        *f = Matrix::from_rows(f.columns(), values.rows().map(|row| &row[..f.columns()]));
        *g = Matrix::from_rows(g.columns(), values.rows().map(|row| &row[f.columns()..]));
        Ok(())
    }
}

fn lacking(key: &str) -> Error {
    Error::new(format!("`{key}` is not given")).help(
        "write, for example, {name: simulator, objectives: 2, \
         params: {program: pump.sh, lower: [0, 0], upper: [1, 5]}}",
    )
}

fn variables(settings: &Settings, request: &Request) -> Result<Variables> {
    let Settings { lower, upper, integers, encoding, .. } = settings;
    if let Some(encoding) = encoding {
        if lower.is_some() || upper.is_some() || integers.is_some() {
            return Err(Error::new("`encoding` says all about the variables")
                .help("leave out `lower`, `upper` and `integers`"));
        }
        return Variables::read(encoding);
    }
    let lower = lower.as_ref().ok_or_else(|| lacking("lower"))?;
    let upper = upper.as_ref().ok_or_else(|| lacking("upper"))?;
    let variables = request.variables.unwrap_or(lower.len().max(upper.len()));
    let spread = |bounds: &[f64]| bounds.repeat(if bounds.len() == 1 { variables } else { 1 });
    let mut space = problem::space(spread(lower), spread(upper))?;
    for &number in integers.iter().flatten() {
        if number.fract() != 0.0 || number > space.variables() as f64 {
            return Err(Error::new(format!("`integers` has {number}"))
                .help(format!("give whole numbers from 1 to {}", space.variables())));
        }
        space.integers.push(number as usize - 1);
    }
    Ok(Variables { encoding: space.into(), labels: Vec::new() })
}

impl Simulator {
    /// The objectives and constraint values of `points`, from one call.
    fn simulate(&mut self, points: &[&[f64]]) -> Result<Matrix> {
        let word = |(at, value): (usize, &f64)| {
            self.shape.names.label(at, *value).map_or_else(|| written(value), str::to_owned)
        };
        let line = |x: &&[f64]| x.iter().enumerate().map(word).collect::<Vec<_>>().join(" ") + "\n";
        let input: String = points.iter().map(line).collect();
        let width = self.shape.objectives + self.shape.constraints;
        let values = self.call(input.clone(), points.len() * width).and_then(|output| {
            read_rows(&output, points.len(), width).inspect_err(|_| eprint!("{output}"))
        });
        // What is printed is kept with a failed run, and keeps its reason the same for all points.
        values.inspect_err(|_| eprint!("The simulator's input was:\n{input}"))
    }

    fn command(&mut self) -> Command {
        let Settings { interpreter, arguments, data, .. } = &self.settings;
        let [before, after] = [interpreter, arguments]
            .map(|text| text.as_deref().unwrap_or_default().split_whitespace().map(Path::new));
        let words: Vec<_> =
            before.chain([self.program.as_path()]).chain(after).chain(data.as_deref()).collect();
        let mut command = Command::new(words[0]);
        command.args(&words[1..]).env("FRONTBENCH_SEED", self.seeds.of_next_call().to_string());
        command
    }

    /// The end of what the program prints for `input`, with room for so many `numbers`.
    fn call(&mut self, input: String, numbers: usize) -> Result<String> {
        let (began, limit) = (Instant::now(), self.settings.time_limit);
        let left = || Duration::from_secs_f64(limit).saturating_sub(began.elapsed());
        let mut command = self.command();
        let last_words = LastWords::of(&mut command)?;
        let (mut process, mut stdin, stdout) = Process::start(&mut command, &self.folder.0)?;
        drop(command);
        // Either pipe may fill up, and neither may hold up the clock.
        let (sender, output) = mpsc::channel();
        thread::Builder::new().spawn(move || stdin.write_all(input.as_bytes()))?;
        thread::Builder::new()
            .spawn(move || sender.send(tail::read(stdout, tail::limit(numbers))))?;
        let late = || {
            Error::new(format!("the simulator took longer than {limit} s"))
                .help("if it is only slow, raise the parameter `time_limit`")
        };
        let output = output.recv_timeout(left()).map_err(|_| late())??;
        let status = process.wait(left()).ok_or_else(late)?;
        if !status.success() {
            eprint!("{output}");
            return Err(Error::new(format!(
                "the simulator failed ({status}){}",
                last_words.quoted()
            ))
            .help(
                "with `on_failure: infeasible` in the problem's entry, that costs only the point",
            ));
        }
        Ok(output)
    }
}
