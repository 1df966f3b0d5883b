//! Where the author's files lie in an archive: as they lay to each other, without the folders above.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

/// Each file's path in the archive, and the folders that were cut off.
pub fn place(files: &[&Path], home: &Path) -> (BTreeMap<PathBuf, String>, Vec<PathBuf>) {
    let groups = groups(files.to_vec(), home);
    let mut places = BTreeMap::new();
    for (at, (root, files)) in groups.iter().enumerate() {
        let folder = if groups.len() > 1 { format!("files/{}", at + 1) } else { "files".into() };
        for file in files {
            let names = file.iter().skip(root.iter().count());
            let place = names.fold(folder.clone(), |all, name| format!("{all}/{}", name.display()));
            places.insert(file.to_path_buf(), place);
        }
    }
    (places, groups.into_iter().map(|(root, _)| root).collect())
}

/// Files stay together under the folder that holds them all, unless that is as wide as a home.
fn groups<'a>(files: Vec<&'a Path>, home: &Path) -> Vec<(PathBuf, Vec<&'a Path>)> {
    let holds_all = |folder: &&Path| files.iter().all(|file| file.starts_with(folder));
    let Some(root) = files.first().and_then(|first| first.ancestors().skip(1).find(holds_all))
    else {
        return Vec::new();
    };
    let depth = root.iter().count();
    let (direct, deeper): (Vec<&Path>, Vec<&Path>) =
        files.iter().partition(|file| file.parent() == Some(root));
    let is_above_home = home.starts_with(root) && home != root;
    // A script in the home folder may import from the folders beside it.
    if !is_above_home && (!direct.is_empty() || (depth > 2 && root != home)) {
        return vec![(root.to_owned(), files)];
    }
    let mut branches: BTreeMap<_, Vec<&Path>> = BTreeMap::new();
    deeper
        .into_iter()
        .for_each(|file| branches.entry(file.iter().nth(depth)).or_default().push(file));
    let direct = (!direct.is_empty()).then(|| (root.to_owned(), direct));
    direct.into_iter().chain(branches.into_values().flat_map(|files| groups(files, home))).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn places(files: &[&str]) -> Vec<String> {
        let files: Vec<&Path> = files.iter().map(Path::new).collect();
        let (places, _) = place(&files, Path::new("/home/u"));
        files.iter().map(|file| places[*file].clone()).collect()
    }

    #[test]
    fn a_project_keeps_its_shape() {
        let files = ["/home/u/paper/code/mine.py", "/home/u/paper/data/a.tsp"];
        assert_eq!(places(&files), ["files/code/mine.py", "files/data/a.tsp"]);
        let files = ["/home/u/mine.py", "/home/u/lib/sort.py"];
        assert_eq!(places(&files), ["files/mine.py", "files/lib/sort.py"]);
    }

    #[test]
    fn no_folder_above_a_project_shows() {
        let files = ["/a.csv", "/home/u/client/x/mine.py", "/home/u/data/a.tsp", "/opt/sim/run"];
        let expected = ["files/1/a.csv", "files/2/mine.py", "files/3/a.tsp", "files/4/run"];
        assert_eq!(places(&files), expected);
    }
}
