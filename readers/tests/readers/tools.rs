//! Each kind of fault that other tools' habits can cause, beyond the one file of it that
//! `tests/command/other_tools.rs` has.

use crate::{assert_refused, read_runs};
use frontbench_readers::{Error, RunOptions, Runs};

const FRONT: [f64; 6] = [0.2, 0.9, 0.5, 0.5, 0.9, 0.3];

fn read_with(content: &str, choose: impl FnOnce(&mut RunOptions)) -> Result<Runs, Error> {
    read_runs(&[("f.txt", content)], choose)
}

fn read(content: &str) -> Result<Runs, Error> {
    read_with(content, |_| {})
}

/// The feasible points of each run.
#[track_caller]
fn points(read: Result<Runs, Error>) -> Vec<Vec<f64>> {
    let fronts = read.unwrap().runs.into_iter().map(|run| run.front);
    fronts.map(|front| front.objectives.select(&front.feasible()).into_flat()).collect()
}

fn by(what: &str) -> impl FnOnce(&mut RunOptions) {
    |options| options.runs_by = Some(what.to_owned())
}

#[test]
fn row_names_indices_and_infeasible_points_are_no_part_of_a_front() {
    let files = [
        "\"cost\",\"mass\"\n\"7\",0.2,0.9\n\"3\",0.5,0.5\n\"9\",0.9,0.3\n",
        "\"cost\" \"mass\"\n\"a\" 0.2 0.9\n\"b c\" 0.5 0.5\n\"d\" 0.9 0.3\n",
        "V1\tV2\n4\t0,2\t0,9\n5\t0,5\t0,5\n8\t0,9\t0,3\n",
        "\"\";\"V1\";\"V2\"\n\"1\";0,2;0,9\n\"2\";0,5;0,5\n\"3\";0,9;0,3\n",
        "0,1,cv\n0.2,0.9,0\n0.5,0.5,0\n,,inf\n0.9,0.3,0\n",
        "# cost mass CV\n0.2 0.9 0\n0.5 0.5 0\n0 0 1\n0.9 0.3 0\n",
        "cost,Feasible,mass\n0.2,True,0.9\nNA,FALSE,NA\n0.5,1,0.5\n0.9,yes,0.3\n",
        "f1,f2,max_violation\n0.2,0.9,[0.]\n0,0,[3.]\n0.5,0.5,[0.]\n0.9,0.3,[0.]\n",
        "f1,f2,g1,g2\n0.2,0.9,0,-1\n0,0,nan,1\n0.5,0.5,-1,0\n0.9,0.3,0,0\n",
        "     0    1\n0  0.2  0.9\n1  0.5  0.5\n2  0.9  0.3\n",
        "f1\ttook\tf2\n0.2\t0 days\t0.9\n0.5\t1 day\t0.5\n0.9\t0 days\t0.3\n",
        "cost,mass,cv\n$,-,-\n0.2,0.9,0\n0.5,0.5,0\n0.9,0.3,0\n",
        "f1,f2,rank\n0.2,0.9,1\n0.5,0.5,1\n0.9,0.3,1\n",
        "# Number of variables: 1\n# Number of objectives: 2\n7 0.2 0.9\n8 0.5 0.5\n9 0.9 0.3\n",
        ",number,values_cost,values_mass,params_kind,system_attrs_constraints,state\n\
         0,0,0.2,0.9,a,\"(0.0, -1.0)\",COMPLETE\n1,1,,,a,,FAIL\n2,2,0.5,0.5,b,\"[-1.0, 0]\",COMPLETE\n\
         3,3,0.1,0.1,b,\"[0.5, 0]\",COMPLETE\n4,4,0,0,b,,PRUNED\n5,5,0.9,0.3,b,\"[0, 0]\",COMPLETE\n",
        "evaluations raw_y F2 G1 H1 x0\n1 0.2 0.9 0 0.00005 1\n2 0 0 1 0 1\n3 0 0 0 -1 1\n4 0.5 0.5 0 0 1\n5 0.9 0.3 0 0 1\n",
        "algorithm,problem,objectives,variables,run,evaluations,cost,f1,mass,width,kind,knee\n\
         a,p,2,2,1,9,0.2,,0.9,1,oak,false\na,p,2,2,1,9,0.5,,0.5,1,oak,false\na,p,2,2,1,9,0.9,,0.3,2,elm,true\n",
    ];
    for content in files {
        assert_eq!(points(read(content)), [FRONT], "{content}");
    }
    assert_refused(read("cost,mass,cv\nEUR,kg,none\n1,2,0\n"), Some(2), "not a number");
    assert!(read("f1,f2,cv\n1,2,\n").unwrap().notes[0].contains("`cv` is empty"));
    assert_refused(read("f1,f2,cv\n1,2,0\nnan,2,0\n"), Some(3), "not finite");
    assert_refused(read("f1,f2,cv\n1,2,0\n1,2,nan\n"), Some(3), "not finite");
}

