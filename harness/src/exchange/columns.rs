//! The columns of an exported table, under the names that the problems have for them.

use std::collections::{HashMap, HashSet};
use std::io::{self, Write};

use frontbench_reports::escape;

use crate::grid::Instance;

/// The columns that say where a point comes from.
const ORIGIN: [&str; 6] = ["algorithm", "problem", "objectives", "variables", "run", "evaluations"];
const STEMS: [&str; 3] = ["f", "x", "g"];
/// The last column of a pooled table.
const KNEE: &str = "knee";

/// The objectives, variables and constraints of several instances. Those of one name share a column.
#[derive(Default)]
pub struct Columns {
    /// Whether every column goes by its number, and every category too.
    plain: bool,
    names: [Vec<String>; 3],
    /// Each name's position in its part.
    positions: [HashMap<String, usize>; 3],
    /// By instance, which of its values each column of a part holds.
    sources: HashMap<usize, [Vec<Option<usize>>; 3]>,
}

/// A point as the store has it: its objectives, variables and constraint values.
pub type Parts<'a> = [&'a [f64]; 3];

impl Columns {
    pub fn new(plain: bool) -> Self {
        Self { plain, ..Self::default() }
    }

    /// Makes room for points of these `widths` on the instance at this position of the plan.
    pub fn add(&mut self, position: usize, instance: &Instance, widths: [usize; 3]) {
        let sources = self.sources.entry(position).or_default();
        for (part, width) in widths.into_iter().enumerate() {
            for at in sources[part].iter().flatten().count()..width {
                let name = match part {
                    0 if !self.plain => instance.names.objective(at),
                    1 if !self.plain => instance.names.variable(at),
                    _ => format!("{}{}", STEMS[part], at + 1),
                };
                let column = *self.positions[part].entry(name).or_insert_with_key(|name| {
                    self.names[part].push(name.clone());
                    self.names[part].len() - 1
                });
                sources[part].resize(sources[part].len().max(column + 1), None);
                sources[part][column] = Some(at);
            }
        }
    }

    /// A name that an earlier column has gets `f_`, `x_` or `g_` before it.
    pub fn write_header(&self, output: &mut dyn Write, with_knee: bool) -> io::Result<()> {
        let mut taken: HashSet<String> =
            ORIGIN.into_iter().chain([KNEE]).map(str::to_owned).collect();
        write!(output, "{}", ORIGIN.join(","))?;
        let parts = STEMS.into_iter().zip(&self.names);
        for (stem, mut name) in
            parts.flat_map(|(stem, all)| all.iter().map(move |name| (stem, name.clone())))
        {
            while !taken.insert(name.clone()) {
                name = format!("{stem}_{name}");
            }
            write!(output, ",{}", escape::csv(&name))?;
        }
        if with_knee { writeln!(output, ",{KNEE}") } else { writeln!(output) }
    }

    /// A point's fields, each after a comma, in the problem's own signs and labels.
    pub fn write_point(
        &self,
        output: &mut dyn Write,
        (position, instance): (usize, &Instance),
        point: Parts,
    ) -> io::Result<()> {
        let sources = self.sources.get(&position);
        for (part, values) in point.into_iter().enumerate() {
            let sources = sources.map_or(&[][..], |sources| &sources[part]);
            for column in 0..self.names[part].len() {
                let source = sources.get(column).copied().flatten();
                let Some((at, &value)) = source.and_then(|at| Some((at, values.get(at)?))) else {
                    output.write_all(b",")?;
                    continue;
                };
                match (part, instance.names.label(at, value)) {
                    (0, _) => write!(output, ",{:?}", instance.own_value(at, value))?,
                    (1, Some(label)) if !self.plain => {
                        write!(output, ",{}", escape::csv_value(label))?
                    }
                    _ => write!(output, ",{value:?}")?,
                }
            }
        }
        Ok(())
    }
}
