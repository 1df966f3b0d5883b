//! Reads what a plugin says of an item, and refuses what makes no sense.

#![allow(unsafe_code)]

use frontbench_abi as abi;

use super::boundary::{self, text};
use crate::messages::{Item, Kind, Parameter, ParameterType};

/// # Safety
/// `about` is null or a description as the ABI defines it, and `tags` is of the same plugin.
pub unsafe fn read(
    kind: Kind,
    about: *const abi::About,
    tags: Option<&abi::Tags>,
) -> Result<Item, String> {
    // SAFETY: as the caller vouches.
    unsafe {
        let about = boundary::table(about, &format!("{kind}'s description"))?;
        let name = valid_name(text(about.name))?;
        let within = |reason| format!("in the {kind} `{name}`, {reason}");
        let declared = boundary::slice(about.parameters, about.parameter_count)
            .ok_or_else(|| within("the list of parameters is null".to_owned()))?;
        let mut parameters: Vec<Parameter> = Vec::new();
        for declaration in declared {
            let parameter = read_parameter(declaration).map_err(within)?;
            if parameters.iter().any(|other| other.name == parameter.name) {
                return Err(within(format!(
                    "the parameter `{}` is declared twice",
                    parameter.name
                )));
            }
            parameters.push(parameter);
        }
        let ask = |function: Option<unsafe extern "C" fn(_) -> _>| {
            text(function?(std::ptr::from_ref(about))).filter(|text| !text.is_empty())
        };
        let word = |word: &str| valid_name(Some(word.trim().to_owned())).map_err(within);
        let suite = ask(tags.and_then(|tags| tags.suite)).filter(|_| kind == Kind::Problem);
        let suite = suite.as_deref().map(word).transpose()?;
        let tags = ask(tags.and_then(|tags| tags.tags));
        let tags =
            tags.iter().flat_map(|tags| tags.split(',')).map(word).collect::<Result<_, _>>()?;
        Ok(Item {
            suite,
            tags,
            kind,
            display: text(about.display).filter(|text| !text.is_empty()).unwrap_or(name.clone()),
            name,
            summary: text(about.summary).unwrap_or_default(),
            details: text(about.details).unwrap_or_default(),
            citation: text(about.citation).unwrap_or_default(),
            bibtex: text(about.bibtex).unwrap_or_default(),
            revision: about.revision,
            flags: about.flags,
            parameters,
            identity: String::new(),
            default_files: Default::default(),
        })
    }
}

fn valid_name(name: Option<String>) -> Result<String, String> {
    let name = name.unwrap_or_default();
    let allowed = |letter: char| letter.is_alphanumeric() || "-_".contains(letter);
    if name.starts_with(char::is_alphanumeric) && name.chars().all(allowed) {
        return Ok(name);
    }
    Err(format!(
        "{name:?} is no valid name\nhelp: use letters and digits, with `-` or `_` between them"
    ))
}

/// # Safety
/// The text of `declaration` is null or ends in a NUL.
unsafe fn read_parameter(declaration: &abi::Parameter) -> Result<Parameter, String> {
    let abi::Parameter { name, summary, kind, default_text, min, max, choices } = *declaration;
    // SAFETY: as the caller vouches.
    let [name, summary, default, choices] =
        [name, summary, default_text, choices].map(|t| unsafe { text(t) });
    let name = valid_name(name)?;
    let takes = match (kind, choices) {
        (abi::KIND_NUMBER, _) => ParameterType::Number,
        (abi::KIND_INTEGER, _) => ParameterType::Integer,
        (abi::KIND_FLAG, _) => ParameterType::Flag,
        (abi::KIND_CHOICE, Some(words)) => {
            ParameterType::Choice(words.split(',').map(|word| word.trim().to_owned()).collect())
        }
        (abi::KIND_CHOICE, None) => return Err(format!("the choice `{name}` lists no words")),
        (abi::KIND_TEXT, _) => ParameterType::Text,
        (abi::KIND_NUMBERS, _) => ParameterType::Numbers,
        (abi::KIND_FILE, _) => ParameterType::File,
        _ => return Err(format!("the parameter `{name}` has the unknown kind {kind}")),
    };
    let summary = summary.unwrap_or_default();
    let parameter = Parameter { name, summary, takes, default: None, min, max };
    let default = default.map(|text| parameter.canonical(&text)).transpose();
    let default = default.map_err(|error| error.about("a default is invalid").to_string())?;
    Ok(Parameter { default, ..parameter })
}
