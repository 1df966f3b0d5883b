//! Writes a result file as PlatEMO saves it in MATLAB, with its populations as class objects.

use miniz_oxide::deflate::compress_to_vec_zlib;

/// A solution's variables, objectives and constraints. Without constraints the last is `[0.0]`.
pub type Solution = [Vec<f64>; 3];

/// The file of a run that took `seconds`, given its evaluations and population at each snapshot.
pub fn platemo_file(snapshots: &[(u32, Vec<Solution>)], seconds: f64) -> Vec<u8> {
    file(&variables(snapshots, seconds).map(|variable| compressed(&variable)))
}

/// A file of these variables, of which the last holds the objects.
pub fn file(variables: &[Vec<u8>]) -> Vec<u8> {
    let objects = 128 + variables.iter().rev().skip(1).map(Vec::len).sum::<usize>() as u64;
    let text = format!("{:116}", "MATLAB 5.0 MAT-file");
    [text.as_bytes(), &objects.to_le_bytes(), b"\0\x01IM", &variables.concat()].concat()
}

pub fn compressed(variable: &[u8]) -> Vec<u8> {
    let packed = compress_to_vec_zlib(variable, 1);
    [words(&[15, packed.len() as u32]), packed].concat()
}

/// `result`, `metric` and the objects. As in MATLAB, a solution that survives is stored once.
pub fn variables(snapshots: &[(u32, Vec<Solution>)], seconds: f64) -> [Vec<u8>; 3] {
    let mut solutions: Vec<&Solution> = Vec::new();
    let mut cells: Vec<_> = snapshots.iter().map(|(spent, _)| row(&[f64::from(*spent)])).collect();
    for (_, population) in snapshots {
        let mut list = vec![0xDD00_0000, 2, 1, population.len() as u32];
        for member in population {
            let known = solutions.iter().position(|&solution| solution == member);
            solutions.extend(known.is_none().then_some(member));
            list.push(known.map_or(solutions.len(), |at| at + 1) as u32);
        }
        list.push(1);
        let ids = array(13, [list.len(), 1], "", &element(6, &words(&list)));
        cells.push(opaque("SOLUTION", &ids));
    }
    let result = array(1, [snapshots.len(), 2], "result", &cells.concat());
    [result, structure("metric", "runtime", &row(&[seconds])), objects(&solutions)]
}

fn objects(solutions: &[&Solution]) -> Vec<u8> {
    let names = b"dec\0obj\0con\0add\0SOLUTION\0\0\0\0\0\0\0\0".to_vec();
    let classes = words(&[0, 0, 0, 0, 0, 5, 0, 0]);
    let (mut objects, mut blocks) = (vec![0; 24], vec![0; 8]);
    let mut values = vec![element(14, &[])];
    for (id, solution) in (1..).zip(solutions) {
        objects.extend(words(&[1, 0, 0, 0, id, id]));
        let cell = 4 * (id - 1);
        blocks.extend(words(&[4, 1, 1, cell, 2, 1, cell + 1, 3, 1, cell + 2, 4, 1, cell + 3, 0]));
        values.extend(solution.iter().map(|values| row(values)).chain([row(&[])]));
    }
    let parts = [names, classes, vec![], objects, blocks, vec![], vec![], vec![]];
    let mut header = vec![3, 5];
    header.extend((1..=8).map(|count| 40 + parts[..count].concat().len() as u32));
    values.insert(0, bytes(&[words(&header), parts.concat()].concat()));
    values.extend([row(&[0.0, 0.0]), array(1, [0, 0], "", &[])]);
    let wrapper = opaque("FileWrapper__", &array(1, [values.len(), 1], "", &values.concat()));
    bytes(&[b"\0\x01IM\0\0\0\0".to_vec(), structure("", "MCOS", &wrapper)].concat())
}

pub fn words(values: &[u32]) -> Vec<u8> {
    values.iter().flat_map(|value| value.to_le_bytes()).collect()
}

fn element(kind: u32, contents: &[u8]) -> Vec<u8> {
    let mut bytes = [&words(&[kind, contents.len() as u32]), contents].concat();
    bytes.resize(bytes.len().next_multiple_of(8), 0);
    bytes
}

fn array(class: u32, shape: [usize; 2], name: &str, contents: &[u8]) -> Vec<u8> {
    let flags = element(6, &words(&[class, 0]));
    let shape = element(5, &words(&shape.map(|size| size as u32)));
    element(14, &[&flags, &shape, &element(1, name.as_bytes()), contents].concat())
}

fn row(values: &[f64]) -> Vec<u8> {
    let bytes: Vec<u8> = values.iter().flat_map(|value| value.to_le_bytes()).collect();
    array(6, [values.len().min(1), values.len()], "", &element(9, &bytes))
}

fn bytes(values: &[u8]) -> Vec<u8> {
    array(9, [values.len(), 1], "", &element(2, values))
}

fn structure(name: &str, field: &str, value: &[u8]) -> Vec<u8> {
    let length = element(5, &words(&[field.len() as u32 + 1]));
    let names = element(1, format!("{field}\0").as_bytes());
    array(2, [1, 1], name, &[&length, &names, value].concat())
}

fn opaque(class: &str, contents: &[u8]) -> Vec<u8> {
    let names = ["", "MCOS", class].map(|text| element(1, text.as_bytes())).concat();
    element(14, &[&element(6, &words(&[17, 0])), &names, contents].concat())
}
