//! A temporary folder in which a test runs the command.

use std::collections::BTreeMap;
use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use frontbench_workers::compression::decompress;
use tempfile::TempDir;

pub const PROJECT: &str = env!("CARGO_MANIFEST_DIR");

pub struct Sandbox(TempDir);

/// A row of a CSV file, by column name.
pub type Row = BTreeMap<String, String>;

pub struct Output {
    pub code: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Output {
    pub fn of(command: &mut Command) -> Self {
        let output = command.output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
        let text = |bytes| String::from_utf8_lossy(bytes).into_owned();
        Self {
            code: output.status.code(),
            stdout: text(&output.stdout),
            stderr: text(&output.stderr),
        }
    }

    #[track_caller]
    pub fn exits(self, code: i32) -> Self {
        assert_eq!(self.code, Some(code), "stdout:\n{}\nstderr:\n{}", self.stdout, self.stderr);
        self
    }

    /// Asserts that each of `parts` is in standard output or standard error.
    #[track_caller]
    pub fn says(self, parts: &[&str]) -> Self {
        let all = format!("{}\n{}", self.stdout, self.stderr);
        for part in parts {
            assert!(all.contains(part), "{part:?} is not in:\n{all}");
        }
        self
    }
}

impl Sandbox {
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> &Self {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
        self
    }

    /// Writes an executable file.
    #[cfg(unix)]
    pub fn script(&self, name: &str, content: impl AsRef<[u8]>) -> &Self {
        let executable = std::os::unix::fs::PermissionsExt::from_mode(0o755);
        fs::set_permissions(self.write(name, content).path(name), executable).unwrap();
        self
    }

    #[track_caller]
    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap_or_else(|error| panic!("{name}: {error}"))
    }

    #[track_caller]
    pub fn csv(&self, name: &str) -> Vec<Row> {
        csv::Reader::from_reader(self.read(name).as_bytes())
            .deserialize()
            .map(Result::unwrap)
            .collect()
    }

    /// Any program, set to run in the sandbox and to find no plugins but the test's own.
    pub fn program(&self, program: impl AsRef<std::ffi::OsStr>) -> Command {
        let mut command = Command::new(program);
        command.current_dir(self.0.path()).stdin(Stdio::null());
        command.env("FRONTBENCH_CACHE", Path::new(env!("CARGO_TARGET_TMPDIR")).join("cache"));
        command.env_remove("FRONTBENCH_PLUGIN_PATH").env_remove("FRONTBENCH_BUNDLED");
        command.env_remove("FRONTBENCH_PLATEMO").env_remove("FRONTBENCH_MATLAB");
        command
    }

    /// `frontbench` with `arguments`, which are split at spaces.
    pub fn command(&self, arguments: &str) -> Command {
        let mut command = self.program(env!("CARGO_BIN_EXE_frontbench"));
        command.args(arguments.split_whitespace());
        command
    }

    pub fn run(&self, arguments: &str) -> Output {
        Output::of(&mut self.command(arguments))
    }

    /// Starts `frontbench` in the background, with its messages going to `NAME.log`.
    pub fn start(&self, arguments: &str, name: &str) -> Child {
        let log = fs::File::create(self.path(&format!("{name}.log"))).unwrap();
        self.command(arguments).stdout(Stdio::null()).stderr(log).spawn().unwrap()
    }

    /// Writes `study.yaml`: `lines`, and for each key that they lack a small default. The plugin
    /// `tests/plugins/unruly.rs` is loaded.
    pub fn study(&self, lines: &str) -> &Self {
        let plugins = format!("plugins: [{:?}]", unruly());
        let defaults = [
            "runs: 4",
            "population: 10",
            "evaluations: 100",
            "algorithms: [nsga2, sampler]",
            "problems: [{name: dtlz2, objectives: 3}]",
            "report: {figures: none}",
            &plugins,
        ];
        let is_given = |default: &str| {
            lines.lines().any(|line| line.split(':').next() == default.split(':').next())
        };
        let defaults = defaults.into_iter().filter(|default| !is_given(default));
        self.write("study.yaml", lines.lines().chain(defaults).collect::<Vec<_>>().join("\n"))
    }

