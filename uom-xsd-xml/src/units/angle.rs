//! One angle from a quantity, or from either form of degrees, minutes and seconds.

use uom_xsd_runtime::{Angle, AnyMeasure, Direction, Dms, UnitError, UnitErrorKind};

use super::names;
use crate::error::quoted;
use crate::tree::AnyElement;
use crate::value::{parse_double, trim};

/// The angle of an angle choice, or of a `dms` element. A quantity needs the measure that the
/// reader has given its element.
pub fn angle_of(element: &AnyElement) -> Result<Angle, UnitError> {
    if part(element, names::is_degrees).is_some() {
        return from_parts(element);
    }
    let is_choice = |name: &str| names::is_dms(name) || names::is_angle_quantity(name);
    let chosen = (element
        .elements()
        .find(|child| is_choice(child.name().local())))
    .or_else(|| element.elements().find(|child| child.measure().is_some()));
    let chosen = chosen.unwrap_or(element);
    match chosen.measure() {
        _ if part(chosen, names::is_degrees).is_some() => from_parts(chosen),
        Some(AnyMeasure::Number(quantity)) => Ok(Angle::adopt(quantity.clone())),
        _ if names::is_angle_quantity(chosen.name().local()) => {
            Err(invalid("the angle has no value with a unit".to_owned()))
        }
        _ => from_text(&with_direction(
            &chosen.text(),
            chosen.attribute("direction"),
        )),
    }
}

pub fn from_text(text: &str) -> Result<Angle, UnitError> {
    trim(text).parse::<Dms>().map(Angle::from)
}

/// The text of an angle, with the direction that an attribute gives it.
pub fn with_direction(text: &str, direction: Option<&str>) -> String {
    let text = trim(text);
    match direction.map(trim) {
        Some(sign @ ("+" | "-")) => format!("{sign}{text}"),
        Some(hemisphere) => format!("{text} {hemisphere}"),
        None => text.to_owned(),
    }
}

/// Only the last part that is given may have a fraction.
pub fn from_parts(dms: &AnyElement) -> Result<Angle, UnitError> {
    let [degrees, minutes, seconds] = parts(dms);
    let degrees = degrees.ok_or_else(|| invalid("the angle has no degrees".to_owned()))?;
    let direction = match (direction(dms), degrees.starts_with('-')) {
        (None, true) => Direction::Minus,
        (None, false) => Direction::Plus,
        (Some(direction), false) => direction.parse()?,
        (Some(direction), true) => {
            let message = format!(
                "the angle has both a minus sign and the direction {}",
                quoted(direction)
            );
            return Err(invalid(message).with_help("write only one of them"));
        }
    };
    let degrees = degrees.trim_start_matches('-');
    let dms = match (minutes, seconds) {
        (None, None) => {
            let degrees = number(degrees)?;
            let whole = whole(&degrees.trunc().to_string())?;
            Dms::from_decimal_minutes(direction, whole, degrees.fract() * 60.0)
        }
        (Some(minutes), None) => {
            Dms::from_decimal_minutes(direction, whole(degrees)?, number(&minutes)?)
        }
        (minutes, Some(seconds)) => {
            let minutes = minutes.map_or(Ok(0), |minutes| whole(&minutes))?;
            Dms::new(direction, whole(degrees)?, minutes, number(&seconds)?)
        }
    };
    dms.map(Angle::from)
}

/// The parts as they are written, in the form `122:38:12.44 W`.
pub fn parts_as_text(dms: &AnyElement) -> String {
    let [degrees, mut minutes, seconds] = parts(dms);
    if seconds.is_some() {
        minutes.get_or_insert_with(|| "0".to_owned());
    }
    let text = Vec::from_iter([degrees, minutes, seconds].into_iter().flatten()).join(":");
    with_direction(&text, direction(dms))
}

fn part(dms: &AnyElement, is_it: fn(&str) -> bool) -> Option<&AnyElement> {
    dms.elements().find(|child| is_it(child.name().local()))
}

fn parts(dms: &AnyElement) -> [Option<String>; 3] {
    [names::is_degrees, names::is_minutes, names::is_seconds]
        .map(|is_it| part(dms, is_it).map(|part| trim(&part.text()).to_owned()))
}

fn direction(dms: &AnyElement) -> Option<&str> {
    let holders = part(dms, names::is_degrees).into_iter().chain([dms]);
    holders
        .filter_map(|holder| holder.attribute("direction"))
        .map(trim)
        .next()
}

fn number(text: &str) -> Result<f64, UnitError> {
    parse_double(text)
        .ok_or_else(|| invalid(format!("{} in the angle is not a number", quoted(text))))
}

fn whole(text: &str) -> Result<u32, UnitError> {
    let number = number(text)?;
    if f64::from(number as u32) != number {
        return Err(invalid(format!(
            "{} in the angle is not a whole number from 0 up",
            quoted(text)
        )));
    }
    Ok(number as u32)
}

fn invalid(message: String) -> UnitError {
    UnitError::new(UnitErrorKind::InvalidValue, message)
}
