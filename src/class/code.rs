//! The codes that students log in with, and the secret that their generated tasks come from.

use base64::prelude::{BASE64_STANDARD, Engine};
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};
use subtle::ConstantTimeEq;

use super::ClassError;

/// Without l, o, 0 and 1, which are mistaken for each other. As 32 divides 256, a random byte favours no sign.
const SIGNS: &[u8; 32] = b"abcdefghijkmnpqrstuvwxyz23456789";
/// 125 random bits. Nobody can try that many codes, so the hash needs neither salt nor slowness.
const CODE_LENGTH: usize = 25;
const GROUP_LENGTH: usize = 5;

/// A new code, such as `k7mqa-2xw9d-…`.
pub fn random_code() -> Result<String, ClassError> {
    let mut bytes = [0; CODE_LENGTH];
    getrandom::fill(&mut bytes).map_err(ClassError::NoRandomness)?;
    let sign = |byte: &u8| char::from(SIGNS[usize::from(*byte) % SIGNS.len()]);
    let groups: Vec<String> = bytes
        .chunks(GROUP_LENGTH)
        .map(|group| group.iter().map(sign).collect())
        .collect();
    Ok(groups.join("-"))
}

/// The SHA-256 of a code, in Base64.
#[derive(Clone, Serialize, Deserialize)]
#[serde(transparent)]
pub struct CodeHash(String);

impl CodeHash {
    /// Spaces around a code come from copying it, and do not count.
    pub fn of(code: &str) -> Self {
        Self(BASE64_STANDARD.encode(Sha256::digest(code.trim())))
    }

    /// The time that this takes does not tell how much of the hash is right.
    pub fn is_of(&self, code: &str) -> bool {
        let given = Self::of(code);
        self.0.as_bytes().ct_eq(given.0.as_bytes()).into()
    }

    pub fn as_str(&self) -> &str {
        &self.0
    }
}

#[derive(Serialize, Deserialize)]
#[serde(transparent)]
pub struct Secret(String);

impl Secret {
    pub fn random() -> Result<Self, ClassError> {
        random_code().map(Self)
    }

    /// The seed of one student's task. It must never change, or stored answers would belong to another task.
    pub fn seed(&self, student: &str, task: &str) -> u64 {
        let hash = Sha256::digest(format!("{}\n{student}\n{task}", self.0));
        let first_bytes = hash.iter().take(size_of::<u64>());
        first_bytes.fold(0, |seed, &byte| seed << u8::BITS | u64::from(byte))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_code_itself_fits_its_hash() {
        let code = random_code().unwrap();
        let hash = CodeHash::of(&code);
        assert!(hash.is_of(&code) && hash.is_of(&format!(" {code}\n")));
        let other = random_code().unwrap();
        for wrong in ["", &code[1..], &other, hash.as_str()] {
            assert!(!hash.is_of(wrong), "{wrong}");
        }
    }

    /// The number is the beginning of what `printf 'secret\nada\ntask' | sha256sum` prints.
    #[test]
    fn a_seed_never_changes() {
        assert_eq!(
            Secret("secret".into()).seed("ada", "task"),
            0xbf37_b879_e904_bd3c
        );
    }
}
