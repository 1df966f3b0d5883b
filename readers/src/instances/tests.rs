use super::*;
use crate::{Error, Text};

const CITIES: &str = "NAME : four\nCOMMENT : 4 cities\nTYPE : TSP\nDIMENSION : 4\n\
    EDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 3.0e0 4\n4 -1.5 2.25\n3 10 10.5\nEOF\n";
const SACKS: &str = "knapsack problem specification (1 knapsacks, 2 items)\n=\nknapsack 1:\n \
    capacity: +9\n item 1:\n  weight: +4\n  profit: +5\n item 2:\n  weight: +7\n  profit: +3\n";
const SHOPS: &str = "number of jobs, number of machines, initial seed, upper bound and lower bound :\n\
    3 2 873654221 20 19\nprocessing times :\n 1 2 3\n 4 5 6\n\n2 1\n7 8\n";

fn text(content: &str) -> Text {
    Text::new("file", content)
}

/// The distances from the first city to the others, and from the last to the second.
fn some_distances(content: &str) -> [f64; 4] {
    let distances = tsplib(&text(content)).unwrap();
    [(0, 1), (0, 2), (0, 3), (3, 1)].map(|(from, to)| distances.between(from, to))
}

/// The expected values are those of the Python package tsplib95.
#[test]
fn coordinates_give_the_distances_of_their_type() {
    for (metric, expected) in [
        ("EUC_2D", [5.0, 15.0, 3.0, 5.0]),
        ("CEIL_2D", [5.0, 15.0, 3.0, 5.0]),
        ("MAN_2D", [7.0, 21.0, 4.0, 6.0]),
        ("MAX_2D", [4.0, 11.0, 2.0, 5.0]),
        ("ATT", [2.0, 5.0, 1.0, 2.0]),
        ("GEO", [557.0, 1637.0, 338.0, 567.0]),
    ] {
        assert_eq!(some_distances(&CITIES.replace("EUC_2D", metric)), expected, "{metric}");
    }
    assert_eq!(
        some_distances(&CITIES.replace("EUC_2D", "CEIL_2D").replace("4\n4", "4.1\n4"))[0],
        6.0
    );
    let retyped =
        CITIES.to_lowercase().replace(" : ", ":").replace('.', ",").replace('\n', "\r\n\r\n");
    assert_eq!(some_distances(&retyped.replace(' ', "\t")), some_distances(CITIES));
}

#[test]
fn every_layout_of_a_matrix_gives_the_same_distances() {
    for (formats, weights) in [
        ("FULL_MATRIX", "0 1 2 3\n9 0 4 9\n9 9 0 9\n9 5 9 0"),
        ("UPPER_ROW LOWER_COL", "1 2 3 4\n5 6"),
        ("LOWER_ROW UPPER_COL", "1\n2 4\n3 5 6"),
        ("UPPER_DIAG_ROW LOWER_DIAG_COL", "0 1 2 3 0 4 5 0 6 0"),
        ("LOWER_DIAG_ROW UPPER_DIAG_COL", "0 1 0 2 4 0 3 5 6 0"),
    ] {
        for format in formats.split(' ') {
            let file = format!(
                "TYPE: TSP (a remark)\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: \
                 {format}\nEDGE_WEIGHT_SECTION\n{weights}\nDISPLAY_DATA_SECTION\n1 0.5 0.5\n"
            );
            assert_eq!(some_distances(&file), [1.0, 2.0, 3.0, 5.0], "{format}");
            let short = tsplib(&text(&file.replace("DIMENSION: 4", "DIMENSION: 4000000000")));
            assert_eq!(short.unwrap_err().line, Some(5));
        }
    }
}

#[test]
fn knapsacks_and_flow_shops_read_as_written() {
    let Knapsacks { capacities, weights, profits } = knapsacks(&text(SACKS)).unwrap();
    assert_eq!([&capacities, &weights[0], &profits[0]], [&[9.0][..], &[4.0, 7.0], &[5.0, 3.0]]);
    let shops = flow_shops(&text(SHOPS)).unwrap();
    assert_eq!(
        (shops.len(), &shops[0][1], &shops[1][0]),
        (2, &[4.0, 5.0, 6.0][..], &[7.0, 8.0][..])
    );
}

#[test]
fn a_damaged_file_is_refused_with_its_line() {
    type Reader = (&'static str, fn(&Text) -> Option<Error>);
    let cities: Reader = (CITIES, |file| tsplib(file).err());
    let sacks: Reader = (SACKS, |file| knapsacks(file).err());
    let shops: Reader = (SHOPS, |file| flow_shops(file).err());
    for ((clean, read), from, to, expected) in [
        (cities, "4 -1.5", "2 -1.5", "file:9: city 2 is given twice, first on line 8"),
        (cities, "4 -1.5", "0 -1.5", "file:9: there is no city 0 among 4"),
        (cities, "3 10 10.5\n", "", "file:9: the coordinates end here, without city 3 of 4"),
        (cities, "10.5", "NaN", "file:10: a coordinate cannot be `NaN`"),
        (cities, "10.5", "1e300", "file:10: a coordinate cannot be `1e300`"),
        (cities, "10.5", "1 1", "file:10: this line has 4 values"),
        (cities, ": TSP", ": CVRP", "file:3: the `TYPE` `CVRP` is not supported"),
        (cities, "EUC_2D", "XRAY1", "file:5: the `EDGE_WEIGHT_TYPE` `XRAY1` is not supported"),
        (cities, "EOF", "FIXED_EDGES_SECTION\n1 2\n-1", "file:11: fixed edges are not"),
        (cities, "EOF", "DIMENSION: 5", "file:11: `DIMENSION` is given twice, first on line 4"),
        (cities, CITIES, SACKS, "file:9: `WEIGHT` is given twice"),
        (cities, CITIES, "", "file: there is no `DIMENSION`"),
        (sacks, "2 items", "3 items", "file:1: the file ends before 1 knapsacks of 3 items"),
        (sacks, "2 items", "1 items", "file:8: this is beyond the 1 knapsacks of 1 items"),
        (sacks, "2 items", "0 items", "file:1: this does not give the numbers"),
        (sacks, "  weight: +4\n", "", "file:6: `weight:` should stand here, not `profit: +5`"),
        (sacks, "item 2", "item 1", "file:8: `item 2:` should stand here"),
        (sacks, "+7", "-7", "file:9: a weight cannot be `-7`"),
        (sacks, SACKS, CITIES, "file: this is not in Zitzler and Thiele's format"),
        (shops, " 4 5 6", " 4 5", "file:5: machine 2 has 2 times, and line 2 announces 3 jobs"),
        (shops, " 4 5 6", " 4 x 6", "file:5: a processing time cannot be `x`"),
        (shops, "7 8\n", "", "file:7: this announces 1 machines, and 0 follow"),
        (shops, "2 1\n", "2 0\n", "file:7: a flow shop needs jobs and machines"),
        (shops, " 20 19", " 20", "file:2: the numbers of jobs and machines should stand here"),
        (shops, SHOPS, "", "file: there is no flow shop in it"),
    ] {
        assert_eq!(read(&text(clean)), None);
        let message = read(&text(&clean.replace(from, to))).unwrap().to_string();
        assert!(message.starts_with(expected) && message.contains("\nhelp: "), "{message}");
    }
}
