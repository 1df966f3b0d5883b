//! Stores of earlier formats. One that is only read stays as it is, and the first write migrates it.

use rusqlite::{Connection, params};

use super::checksum::{self, Checksum};

pub const SCHEMA: &str = include_str!("schema.sql");
/// Its version.
pub const FORMAT: i32 = 3;

/// Lets today's queries read format 1, which has neither checksums nor warnings.
pub fn view_format_1(connection: &Connection) -> rusqlite::Result<()> {
    connection.execute_batch(
        "CREATE TEMP VIEW meta AS SELECT *, NULL AS checksum FROM main.meta;
         CREATE TEMP VIEW runs AS SELECT *, NULL AS warnings, NULL AS checksum FROM main.runs;
         CREATE TEMP VIEW scores AS SELECT *, NULL AS checksum FROM main.scores;",
    )
}

/// Makes today's format of that which the store had when it was `opened`, within the caller's
/// transaction. Nothing stored is rewritten.
pub fn migrate(connection: &Connection, opened: i32) -> rusqlite::Result<()> {
    if opened == 1 {
        connection
            .execute_batch("DROP VIEW temp.meta; DROP VIEW temp.runs; DROP VIEW temp.scores;")?;
    }
    // Another command may have been first.
    match connection.pragma_query_value(None, "user_version", |row| row.get(0))? {
        FORMAT.. => return Ok(()),
        1 => add_checksums(connection)?,
        _ => {}
    }
    connection.execute_batch(SCHEMA)?;
    connection.pragma_update(None, "user_version", FORMAT)
}

/// Makes format 2 of format 1.
fn add_checksums(connection: &Connection) -> rusqlite::Result<()> {
    connection.execute_batch(
        "ALTER TABLE meta ADD checksum INTEGER;
         ALTER TABLE runs ADD warnings TEXT;
         ALTER TABLE runs ADD checksum INTEGER;
         ALTER TABLE scores ADD checksum INTEGER;",
    )?;
    for_each_row(connection, "SELECT key, value FROM meta", |row| {
        let key: String = row.get(0)?;
        let checksum = checksum::of_values(&key, &[row.get_ref(1)?]);
        connection.execute("UPDATE meta SET checksum = ? WHERE key = ?", params![checksum, key])
    })?;
    for_each_row(
        connection,
        "SELECT key, runs.id FROM runs JOIN cells ON cells.id = cell",
        |row| checksum::seal_run(connection, row.get_ref(0)?.as_str()?, row.get(1)?),
    )?;
    let scores = "SELECT key, estimate, run, value, curve, scoring
                  FROM scores JOIN scorings ON scorings.id = scoring";
    let mut update =
        connection.prepare("UPDATE scores SET checksum = ? WHERE scoring = ? AND run = ?")?;
    for_each_row(connection, scores, |row| {
        let key = Checksum::new(row.get_ref(0)?.as_str()?).finish();
        let score = [row.get_ref(2)?, row.get_ref(3)?, row.get_ref(4)?];
        update.execute([checksum::of_score(key, row.get_ref(1)?, score), row.get(5)?, row.get(2)?])
    })
}

fn for_each_row<T>(
    connection: &Connection,
    sql: &str,
    mut visit: impl FnMut(&rusqlite::Row) -> rusqlite::Result<T>,
) -> rusqlite::Result<()> {
    connection.prepare(sql)?.query_map([], |row| visit(row))?.try_for_each(|done| done.map(drop))
}
