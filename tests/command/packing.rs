//! `pack` writes an archive that stands alone, and `verify` checks one on another machine.

use std::fs::{self, File};
use std::io::{Read, Write};

use zip::write::SimpleFileOptions;
use zip::{ZipArchive, ZipWriter};

use crate::sandbox::{Output, PROJECT, Sandbox};

const SMALL: &str = "runs: 3\npopulation: 8\nevaluations: 40\nreport: {figures: none}\n";

/// Every file of an archive, by name.
fn entries(sandbox: &Sandbox, name: &str) -> Vec<(String, Vec<u8>)> {
    let mut archive = ZipArchive::new(File::open(sandbox.path(name)).unwrap()).unwrap();
    let entry = |at| {
        let (mut entry, mut content) = (archive.by_index(at).unwrap(), Vec::new());
        entry.read_to_end(&mut content).unwrap();
        (String::from_utf8(entry.name_raw().to_vec()).unwrap(), content)
    };
    (0..ZipArchive::new(File::open(sandbox.path(name)).unwrap()).unwrap().len())
        .map(entry)
        .collect()
}

fn write_zip(sandbox: &Sandbox, name: &str, entries: &[(String, Vec<u8>)]) {
    let mut archive = ZipWriter::new(File::create(sandbox.path(name)).unwrap());
    for (name, content) in entries {
        archive.start_file(name, SimpleFileOptions::default()).unwrap();
        archive.write_all(content).unwrap();
    }
    archive.finish().unwrap();
}

/// Somebody with the archive, and none of its author's files or cache.
struct Reviewer(Sandbox);

impl Reviewer {
    /// Packs the author's `out`, checks that no file names their folder, and removes that folder.
    fn of(author: Sandbox) -> Self {
        author.run("pack out --out study.zip").exits(0);
        let folder = author.path("").file_name().unwrap().to_owned().into_string().unwrap();
        for (name, content) in entries(&author, "study.zip") {
            let text = String::from_utf8_lossy(&content);
            assert!(!text.contains(&folder), "{name} names the author's folder");
        }
        let sandbox = Sandbox::new();
        fs::copy(author.path("study.zip"), sandbox.path("study.zip")).unwrap();
        Self(sandbox)
    }

    fn run(&self, arguments: &str) -> Output {
        Output::of(self.0.command(arguments).env("FRONTBENCH_CACHE", self.0.path("cache")))
    }

    fn unpack(&self) -> &Self {
        let mut archive = ZipArchive::new(File::open(self.0.path("study.zip")).unwrap()).unwrap();
        archive.extract(self.0.path("theirs")).unwrap();
        self
    }
}

fn bundled_study() -> Sandbox {
    let sandbox = Sandbox::new();
    let study = format!("{SMALL}algorithms: [nsga2, spea2]\nproblems: [zdt1, zdt2]\n");
    sandbox.write("study.yaml", study).run("run study.yaml --out out").exits(0);
    sandbox
}

#[test]
fn an_archive_of_bundled_items_verifies_without_trust_and_has_only_its_own_study() {
    let author = bundled_study();
    author.run("run study.yaml --out out --runs 2 --only problem=zdt1").exits(0);
    let scores = author.read("out/report/scores.csv");
    let reviewer = Reviewer::of(author);
    reviewer.run("verify study.zip").exits(0).says(&["4 stored runs", "4 identical, 0 differ"]);
    let output = reviewer.unpack().run("verify theirs --sample 2").exits(0);
    output.says(&["of nsga2 on zdt1", "of spea2 on zdt1", "2 identical"]);
    assert_eq!(reviewer.0.stored_runs("theirs"), 4);
    assert_eq!(reviewer.0.read("theirs/report/scores.csv"), scores);
    Output::of(
        reviewer
            .0
            .program("sha256sum")
            .current_dir(reviewer.0.path("theirs"))
            .args(["--check", "SHA256SUMS"]),
    )
    .exits(0);

    // The archive's README must be true.
    let readme = reviewer.0.read("theirs/README.md");
    let commands: Vec<&str> =
        readme.lines().filter_map(|line| line.strip_prefix("frontbench ")).collect();
    assert_eq!(commands.len(), 3);
    for command in commands {
        let mut command = reviewer.0.command(command.split('#').next().unwrap());
        Output::of(command.current_dir(reviewer.0.path("theirs"))).exits(0);
    }
}

#[test]
#[cfg(unix)]
fn a_compiled_plugin_travels_with_its_source_and_runs_only_with_trust() {
    let author = Sandbox::new();
    author.run("plugin new mine --lang c").exits(0);
    // Debugging information names the folder of the build.
    let build = ["-g", "-shared", "-fPIC", "-o", "mine/libmine.so", "mine/mine.c", "-lm"];
    Output::of(author.program("cc").args(build)).exits(0);
    let study = "plugins: [mine/libmine.so]\nproblems: [zdt1]\n\
                 algorithms: [nsga2, {name: mine, from: mine/libmine.so}]\n";
    author.write("mine/notes.txt", "private").write("study.yaml", format!("{SMALL}{study}"));
    author.run("run study.yaml --out out").exits(0);

    let reviewer = Reviewer::of(author);
    let output = reviewer.run("verify study.zip").exits(1);
    output.says(&["not tried  run 1 of mine", "3 identical, 0 differ, 3 not tried", "--trust"]);
    reviewer.unpack();
    assert!(reviewer.0.path("theirs/files/mine.c").exists());
    assert!(!reviewer.0.path("theirs/files/notes.txt").exists());
    reviewer.run("run theirs/study.yaml --out theirs").exits(2).says(&["--trust"]);
    reviewer.run("verify study.zip --trust").exits(0).says(&["6 identical"]);
    reviewer.run("run theirs/study.yaml --out theirs --trust").exits(0).says(&["0 to do"]);
}

