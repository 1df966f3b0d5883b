//! Travelling salesman problems in the format of TSPLIB 95 (Reinelt, 1995).

use std::collections::BTreeMap;

use frontbench_toolkit::{Matrix, math};

use super::line::{Line, lines};
use crate::error::{listed, quoted};
use crate::{Error, Text};

/// A city's coordinates. The third is 0 in the plane.
type Point = [f64; 3];
type Metric = fn(Point, Point) -> f64;
/// Whether a list of weights has the cell of this row and column.
type Cells = fn(usize, usize) -> bool;

/// Each `EDGE_WEIGHT_TYPE` that is a function, with its number of coordinates.
const METRICS: [(&str, (usize, Metric)); 9] = [
    ("EUC_2D", (2, euclidean)),
    ("EUC_3D", (3, euclidean)),
    ("CEIL_2D", (2, |a, b| squared(a, b).sqrt().ceil())),
    ("ATT", (2, |a, b| (squared(a, b) / 10.0).sqrt().ceil())),
    ("GEO", (2, geographical)),
    ("MAN_2D", (2, manhattan)),
    ("MAN_3D", (3, manhattan)),
    ("MAX_2D", (2, maximum)),
    ("MAX_3D", (3, maximum)),
];

/// Each `EDGE_WEIGHT_FORMAT`, row by row. One triangle by columns is the other by rows.
const FORMATS: [(&str, Cells); 9] = [
    ("FULL_MATRIX", |_, _| true),
    ("UPPER_ROW", |row, column| column > row),
    ("LOWER_ROW", |row, column| column < row),
    ("UPPER_DIAG_ROW", |row, column| column >= row),
    ("LOWER_DIAG_ROW", |row, column| column <= row),
    ("UPPER_COL", |row, column| column < row),
    ("LOWER_COL", |row, column| column > row),
    ("UPPER_DIAG_COL", |row, column| column <= row),
    ("LOWER_DIAG_COL", |row, column| column >= row),
];

/// The distances between cities, which are numbered from 0.
#[derive(Clone, Debug)]
pub struct Distances(Source);

#[derive(Clone, Debug)]
enum Source {
    Listed(Matrix),
    Measured(Vec<Point>, Metric),
}

impl Distances {
    /// Those between points of the plane, rounded as `EUC_2D` is.
    pub fn euclidean(cities: impl Iterator<Item = [f64; 2]>) -> Self {
        Self(Source::Measured(cities.map(|[x, y]| [x, y, 0.0]).collect(), euclidean))
    }

    /// The number of cities.
    pub fn cities(&self) -> usize {
        match &self.0 {
            Source::Listed(matrix) => matrix.len(),
            Source::Measured(points, _) => points.len(),
        }
    }

    /// The distance from one city to another.
    pub fn between(&self, from: usize, to: usize) -> f64 {
        match &self.0 {
            Source::Listed(matrix) => matrix[from][to],
            Source::Measured(points, metric) => metric(points[from], points[to]),
        }
    }
}

/// Reads a file of the type `TSP` or `ATSP`.
pub fn tsplib(file: &Text) -> Result<Distances, Error> {
    let entries = Entries::of(file)?;
    if entries.by_key.contains_key("TYPE") {
        entries.choice("TYPE", &[("TSP", ()), ("ATSP", ())])?;
    }
    if let Some(Entry { line, .. }) = entries.by_key.get("FIXED_EDGES_SECTION") {
        let help = "remove this section, if tours need not have its edges";
        return Err(line.error("fixed edges are not supported", help));
    }
    let dimension = entries.get("DIMENSION")?;
    let cities = dimension.line.whole(dimension.value, "`DIMENSION`")?;
    let metrics = METRICS.map(|(name, metric)| (name, Some(metric)));
    let source = match entries
        .choice("EDGE_WEIGHT_TYPE", &[&metrics[..], &[("EXPLICIT", None)]].concat())?
    {
        Some((axes, metric)) => {
            Source::Measured(points(entries.get("NODE_COORD_SECTION")?, cities, axes)?, metric)
        }
        None => {
            let cells = entries.choice("EDGE_WEIGHT_FORMAT", &FORMATS)?;
            Source::Listed(weights(entries.get("EDGE_WEIGHT_SECTION")?, cities, cells)?)
        }
    };
    Ok(Distances(source))
}

/// A keyword's line, and the lines of numbers below it.
struct Entry<'a> {
    line: Line<'a>,
    value: &'a str,
    data: Vec<Line<'a>>,
}

struct Entries<'a> {
    file: &'a Text,
    by_key: BTreeMap<String, Entry<'a>>,
}

impl<'a> Entries<'a> {
    fn of(file: &'a Text) -> Result<Self, Error> {
        let (mut by_key, mut rest) = (BTreeMap::new(), lines(file).peekable());
        while let Some(line) = rest.next() {
            let (key, value) = line.entry();
            if key == "EOF" {
                break;
            }
            let data = std::iter::from_fn(|| rest.next_if(Line::is_data)).collect();
            let earlier = by_key.insert(key.clone(), Entry { line, value, data });
            if let Some(earlier) = earlier.filter(|_| key != "COMMENT") {
                let fault = format!(
                    "{} is given twice, first on line {}",
                    quoted(&key),
                    earlier.line.number
                );
                return Err(line.error(fault, "keep one instance in a file"));
            }
        }
        Ok(Self { file, by_key })
    }

