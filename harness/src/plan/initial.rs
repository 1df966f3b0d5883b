//! Reads the designs of an entry's `initial`, and checks them against its problem.

use std::path::Path;

use frontbench_readers::{self as readers, Text};

use crate::digest;
use crate::error::{Error, Result};
use crate::events::Listener;
use crate::grid::Initial;
use crate::messages::Shape;
use crate::study::Node;
use crate::words::{count, grouped};

/// The plan and the folder's study file both hold them.
const MOST_VALUES: usize = 1_000_000;

/// `written` is a file's name, one design, or a list of designs.
pub fn read(
    written: &Node,
    base: &Path,
    shape: &Shape,
    listener: &dyn Listener,
) -> Result<Initial> {
    let initial = match written.is_list() {
        true => listed(written, shape)?,
        false => {
            let file = written.word("initial").map_err(|error| {
                error.help("give a file of designs, or a list such as `[[0.5, 2], [0.1, 3]]`")
            })?;
            from_file(&base.join(file.value), shape, listener)
                .map_err(|error| error.at(&written.place))?
        }
    };
    if initial.designs.len() * shape.variables() > MOST_VALUES {
        let message = format!("`initial` has over {} values", grouped(MOST_VALUES));
        return Err(written.place.error(message).help("keep fewer designs"));
    }
    Ok(initial)
}

fn from_file(path: &Path, shape: &Shape, listener: &dyn Listener) -> Result<Initial> {
    let unreadable = |cause| Error::file("read", path, cause);
    let hash = digest::of_file(path).map_err(unreadable)?;
    let read = readers::designs(&Text::read(path)?, &shape.encoding(), &shape.names)?;
    read.notes.iter().for_each(|note| listener.note(note));
    Ok(Initial {
        designs: read.points.rows().map(<[f64]>::to_vec).collect(),
        file: Some((std::path::absolute(path).map_err(unreadable)?, hash)),
    })
}

fn listed(written: &Node, shape: &Shape) -> Result<Initial> {
    let encoding = shape.encoding();
    let design = |row: &Node| {
        let cells = row.each("initial", |cell| Ok(cell.word("initial")?.value))?;
        let cells: Vec<&str> = cells.iter().map(|cell| cell.trim()).collect();
        readers::design(&cells, &encoding, &shape.names)
            .map_err(|error| row.place.error(error.message).help(error.help))
    };
    let designs = match written.elements().iter().any(Node::is_list) {
        true => written.each("initial", design)?,
        false => vec![design(written)?],
    };
    Ok(Initial { designs, file: None })
}

/// Refuses a run that could not evaluate every design in its first population.
pub fn check_room(initial: &Initial, population: usize, budget: u64) -> Result<()> {
    let designs = initial.designs.len();
    let (what, key) = match designs {
        _ if designs > population => (format!("a population of {population}"), "population"),
        _ if designs as u64 > budget => (format!("a budget of {budget}"), "evaluations"),
        _ => return Ok(()),
    };
    Err(Error::new(format!("{} do not fit {what}", count(designs, "initial design")))
        .help(format!("raise `{key}` to {designs} or more, or keep fewer designs")))
}
