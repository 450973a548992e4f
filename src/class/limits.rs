//! What a class may take of its server.

use serde::{Deserialize, Deserializer};

/// No limit is 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Limits {
    #[serde(deserialize_with = "positive")]
    pub connections: u32,
    #[serde(deserialize_with = "positive")]
    pub connections_per_student: u32,
    /// Of all guests together, so that they cannot crowd out the students.
    #[serde(deserialize_with = "positive")]
    pub guest_connections: u32,
    /// Of one connection.
    #[serde(deserialize_with = "positive")]
    pub memory_mb: u32,
    /// Of one home.
    #[serde(deserialize_with = "positive")]
    pub disk_mb: u32,
    #[serde(deserialize_with = "positive")]
    pub idle_seconds: u32,
    /// From connecting until the right code.
    #[serde(deserialize_with = "positive")]
    pub login_seconds: u32,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            connections: 300,
            connections_per_student: 3,
            guest_connections: 50,
            memory_mb: 512,
            disk_mb: 10,
            idle_seconds: 1800,
            login_seconds: 120,
        }
    }
}

fn positive<'de, D: Deserializer<'de>>(reader: D) -> Result<u32, D::Error> {
    match u32::deserialize(reader)? {
        0 => Err(serde::de::Error::custom(
            "A limit of 0 would let nobody work. Write a number from 1 up.",
        )),
        limit => Ok(limit),
    }
}
