//! What the first lines of a class's file say of it.

use crate::messages::{Parameter, ParameterType};

#[derive(Default)]
pub struct Header {
    pub parent: String,
    /// The words of the line of tags. `<large/none>` gives `large-too`: it need not be so.
    pub tags: Vec<String>,
    pub summary: String,
    pub reference: String,
    /// In the order in which the class takes them.
    pub parameters: Vec<Parameter>,
}

pub fn is_in_word(letter: char) -> bool {
    letter.is_ascii_alphanumeric() || letter == '_'
}

pub fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|letter| !is_in_word(letter)).filter(|word| !word.is_empty())
}

impl Header {
    /// The header of `text`, if it defines a class that has a parent.
    pub fn read(text: &str) -> Option<Self> {
        let mut lines = text.trim_start_matches('\u{feff}').lines().map(str::trim);
        let first = lines.find(|line| !line.is_empty() && !line.starts_with('%'))?;
        let parent = words(first.strip_prefix("classdef")?.split_once('<')?.1).next()?;
        let mut header = Self { parent: parent.to_owned(), ..Self::default() };
        let comments = lines.filter(|line| !line.is_empty()).map_while(|it| it.strip_prefix('%'));
        // The title between dashes that the lines stand under.
        let mut section = None;
        for line in comments.map(str::trim) {
            match (section, &line.splitn(3, "---").map(str::trim).collect::<Vec<_>>()[..]) {
                _ if line.starts_with("---") => section = Some(line.trim_matches(['-', ' '])),
                (Some("Reference"), _) => header.reference += &format!("{line} "),
                (Some(_), _) => {}
                _ if line.starts_with('<') => header.tags.extend(tags(line)),
                (_, [name, default, summary]) => header.declare(name, default, summary),
                _ if header.summary.is_empty() => header.summary = line.to_owned(),
                _ => {}
            }
        }
        header.reference = header.reference.trim().to_owned();
        if header.parameters.is_empty() {
            for name in assigned_parameters(text) {
                header.declare(name, "", "The class sets its default, and does not describe it");
            }
        }
        Some(header)
    }

    pub fn has(&self, tag: &str) -> bool {
        self.tags.iter().any(|own| own == tag)
    }

    fn declare(&mut self, name: &str, default: &str, summary: &str) {
        let mut name = words(name).collect::<Vec<_>>().join("_");
        let is_taken = self.parameters.iter().any(|other| other.name == name);
        if is_taken || !name.starts_with(|letter: char| letter.is_ascii_alphabetic()) {
            name = format!("p{}", self.parameters.len() + 1);
        }
        let own = |takes| Parameter::own(&name, takes, f64::NEG_INFINITY, f64::INFINITY);
        let quoted = default.strip_prefix('\'').and_then(|rest| rest.strip_suffix('\''));
        let numbers = default.trim_matches(['[', ']']).split([',', ' ']);
        let numbers: Vec<_> = numbers.filter(|number| !number.is_empty()).collect();
        let (mut parameter, text) = match (quoted, &numbers[..]) {
            (Some(text), _) => (own(ParameterType::Text), text.to_owned()),
            (_, [one]) if one.parse::<f64>().is_ok() => {
                (own(ParameterType::Number), numbers.concat())
            }
            _ => (own(ParameterType::Numbers), numbers.join(",")),
        };
        // An expression is left to the class, which has its defaults in its code too.
        parameter.default = parameter.canonical(&text).ok();
        parameter.summary = match &parameter.default {
            None if !default.is_empty() => format!("{summary}. Unset, it is {default}"),
            _ => summary.to_owned(),
        };
        self.parameters.push(parameter);
    }
}

fn tags(line: &str) -> Vec<String> {
    let of_group = |group: &str| {
        let suffix = if words(group).any(|word| word == "none") { "-too" } else { "" };
        let is_tag = |word: &&str| *word != "none" && word.starts_with(char::is_alphabetic);
        words(group).filter(is_tag).map(|word| format!("{word}{suffix}")).collect::<Vec<_>>()
    };
    line.split('<').flat_map(of_group).collect()
}

/// The names in `[a, b] = Algorithm.ParameterSet(1, 2)`.
fn assigned_parameters(text: &str) -> Vec<&str> {
    let code = text.lines().filter_map(|line| line.split('%').next());
    let call =
        code.filter(|line| line.contains(".ParameterSet(")).find_map(|it| it.split_once('='));
    let names = call.iter().flat_map(|call| call.0.split([',', ' ', '\t', '[', ']']));
    names.filter_map(|name| name.rsplit('.').next()).filter(|name| !name.is_empty()).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parameters(header: &Header) -> Vec<(&str, Option<&str>)> {
        header.parameters.iter().map(|one| (one.name.as_str(), one.default.as_deref())).collect()
    }

    #[test]
    fn a_header_gives_tags_parameters_and_its_reference() {
        let text = "\u{feff}classdef Mine < ALGORITHM\r\n% <2025 <multi> <real/binary> <constrained/none>\r\n\
            % My own\r\n% rate --- 1e-1 --- A rate\r\n% K --- --- Positions\r\n% sizes --- [2 3] --- Sizes\r\n\
            % steps --- 1:4 --- Steps\r\n% mode --- 'a b' --- Mode\r\n% K --- 2 --- Again\r\n\r\n\
            %---- Reference ----\r\n% A. Author. A --- dashed --- title.\r\n% 2025.\r\n%---- Copyright ----\r\n% Ours\r\n";
        let header = Header::read(text).unwrap();
        assert_eq!((&*header.parent, &*header.summary), ("ALGORITHM", "My own"));
        assert_eq!(header.tags, ["multi", "real", "binary", "constrained-too"]);
        assert_eq!(header.reference, "A. Author. A --- dashed --- title. 2025.");
        let expected = [
            ("rate", Some("0.1")),
            ("K", None),
            ("sizes", Some("2,3")),
            ("steps", None),
            ("mode", Some("a b")),
            ("p6", Some("2")),
        ];
        assert_eq!(parameters(&header), expected);
    }

    #[test]
    fn without_a_header_the_code_names_the_parameters() {
        let text =
            "% Mine\nclassdef Mine<PROBLEM\nmethods\n[obj.a,~, b] = obj.ParameterSet(1,2,3);";
        let header = Header::read(text).unwrap();
        assert_eq!(parameters(&header), [("a", None), ("p2", None), ("b", None)]);
        assert!(Header::read("function y = f(x)\ny = x < 1;").is_none());
    }
}
