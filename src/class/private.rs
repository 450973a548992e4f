//! Files and folders that only their owner can read.

use std::fs::{DirBuilder, File};
use std::io::{self, Write};
use std::path::Path;

use super::ClassError;
use crate::tutor::files::{Cause, FileError};

/// A crash leaves the old content or the new one whole.
pub fn write(path: &Path, text: &str) -> Result<(), ClassError> {
    replace(path, text).map_err(|error| FileError::at(path, Cause::Unwritable(error.kind())).into())
}

fn replace(path: &Path, text: &str) -> io::Result<()> {
    let folder = path.parent().unwrap_or(Path::new("."));
    // A temporary file is private from its first moment.
    let mut copy = tempfile::NamedTempFile::new_in(folder)?;
    copy.write_all(text.as_bytes())?;
    copy.as_file().sync_all()?;
    copy.persist(path)?;
    // Some systems cannot sync a folder, and the file is saved all the same.
    File::open(folder).and_then(|folder| folder.sync_all()).ok();
    Ok(())
}

/// Also creates the folders above it. A folder that exists stays as it is.
pub fn create_folder(path: &Path) -> Result<(), ClassError> {
    let mut builder = DirBuilder::new();
    builder.recursive(true);
    #[cfg(unix)]
    std::os::unix::fs::DirBuilderExt::mode(&mut builder, 0o700);
    builder.create(path).map_err(|error| ClassError::NoFolder {
        folder: path.into(),
        cause: error.kind(),
    })
}

/// Makes every file private that this process creates from now on.
pub fn keep_new_files_private() {
    #[cfg(unix)]
    {
        use rustix::fs::Mode;
        rustix::process::umask(Mode::RWXG | Mode::RWXO);
    }
}

/// Keeps other commands out of `folder` until the result is dropped. It is `None` where a folder cannot be locked.
pub(super) fn lock(folder: &Path) -> Option<File> {
    let handle = File::open(folder).ok()?;
    handle.lock().ok()?;
    Some(handle)
}
