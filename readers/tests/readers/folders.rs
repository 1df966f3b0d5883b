use crate::{assert_refused, read_runs};
use frontbench_readers::{Error, Front, FrontOptions, Fronts, fronts};
use std::fs;
use std::path::{Path, PathBuf};

/// The matrix that `data/write_mat_files.py` saves.
const FRONT: [f64; 6] = [0.25, 4.0, 1.5, 2.0, 3.0, -0.125];

fn data(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data").join(name)
}

fn read(path: &Path) -> Result<Vec<Front>, Error> {
    Ok(fronts(path, &FrontOptions::default())?.fronts)
}

fn read_folder<C: AsRef<[u8]>>(files: &[(&str, C)]) -> Result<Vec<Front>, Error> {
    Ok(Fronts::from(read_runs(files, |_| {})?).fronts)
}

fn owner(front: &Front) -> (Option<&str>, Option<&str>, Option<usize>, Option<u32>) {
    (front.algorithm.as_deref(), front.problem.as_deref(), front.variable_count, front.run)
}

#[test]
fn a_jmetal_folder_gives_its_runs_and_not_their_copies() {
    let fronts = read_folder(&[
        ("QualityIndicatorSummary.csv", "Algorithm,Problem\n"),
        ("data/MOEAD/ZDT1/FUN10.csv", "1,2\n\n3,4\n"),
        ("data/MOEAD/ZDT1/FUN2.csv", "5,6\n"),
        ("data/MOEAD/ZDT1/VAR2.csv", "7,8,9\n"),
        ("data/MOEAD/ZDT1/BEST_HV_FUN.csv", "5,6\n"),
        ("data/SPEA2/ZDT1/FUN.0.tsv", "1 2 \n"),
    ])
    .unwrap();
    let expected = [
        (Some("MOEAD"), Some("ZDT1"), Some(3), Some(2)),
        (Some("MOEAD"), Some("ZDT1"), None, Some(10)),
        (Some("SPEA2"), Some("ZDT1"), None, Some(0)),
    ];
    assert_eq!(fronts.iter().map(owner).collect::<Vec<_>>(), expected);
    assert_eq!(fronts[0].variables.as_ref().unwrap().as_slice(), [7.0, 8.0, 9.0]);
    assert_eq!(fronts[1].objectives.as_slice(), [1.0, 2.0, 3.0, 4.0]);
    assert_refused(read_folder(&[("A/P/BEST_HV_FUN.csv", "1,2")]), None, "copies");
}

#[test]
fn a_long_table_may_hold_several_sizes() {
    let table = "algorithm,problem,objectives,run,f1,f2,f3,cv\na,p,2,1,1,2,,0.5\nb,q,3,4,1,2,3,0\n";
    let fronts = read_folder(&[("all.csv", table)]).unwrap();
    assert_eq!(owner(&fronts[1]), (Some("b"), Some("q"), None, Some(4)));
    assert_eq!(fronts[0].objectives.as_slice(), [1.0, 2.0]);
    assert_eq!(fronts[0].constraints.as_ref().unwrap().as_slice(), [0.5]);
    assert_refused(
        read_folder(&[("all.csv", table.replace("2,3,0", "2,,0"))]),
        Some(3),
        "`objectives` is 3",
    );
}

#[test]
fn the_moea_framework_names_its_problem_and_directions() {
    let header = "# Version=5\n# Problem=DTLZ2_2\n# NumberOfVariables=1\n# NumberOfObjectives=2\n# Objective.2.Definition=Maximize\n";
    let fronts = read_folder(&[("a.set", format!("{header}0.5 1 2\n#\n//\n#\n"))]).unwrap();
    assert_eq!(owner(&fronts[0]), (None, Some("DTLZ2"), Some(1), None));
    assert_eq!(
        (fronts[0].objectives.as_slice(), &fronts[0].maximized[..]),
        (&[1.0, 2.0][..], &[1][..])
    );
    assert!(fronts[1].objectives.is_empty());
}

#[test]
fn matrices_are_read_row_by_row() {
    assert_eq!(read(&data("one.mat")).unwrap()[0].objectives.as_slice(), FRONT);
    let named = read(&data("named.mat")).unwrap().remove(0);
    assert_eq!(named.objectives.as_slice(), FRONT);
    assert_eq!(named.variables.unwrap()[1], [4.0, 5.0, 6.0]);
    let runs = read(&data("runs.mat")).unwrap();
    assert_eq!(
        (runs[0].objectives.as_slice(), runs[1].objectives.as_slice()),
        (&FRONT[..], &FRONT[..2])
    );
    assert_refused(read(&data("nan.mat")), None, "row 2 of `objs`");
}

#[test]
fn an_unclear_matrix_is_asked_for() {
    assert_refused(read(&data("unclear.mat")), None, "--matrix with one of `a`, `b`");
    let options = FrontOptions {
        matrix: Some("b".into()),
        columns: vec!["2".into()],
        ..FrontOptions::default()
    };
    assert_eq!(
        fronts(&data("unclear.mat"), &options).unwrap().fronts[0].objectives.as_slice(),
        [8.0, 4.0, -0.25]
    );
}

#[test]
fn platemo_is_recognised_by_its_objects_and_its_names() {
    assert_refused(read(&data("objects.mat")), None, "--platemo-script");
    let matrix = fs::read(data("one.mat")).unwrap();
    let fronts = read_folder(&[("MO_PSO/MO_PSO_C1_DTLZ1_M2_D6_7.mat", &matrix)]).unwrap();
    assert_eq!(owner(&fronts[0]), (Some("MO_PSO"), Some("C1_DTLZ1"), Some(6), Some(7)));
    assert_refused(read_folder(&[("A_P_M3_D6_1.mat", &matrix)]), None, "gives 3 objectives");
}

#[test]
fn a_damaged_matlab_file_is_an_error_or_a_front_but_never_a_panic() {
    let whole = fs::read(data("one.mat")).unwrap();
    for length in 0..whole.len() {
        assert!(read_folder(&[("a.mat", &whole[..length])]).is_err(), "cut at {length}");
    }
    for at in 128..whole.len() {
        let mut bytes = whole.clone();
        bytes[at] ^= 0x7f;
        if let Ok(fronts) = read_folder(&[("a.mat", bytes)]) {
            assert!(fronts[0].objectives.as_slice().iter().all(|value| value.is_finite()));
        }
    }
}

#[test]
fn a_matlab_file_whose_numbers_would_fill_the_memory_is_refused() {
    let rows = (frontbench_readers::MOST_BYTES / 8 + 8) as u32;
    // An array of class double, with no name, whose values are stored as single bytes.
    let words = [14, 48 + rows, 6, 8, 6, 0, 5, 8, rows, 1, 1, 0, 2, rows];
    let mut bytes = fs::read(data("one.mat")).unwrap()[..128].to_vec();
    bytes.extend(words.into_iter().flat_map(u32::to_le_bytes));
    let length = bytes.len() as u64 + u64::from(rows);
    let file = tempfile::NamedTempFile::with_suffix(".mat").unwrap();
    fs::write(&file, bytes).unwrap();
    file.as_file().set_len(length).unwrap();
    assert_refused(read(file.path()), None, "512 MB");
}
