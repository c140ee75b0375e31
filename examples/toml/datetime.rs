//! Dates and times, with each field checked against its range in RFC 3339.

use std::ops::RangeInclusive;

pub struct DateTime {
    pub kind: Kind,
    /// With `T` and `Z` in capitals, and all the digits of the fraction.
    pub text: String,
}

#[derive(Clone, Copy)]
pub enum Kind {
    WithOffset,
    Local,
    Date,
    Time,
}

/// Takes a token of the right form, in which each field has a fixed width.
pub fn parse(token: &str) -> Result<DateTime, String> {
    let text = token.to_ascii_uppercase().replace(' ', "T");
    let kind = match text.split_once('T') {
        None if text.contains(':') => check_time(&text).map(|()| Kind::Time)?,
        None => check_date(&text).map(|()| Kind::Date)?,
        Some((date, time)) => {
            check_date(date)?;
            check_time(time)?;
            if let Some((_, offset)) = time.split_once(['+', '-']) {
                field("offset's hour", &offset[..2], 0..=23)?;
                field("offset's minute", &offset[3..], 0..=59)?;
            }
            if time.contains(['+', '-', 'Z']) { Kind::WithOffset } else { Kind::Local }
        }
    };
    Ok(DateTime { kind, text })
}

fn check_date(date: &str) -> Result<(), String> {
    let year = field("year", &date[..4], 0..=9999)?;
    let days = match field("month", &date[5..7], 1..=12)? {
        2 if year % 4 == 0 && (year % 100 != 0 || year % 400 == 0) => 29,
        2 => 28,
        4 | 6 | 9 | 11 => 30,
        _ => 31,
    };
    field("day", &date[8..], 1..=days).map(drop)
}

fn check_time(time: &str) -> Result<(), String> {
    field("hour", &time[..2], 0..=23)?;
    field("minute", &time[3..5], 0..=59)?;
    // 60 is a leap second.
    field("second", &time[6..8], 0..=60).map(drop)
}

fn field(name: &str, digits: &str, range: RangeInclusive<u16>) -> Result<u16, String> {
    let value = digits.parse().ok().filter(|value| range.contains(value));
    value.ok_or_else(|| {
        format!("the {name} must be from {} to {}, not {digits}", range.start(), range.end())
    })
}
