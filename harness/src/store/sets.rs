//! The populations and archives of runs: compressed, or plain as formats 1 and 2 wrote them.
//!
//! Each search is by the run alone, as the checksum's is, since in a damaged index another search
//! could end at other rows.

use frontbench_toolkit::{Matrix, Population};
use rusqlite::types::FromSqlError::InvalidType;
use rusqlite::{Connection, OptionalExtension, Row, params};

use super::blob::{from_blob, to_blob};
use crate::compression::{compress, decompress};
use crate::messages::Trace;
use crate::study::SetKind;

/// A set with more values, counting its snapshots, stays plain: SQLite takes 10^9 bytes in a row.
const MOST_COMPRESSED: usize = if cfg!(test) { 100 } else { 1 << 26 };

/// A snapshot's evaluations, points and objectives.
type Shape = (u64, usize, usize);

/// False in a store of an earlier format. It is asked each time, since another command may migrate
/// the store and add runs while this one reads.
pub fn can_be_compressed(connection: &Connection) -> rusqlite::Result<bool> {
    connection.table_exists(Some(c"main"), c"compressed_sets")
}

/// Stores a run's final set, and the snapshots that led to it.
pub fn add(
    connection: &Connection,
    run: i64,
    of: SetKind,
    set: &Population,
    trace: &Trace,
) -> rusqlite::Result<()> {
    let (points, parts) = (set.f.len(), [&set.f, &set.g, &set.x].map(Matrix::as_slice));
    let snapshots: Vec<&[f64]> = trace.iter().map(|(_, f)| f.as_slice()).collect();
    if parts.iter().chain(&snapshots).map(|part| part.len()).sum::<usize>() > MOST_COMPRESSED {
        let mut insert =
            connection.prepare_cached("INSERT INTO sets VALUES (?, ?, ?, ?, ?, ?, ?)")?;
        let earlier = trace.iter().map(|(spent, f)| (*spent, f.len(), [f.as_slice(), &[], &[]]));
        for (snapshot, points, parts) in earlier.chain([(0, points, parts)]) {
            let [f, g, x] = parts.map(to_blob);
            insert.execute(params![run, of.name(), snapshot, points, f, g, x])?;
        }
        return Ok(());
    }
    let shape = |(spent, f): &(u64, Matrix)| format!("[{spent},{},{}]", f.len(), f.columns());
    let shapes = format!("[{}]", Vec::from_iter(trace.iter().map(shape)).join(","));
    let ([f, g, x], snapshots) = (parts.map(compress), compress(&snapshots.concat()));
    let sql = "INSERT INTO compressed_sets VALUES (?, ?, ?, ?, ?, ?, ?, ?)";
    let row = params![run, of.name(), points, f, g, x, shapes, snapshots];
    connection.prepare_cached(sql)?.execute(row).map(drop)
}

/// A run's final set, if it has one. Its variables are read only if asked for.
pub fn last(
    connection: &Connection,
    run: i64,
    of: SetKind,
    with_variables: bool,
) -> rusqlite::Result<Option<Population>> {
    let read = |sql, values: fn(&Row, usize) -> rusqlite::Result<Vec<f64>>| {
        let set = |row: &Row| {
            let part = |column| matrix(values(row, column)?, row.get(0)?);
            Ok(Population {
                f: objectives(values(row, 1)?, row.get(0)?)?,
                g: part(2)?,
                x: part(3)?,
            })
        };
        let mut select = connection.prepare_cached(sql)?;
        select.query_row(params![with_variables, run, of.name()], set).optional()
    };
    let compressed = "SELECT points, objectives, constraints, iif(?, variables, x'')
                      FROM compressed_sets WHERE run = ? AND +kind = ? ORDER BY kind";
    let plain = "SELECT points, objectives, constraints, iif(?, variables, x'')
                 FROM sets WHERE run = ? AND +kind = ? AND +snapshot = 0 ORDER BY kind, snapshot";
    if can_be_compressed(connection)?
        && let Some(set) = read(compressed, decompressed)?
    {
        return Ok(Some(set));
    }
    read(plain, from_blob)
}

/// The snapshots that led to it, the earliest first.
pub fn trace(connection: &Connection, run: i64, of: SetKind) -> rusqlite::Result<Trace> {
    let compressed = "SELECT shapes, snapshots
                      FROM compressed_sets WHERE run = ? AND +kind = ? ORDER BY kind";
    let plain = "SELECT snapshot, points, objectives
                 FROM sets WHERE run = ? AND +kind = ? AND +snapshot != 0 ORDER BY kind, snapshot";
    let key = params![run, of.name()];
    if can_be_compressed(connection)?
        && let Some(trace) =
            connection.prepare_cached(compressed)?.query_row(key, cut).optional()?
    {
        return Ok(trace);
    }
    let snapshot = |row: &Row| Ok((row.get(0)?, objectives(from_blob(row, 2)?, row.get(1)?)?));
    connection.prepare_cached(plain)?.query_map(key, snapshot)?.collect()
}

/// Cuts a row's `snapshots` by its `shapes`.
fn cut(row: &Row) -> rusqlite::Result<Trace> {
    let shapes: Vec<Shape> =
        serde_json::from_str(row.get_ref(0)?.as_str()?).map_err(|_| InvalidType)?;
    let values = decompressed(row, 1)?;
    let (mut rest, mut trace) = (values.as_slice(), Trace::new());
    for (spent, points, columns) in shapes {
        let own = rest.split_off(..points.saturating_mul(columns)).ok_or(InvalidType)?;
        trace.push((spent, objectives(own.to_vec(), points)?));
    }
    trace.sort_by_key(|(spent, _)| *spent);
    if rest.is_empty() { Ok(trace) } else { Err(InvalidType.into()) }
}

fn decompressed(row: &Row, column: usize) -> rusqlite::Result<Vec<f64>> {
    Ok(decompress(row.get_ref(column)?.as_blob()?).ok_or(InvalidType)?)
}

/// Without values it has no columns.
fn matrix(values: Vec<f64>, rows: usize) -> rusqlite::Result<Matrix> {
    let columns = values.len() / rows.max(1);
    if rows * columns != values.len() {
        return Err(InvalidType.into());
    }
    Ok(Matrix::from_flat(rows, columns, values))
}

/// Every point has some, which bounds the number of points by the size of the blob.
fn objectives(values: Vec<f64>, points: usize) -> rusqlite::Result<Matrix> {
    if values.len() < points { Err(InvalidType.into()) } else { matrix(values, points) }
}
