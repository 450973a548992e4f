//! A deadline: a date and a time, with their offset from UTC.

use serde::Deserialize;
use toml_datetime::{Date, Datetime, Offset, Time};

use crate::tutor::Moment;

const EPOCH_YEAR: u16 = 1970;
const MINUTES_AN_HOUR: i64 = 60;

#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(try_from = "String")]
pub struct Deadline {
    date: Date,
    time: Time,
    offset_minutes: i16,
}

#[derive(Debug, thiserror::Error)]
pub enum InvalidDeadline {
    #[error(
        "{0:?} is no date with a time. Write the year, month and day, the time, and the offset from UTC, as in \
         \"2030-01-31 23:59 +01:00\"."
    )]
    Unreadable(String),
    #[error(
        "{0:?} does not say which time zone it means. Add the offset from UTC on that day, such as +01:00, -05:00 \
         or Z."
    )]
    NoOffset(String),
}

impl TryFrom<String> for Deadline {
    type Error = InvalidDeadline;

    fn try_from(text: String) -> Result<Self, InvalidDeadline> {
        let Ok(Datetime {
            date: Some(date),
            time: Some(time),
            offset,
        }) = in_standard_form(&text).parse()
        else {
            return Err(InvalidDeadline::Unreadable(text));
        };
        let offset_minutes = match offset {
            Some(Offset::Z) => 0,
            Some(Offset::Custom { minutes }) => minutes,
            None => return Err(InvalidDeadline::NoOffset(text)),
        };
        Ok(Self {
            date,
            time,
            offset_minutes,
        })
    }
}

/// RFC 3339 has neither a space before the offset, nor the word UTC.
fn in_standard_form(text: &str) -> String {
    let text = text.replace("UTC+", "+").replace("UTC-", "-");
    let text = text.replace("UTC", "Z");
    let words: Vec<&str> = text.split_whitespace().collect();
    match words[..] {
        [date, time, offset] => format!("{date}T{time}{offset}"),
        [date_and_time, offset] if date_and_time.contains('T') => {
            format!("{date_and_time}{offset}")
        }
        _ => words.join(" "),
    }
}

impl Deadline {
    /// The last second at which work counts.
    pub fn moment(self) -> Moment {
        const HOURS_A_DAY: i64 = 24;
        const SECONDS_A_MINUTE: i64 = 60;
        let hours = days_since_epoch(self.date) * HOURS_A_DAY + i64::from(self.time.hour);
        let local_minutes = hours * MINUTES_AN_HOUR + i64::from(self.time.minute);
        let minutes = local_minutes - i64::from(self.offset_minutes);
        let seconds = minutes * SECONDS_A_MINUTE + i64::from(self.time.second.unwrap_or(0));
        Moment(seconds.try_into().unwrap_or(0))
    }

    pub fn has_passed(self, now: Moment) -> bool {
        now > self.moment()
    }

    /// Such as `2030-01-31 23:59`.
    pub fn local_time(self) -> String {
        let Time { hour, minute, .. } = self.time;
        format!("{} {hour:02}:{minute:02}", self.date)
    }
}

impl std::fmt::Display for Deadline {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(out, "{} UTC", self.local_time())?;
        match self.offset_minutes {
            0 => Ok(()),
            minutes => write!(out, "{}", Offset::Custom { minutes }),
        }
    }
}

/// An earlier year counts as 1970, which is as much in the past.
fn days_since_epoch(date: Date) -> i64 {
    let whole_years: i64 = (EPOCH_YEAR..date.year).flat_map(month_lengths).sum();
    let earlier_months = usize::from(date.month).saturating_sub(1);
    let whole_months: i64 = month_lengths(date.year).iter().take(earlier_months).sum();
    whole_years + whole_months + i64::from(date.day) - 1
}

fn month_lengths(year: u16) -> [i64; 12] {
    let is_leap = year.is_multiple_of(4) && (!year.is_multiple_of(100) || year.is_multiple_of(400));
    let february = if is_leap { 29 } else { 28 };
    [31, february, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31]
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str) -> Result<Deadline, InvalidDeadline> {
        text.to_owned().try_into()
    }

    /// The numbers are those of `date +%s -d …`.
    #[test]
    fn a_deadline_is_its_moment_in_utc() {
        for (text, seconds) in [
            ("2030-01-31 23:59 +01:00", 1_896_130_740),
            ("2030-01-31T23:59:00+01:00", 1_896_130_740),
            ("2030-01-31 22:59 UTC", 1_896_130_740),
            ("2028-03-01 00:00:07 UTC-05:30", 1_835_501_407),
            ("2100-03-01T12:00Z", 4_107_585_600),
        ] {
            assert_eq!(read(text).unwrap().moment(), Moment(seconds), "{text}");
        }
        let shown = read("2030-01-31T23:59-05:30").unwrap().to_string();
        assert_eq!(shown, "2030-01-31 23:59 UTC-05:30");
    }

    #[test]
    fn nothing_is_guessed() {
        for text in [
            "",
            "2030-01-31",
            "01/02/2030 12:00 Z",
            "2030-02-29 12:00 Z",
            "2030-01-31 12:00 CET",
        ] {
            assert!(
                matches!(read(text), Err(InvalidDeadline::Unreadable(_))),
                "{text}"
            );
        }
        assert!(matches!(
            read("2030-01-31 23:59"),
            Err(InvalidDeadline::NoOffset(_))
        ));
    }
}
