//! The public keys that a student has registered.

use std::io;
use std::path::{Path, PathBuf};

use russh::keys::{HashAlg, PublicKey};

use crate::class::{Student, private};

/// More than anyone has laptops. Without a bound, registering could fill the disk.
pub const MOST_KEYS: usize = 10;

/// A file with the fingerprint of one key on each line.
pub struct KeyFile(PathBuf);

pub enum RegisterError {
    TooMany,
    Disk(io::Error),
}

impl KeyFile {
    /// The file is named after the hash of the student's code, so a renewed code has no keys.
    pub fn of(student: &Student, folder: &Path) -> Self {
        let mut name = student.code_hash().to_owned();
        name.retain(|sign| sign.is_ascii_alphanumeric());
        Self(folder.join(name))
    }

    pub fn contains(&self, key: &PublicKey) -> bool {
        self.fingerprints()
            .is_ok_and(|fingerprints| fingerprints.contains(&fingerprint(key)))
    }

    pub fn register(&self, key: &PublicKey) -> Result<(), RegisterError> {
        let mut fingerprints = self.fingerprints().map_err(RegisterError::Disk)?;
        if fingerprints.contains(&fingerprint(key)) {
            return Ok(());
        }
        if fingerprints.len() >= MOST_KEYS {
            return Err(RegisterError::TooMany);
        }
        fingerprints.push(fingerprint(key));
        private::write(&self.0, &(fingerprints.join("\n") + "\n"))
            .map_err(|error| RegisterError::Disk(io::Error::other(error.to_string())))
    }

    pub fn forget_all(&self) -> io::Result<()> {
        match std::fs::remove_file(&self.0) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(()),
            result => result,
        }
    }

    fn fingerprints(&self) -> io::Result<Vec<String>> {
        match std::fs::read_to_string(&self.0) {
            Ok(text) => Ok(text.lines().map(String::from).collect()),
            Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(Vec::new()),
            Err(error) => Err(error),
        }
    }
}

/// As `ssh-keygen -l` shows it.
pub fn fingerprint(key: &PublicKey) -> String {
    key.fingerprint(HashAlg::Sha256).to_string()
}

#[cfg(test)]
mod tests {
    use russh::keys::{Algorithm, PrivateKey, key::safe_rng};

    use super::*;

    fn new_key() -> PublicKey {
        let private = PrivateKey::random(&mut safe_rng(), Algorithm::Ed25519).unwrap();
        private.public_key().clone()
    }

    #[test]
    fn a_full_file_refuses_only_new_keys() {
        let folder = tempfile::tempdir().unwrap();
        let file = KeyFile(folder.path().join("keys"));
        let keys: Vec<PublicKey> = (0..MOST_KEYS).map(|_| new_key()).collect();
        for key in keys.iter().chain(&keys) {
            assert!(file.register(key).is_ok());
        }
        let extra = new_key();
        assert!(matches!(file.register(&extra), Err(RegisterError::TooMany)));
        assert!(!file.contains(&extra));
        assert!(keys.iter().all(|key| file.contains(key)));
    }
}