    fn get(&self, key: &str) -> Result<&Entry<'a>, Error> {
        self.by_key.get(key).ok_or_else(|| {
            self.file.error(
                format!("there is no `{key}`"),
                "give a file in TSPLIB's format, such as kroA100.tsp",
            )
        })
    }

    /// What the first word of a keyword's value stands for. Some files add a remark.
    fn choice<T: Copy>(&self, key: &str, choices: &[(&str, T)]) -> Result<T, Error> {
        let Entry { line, value, .. } = self.get(key)?;
        let word = value.split_whitespace().next().unwrap_or_default();
        let found = choices.iter().find(|(name, _)| name.eq_ignore_ascii_case(word));
        found.map(|&(_, choice)| choice).ok_or_else(|| {
            let help = format!("use one of {}", listed(choices.iter().map(|(name, _)| name)));
            line.error(format!("the `{key}` {} is not supported", quoted(word)), help)
        })
    }
}

fn points(section: &Entry, cities: usize, axes: usize) -> Result<Vec<Point>, Error> {
    let mut points = BTreeMap::new();
    for line in &section.data {
        let words: Vec<&str> = line.words().collect();
        if words.len() != axes + 1 {
            let help =
                format!("write a city's number and its {axes} coordinates, parted by spaces");
            return Err(line.error(format!("this line has {} values", words.len()), help));
        }
        let city = line.whole(words[0], "a city's number")?;
        if !(1..=cities).contains(&city) {
            let help = "number the cities from 1, or correct `DIMENSION`";
            return Err(line.error(format!("there is no city {city} among {cities}"), help));
        }
        let mut point = [0.0; 3];
        for (coordinate, word) in point.iter_mut().zip(&words[1..]) {
            *coordinate = line.real(word, "a coordinate")?;
        }
        if let Some((_, first)) = points.insert(city, (point, line.number)) {
            let fault = format!("city {city} is given twice, first on line {first}");
            return Err(line.error(fault, "give each city its own number"));
        }
    }
    if let Some(city) = (1..=cities).find(|city| !points.contains_key(city)) {
        let end = section.data.last().unwrap_or(&section.line);
        let fault = format!("the coordinates end here, without city {city} of {cities}");
        return Err(end.error(fault, "add it, or correct `DIMENSION`"));
    }
    Ok(points.into_values().map(|(point, _)| point).collect())
}

fn weights(section: &Entry, cities: usize, cells: Cells) -> Result<Matrix, Error> {
    let mut values = Vec::new();
    for line in &section.data {
        for word in line.words() {
            values.push(line.real(word, "a weight")?);
        }
    }
    let triangles = usize::from(cells(0, 1)) + usize::from(cells(1, 0));
    let needed =
        cities * cities.saturating_sub(1) / 2 * triangles + cities * usize::from(cells(0, 0));
    if values.len() != needed {
        let fault = format!("{} weights follow, and {cities} cities need {needed}", values.len());
        return Err(section.line.error(fault, "check them, `DIMENSION` and `EDGE_WEIGHT_FORMAT`"));
    }
    let all = (0..cities).flat_map(|row| (0..cities).map(move |column| (row, column)));
    let mut matrix = Matrix::zeros(cities, cities);
    for ((row, column), value) in all.filter(|&(row, column)| cells(row, column)).zip(values) {
        matrix[row][column] = value;
        if triangles == 1 {
            matrix[column][row] = value;
        }
    }
    Ok(matrix)
}

/// TSPLIB's `nint`.
fn nearest(distance: f64) -> f64 {
    (distance + 0.5) as u64 as f64
}

fn gaps(a: Point, b: Point) -> impl Iterator<Item = f64> {
    a.into_iter().zip(b).map(|(a, b)| (a - b).abs())
}

fn squared(a: Point, b: Point) -> f64 {
    gaps(a, b).map(|gap| gap * gap).sum()
}

fn euclidean(a: Point, b: Point) -> f64 {
    nearest(squared(a, b).sqrt())
}

fn manhattan(a: Point, b: Point) -> f64 {
    nearest(gaps(a, b).sum())
}

fn maximum(a: Point, b: Point) -> f64 {
    nearest(gaps(a, b).fold(0.0, f64::max))
}

/// Kilometres between latitudes and longitudes that are written as DDD.MM. TSPLIB's manual rounds
/// the degrees, but its tours' lengths hold only if they are truncated.
fn geographical(a: Point, b: Point) -> f64 {
    #[expect(clippy::approx_constant, reason = "TSPLIB's distances are defined with this value")]
    const PI: f64 = 3.141592;
    const RADIUS: f64 = 6378.388;
    let radians = |angle: f64| PI * (angle.trunc() + 5.0 * angle.fract() / 3.0) / 180.0;
    let (a, b) = (a.map(radians), b.map(radians));
    let [q1, q2, q3] = [a[1] - b[1], a[0] - b[0], a[0] + b[0]].map(math::cos);
    let cosine = 0.5 * ((1.0 + q1) * q2 - (1.0 - q1) * q3);
    (RADIUS * math::acos(cosine.clamp(-1.0, 1.0)) + 1.0).trunc()
}
