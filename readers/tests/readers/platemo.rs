use crate::platemo_file::{Solution, compressed, file, platemo_file, variables, words};
use crate::{assert_refused, read_runs};
use frontbench_readers::{Error, MOST_BYTES, Run};

const NAME: &str = "Data/CCMO/CCMO_MW1_M2_D3_4.mat";

fn solution(f1: f64, violation: f64) -> Solution {
    [vec![f1, 7.0, 8.0], vec![f1, 1.0 - f1], vec![violation]]
}

fn snapshots() -> Vec<(u32, Vec<Solution>)> {
    vec![
        (100, vec![solution(0.5, 2.0)]),
        (200, vec![solution(0.5, 2.0), solution(0.25, -1.0)]),
        (300, vec![solution(0.25, -1.0), solution(0.75, 0.5), solution(0.25, -1.0)]),
    ]
}

fn read(bytes: &[u8]) -> Result<Run, Error> {
    Ok(read_runs(&[(NAME, bytes)], |_| {})?.runs.remove(0))
}

#[test]
fn a_result_gives_its_final_population_snapshots_and_time() {
    let Run { front, snapshots, seconds, .. } = read(&platemo_file(&snapshots(), 1.5)).unwrap();
    let names = (front.algorithm.as_deref(), front.problem.as_deref());
    assert_eq!(names, (Some("CCMO"), Some("MW1")));
    assert_eq!((front.run, front.evaluations, seconds), (Some(4), Some(300), Some(1.5)));
    assert_eq!(front.objectives.as_slice(), [0.25, 0.75, 0.75, 0.25, 0.25, 0.75]);
    assert_eq!(front.variables.unwrap()[1], [0.75, 7.0, 8.0]);
    assert_eq!(front.constraints.unwrap().as_slice(), [-1.0, 0.5, -1.0]);
    let feasible: Vec<_> = snapshots.iter().map(|(spent, f)| (*spent, f.as_slice())).collect();
    assert_eq!(feasible, [(100, &[][..]), (200, &[0.25, 0.75])]);
}

#[test]
fn a_column_of_zeros_is_no_constraint_and_the_window_s_settings_are_no_run() {
    let result = platemo_file(&[(10, vec![solution(0.5, 0.0)])], 1.0);
    let read = read_runs(&[(NAME, &result[..]), ("Data/Setting.mat", b"?")], |_| {}).unwrap();
    assert_eq!((read.runs.len(), &read.runs[0].front.constraints), (1, &None));
    assert!(read.notes[0].contains("not read: `Setting.mat`"), "{:?}", read.notes);
}

#[test]
fn an_empty_population_is_a_run_without_a_feasible_point() {
    let objectives = read(&platemo_file(&[(10, vec![])], 1.0)).unwrap().front.objectives;
    assert_eq!((objectives.len(), objectives.columns()), (0, 2));
}

#[test]
fn only_an_infeasible_member_may_lack_objectives() {
    let with = |violation| {
        let failed = [vec![0.0; 3], vec![f64::NAN; 2], vec![violation]];
        read(&platemo_file(&[(10, vec![solution(0.5, 0.0), failed])], 1.0))
    };
    assert!(!with(1.0).unwrap().front.is_feasible(1));
    assert_refused(with(0.0), None, "member 2 of the final population");
}

#[test]
fn a_damaged_result_is_refused_by_name_and_never_misread() {
    let whole = platemo_file(&snapshots(), 1.5);
    let right = read(&whole).unwrap();
    for length in 0..whole.len() {
        assert_refused(read(&whole[..length]), None, NAME);
    }
    for at in 128..whole.len() {
        let mut bytes = whole.clone();
        bytes[at] ^= 0x41;
        match read(&bytes) {
            Ok(run) => assert_eq!(run.front.objectives, right.front.objectives, "byte {at}"),
            Err(error) => assert!(error.file.ends_with(NAME), "{error}"),
        }
    }
}

#[test]
fn no_word_of_the_objects_can_cause_a_panic() {
    // Without compression no checksum stands between a fault and the reader.
    let whole = file(&variables(&snapshots(), 1.5));
    assert_eq!(read(&whole).unwrap().snapshots.len(), 2);
    for at in (128..whole.len()).step_by(4) {
        for word in [0, 3, u32::MAX] {
            let mut bytes = whole.clone();
            bytes[at..at + 4].copy_from_slice(&word.to_le_bytes());
            match read(&bytes) {
                Ok(run) => assert_eq!(run.front.objectives.columns(), 2, "byte {at}"),
                Err(error) => assert!(error.file.ends_with(NAME), "{error}"),
            }
        }
    }
}

#[test]
fn an_oversized_result_is_refused_before_it_is_unpacked() {
    let start = words(&[14, MOST_BYTES as u32, 6, 8, 1, 0]);
    assert_refused(read(&file(&[compressed(&start)])), None, "512 MB");
}
