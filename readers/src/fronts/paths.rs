//! The parts of a path by which tools name their runs.

use crate::compressed;
use crate::labels::tidy;
use std::path::Path;

pub(super) fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into_owned()
}

/// The file's name without `.gz` or `.xz`.
pub(super) fn unpacked_name(path: &Path) -> String {
    let name = file_name(path);
    compressed::ENDINGS.iter().find_map(|end| name.strip_suffix(end)).unwrap_or(&name).to_owned()
}

/// That of the [unpacked name](unpacked_name).
pub(super) fn extension(path: &Path) -> String {
    Path::new(&unpacked_name(path)).extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

/// The name of the folder so many levels above a file.
pub(super) fn folder_name(path: &Path, levels: usize) -> Option<String> {
    let folder =
        path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let whole = folder.canonicalize().ok()?;
    Some(tidy(&file_name(whole.ancestors().nth(levels - 1)?))).filter(|name| !name.is_empty())
}
