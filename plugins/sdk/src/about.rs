use frontbench_abi as abi;

use crate::Citation;

/// The description of an algorithm, problem or indicator.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct About {
    /// The name in study files: letters, digits, `-` and `_`.
    pub name: String,
    /// The spelling in tables.
    pub display: String,
    /// One line.
    pub summary: String,
    /// More, such as departures from its paper.
    pub details: String,
    /// Its source, as one line.
    pub citation: String,
    /// Its source, as a BibTeX entry.
    pub bibtex: String,
    /// Goes up whenever its results change.
    pub revision: u32,
    /// The ABI's flags.
    pub flags: u64,
    /// The suite of a problem, if it is in one.
    pub suite: Option<String>,
    /// The words by which `frontbench list --trait` finds it.
    pub tags: Vec<String>,
}

impl About {
    /// The name in study files, the spelling in tables, and one line on what it is.
    pub fn new(
        name: impl Into<String>,
        display: impl Into<String>,
        summary: impl Into<String>,
    ) -> Self {
        Self {
            name: name.into(),
            display: display.into(),
            summary: summary.into(),
            revision: 1,
            ..Self::default()
        }
    }

    /// Adds what `describe` says beyond the summary, such as departures from the paper.
    pub fn details(self, details: impl Into<String>) -> Self {
        Self { details: details.into(), ..self }
    }

    /// Adds the source.
    pub fn source(self, citation: &Citation) -> Self {
        self.cite(citation.line(), citation.bibtex())
    }

    /// Adds the source from ready text: one line, and a BibTeX entry.
    pub fn cite(self, citation: impl Into<String>, bibtex: impl Into<String>) -> Self {
        Self { citation: citation.into(), bibtex: bibtex.into(), ..self }
    }

    /// Sets the revision, which starts at 1. Stored runs of a bundled item hold until it changes;
    /// those of any other hold until its file does.
    pub fn revision(self, revision: u32) -> Self {
        Self { revision, ..self }
    }

    /// Adds a word by which `frontbench list --trait` finds it, such as its family. It is spelt as a
    /// name is.
    pub fn tag(mut self, tag: impl Into<String>) -> Self {
        self.tags.push(tag.into());
        self
    }

    /// For a problem: puts it in a suite, whose name stands for all its problems in a study.
    pub fn suite(self, suite: impl Into<String>) -> Self {
        Self { suite: Some(suite.into()), ..self }
    }

    /// For an algorithm: it handles inequality constraints.
    pub fn handles_constraints(self) -> Self {
        self.flag(abi::HANDLES_CONSTRAINTS)
    }

    /// For an algorithm: it handles integer variables, which [`Run`](crate::Run) rounds for it.
    pub fn handles_integers(self) -> Self {
        self.flag(abi::HANDLES_INTEGERS)
    }

    /// For an algorithm: it handles binary variables. [`Run::encoding`](crate::Run::encoding) says
    /// which they are.
    pub fn handles_binary(self) -> Self {
        self.flag(abi::HANDLES_BINARY)
    }

    /// For an algorithm: it handles categorical variables.
    pub fn handles_categorical(self) -> Self {
        self.flag(abi::HANDLES_CATEGORICAL)
    }

    /// For an algorithm: it handles permutations.
    pub fn handles_permutations(self) -> Self {
        self.flag(abi::HANDLES_PERMUTATIONS)
    }

    /// For an algorithm: it handles integer, binary and categorical variables and permutations.
    pub fn handles_encodings(self) -> Self {
        self.handles_integers().handles_binary().handles_categorical().handles_permutations()
    }

    /// For an algorithm: it does not handle real variables.
    pub fn refuses_reals(self) -> Self {
        self.flag(abi::REFUSES_REALS)
    }

    /// For an algorithm: it begins with [`Run::start`](crate::Run::start), and so with the designs
    /// of a study's `initial`.
    pub fn takes_initial(self) -> Self {
        self.flag(abi::TAKES_INITIAL)
    }

    /// For an indicator: higher is better.
    pub fn maximize(self) -> Self {
        self.flag(abi::MAXIMIZE)
    }

    /// For an indicator: it needs a reference front.
    pub fn needs_front(self) -> Self {
        self.flag(abi::NEEDS_FRONT)
    }

    /// For an indicator: a study must not drop dominated points first.
    pub fn keeps_dominated(self) -> Self {
        self.flag(abi::KEEPS_DOMINATED)
    }

    /// For an indicator: a study normalises by the true front unless it says otherwise.
    pub fn normalized(self) -> Self {
        self.flag(abi::NORMALIZED)
    }

    /// For an indicator: 0 means that no point lies within its reference point.
    pub fn zero_outside_reference(self) -> Self {
        self.flag(abi::ZERO_OUTSIDE_REFERENCE)
    }

    /// For an indicator: the harness divides its value by the number of the set's members,
    /// infeasible ones included. A set with no feasible member scores 0.
    pub fn per_member(self) -> Self {
        self.flag(abi::PER_MEMBER)
    }

    fn flag(self, flag: u64) -> Self {
        Self { flags: self.flags | flag, ..self }
    }
}