#[test]
fn a_first_row_of_zero_and_one_is_a_point_only_where_that_is_likely() {
    let rest = "\n0.2,0.9\n0.5,0.5\n0.9,0.3\n";
    for header in [
        format!("0,1{rest}"),
        format!("0,1{rest}").replace(',', "\t"),
        "0,1\n30,28\n31,27\n35,20\n".into(),
    ] {
        assert_refused(read(&header), Some(1), "--header");
        assert_eq!(points(read_with(&header, |options| options.header = Some(true)))[0].len(), 6);
    }
    let curve: String = (1..12).map(|at| format!("\n0.{at:02},0.{}", 99 - at)).collect();
    for point in [format!("0.0,1.0{rest}"), format!("0,1{rest}1,0\n"), format!("0,1{curve}")] {
        assert_eq!(points(read(&point))[0][..2], [0.0, 1.0], "{point}");
    }
    assert!(read(&format!("0,1{curve}")).unwrap().notes[0].contains("--header"));
}

#[test]
fn a_column_that_counts_rows_or_runs_is_asked_about() {
    let rows = |first: [&str; 4]| -> String {
        first
            .iter()
            .zip(["0.1,0.9", "0.2,0.8", "0.3,0.7", "0.4,0.6"])
            .map(|(a, b)| format!("{a},{b}\n"))
            .collect()
    };
    let (blocks, counts) = (rows(["1", "1", "2", "2"]), rows(["0", "1", "2", "3"]));
    let runs = [[0.1, 0.9, 0.2, 0.8], [0.3, 0.7, 0.4, 0.6]];
    for (content, column) in [
        (format!("fold,f1,f2\n{blocks}"), "fold"),
        (format!("fold,cost,mass\n{blocks}"), "fold"),
        (format!("file,f1,f2\n{}", rows(["s_9", "s_9", "s_4", "s_4"])), "file"),
        (blocks.clone(), "1"),
    ] {
        assert_refused(read(&content), Some(1), &format!("--runs-by {column}"));
        assert_eq!(points(read_with(&content, by(column))), runs, "{content}");
    }
    for (content, column) in [(format!("no,cost,mass\n{counts}"), "no"), (counts.clone(), "1")] {
        assert_refused(read(&content), Some(1), &format!("--ignore {column}"));
        let ignore = |options: &mut RunOptions| options.ignore = vec![column.to_owned()];
        assert_eq!(points(read_with(&content, ignore)), [runs.concat()], "{content}");
    }
    let notes = |content: String| read(&content).unwrap().notes.concat();
    assert!(
        notes(format!("variant,f1,f2\n{}", rows(["a", "a", "b", "b"])))
            .contains("--runs-by variant")
    );
    assert!(notes(format!(",f1,f2\n{}", rows(["0", "1", "0", "1"]))).contains("joined"));
    assert_eq!(points(read(&format!("trial,f1,f2\n{blocks}"))), runs);
    assert_eq!(points(read_with(&format!("trial,f1,f2\n{counts}"), by("trial"))).len(), 4);
    let joined = "f1,f2\n0.1,0.9\n0.2,0.8\nf1,f2\n0.3,0.7\n0.4,0.6\n";
    assert_eq!(points(read_with(joined, by("set"))), runs);
}

#[test]
fn a_whole_objective_that_buys_better_others_is_no_count() {
    let rows = "1,0.5,0.9\n1,0.9,0.5\n2,0.2,0.4\n2,0.4,0.2\n";
    for content in [rows.to_owned(), format!("vehicles,cost,time\n{rows}")] {
        let read = read(&content).unwrap();
        assert_eq!((read.runs.len(), read.runs[0].front.objectives.columns()), (1, 3));
        assert!(read.notes[0].contains("seems to count runs"), "{:?}", read.notes);
    }
}

#[test]
fn each_of_the_moea_framework_s_constraints_has_its_own_meaning() {
    // Whether each of the values 0, 1, 1.05, 2 and 3 is feasible.
    let definitions = [
        ("LessThanOrEqual(1.0,0.1)", "+++--"),
        ("LessThan(1.1,0.2)", "+----"),
        ("GreaterThanOrEqual(\"stress, max\",1.1,0.2)", "-++++"),
        ("GreaterThan(1.0,0.1)", "---++"),
        ("org.moeaframework.core.constraint.Equal(1.0,0.1)", "-++--"),
        ("NotEqual(1.0,1.0E-10)", "+-+++"),
        ("Between(1.0,2.0,1.0E-10)", "-+++-"),
        ("Outside(1.0,2.0,1.0E-10)", "+---+"),
    ];
    let file = |definition: &str| {
        read(&format!(
            "# Problem=P\n# NumberOfVariables=1\n# NumberOfObjectives=2\n# NumberOfConstraints=1\n\
             # Constraint.1.Definition={definition}\n1 2 0\n1 2 1\n1 2 1.05\n1 2 2\n1 2 3\n#\n"
        ))
    };
    for (definition, expected) in definitions {
        let front = file(definition).unwrap().runs.remove(0).front;
        let marks: String =
            (0..5).map(|at| if front.is_feasible(at) { '+' } else { '-' }).collect();
        assert_eq!(marks, expected, "{definition}");
    }
    assert_refused(file("!Mine"), Some(6), "not known what is feasible");
}

