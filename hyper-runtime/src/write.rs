//! Text to a file, whole or not at all.

use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::{fs, io, process};

/// Writes a draft beside the file, and then renames it. An old file's permissions are kept.
pub fn write_text(path: &Path, text: &str) -> io::Result<()> {
    static DRAFTS: AtomicUsize = AtomicUsize::new(0);
    let old = fs::metadata(path).ok();
    // A device or a pipe must not be renamed over, nor a link in place of its file.
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        return fs::write(path, text);
    }
    let path = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let number = DRAFTS.fetch_add(1, Ordering::Relaxed);
    let draft = path.with_file_name(format!(".hyperstrain-{}-{number}.tmp", process::id()));
    fs::write(&draft, text)
        .and_then(|()| old.map_or(Ok(()), |old| fs::set_permissions(&draft, old.permissions())))
        .and_then(|()| fs::rename(&draft, &path))
        .inspect_err(|_| drop(fs::remove_file(&draft)))
}