#[test]
#[ignore = "needs Python with NumPy"]
fn a_script_travels_with_its_modules_and_data_and_one_that_ignores_its_seed_differs() {
    let author = Sandbox::new();
    let script = fs::read_to_string(format!("{PROJECT}/tests/scripts/packed.py")).unwrap();
    author.write("code/mine.py", script).write("code/parts/sizes.py", "BATCH = 8\n");
    let study = "plugins: [code/mine.py]\nproblems: [zdt1]\nalgorithms:\n\
                 - {name: scaled, params: {scale: data/scale.txt}}\n- unseeded\n- broken\n";
    author.write("data/scale.txt", "0.5").write("study.yaml", format!("{SMALL}{study}"));
    author.run("run study.yaml --out out").exits(1);

    author.write("data/scale.txt", "0.25");
    author.run("pack out --out study.zip").exits(2).says(&["scale.txt", "has changed"]);
    author.write("data/scale.txt", "0.5");
    let reviewer = Reviewer::of(author);
    reviewer.run("verify study.zip").exits(1).says(&["0 identical, 0 differ, 6 not tried"]);
    reviewer.run("verify study.zip --trust").exits(1).says(&[
        "identical  run 3 of scaled",
        "differs    run 1 of unseeded",
        "3 identical, 3 differ, 0 not tried",
    ]);
    reviewer.unpack();
    assert!(reviewer.0.read("theirs/VERSIONS.txt").contains("numpy"));
    assert!(reviewer.0.read("theirs/README.md").contains("6 finished, 3 failed"));
}

#[test]
fn what_was_altered_added_or_removed_is_named() {
    let reviewer = Reviewer::of(bundled_study());
    let mut files = entries(&reviewer.0, "study.zip");
    files.retain(|(name, _)| name != "README.md");
    files.iter_mut().find(|(name, _)| name == "report/scores.csv").unwrap().1.push(b'1');
    files.push(("files/numpy.py".into(), Vec::new()));
    write_zip(&reviewer.0, "altered.zip", &files);
    reviewer.run("verify altered.zip").exits(1).says(&[
        "README.md is missing",
        "report/scores.csv has changed",
        "files/numpy.py was not packed",
    ]);
    files.retain(|(name, _)| name != "SHA256SUMS");
    write_zip(&reviewer.0, "altered.zip", &files);
    reviewer.run("verify altered.zip").exits(2).says(&["has no SHA256SUMS"]);

    let whole = fs::read(reviewer.0.path("study.zip")).unwrap();
    reviewer.0.write("cut.zip", &whole[..whole.len() / 2]);
    reviewer.run("verify cut.zip").exits(2).says(&["cannot unpack cut.zip", "whole copy"]);
}

#[test]
fn results_that_the_study_does_not_give_are_found() {
    let sandbox = bundled_study();
    sandbox.alter(
        "out",
        "UPDATE compressed_sets SET objectives = zeroblob(7 * 3 * points) WHERE run = 1",
    );
    let output = sandbox.run("verify out --sample all").exits(1);
    output.says(&["its population has other objectives", "11 identical, 1 differ"]);
}

#[test]
fn an_archive_stays_within_its_folder_and_its_size() {
    let sandbox = Sandbox::new();
    fs::create_dir(sandbox.path("tmp")).unwrap();
    let verify = |flags: &str| {
        let mut command = sandbox.command(&format!("verify bad.zip {flags}"));
        Output::of(command.env("TMPDIR", sandbox.path("tmp"))).exits(2)
    };
    for name in ["../../escaped", "a/../../../escaped", sandbox.path("escaped").to_str().unwrap()] {
        write_zip(&sandbox, "bad.zip", &[(name.to_owned(), b"x".to_vec())]);
        verify("").says(&["could lead out of its folder"]);
    }
    let mut archive = ZipWriter::new(File::create(sandbox.path("bad.zip")).unwrap());
    archive.add_symlink("link", "../..", SimpleFileOptions::default()).unwrap();
    archive.start_file("link/escaped", SimpleFileOptions::default()).unwrap();
    archive.finish().unwrap();
    verify("").says(&["could lead out of its folder"]);
    assert!(!sandbox.path("escaped").exists());

    write_zip(&sandbox, "bad.zip", &[("zeros".into(), vec![0; 1_200_000])]);
    verify("--size-limit 1").says(&["more than 1 MB", "--size-limit"]);
    // The same entry, claiming to hold 10 bytes.
    let mut lying = fs::read(sandbox.path("bad.zip")).unwrap();
    while let Some(at) = lying.windows(4).position(|word| word == 1_200_000_u32.to_le_bytes()) {
        lying[at..at + 4].copy_from_slice(&10_u32.to_le_bytes());
    }
    sandbox.write("bad.zip", lying);
    assert!(!verify("--size-limit 1").stderr.contains("SHA256SUMS"));
    assert_eq!(fs::read_dir(sandbox.path("tmp")).unwrap().count(), 0);
}

#[test]
fn packing_replaces_only_an_earlier_archive() {
    let sandbox = bundled_study();
    sandbox.run("pack out --out study.yaml").exits(2).says(&["would be lost"]);
    sandbox.run("pack out --out new/study.zip").exits(0);
    sandbox.run("pack out --out new/study.zip").exits(0).says(&["Packed 12 runs"]);
}
