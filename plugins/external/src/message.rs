//! A message of the protocol: a line of JSON, whose matrices are in it or follow it as bytes.

use std::io::{self, BufRead};

use frontbench_sdk::prelude::*;
use serde_json::{Value, json};

use crate::framing;

/// The bytes of a message with the object `fields`.
pub fn encode(mut fields: Value, matrices: &[(&str, &Matrix)], binary: bool) -> Vec<u8> {
    let mut body = Vec::new();
    if binary {
        let shapes = matrices.iter().map(|(name, it)| json!([name, it.len(), it.columns()]));
        fields["arrays"] = shapes.collect();
        let values = matrices.iter().flat_map(|(_, matrix)| matrix.as_slice());
        body.extend(values.flat_map(|value| value.to_le_bytes()));
    } else {
        for (name, matrix) in matrices {
            fields[name] = matrix.rows().collect();
        }
    }
    [format!("{fields}\n").into_bytes(), body].concat()
}

/// A fault in what a program sent.
pub fn protocol_error(fault: impl std::fmt::Display) -> Error {
    Error::new(format!("the program broke the protocol: {fault}"))
        .help("docs/protocol.md gives every message and its fields")
}

/// A message from a program, or an object within one. An absent field reads as empty.
#[derive(Debug)]
pub struct Message {
    fields: Value,
    arrays: Vec<(String, Matrix)>,
}

impl Message {
    /// The next message, or `None` at the end. Other lines are passed on to standard error.
    pub fn read(pipe: &mut impl BufRead) -> Result<Option<Self>> {
        let Some(line) = framing::marked_line(pipe, &mut io::stderr())? else { return Ok(None) };
        let fields = serde_json::from_slice(&line)
            .map_err(|cause| protocol_error(format!("bad JSON: {cause}")))?;
        let message = Self { fields, arrays: Vec::new() };
        let shapes = message.field("arrays", "a list of [name, rows, columns]", |shapes| {
            serde_json::from_value(shapes.clone()).ok()
        })?;
        let arrays = framing::arrays(pipe, shapes.unwrap_or_default())?;
        Ok(arrays.map(|arrays| Self { arrays, ..message }))
    }

    pub fn kind(&self) -> &str {
        self.fields["type"].as_str().unwrap_or_default()
    }

    /// This message, if it is of the kind that is due.
    pub fn expect(self, due: &str) -> Result<Self> {
        match self.kind() {
            kind if kind == due => Ok(self),
            "error" => Err(Error::new(self.text("message")?)),
            "ended" => Err(Error::new("the program exited before it had answered")),
            kind => Err(protocol_error(format!("it sent `{kind}` where `{due}` was due"))),
        }
    }

    pub fn has(&self, key: &str) -> bool {
        !self.fields[key].is_null() || self.arrays.iter().any(|(name, _)| name == key)
    }

    fn field<'a, T>(
        &'a self,
        key: &str,
        what: &str,
        read: impl FnOnce(&'a Value) -> Option<T>,
    ) -> Result<Option<T>> {
        match &self.fields[key] {
            Value::Null => Ok(None),
            value => read(value)
                .map(Some)
                .ok_or_else(|| protocol_error(format!("`{key}` must be {what}"))),
        }
    }

    /// Octave and R write a list of one as its only member.
    fn list<'a, T>(
        &'a self,
        key: &str,
        what: &str,
        read: impl Fn(&'a Value) -> Option<T>,
    ) -> Result<Vec<T>> {
        let all = |value| members(value).iter().map(read).collect();
        Ok(self.field(key, &format!("a list of {what}"), all)?.unwrap_or_default())
    }

    pub fn flag(&self, key: &str) -> Result<bool> {
        Ok(self.field(key, "true or false", Value::as_bool)?.unwrap_or(false))
    }

    pub fn number(&self, key: &str) -> Result<Option<f64>> {
        self.field(key, "a number", Value::as_f64)
    }

    pub fn count(&self, key: &str) -> Result<usize> {
        Ok(self.field(key, "a whole number", whole)?.unwrap_or(0))
    }

    pub fn counts(&self, key: &str) -> Result<Vec<usize>> {
        self.list(key, "whole numbers", whole)
    }