    /// The numbers that an SQL statement gives on a result folder's store: none if there is no
    /// store yet.
    pub fn column(&self, folder: &str, sql: &str) -> Vec<i64> {
        let flags = rusqlite::OpenFlags::SQLITE_OPEN_READ_WRITE;
        let path = self.path(folder).join("results.sqlite");
        let Ok(store) = rusqlite::Connection::open_with_flags(path, flags) else {
            return Vec::new();
        };
        store.busy_timeout(Duration::from_secs(60)).unwrap();
        let Ok(mut statement) = store.prepare(sql) else { return Vec::new() };
        statement.query_map([], |row| row.get(0)).unwrap().map(Result::unwrap).collect()
    }

    /// The first number of [`column`](Self::column), or 0.
    pub fn query(&self, folder: &str, sql: &str) -> i64 {
        self.column(folder, sql).first().copied().unwrap_or(0)
    }

    /// The name and the doubles of each row that an SQL statement gives of a compressed column.
    pub fn doubles(&self, folder: &str, sql: &str) -> Vec<(String, Vec<f64>)> {
        let store = rusqlite::Connection::open(self.path(folder).join("results.sqlite")).unwrap();
        let mut select = store.prepare(sql).unwrap();
        let rows = select.query_map([], |row| <(String, Vec<u8>)>::try_from(row)).unwrap();
        rows.map(Result::unwrap).map(|(name, blob)| (name, decompress(&blob).unwrap())).collect()
    }

    /// Changes a folder's results behind the harness's back, and makes its store one of format 1,
    /// in which that cannot be noticed.
    pub fn alter(&self, folder: &str, sql: &str) {
        let store = rusqlite::Connection::open(self.path(folder).join("results.sqlite")).unwrap();
        let format_1 = "ALTER TABLE meta DROP checksum; ALTER TABLE scores DROP checksum;
            ALTER TABLE runs DROP checksum; ALTER TABLE runs DROP warnings; PRAGMA user_version = 1;";
        store.execute_batch(sql).unwrap();
        if self.query(folder, "PRAGMA user_version") > 1 {
            store.execute_batch(format_1).unwrap();
        }
    }

    pub fn stored_runs(&self, folder: &str) -> i64 {
        self.query(folder, "SELECT count(*) FROM runs")
    }

    /// Compiles a C file of the project into a plugin, and returns the name of the library.
    pub fn compile(&self, source: &str, name: &str, flags: &[&str]) -> String {
        let library = format!("{DLL_PREFIX}{name}{DLL_SUFFIX}");
        let mut cc = self.program("cc");
        cc.args(["-shared", "-fPIC", "-O1", "-Wall", "-Werror", "-o", &library]).args(flags);
        cc.arg("-I").arg(Path::new(PROJECT).join("plugins/abi/include"));
        Output::of(cc.arg(Path::new(PROJECT).join(source)).arg("-lm")).exits(0);
        library
    }
}

/// The library of `tests/plugins/unruly.rs`.
pub fn unruly() -> PathBuf {
    let examples = Path::new(env!("CARGO_BIN_EXE_frontbench")).with_file_name("examples");
    let library = examples.join(format!("{DLL_PREFIX}unruly{DLL_SUFFIX}"));
    assert!(library.exists(), "run `cargo test` without `--test`, which builds {library:?}");
    library
}

/// Waits for something that another process does. The limit only keeps a broken test from hanging.
#[track_caller]
pub fn wait_until(what: &str, mut holds: impl FnMut() -> bool) {
    let start = Instant::now();
    while !holds() {
        assert!(start.elapsed() < Duration::from_secs(180), "gave up waiting until {what}");
        std::thread::sleep(Duration::from_millis(10));
    }
}

/// Sends a signal such as `KILL` to a process.
pub fn signal(name: &str, process: impl std::fmt::Display) {
    let mut kill = Command::new("sh");
    kill.arg("-c").arg(format!("kill -s {name} {process}")).stderr(Stdio::null()).status().unwrap();
}