#[test]
fn evaluations_tell_runs_from_their_moments_or_the_user_does() {
    let file = |counts: &[u32]| -> String {
        counts.iter().map(|count| format!("//NFE={count}\n{count} 1\n#\n")).collect()
    };
    let shape = |read: Result<Runs, Error>| -> Vec<(u64, usize)> {
        let runs = read.unwrap().runs;
        runs.iter().map(|run| (run.front.evaluations.unwrap(), run.snapshots.len())).collect()
    };
    assert_eq!(shape(read(&file(&[100, 200, 200, 100, 300]))), [(200, 1), (300, 1)]);
    assert_eq!(shape(read(&file(&[1000, 1003, 1001]))), [(1000, 0), (1003, 0), (1001, 0)]);
    let table = "problem,evaluations,f1,f2\np,100,1,2\nq,200,2,1\n";
    assert_eq!(shape(read(table)), [(100, 0), (200, 0)]);
    assert_eq!(shape(read_with(&table.replace("problem", "job"), by("job"))), [(100, 0), (200, 0)]);
    for unclear in [file(&[1000, 1003]), file(&[500, 100, 900])] {
        assert_refused(read(&unclear), Some(5), "--runs-by set");
    }
    assert_eq!(shape(read_with(&file(&[1000, 1003]), by("set"))), [(1000, 0), (1003, 0)]);
    assert_eq!(shape(read_with(&file(&[1000, 1003]), by("file"))), [(1003, 1)]);
}

#[test]
fn jmetal_s_observer_is_told_from_its_experiments() {
    let population =
        |first: u32| (first..first + 10).map(|at| format!("{at} -{at}\n")).collect::<String>();
    let folder = |numbers: [u32; 3], step: u32| {
        let files = [0, 1, 2]
            .map(|at| (format!("A/P/FUN.{}.tsv", numbers[at]), population(step * at as u32)));
        read_runs(&files.each_ref().map(|(name, rows)| (name.as_str(), rows)), |_| {})
    };
    assert_eq!(folder([0, 1, 2], 10).unwrap().runs.len(), 3);
    assert_refused(folder([0, 1, 2], 3), None, "--runs-by folder");
    assert_refused(folder([0, 50, 100], 10), None, "--runs-by folder");
    let old = [("A/P/FUN.0", "1 2"), ("A/P/VAR.0", "3"), ("A/P/FUN.1", "2 1"), ("A/P/VAR.1", "4")];
    assert_eq!(read_runs(&old, |_| {}).unwrap().runs.len(), 2);
    let two = [("a/FUN.9", "9 9"), ("a/FUN.10", "1 2"), ("b/FUN.0", "9 9"), ("b/FUN.1", "2 1")];
    assert_eq!(points(read_runs(&two, by("folder"))), [[1.0, 2.0], [2.0, 1.0]]);
}

#[test]
fn an_iohprofiler_folder_names_its_runs() {
    let index = r#"{"function_name": "ZDT1", "maximization": false, "algorithm": {"name": "SMS"}}"#;
    let log = "evaluations raw_y F2\n1 3 4\n9 1 2\n";
    let files =
        [("IOHprofiler_f1_ZDT1.json", index), ("data_f1_ZDT1/IOHprofiler_f1_DIM30.dat", log)];
    let Runs { runs, notes, .. } = read_runs(&files, |_| {}).unwrap();
    let front = &runs[0].front;
    assert_eq!((front.algorithm.as_deref(), front.problem.as_deref()), (Some("SMS"), Some("ZDT1")));
    assert_eq!((front.variable_count, front.evaluations), (Some(30), Some(9)));
    assert!(notes.concat().contains("logs 2 of its 9 evaluations"), "{notes:?}");
}

#[test]
fn a_folder_s_copies_in_other_formats_are_named_and_not_read() {
    let files =
        [("a.set", "1 2"), ("a.runtime", "//NFE=1\n1 2\n#\n"), ("a.set.gz", "?"), ("~$a.csv", "?")];
    let read = read_runs(&files, |_| {}).unwrap();
    assert_eq!(read.runs.len(), 1);
    assert!(read.notes[0].ends_with("not read: `a.runtime`"), "{:?}", read.notes);
}
