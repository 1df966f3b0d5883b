use super::flags::{PluginFlags, named};
use super::output::{Verdict, print};
use super::{traits, variables};
use crate::catalogue::{Catalogue, Checkout, Choice, Configured};
use crate::error::{Error, Result};
use crate::messages::{Item, Kind, ProblemAt};
use crate::names;
use crate::study::bundled;
use crate::worker::Worker;

const KINDS: [Kind; 3] = [Kind::Algorithm, Kind::Problem, Kind::Indicator];

/// Show an item's parameters and citation, or a bundled study's YAML
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  frontbench describe nsga3
  frontbench describe WFG4
  frontbench describe quickstart > mine.yaml")]
pub struct Args {
    /// An algorithm, problem, suite, indicator or bundled study
    #[arg(required_unless_present = "catalogue")]
    name: Option<String>,
    /// Describe every item, as one Markdown page
    #[arg(long, conflicts_with = "name")]
    catalogue: bool,
    #[command(flatten)]
    plugins: PluginFlags,
}

impl Args {
    pub fn run(self) -> Result<Verdict> {
        let (catalogue, mut worker) = self.plugins.load()?;
        let Some(name) = &self.name else {
            print(page(&catalogue))?;
            return Ok(Verdict::Passed);
        };
        let offers = |&kind: &Kind| {
            let is_named = |item: &Item| names::folded(&item.name) == names::folded(name);
            catalogue.find(kind, name).is_ok() || catalogue.items(kind).any(is_named)
        };
        let items = KINDS.into_iter().filter(offers).map(|kind| {
            let item = named(&catalogue, kind, name)?;
            Ok(plain(item) + &default_instance(item, &catalogue, &mut worker).unwrap_or_default())
        });
        let mut items = items.collect::<Result<Vec<_>>>()?;
        let checkout = catalogue.checkout()?;
        let classes = checkout.iter().flat_map(Checkout::classes);
        let theirs = classes.clone().filter(|it| names::folded(&it.name) == names::folded(name));
        items.extend(theirs.map(|class| plain(&class.item())));
        let suite = catalogue.suite(name, None);
        match bundled::study(name) {
            _ if !items.is_empty() => print(items.join("\n"))?,
            Some(study) => print(study.content)?,
            None if !suite.is_empty() => print(members(name, &suite))?,
            None => {
                let studies = bundled::names().map(|name| -> &str { name });
                let valid = catalogue
                    .all()
                    .map(|item| item.name.as_str())
                    .chain(classes.map(|class| class.name.as_str()))
                    .chain(studies)
                    .chain(catalogue.suites());
                return Err(Error::new(format!("nothing is called `{name}`"))
                    .help(names::suggest(name, valid)));
            }
        }
        Ok(Verdict::Passed)
    }
}

/// What a problem says of its variables and objectives, if it needs no size or parameter to say it.
fn default_instance(item: &Item, catalogue: &Catalogue, worker: &mut Worker) -> Option<String> {
    let problem = Some(item).filter(|item| item.kind == Kind::Problem)?;
    let target = catalogue.target(Kind::Problem, &Configured::of(problem)).ok()?;
    let at = ProblemAt {
        target,
        objectives: None,
        variables: None,
        seed: 0,
        amendments: Default::default(),
    };
    Some(variables::in_words(&worker.shape(&at).ok()?))
}

fn members(name: &str, suite: &[Choice]) -> String {
    let width = suite.iter().map(|one| one.item.name.chars().count()).max().unwrap_or(0);
    let line = |one: &Choice| format!("  {:width$}  {}\n", one.item.name, one.item.summary);
    let count = crate::words::count(suite.len(), "problem");
    format!("{name}, a suite of {count}:\n{}", suite.iter().map(line).collect::<String>())
}

fn paragraphs(item: &Item) -> String {
    let (traits, tags) = (traits::in_words(item).join("; "), item.tags.join(", "));
    let suite = item.suite.clone().unwrap_or_default();
    let parts = [
        ("", &item.summary),
        ("", &item.details),
        ("Traits: ", &traits),
        ("Suite: ", &suite),
        ("Tags: ", &tags),
        ("Source: ", &item.citation),
    ];
    parts
        .iter()
        .filter(|(_, text)| !text.is_empty())
        .map(|(lead, text)| format!("\n{lead}{}\n", text.trim()))
        .collect()
}

fn plain(item: &Item) -> String {
    let mut text = format!(
        "{} ({}), {}, revision {}\n{}",
        item.name,
        item.display,
        item.kind,
        item.revision,
        paragraphs(item)
    );
    text += if item.parameters.is_empty() { "\nNo parameters.\n" } else { "\nParameters:\n" };
    for parameter in &item.parameters {
        let default = parameter.default.as_deref().unwrap_or("unset");
        text += &format!(
            "  {}: {}; default {default}\n      {}\n",
            parameter.name,
            parameter.expects(),
            parameter.summary
        );
    }
    text
}

fn page(catalogue: &Catalogue) -> String {
    let mut page = "# Catalogue\n\nWritten by `frontbench describe --catalogue`, from what the plugins say of themselves.\n".to_owned();
    for (kind, heading) in KINDS.into_iter().zip(["Algorithms", "Problems", "Indicators"]) {
        page += &format!("\n## {heading}\n");
        for item in catalogue.items(kind) {
            page += &format!("\n### `{}`\n{}", item.name, paragraphs(item));
            if !item.parameters.is_empty() {
                page += "\n| Parameter | Takes | Default | Meaning |\n|---|---|---|---|\n";
            }
            for parameter in &item.parameters {
                let (default, summary) = (
                    parameter.default.as_deref().unwrap_or("unset"),
                    parameter.summary.replace('|', "\\|"),
                );
                page += &format!(
                    "| `{}` | {} | {default} | {summary} |\n",
                    parameter.name,
                    parameter.expects()
                );
            }
        }
    }
    page
}
