//! Compressed files, workbooks and NumPy's arrays, which `data/write_other_files.py` saves.

use crate::{assert_refused, read_runs};
use flate2::{Compression, write::GzEncoder};
use frontbench_readers::{Error, MOST_BYTES, Runs};
use std::io::Write;

const FRONT: [f64; 6] = [0.25, 4.0, 1.5, 2.0, 3.0, -0.125];
const ARRAY: &[u8] = include_bytes!("../data/front.npy");
const WORKBOOK: &[u8] = include_bytes!("../data/two-sheets.xlsx");
const XZ: &[u8] = include_bytes!("../data/appended.xz");

fn read(bytes: &[u8]) -> Result<Runs, Error> {
    read_runs(&[("f.dat.gz", bytes)], |options| options.sheet = Some("front".to_owned()))
}

fn points(bytes: &[u8]) -> Result<Vec<Vec<f64>>, Error> {
    let fronts = read(bytes)?.runs.into_iter().map(|run| run.front);
    Ok(fronts.map(|front| front.objectives.select(&front.feasible()).into_flat()).collect())
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

#[test]
fn every_part_of_a_compressed_file_is_read() {
    for bytes in [XZ.to_vec(), [gzip(b"1 2\n"), gzip(b"3 4\n")].concat()] {
        assert_eq!(points(&bytes).unwrap(), [[1.0, 2.0, 3.0, 4.0]]);
    }
    assert_eq!(points(&gzip(ARRAY)).unwrap(), [FRONT]);
}

#[test]
fn an_array_is_read_in_any_order_of_bytes_and_axes() {
    assert_eq!(points(ARRAY).unwrap(), [FRONT]);
    let twice = FRONT.map(|value| 2.0 * value);
    assert_eq!(points(include_bytes!("../data/runs.npy")).unwrap(), [FRONT, twice]);
    assert_refused(read(include_bytes!("../data/records.npy")), None, "records");
    assert_refused(read(&[ARRAY, ARRAY].concat()), None, "followed by more");
}

#[test]
fn a_sheet_is_read_as_it_is_shown() {
    assert_eq!(points(WORKBOOK).unwrap(), [FRONT]);
    let Runs { runs, readings, .. } = read(WORKBOOK).unwrap();
    assert_eq!(runs[0].front.lines, [5, 6, 7, 8]);
    let reading = "objectives: `Cost`, `Mass`; feasibility: `Feasible`; not read: `When`, column 3";
    assert_eq!(readings[0].1, reading);
    let unchosen = read_runs(&[("f.xlsx", WORKBOOK)], |_| {});
    assert_refused(unchosen, None, "--sheet with one of `Notes`, `Front`");
}

#[test]
fn a_file_that_is_cut_short_or_damaged_is_refused_or_unharmed() {
    let (one_stream, packed) = (&XZ[XZ.len() / 2 + 2..], gzip(ARRAY));
    for (whole, step) in [(one_stream, 1), (&packed, 1), (WORKBOOK, 61)] {
        let right = points(whole).unwrap();
        for at in (8..whole.len()).step_by(step) {
            assert_refused(read(&whole[..at]), None, "f.dat.gz");
            let mut bytes = whole.to_vec();
            bytes[at] ^= 0x10;
            assert!(points(&bytes).ok().is_none_or(|found| found == right), "byte {at}");
        }
    }
    for length in 6..ARRAY.len() {
        assert_refused(read(&ARRAY[..length]), None, "cut short");
    }
}

#[test]
fn what_would_unpack_to_too_much_is_refused_by_its_stated_size() {
    let mut packed = gzip(b"1 2\n");
    packed.splice(packed.len() - 4.., (MOST_BYTES as u32 + 1).to_le_bytes());
    assert_refused(read(&packed), None, "512 MB");
    let header =
        String::from_utf8_lossy(&ARRAY[10..128]).replace("(3, 2), }        ", "(999999999, 2), }");
    assert_refused(read(&[&ARRAY[..10], header.as_bytes()].concat()), None, "512 MB");
}