    pub fn text(&self, key: &str) -> Result<&str> {
        Ok(self.field(key, "text", Value::as_str)?.unwrap_or_default())
    }

    pub fn texts(&self, key: &str) -> Result<Vec<&str>> {
        self.list(key, "texts", Value::as_str)
    }

    pub fn objects(&self, key: &str) -> Result<Vec<Self>> {
        let object = |one: &Value| Self { fields: one.clone(), arrays: Vec::new() };
        self.list(key, "objects", |one| one.is_object().then(|| object(one)))
    }

    /// A parameter's value as a user would write it.
    pub fn setting(&self, key: &str) -> Option<String> {
        let text = |one: &Value| one.as_str().map_or_else(|| one.to_string(), str::to_owned);
        let texts = members(&self.fields[key]).iter().map(text);
        self.has(key).then(|| texts.collect::<Vec<_>>().join(","))
    }

    /// A matrix that came as bytes.
    pub fn array(&self, key: &str) -> Option<&Matrix> {
        self.arrays.iter().find(|(name, _)| name == key).map(|(_, matrix)| matrix)
    }

    /// All numbers of a field, row by row. `null` is NaN.
    pub fn numbers(&self, key: &str) -> Result<Vec<f64>> {
        if let Some(matrix) = self.array(key) {
            return Ok(matrix.as_slice().to_vec());
        }
        let number = |one: &Value| if one.is_null() { Some(f64::NAN) } else { one.as_f64() };
        let row = |row: &Value| members(row).iter().map(number).collect::<Option<Vec<_>>>();
        Ok(self.list(key, "numbers", row)?.concat())
    }

    /// A matrix of `columns` columns, and of `rows` rows if that is known.
    pub fn matrix(&self, key: &str, columns: usize, rows: Option<usize>) -> Result<Matrix> {
        let values = self.numbers(key)?;
        let rows = rows.unwrap_or(values.len() / columns.max(1));
        let sent = self.arrays.iter().filter(|(name, _)| name == key).map(|(_, it)| it.columns());
        let written = members(&self.fields[key]).iter().filter_map(Value::as_array).map(Vec::len);
        if let Some(width) = sent.chain(written).find(|&width| width != columns) {
            return Err(protocol_error(format!(
                "a row of `{key}` has {width} values, not {columns}"
            )));
        }
        if values.len() != rows * columns {
            let found = values.len();
            return Err(protocol_error(format!(
                "`{key}` has {found} values, not {rows} x {columns}"
            )));
        }
        Ok(Matrix::from_flat(rows, columns, values))
    }
}

fn members(value: &Value) -> &[Value] {
    value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice)
}

fn whole(value: &Value) -> Option<usize> {
    let is_whole = |number: &f64| number.fract() == 0.0 && (0.0..1e9).contains(number);
    value.as_f64().filter(is_whole).map(|number| number as usize)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(bytes: &[u8]) -> Message {
        Message::read(&mut &*bytes).unwrap().unwrap()
    }

    #[test]
    fn a_matrix_keeps_its_bits_as_text_and_as_bytes() {
        let f =
            Matrix::from_flat(2, 2, vec![0.1 + 0.2, 5e-324, -1.7976931348623157e308, 1.0 / 3.0]);
        for binary in [false, true] {
            let message = encode(json!({"type": "front"}), &[("f", &f)], binary);
            let message = read(&[b"chatter\nno end of line", framing::MARK, &message].concat());
            assert_eq!(message.expect("front").unwrap().matrix("f", 2, None), Ok(f.clone()));
        }
    }

    #[test]
    fn a_flat_list_is_read_by_rows_and_a_transposed_matrix_is_refused() {
        let message = read(br#"@frontbench {"flat": [1,2,3,4,5,6], "turned": [[1,3,5],[2,4,6]]}"#);
        assert_eq!(message.matrix("flat", 2, Some(3)).unwrap()[1], [3.0, 4.0]);
        let refusal = |key, rows| message.matrix(key, 2, rows).unwrap_err().to_string();
        assert!(refusal("turned", Some(3)).contains("has 3 values, not 2"));
        assert!(refusal("flat", Some(2)).contains("6 values, not 2 x 2"));
    }
}
