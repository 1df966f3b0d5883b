use crate::assert_refused;
use frontbench_readers::{Better, Error, ScoreOptions, Text, directions, scores};

/// The rows as `algorithm problem run indicator value`, sorted.
fn read_with(content: &str, options: &ScoreOptions) -> Result<Vec<String>, Error> {
    let scores = scores(&Text::new("f", content), options)?;
    let rows = scores.rows.iter().map(|row| {
        let (algorithm, problem) =
            (&scores.algorithms[row.algorithm], &scores.problems[row.problem]);
        let value = row.value.map_or("missing".to_owned(), |value| value.to_string());
        format!("{algorithm} {problem} {} {} {value}", row.run, scores.indicators[row.indicator])
    });
    let mut rows: Vec<String> = rows.collect();
    rows.sort();
    Ok(rows)
}

fn read(content: &str) -> Result<Vec<String>, Error> {
    read_with(content, &ScoreOptions::default())
}

const CLEAN: [&str; 4] = ["A p 1 hv 0.5", "A p 2 hv 0.25", "D p 1 hv 3", "D p 2 hv 4"];
const HEADER: &str = "algorithm,problem,run,indicator,value\n";

#[test]
fn every_form_gives_the_same_scores() {
    let files = [
        "algorithm,problem,objectives,variables,run,indicator,value\nA,p,,,1,hv,0.5\nA,p,,,2,hv,0.25\nD,p,,,1,hv,3\nD,p,,,2,hv,4\n",
        "Algorithm,Problem,IndicatorName,ExecutionId,IndicatorValue\nA,p,hv,1,0.5\nA,p,hv,2,0.25\nD,p,hv,1,3\nD,p,hv,2,4\n",
        "Results of 2024;;\n\nALGORITHM;Instance;Metric Name;Metric Value;\nA;p;hv;0,5;\n;;;;\nA;p;hv;0,25;\nD;p;hv;3;\nD;p;hv;4;\n",
        "algorithm\tproblem\trun\thv\tRemarks\nA\tp\t1.0\t0.5\tfine\nA\tp\t2.0\t0.25\t\nD\tp\t1\t3\t\nD\tp\t2\t4\t\n",
        ",problem,indicator,A,D\n0,p,hv,0.5,3\n1,p,hv,0.25,4\n",
        "problem indicator run A D\np hv run1 0.5 3\nproblem indicator run A D\np hv run2 0.25 4\n",
        "algorithm,problem,indicator,Run 1,Run 2\nA,p,hv,0.5,0.25\n# a remark\nD,p,hv,3,4\n",
        "algorithm,problem,indicator,1,2\n \"A\", p,hv,0.5,0.25\nD,p,hv,3,4\n",
    ];
    for content in files {
        assert_eq!(read(content), Ok(CLEAN.map(String::from).into()), "{content}");
    }
}

#[test]
fn what_a_table_leaves_out_is_asked_for() {
    let content = "A,D\n0.5,3\n0.25,4\n";
    let mut options = ScoreOptions::default();
    assert_refused(read_with(content, &options), Some(1), "--problem");
    options.problem = Some("p".into());
    assert_refused(read_with(content, &options), Some(1), "--indicator");
    options.indicator = Some("hv".into());
    assert_eq!(read_with(content, &options).unwrap(), CLEAN);
}

#[test]
fn labels_stay_text() {
    let rows =
        read(&format!("{HEADER}#1,\"Iris (Fisher, 1936)\",1,IGD+,1\n\"a \"\"b\"\"\",p,1,IGD,2\n"));
    assert_eq!(rows.unwrap(), ["#1 Iris (Fisher, 1936) 1 IGD+ 1", "a \"b\" p 1 IGD 2"]);
}

#[test]
fn spellings_of_one_name_are_joined_with_a_note() {
    let text = Text::new("f", format!("{HEADER}zoe\u{308},p,1,hv,1\nZoë,p,2,hv,1\nZoë,p,3,hv,1\n"));
    let scores = scores(&text, &ScoreOptions::default()).unwrap();
    assert_eq!(scores.algorithms, ["Zoë"]);
    assert_eq!(scores.notes, ["f: `Zoë`, `zoë` are taken for one name"]);
}

