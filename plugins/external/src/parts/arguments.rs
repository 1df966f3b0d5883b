//! A request's arguments, checked for all that the toolkit takes for granted.

use frontbench_sdk::prelude::*;
use frontbench_sdk::toolkit::parameter::{Declaration, Kind, Parameters};

use crate::message::Message;
use crate::variables;

pub struct Arguments(pub Message);

impl Arguments {
    /// Finite values, with a point in each row.
    pub fn points(&self, name: &str) -> Result<&Matrix> {
        let points = self.array(name)?;
        match points.as_slice().iter().position(|value| !value.is_finite()) {
            None => Ok(points),
            Some(at) => {
                let (value, row) = (points.as_slice()[at], at / points.columns());
                Err(Error::new(format!("`{name}` has {value} in row {row}"))
                    .help("give finite numbers"))
            }
        }
    }

    /// As [`points`](Self::points), with as many columns as there are `what`.
    pub fn points_of(&self, name: &str, columns: usize, what: &str) -> Result<&Matrix> {
        let points = self.points(name)?;
        if points.columns() == columns {
            return Ok(points);
        }
        let found = points.columns();
        Err(Error::new(format!("`{name}` has {found} columns, but there are {columns} {what}"))
            .help("give a row for each point"))
    }

    /// Points in the space of the objectives, of which there must be some.
    pub fn objectives(&self, name: &str) -> Result<&Matrix> {
        let points = self.points(name)?;
        if points.columns() == 0 {
            return Err(Error::new(format!("`{name}` has no columns"))
                .help("give a row for each point, and a column for each objective"));
        }
        Ok(points)
    }

    pub fn array(&self, name: &str) -> Result<&Matrix> {
        self.0.array(name).ok_or_else(|| Error::new(format!("`{name}` is missing")))
    }

    /// The objectives `f` and the constraint values `g`. No variables are needed.
    pub fn population(&self) -> Result<Population> {
        let (f, g) = (self.objectives("f")?.clone(), self.points("g")?.clone());
        if f.len() != g.len() {
            return Err(Error::new(format!("`f` has {} rows, and `g` {}", f.len(), g.len())));
        }
        Ok(Population { x: Matrix::zeros(f.len(), 0), f, g })
    }

    /// A whole number of at least `least`.
    pub fn count(&self, name: &str, least: usize) -> Result<usize> {
        self.0.count(name).ok().filter(|&count| count >= least).ok_or_else(|| {
            let given = self.0.setting(name).unwrap_or_default();
            Error::new(format!("`{name}` is {given}"))
                .help(format!("give a whole number from {least} to 10^9"))
        })
    }

    pub fn rng(&self) -> Result<Rng> {
        Ok(Rng::new(self.0.number("seed")?.unwrap_or_default() as u64))
    }

    pub fn encoding(&self) -> Result<Encoding> {
        let (lower, upper) = (self.0.numbers("lower")?, self.0.numbers("upper")?);
        let space = Space { lower, upper, integers: self.0.counts("integers")? };
        Encoding::new(space, &variables::read_blocks(&self.0)?).map_err(Error::new)
    }

    /// Points to be varied. Numbers may be out of bounds, which mutation mends, but the operators
    /// of the other kinds need valid values.
    pub fn parents(&self, name: &str, encoding: &Encoding) -> Result<&Matrix> {
        let points = self.points_of(name, encoding.variables(), "variables")?;
        for (row, point) in points.rows().enumerate().filter(|_| !encoding.is_numeric()) {
            let mut point = point.to_vec();
            let numeric = encoding.blocks().iter().filter(|block| block.kind.is_numeric());
            numeric.flat_map(|it| it.columns.clone()).for_each(|at| point[at] = encoding.lower[at]);
            encoding.check(&point).map_err(|fault| {
                Error::new(format!("row {row} of `{name}` is a point whose {fault}"))
                    .help("give valid bits, categories and permutations")
            })?;
        }
        Ok(points)
    }

    /// The toolkit's defaults, with the request's `settings` on top.
    pub fn settings<P: Parameters>(&self) -> Result<P> {
        let mut values = Vec::new();
        for setting in self.0.objects("settings")? {
            values.push((setting.text("name")?.to_owned(), setting.setting("value")));
        }
        let mut settings = P::default();
        if values.is_empty() {
            return Ok(settings);
        }
        let declarations = P::declarations();
        for (name, text) in &values {
            let Some(declared) = declarations.iter().find(|one| one.name == *name) else {
                let names = Vec::from_iter(declarations.iter().map(|one| one.name.as_str()));
                return Err(Error::new(format!("there is no setting `{name}`"))
                    .help(format!("choose from {}", names.join(", "))));
            };
            let Some(text) = text else { continue };
            let range = declared.limits.0..=declared.limits.1;
            let is_outside = text.parse().is_ok_and(|number: f64| !range.contains(&number));
            if is_outside || !settings.assign("", name, text) {
                return Err(Error::new(format!("`{name}` cannot be {text}")).help(mend(declared)));
            }
        }
        Ok(settings)
    }
}

fn mend(Declaration { kind, limits: (least, most), .. }: &Declaration) -> String {
    match kind {
        Kind::Choice(words) => format!("choose from {}", words.join(", ")),
        Kind::Flag => "give True or False".to_owned(),
        _ if most.is_finite() => format!("give a number from {least} to {most}"),
        _ => format!("give a number of at least {least}"),
    }
}
