//! Caps the connections that have logged in, in all and for each student.

use std::sync::{Arc, Mutex, PoisonError, Weak};

use super::login::Visitor;
use crate::class::Limits;

#[derive(Default)]
pub struct Seats(Mutex<Vec<Weak<Visitor>>>);

/// It is free again when it is dropped.
pub struct Seat(Arc<Visitor>);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NoSeat {
    ServerFull,
    NoRoomForGuests,
    TooManyOfStudent { most: u32 },
}

impl Seat {
    pub fn visitor(&self) -> &Visitor {
        &self.0
    }
}

impl Seats {
    pub fn take(&self, visitor: Visitor, limits: Limits) -> Result<Seat, NoSeat> {
        let mut seats = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        seats.retain(|seat| seat.strong_count() > 0);
        let seated = seats.iter().filter_map(Weak::upgrade);
        let alike = seated.filter(|other| other.name() == visitor.name());
        check_share(&visitor, alike.count(), limits)?;
        if seats.len() >= limits.connections as usize {
            return Err(NoSeat::ServerFull);
        }
        let visitor = Arc::new(visitor);
        seats.push(Arc::downgrade(&visitor));
        Ok(Seat(visitor))
    }
}

/// `taken` counts the seats of this student, or those of all guests.
fn check_share(visitor: &Visitor, taken: usize, limits: Limits) -> Result<(), NoSeat> {
    let (most, refusal) = match visitor {
        Visitor::Student(_) => {
            let most = limits.connections_per_student;
            (most, NoSeat::TooManyOfStudent { most })
        }
        Visitor::Guest => (limits.guest_connections, NoSeat::NoRoomForGuests),
    };
    if taken < most as usize {
        Ok(())
    } else {
        Err(refusal)
    }
}
