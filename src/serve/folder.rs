//! The server's own folder inside the class folder: the host key, the students' keys and the guests' homes.

use std::fs::{File, Permissions};
use std::io::{self, Write};
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};

use russh::keys::ssh_key::LineEnding;
use russh::keys::{Algorithm, PrivateKey, key::safe_rng};
use tempfile::{NamedTempFile, TempDir};

use super::ServeError;
use super::keys::KeyFile;
use crate::class::{Student, private};

const PRIVATE_FILE: u32 = 0o600;

const HOST_KEY: &str = "host_key";
const KEYS: &str = "keys";
const GUESTS: &str = "guests";
const LOCK: &str = "lock";

pub struct ServerFolder {
    path: PathBuf,
    /// Every running server of the class has a shared lock on this file.
    _lock: File,
}

impl ServerFolder {
    pub fn open(class_folder: &Path) -> Result<Self, ServeError> {
        private::keep_new_files_private();
        let path = class_folder.join("server");
        match prepare(&path) {
            Ok(lock) => Ok(Self { path, _lock: lock }),
            Err(cause) => Err(ServeError::Folder { path, cause }),
        }
    }

    /// It is made on the first start.
    pub fn host_key(&self) -> Result<PrivateKey, ServeError> {
        let path = self.path.join(HOST_KEY);
        match self.read_or_make_host_key(&path) {
            Ok(stored) => match PrivateKey::from_openssh(stored) {
                Ok(key) if !key.is_encrypted() => Ok(key),
                _ => Err(ServeError::DamagedHostKey(path)),
            },
            Err(cause) => Err(ServeError::Folder { path, cause }),
        }
    }

    fn read_or_make_host_key(&self, path: &Path) -> io::Result<Vec<u8>> {
        if !path.try_exists()? {
            let text = PrivateKey::random(&mut safe_rng(), Algorithm::Ed25519)
                .and_then(|key| key.to_openssh(LineEnding::LF))
                .map_err(io::Error::other)?;
            // A temporary file is private from the start.
            let mut file = NamedTempFile::new_in(&self.path)?;
            file.write_all(text.as_bytes())?;
            file.as_file().sync_all()?;
            file.persist_noclobber(path)?;
        }
        // Copying a class folder can have made the key readable for others.
        std::fs::set_permissions(path, Permissions::from_mode(PRIVATE_FILE))?;
        std::fs::read(path)
    }

    pub fn keys_of(&self, student: &Student) -> KeyFile {
        KeyFile::of(student, &self.path.join(KEYS))
    }

    /// It is removed when it is dropped.
    pub fn new_guest_home(&self) -> io::Result<TempDir> {
        tempfile::tempdir_in(self.path.join(GUESTS))
    }
}

/// Makes the folders, and gives the locked file.
fn prepare(path: &Path) -> io::Result<File> {
    std::fs::create_dir_all(path.join(KEYS))?;
    let lock = File::create(path.join(LOCK))?;
    let is_only_server = lock.try_lock().is_ok();
    if is_only_server {
        // A server that was killed has left its guests' homes behind. What stays is tried again at the next start.
        std::fs::remove_dir_all(path.join(GUESTS)).ok();
    }
    // Some network file systems have no locks. There the homes that were left behind stay.
    lock.lock_shared().ok();
    std::fs::create_dir_all(path.join(GUESTS))?;
    Ok(lock)
}