#[test]
fn a_missing_score_must_be_allowed() {
    let options = ScoreOptions { allow_missing: true, ..ScoreOptions::default() };
    for cell in ["", "NaN", "n/a", "#DIV/0!"] {
        let content = format!("{HEADER}A,p,1,hv,-inf\nA,p,2,hv,{cell}\n");
        assert_refused(read(&content), Some(3), "--allow-missing");
        assert_eq!(read_with(&content, &options).unwrap(), ["A p 1 hv -inf", "A p 2 hv missing"]);
    }
    assert_refused(
        read_with(&format!("{HEADER}A,p,1,hv,0.5 (0.1)\n"), &options),
        Some(2),
        "not a number",
    );
}

#[test]
fn faulty_rows_and_headers_are_refused_at_their_line() {
    let rows = [
        ("a,p,1,hv,2", "line 2 already gives `hv` for run 1"),
        ("A,p,2,hv,0,5", "this row has 6"),
        ("A,p,2,hv", "this row has 4"),
        (",p,2,hv,1", "`algorithm` is empty"),
        ("A,p,1.5,hv,1", "`run` cannot be `1.5`"),
        ("Total,p,3,hv,1", "a summary of other rows"),
        ("\"A\nB\",p,2,hv,1", "line break"),
    ];
    for (row, words) in rows {
        assert_refused(read(&format!("{HEADER}A,p,1,hv,1\n{row}\n")), Some(3), words);
    }
    let headers = [
        (HEADER, "no rows"),
        ("problem,run,indicator,value\np,1,hv,1", "no `algorithm` column"),
        ("algorithm,problem,indicator,mean,std\nA,p,hv,1,2", "every run"),
        ("algorithm,problem,instance,hv\nA,p,q,1", "two columns give the problem"),
        ("problem,indicator,A,a\np,hv,1,2", "two columns are named"),
        ("A,p,1,hv,0.5\nA,p,2,hv,0.5", "no header"),
    ];
    for (content, words) in headers {
        assert_refused(read(content), Some(1), words);
    }
}

#[test]
fn directions_come_from_a_table_of_them() {
    let read = |content| directions(&Text::new("f", content));
    let expected = [("HV".to_owned(), Better::Higher), ("NHV".to_owned(), Better::Lower)];
    assert_eq!(read("MetricName,Maximize\nHV,True\nNHV,FALSE").unwrap(), expected);
    assert_refused(read("MetricName,Maximize\nHV,perhaps"), Some(2), "neither true nor false");
}

#[test]
fn a_heading_of_control_characters_is_no_name() {
    let options = ScoreOptions {
        problem: Some("p".into()),
        indicator: Some("hv".into()),
        ..Default::default()
    };
    assert_eq!(read_with("\u{1},D\n5,3\n6,4\n", &options).unwrap(), CLEAN[2..]);
    assert_refused(read_with("D,\u{1}\n5,3\n", &options), Some(1), "column 2 has no name");
}

#[test]
fn r_s_row_names_are_no_column() {
    let content =
        "\"prob\" \"indicator\" \"A\" \"D\"\n\"1\" \"p\" \"hv\" 0.5 3\n\"2\" \"p\" \"hv\" 0.25 4\n";
    assert_eq!(read(content).unwrap(), CLEAN);
}

#[test]
fn a_summary_is_never_an_algorithm_or_a_run() {
    let tables = [
        ("problem,indicator,A,D,Avg,Min\np,hv,1,3,2,1", 1, "--ignore Avg,Min"),
        ("problem,indicator,A mean,A std,D mean,D std\np,hv,1,2,3,4", 1, "published"),
        ("algorithm,problem,indicator,run1,run2,Median\nA,p,hv,1,3,2", 1, "--ignore Median"),
        ("Problem,M,D,N,NSGAII\nDTLZ2,3,12,91,5.3e-1 (2.1e-3) +", 2, "Data folder"),
    ];
    for (content, line, words) in tables {
        assert_refused(read(content), Some(line), words);
    }
    assert_eq!(read("problem,indicator,K-Mean,SD-EA,Sum\np,hv,1,2,3").unwrap().len(), 3);
}
