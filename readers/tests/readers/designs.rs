use frontbench_readers::{Designs, Error, Text, designs};
use frontbench_toolkit::Names;
use frontbench_toolkit::encoding::Encoding;

use crate::assert_refused;

fn texts(words: &str) -> Vec<String> {
    words.split(' ').map(str::to_owned).collect()
}

fn read(content: &str) -> Result<Designs, Error> {
    let encoding = Encoding::default().categorical(3).real(0.0, 9.0).integer(1, 20).bits(1);
    let mut names = Names::default();
    names.variables = texts("screw d D coated t1 t2 t3");
    names.categories.insert(0, texts("#8 max Oak"));
    designs(&Text::new("start.csv", content), &encoding.permutation(3), &names)
}

const HEADER: &str = "screw,d,D,coated,t1,t2,t3\n";

#[test]
fn designs_read_alike_however_they_are_written() {
    let expected = [0.0, 2.5, 4.0, 1.0, 2.0, 0.0, 1.0, 1.0, 0.0, 20.0, 0.0, 0.0, 1.0, 2.0];
    for content in [
        "screw,d,D,coated,t1,t2,t3\n#8,2.5,4,1,2,0,1\nmax,0,20,0,0,1,2\n",
        "Known designs\n\nT 1;t_2;T3;D;d [mm];Coated;SCREW\n3;1;2;4;2,5;TRUE;#8\n1;2;3;20;0;no;MAX\n",
        "# D coated screw d t1 t2 t3\n4.0e0 1 #8 2.5 2 0 1\n20 0 max -0 0 1 2\n",
        "\"screw\" d D coated t1 t2 t3\n\"1\" #8 2.5 4 1 2 0 1\n\"2\" max 0 20 0 0 1 2\n",
        "x1,x2,x3,x4,x5,x6,x7\n0,2.5,4,1,2,0,1\n1,0,20,0,0,1,2\n",
        "#8\t2,5\t4\t1\t2\t0\t1\n# a remark\nmax\t0\t20\t0\t0\t1\t2\n",
        "Designs of week 12\n0 2.5 4 1 2 0 1\n1 0 20 0 0 1 2\n",
    ] {
        let read = read(content).unwrap_or_else(|error| panic!("{content}: {error}"));
        assert_eq!((read.points.as_slice(), read.notes.len()), (&expected[..], 0), "{content}");
    }
}

#[test]
fn other_columns_are_left_with_a_note() {
    let read = read(&format!("cost,{HEADER}17,'Oak,1,1,0,0,1,2\n")).unwrap();
    assert_eq!(read.points[0][..2], [2.0, 1.0]);
    assert_eq!(read.notes, ["start.csv: columns not read: `cost`"]);
}

#[test]
fn a_bad_value_is_refused_with_its_line_its_variable_and_the_mend() {
    for (row, words) in [
        ("elm,1,1,0,0,1,2", "`screw` cannot be `elm`\nhelp: give one of `#8`, `max`, `Oak`"),
        ("1,1,1,0,0,1,2", "`screw` cannot be `1`"),
        ("oak,9.5,1,0,0,1,2", "`d` cannot be `9.5`\nhelp: give a number from 0 to 9"),
        ("oak,nan,1,0,0,1,2", "`d` cannot be `nan`"),
        ("oak,,1,0,0,1,2", "`d` is empty"),
        ("oak,1,1.5,0,0,1,2", "a whole number from 1 to 20"),
        ("oak,1,1,2,0,1,2", "give 0 or 1"),
        ("oak,1,1,0,1,2,1", "`t1` and `t3` are both 1"),
        ("oak,1,1,0,0,1,3", "lacks 2"),
        ("oak,1,1,0,0,1,4", "each of 0 to 2 once"),
        ("oak,1,1,0,0,1", "this row has 6"),
    ] {
        assert_refused(read(&format!("{HEADER}oak,1,1,0,0,1,2\n{row}\n")), Some(3), words);
    }
}

#[test]
fn a_file_with_other_columns_is_refused() {
    let row = "0,1,1,0,0,1,2";
    for (content, line, words) in [
        (format!("screw,d,depth,coated,t1,t2,t3\n{row}"), 1, "no column for `D` among `screw`"),
        (format!("a,b,c,e,f,g,h\n{row}"), 1, "no variable of the problem is among `a`"),
        (format!("x1,x2,x3,x4,x5,x6,x7,x8\n{row},1"), 1, "`x8`, and the problem has 7"),
        (format!("Screw,{HEADER}0,{row}"), 1, "two columns give one variable"),
        (format!("0,1,1\n{row}"), 1, "this row has 3 values, and the problem 7"),
        (HEADER.to_owned(), 1, "no rows below the header"),
    ] {
        assert_refused(read(&content), Some(line), words);
    }
    assert_refused(read("\n"), None, "no design in this file");
}
