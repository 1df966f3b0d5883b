//! Files that others never see half written, and folders that only their owner can write.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use frontbench_error::Error;

pub use platform::*;

/// A file that takes the place of another once it is whole, and is removed if it never is.
pub struct Replacement {
    file: tempfile::NamedTempFile,
    path: PathBuf,
}

impl Replacement {
    pub fn of(path: &Path) -> io::Result<Self> {
        let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty());
        // Not the builder's own way to create the file, which lets only the owner read it.
        let file = tempfile::Builder::new()
            .make_in(folder.unwrap_or(Path::new(".")), |path| fs::File::create_new(path))?;
        if let Some(old) = path.symlink_metadata().ok().filter(fs::Metadata::is_file) {
            // Not every file system has permissions.
            let _ = file.as_file().set_permissions(old.permissions());
        }
        Ok(Self { file, path: path.to_owned() })
    }

    pub fn file(&self) -> &fs::File {
        self.file.as_file()
    }

    /// A link at the path is itself replaced, and not followed.
    pub fn finish(self) -> io::Result<()> {
        self.file.persist(self.path).map(drop).map_err(Into::into)
    }
}

/// Writes `path` so that a reader sees all of the old content or all of the new.
pub fn write_atomically(path: &Path, content: &[u8]) -> io::Result<()> {
    let replacement = Replacement::of(path)?;
    replacement.file().write_all(content)?;
    replacement.finish()
}

/// A folder that is removed, with all that it holds, when it is dropped.
pub fn temporary_folder() -> Result<tempfile::TempDir, Error> {
    tempfile::tempdir().map_err(|cause| Error::file("write to", &std::env::temp_dir(), cause))
}

#[cfg(unix)]
mod platform {
    use std::os::unix::fs::{DirBuilderExt, MetadataExt};
    use std::path::Path;
    use std::{fs, io};

    use nix::errno::Errno;
    use nix::fcntl::{FcntlArg, fcntl};
    use nix::{libc, unistd};

    pub const NOWHERE: &str = "/dev/null";

    /// Whether the file system of `file` has no locks, as Lustre without `flock` and NFS without
    /// its lock daemon. This process must hold none on the file, for closing it drops them.
    pub fn lacks_locks(file: &Path) -> bool {
        let (l_type, l_whence) = (libc::F_RDLCK as _, libc::SEEK_SET as _);
        let mut lock = libc::flock { l_type, l_whence, l_start: 0, l_len: 0, l_pid: 0 };
        let asked = fs::File::open(file).map(|file| fcntl(&file, FcntlArg::F_GETLK(&mut lock)));
        matches!(asked, Ok(Err(Errno::ENOSYS | Errno::ENOLCK | Errno::EOPNOTSUPP)))
    }

    /// Tells users apart in a folder that they share.
    pub fn user_tag() -> String {
        unistd::geteuid().to_string()
    }

    /// Creates a folder that only this user can write, or checks that it is one.
    pub fn private_folder(path: &Path) -> io::Result<()> {
        fs::DirBuilder::new().recursive(true).mode(0o700).create(path)?;
        let found = fs::symlink_metadata(path)?;
        if found.is_dir() && found.uid() == unistd::geteuid().as_raw() && found.mode() & 0o022 == 0
        {
            return Ok(());
        }
        Err(io::Error::other("it is a link, or another user can write to it"))
    }
}

#[cfg(not(unix))]
mod platform {
    use std::path::Path;
    use std::{fs, io};

    pub const NOWHERE: &str = "NUL";

    pub fn lacks_locks(_: &Path) -> bool {
        false
    }

    /// The temporary folder is the user's own.
    pub fn user_tag() -> String {
        "cache".to_owned()
    }

    pub fn private_folder(path: &Path) -> io::Result<()> {
        fs::create_dir_all(path)
    }
}

pub fn make_executable(path: &Path) -> io::Result<()> {
    #[cfg(unix)]
    fs::set_permissions(path, std::os::unix::fs::PermissionsExt::from_mode(0o755))?;
    Ok(())
}

#[cfg(unix)]
pub fn is_executable(path: &Path) -> bool {
    use std::os::unix::fs::PermissionsExt;
    fs::metadata(path).is_ok_and(|file| file.is_file() && file.permissions().mode() & 0o111 != 0)
}

#[cfg(not(unix))]
pub fn is_executable(path: &Path) -> bool {
    let extension = path.extension().unwrap_or_default();
    ["exe", "bat", "cmd"].iter().any(|one| extension.eq_ignore_ascii_case(one))
}
