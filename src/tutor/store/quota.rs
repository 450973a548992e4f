//! The bound on the size of a home on a server.

use std::path::Path;

use walkdir::WalkDir;

/// A file takes whole blocks, so very many small files count too.
const BLOCK: u64 = 4096;

/// The folder is measured again after this much growth, since another Kleene may write to it too.
const GROWTH_BETWEEN_MEASUREMENTS: u64 = 16 * BLOCK;

const MEGABYTE: u64 = 1_000_000;

#[derive(Clone, Debug)]
pub struct Quota {
    megabytes: u32,
    /// The bytes that may be added before the next measurement.
    allowance: u64,
}

impl Quota {
    pub fn new(megabytes: u32) -> Self {
        Self {
            megabytes,
            allowance: 0,
        }
    }

    pub fn megabytes(&self) -> u32 {
        self.megabytes
    }

    /// Gives whether `file` in `folder` may get this length. A file that takes no new block always may.
    pub fn reserve(&mut self, folder: &Path, file: &Path, length: usize) -> bool {
        let present = file.metadata().map_or(0, |file| on_disk(file.len()));
        let growth = on_disk(length as u64).saturating_sub(present);
        if growth <= self.allowance {
            self.allowance -= growth;
            return true;
        }
        let most = u64::from(self.megabytes) * MEGABYTE;
        let Some(free) = most.checked_sub(size_of_files(folder) + growth) else {
            return false;
        };
        self.allowance = free.min(GROWTH_BETWEEN_MEASUREMENTS);
        true
    }
}

fn on_disk(length: u64) -> u64 {
    length.next_multiple_of(BLOCK)
}

fn size_of_files(folder: &Path) -> u64 {
    let entries = WalkDir::new(folder).into_iter().flatten();
    entries
        .filter_map(|entry| entry.metadata().ok())
        .filter(|metadata| metadata.is_file())
        .map(|metadata| on_disk(metadata.len()))
        .sum()
}

#[cfg(test)]
mod tests {
    use crate::tutor::Store;

    #[test]
    fn a_full_home_keeps_what_it_has_and_says_so() {
        let home = tempfile::tempdir().unwrap();
        let open = || Store::at(home.path().to_owned());
        let mut store = open().limited_to(1);
        let text = "a".repeat(600_000);
        store.update("first", |_| text.clone());
        store.update("second", |_| "short".to_owned());
        assert!(!store.has_unsaved());

        store.update("second", |_| text.clone());
        store.update("third", |_| "short".to_owned());
        assert!(store.has_unsaved());
        assert!(matches!(store.notices(), [notice] if notice.contains("1 MB")));
        assert_eq!(open().load::<String>("first").unwrap(), text);
        assert_eq!(open().load::<String>("second").unwrap(), "short");

        store.update("first", |_| String::new());
        store.update("second", |_| text.clone());
        assert!(!store.has_unsaved());
        assert_eq!(open().load::<String>("second").unwrap(), text);
    }
}
