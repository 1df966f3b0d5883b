//! The parameter `encoding`: a simulator's variables, a kind and its range on each line.

use frontbench_sdk::prelude::*;
use frontbench_sdk::toolkit::encoding::Encoding;

const MOST_VARIABLES: usize = 1_000_000;
const FORMS: &str = "write `real 0.5 2`, `integer 3 9`, `binary`, `categorical steel brass` or \
                     `permutation 5`, after a count if there are several alike: `10 binary`";

/// The variables, and the labels of each categorical one by its position.
#[derive(Default)]
pub struct Variables {
    pub encoding: Encoding,
    pub labels: Vec<(usize, Vec<String>)>,
}

impl Variables {
    /// Lines end at a semicolon too, and `#` starts a comment.
    pub fn read(text: &str) -> Result<Self> {
        let uncommented = text.lines().map(|line| line.split('#').next().unwrap_or_default());
        let lines = uncommented.flat_map(|line| line.split(';')).map(str::trim);
        let mut variables = Self::default();
        for line in lines.filter(|line| !line.is_empty()) {
            let refused = |error: Error| Error::new(format!("`{line}` in `encoding`: {error}"));
            variables = variables.with(line).map_err(refused)?;
        }
        match variables.encoding.variables() {
            0 => Err(Error::new("`encoding` has no variable").help(FORMS)),
            _ => Ok(variables),
        }
    }

    fn with(mut self, line: &str) -> Result<Self> {
        let words = line.split(|letter: char| letter.is_whitespace() || letter == ',');
        let mut words: Vec<&str> = words.filter(|word| !word.is_empty()).collect();
        let count = words.first().and_then(|word| word.parse::<usize>().ok());
        words.drain(..usize::from(count.is_some()));
        let (kind, rest) =
            words.split_first().ok_or_else(|| Error::new("it has no kind").help(FORMS))?;
        let kind = kind.to_lowercase();
        for _ in 0..count.unwrap_or(1) {
            let encoding = std::mem::take(&mut self.encoding);
            let room = MOST_VARIABLES - encoding.variables().min(MOST_VARIABLES);
            self.encoding = match (kind.as_str(), rest) {
                _ if room == 0 => return Err(too_many()),
                ("real", [lower, upper]) => {
                    let (lower, upper) = range(lower, upper, "a number")?;
                    encoding.real(lower, upper)
                }
                ("integer", [lower, upper]) => {
                    let (lower, upper) = range(lower, upper, "a whole number")?;
                    encoding.integer(lower, upper)
                }
                ("binary", []) => encoding.bits(1),
                ("categorical", [_, _, ..]) => {
                    let labels = rest.iter().map(|&label| label.to_owned()).collect();
                    self.labels.push((encoding.variables(), labels));
                    encoding.categorical(rest.len())
                }
                ("permutation", [length]) => match number(length, "a length of at least 2")? {
                    ..2 => return Err(Error::new("it has nothing to order").help("give 2 or more")),
                    length if length > room => return Err(too_many()),
                    length => encoding.permutation(length),
                },
                _ => {
                    return Err(
                        Error::new("this is no kind of variable with its range").help(FORMS)
                    );
                }
            };
        }
        Ok(self)
    }
}

fn too_many() -> Error {
    Error::new("that makes over 1,000,000 variables").help("give fewer")
}

fn number<T: std::str::FromStr>(word: &str, what: &str) -> Result<T> {
    word.parse().map_err(|_| Error::new(format!("`{word}` is not {what}")).help(FORMS))
}

fn range<T: std::str::FromStr + PartialOrd>(
    lower: &str,
    upper: &str,
    what: &str,
) -> Result<(T, T)> {
    match (number(lower, what)?, number(upper, what)?) {
        (lower, upper) if lower <= upper => Ok((lower, upper)),
        _ => Err(Error::new("its range is empty").help("give the least value first")),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_line_adds_its_variables() {
        let text = "Real 0.5 2  # width; in mm\r\n\n2 binary; integer -3, 9\ncategorical a, b c\npermutation 3";
        let Variables { encoding, labels } = Variables::read(text).unwrap();
        let expected = Encoding::default().real(0.5, 2.0).bits(2).integer(-3, 9);
        assert_eq!(encoding, expected.categorical(3).permutation(3));
        assert_eq!(labels, [(4, ["a", "b", "c"].map(str::to_owned).to_vec())]);
    }

    #[test]
    fn a_line_that_says_no_variable_is_quoted() {
        let lines =
            ["real 0,5 2", "real 2 1", "real nan 1", "integer 0 1.5", "categorical a", "bit", "3"];
        for line in lines.into_iter().chain(["permutation 1", "permutation 99999999999"]) {
            let error = Variables::read(&format!("binary\n{line}")).err().unwrap().to_string();
            assert!(error.starts_with(&format!("`{line}`")) && error.contains("help: "), "{error}");
        }
    }
}
