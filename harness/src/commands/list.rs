use serde_json::{Value, json};

use super::flags::PluginFlags;
use super::output::{Verdict, print};
use super::traits;
use crate::catalogue::{Catalogue, Checkout, Class, Loaded};
use crate::error::{Error, Result};
use crate::messages::{Item, Kind, PLATEMO, Parameter};
use crate::study::bundled;

/// List the algorithms, problems, suites, indicators, studies or plugins at hand
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  frontbench list algorithms
  frontbench list algorithms --trait constraints
  frontbench list problems --trait constrained,scalable --json
  frontbench list algorithms --plugin ../PlatEMO --trait platemo,constraints
  frontbench list plugins --plugin target/release/libmine.so")]
pub struct Args {
    /// What to list
    #[arg(ignore_case = true)]
    what: What,
    /// Keep only the items with all of these: what they handle, a family, a suite or a tag
    #[arg(long = "trait", value_name = "T1,T2,...", value_delimiter = ',')]
    traits: Vec<String>,
    /// Print an array of objects, each with a "name"
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    plugins: PluginFlags,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum What {
    Algorithms,
    Problems,
    Suites,
    Indicators,
    Studies,
    Plugins,
}

impl Args {
    pub fn run(self) -> Result<Verdict> {
        let items = |kind| -> Result<Vec<Value>> {
            let (catalogue, _) = self.plugins.load()?;
            let checkout = catalogue.checkout()?;
            let classes = checkout.iter().flat_map(Checkout::classes).filter(|it| it.kind == kind);
            let theirs: Vec<Item> = classes.map(Class::item).collect();
            let kept =
                traits::having(kind, catalogue.items(kind).chain(&theirs).collect(), &self.traits)?;
            Ok(kept.into_iter().map(item).collect())
        };
        let entries: Vec<Value> = match self.what {
            What::Algorithms => items(Kind::Algorithm)?,
            What::Problems => items(Kind::Problem)?,
            What::Indicators => items(Kind::Indicator)?,
            _ if !self.traits.is_empty() => {
                return Err(Error::new("only algorithms, problems and indicators have traits")
                    .help("leave out --trait"));
            }
            What::Suites => suites(&self.plugins.load()?.0),
            What::Studies => bundled::names().filter_map(study).collect(),
            What::Plugins => self.plugins.load()?.0.plugins.iter().map(plugin).collect(),
        };
        if self.json {
            print(format_args!("{:#}\n", Value::from(entries)))?;
            return Ok(Verdict::Passed);
        }
        let text = |entry: &Value, key: &str| {
            frontbench_reports::escape::line(entry[key].as_str().unwrap_or_default())
        };
        let width =
            entries.iter().map(|entry| text(entry, "name").chars().count()).max().unwrap_or(0);
        let line = |entry: &Value| {
            let from = entry["from"].as_str().map(|from| format!("(from: {from}) "));
            let (name, summary) = (text(entry, "name"), text(entry, "summary"));
            format!("{name:width$}  {}{summary}\n", from.unwrap_or_default())
        };
        print(entries.iter().map(line).collect::<String>())?;
        Ok(Verdict::Passed)
    }
}

fn item(item: &Item) -> Value {
    let parameter = |one: &Parameter| json!({"name": one.name, "summary": one.summary, "takes": one.expects(), "default": one.default});
    json!({
        "name": item.name,
        "display": item.display,
        "summary": item.summary,
        "details": item.details,
        "citation": item.citation,
        "revision": item.revision,
        "traits": traits::in_words(item),
        "suite": item.suite,
        "tags": item.tags,
        "parameters": item.parameters.iter().map(parameter).collect::<Vec<_>>(),
        "from": item.identity.is_empty().then_some(PLATEMO),
    })
}

fn suites(catalogue: &Catalogue) -> Vec<Value> {
    let suite = |name: &str| {
        let members = catalogue.suite(name, None);
        let problems: Vec<&str> = members.iter().map(|one| one.item.name.as_str()).collect();
        let entry = json!({"name": name, "summary": problems.join(" "), "problems": problems});
        (!problems.is_empty()).then_some(entry)
    };
    catalogue.suites().into_iter().filter_map(suite).collect()
}

fn study(name: &str) -> Option<Value> {
    Some(json!({"name": name, "summary": bundled::summary(&bundled::study(name)?)}))
}

fn plugin(Loaded { library, items }: &Loaded) -> Value {
    let path = library.path().display().to_string();
    let counts = [Kind::Algorithm, Kind::Problem, Kind::Indicator].into_iter().filter_map(|kind| {
        let count = items.iter().filter(|item| item.kind == kind).count();
        (count > 0).then(|| crate::words::count(count, &kind.to_string()))
    });
    let offers = counts.map(|count| format!("  {count}")).collect::<String>();
    json!({
        "name": library.name(),
        "summary": format!("{path}{offers}"),
        "path": path,
        "bundled": library.source.is_none(),
        "offers": items.iter().map(|item| &item.name).collect::<Vec<_>>(),
    })
}
