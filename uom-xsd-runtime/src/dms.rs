//! Angles in degrees, minutes and seconds.

use std::fmt;
use std::str::FromStr;

use crate::error::{Quoted, UnitError, UnitErrorKind};
use crate::quantities::Angle;
use crate::units::DEGREE;

/// Seconds are kept to this many decimals, which is about what an `f64` of degrees holds.
const DECIMALS: usize = 9;

/// The sign or the hemisphere of a [`Dms`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Direction {
    /// `+`
    #[default]
    Plus,
    /// `-`
    Minus,
    /// `N`
    North,
    /// `S`, which is negative.
    South,
    /// `E`
    East,
    /// `W`, which is negative.
    West,
}

impl Direction {
    /// Whether this negates the whole angle.
    pub fn is_negative(self) -> bool {
        matches!(self, Self::Minus | Self::South | Self::West)
    }

    /// `+`, `-`, `N`, `S`, `E` or `W`.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Plus => "+",
            Self::Minus => "-",
            Self::North => "N",
            Self::South => "S",
            Self::East => "E",
            Self::West => "W",
        }
    }
}

impl FromStr for Direction {
    type Err = UnitError;

    fn from_str(text: &str) -> Result<Self, UnitError> {
        let all = [
            Self::Plus,
            Self::Minus,
            Self::North,
            Self::South,
            Self::East,
            Self::West,
        ];
        all.into_iter()
            .find(|direction| direction.as_str() == text)
            .ok_or_else(|| {
                invalid(format!("{} is not a direction", Quoted(text)))
                    .with_help("write `N`, `S`, `E`, `W`, `+` or `-`")
            })
    }
}

impl fmt::Display for Direction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

/// An angle in degrees, minutes and seconds. The direction applies to the whole angle.
///
/// ```
/// use uom_xsd_runtime::{Angle, Dms, units::DEGREE};
///
/// let longitude = Angle::from("122:38:12.44 W".parse::<Dms>()?);
/// assert_eq!(format!("{:.7}", longitude.to(DEGREE)?), "-122.6367889");
/// assert_eq!(longitude.to_dms()?.as_longitude().to_string(), "122° 38′ 12.44″ W");
/// # Ok::<(), uom_xsd_runtime::UnitError>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Dms {
    direction: Direction,
    degrees: u32,
    minutes: u32,
    seconds: f64,
}

impl Dms {
    /// Fails unless the minutes and the seconds are from 0 to below 60.
    pub fn new(
        direction: Direction,
        degrees: u32,
        minutes: u32,
        seconds: f64,
    ) -> Result<Self, UnitError> {
        below_sixty(f64::from(minutes), "minutes")?;
        below_sixty(seconds, "seconds")?;
        Ok(Self {
            direction,
            degrees,
            minutes,
            seconds: seconds.abs(),
        })
    }

    /// From degrees and decimal minutes. Fails unless the minutes are from 0 to below 60.
    pub fn from_decimal_minutes(
        direction: Direction,
        degrees: u32,
        minutes: f64,
    ) -> Result<Self, UnitError> {
        below_sixty(minutes, "minutes")?;
        Self::rounded(direction, degrees, minutes * 60.0, DECIMALS)
    }

    /// Rounds `seconds`, which may be any number of them, and carries into minutes and degrees.
    fn rounded(
        direction: Direction,
        degrees: u32,
        seconds: f64,
        decimals: usize,
    ) -> Result<Self, UnitError> {
        let per_second = 10_u64.pow(decimals.min(DECIMALS) as u32);
        let ticks = (seconds * per_second as f64).round() as u64;
        let minutes = ticks / (60 * per_second);
        let degrees = u32::try_from(u64::from(degrees) + minutes / 60)
            .map_err(|_| invalid("the angle has too many degrees".to_owned()))?;
        let seconds = (ticks % (60 * per_second)) as f64 / per_second as f64;
        Ok(Self {
            direction,
            degrees,
            minutes: (minutes % 60) as u32,
            seconds,
        })
    }

    /// The sign or the hemisphere.
    pub fn direction(&self) -> Direction {
        self.direction
    }

    /// The whole degrees, without the sign.
    pub fn degrees(&self) -> u32 {
        self.degrees
    }

    /// The whole minutes, below 60.
    pub fn minutes(&self) -> u32 {
        self.minutes
    }

    /// The seconds, below 60.
    pub fn seconds(&self) -> f64 {
        self.seconds
    }

    /// The same angle with the direction `N` or `S`.
    #[must_use]
    pub fn as_latitude(self) -> Self {
        self.facing(Direction::North, Direction::South)
    }

    /// The same angle with the direction `E` or `W`.
    #[must_use]
    pub fn as_longitude(self) -> Self {
        self.facing(Direction::East, Direction::West)
    }

    fn facing(self, positive: Direction, negative: Direction) -> Self {
        let direction = if self.direction.is_negative() {
            negative
        } else {
            positive
        };
        Self { direction, ..self }
    }

    fn decimal_degrees(&self) -> f64 {
        let whole = f64::from(self.degrees) * 3600.0 + f64::from(self.minutes) * 60.0;
        let degrees = (whole + self.seconds) / 3600.0;
        if self.direction.is_negative() {
            0.0 - degrees
        } else {
            degrees
        }
    }
}

impl From<Dms> for Angle {
    fn from(dms: Dms) -> Self {
        Self::new(dms.decimal_degrees(), DEGREE)
    }
}

impl Angle {
    /// The angle in degrees, minutes and seconds, to a billionth of a second, with the direction
    /// `+` or `-`. Fails where [`to`](Self::to) does, and if the angle is not finite.
    pub fn to_dms(&self) -> Result<Dms, UnitError> {
        let degrees = self.to(DEGREE)?;
        let size = degrees.abs();
        if size.is_nan() || size > f64::from(u32::MAX) {
            return Err(invalid(format!(
                "{degrees:e} degrees have no minutes and seconds"
            )));
        }
        let direction = if degrees < 0.0 {
            Direction::Minus
        } else {
            Direction::Plus
        };
        Dms::rounded(direction, size as u32, size.fract() * 3600.0, DECIMALS)
    }
}

/// Reads `122:38:12.44 W`, `-122:38:12.44`, `W 122 38 12.44` or `122° 38′ 12.44″ W`.
/// The seconds, or the minutes too, may be left off, and the last part may have decimals.
impl FromStr for Dms {
    type Err = UnitError;

    fn from_str(text: &str) -> Result<Self, UnitError> {
        let malformed = || {
            invalid(format!(
                "{} is not an angle in degrees, minutes and seconds",
                Quoted(text)
            ))
            .with_help("write it as `122:38:12.44 W` or `-122:38:12.44`")
        };
        let (direction, rest) = split_direction(text.trim());
        let parts = split_parts(rest.trim()).ok_or_else(malformed)?;
        let whole = |part: &str| part.parse::<u32>().map_err(|_| malformed());
        let decimal = |part: &str| part.parse::<f64>().map_err(|_| malformed());
        match *parts {
            [degrees] => {
                let (degrees, fraction) = degrees.split_once('.').unwrap_or((degrees, ""));
                // `1223812W` packs its minutes and seconds in.
                if degrees.len() > 3 {
                    return Err(malformed());
                }
                let seconds = decimal(&format!("0.{fraction}"))? * 3600.0;
                Self::rounded(direction, whole(degrees)?, seconds, DECIMALS)
            }
            [degrees, minutes] => {
                Self::from_decimal_minutes(direction, whole(degrees)?, decimal(minutes)?)
            }
            [degrees, minutes, seconds] => Self::new(
                direction,
                whole(degrees)?,
                whole(minutes)?,
                decimal(seconds)?,
            ),
            _ => Err(malformed()),
        }
    }
}

/// Takes one direction off the front or the back. A second one is left, and so refused.
fn split_direction(text: &str) -> (Direction, &str) {
    let leading = text
        .split_at_checked(1)
        .and_then(|(first, rest)| Some((first.parse().ok()?, rest)));
    let trailing = || {
        let rest = text.strip_suffix(['N', 'S', 'E', 'W'])?;
        Some((text[rest.len()..].parse().ok()?, rest))
    };
    leading.or_else(trailing).unwrap_or((Direction::Plus, text))
}

/// Up to three runs of digits, each followed by a colon, by space or by its own mark.
fn split_parts(mut text: &str) -> Option<Vec<&str>> {
    const MARKS: [&[&str]; 3] = [&["°", "º"], &["′", "'", "’"], &["″", "\"", "''", "”"]];
    let mut parts = Vec::new();
    while !text.is_empty() {
        let marks = MARKS.get(parts.len())?;
        let end = text
            .find(|c: char| !c.is_ascii_digit() && c != '.')
            .unwrap_or(text.len());
        let (digits, rest) = text.split_at(end);
        let rest = rest.trim_start();
        let after_colon = rest
            .strip_prefix(':')
            .filter(|next| !next.trim().is_empty());
        let after_mark = marks.iter().find_map(|mark| rest.strip_prefix(mark));
        text = after_colon.or(after_mark).unwrap_or(rest).trim_start();
        parts.push(Some(digits).filter(|digits| !digits.is_empty())?);
    }
    Some(parts)
}

/// `122° 38′ 12.44″ W`, or `122:38:12.44 W` with `{:#}`. A precision rounds the seconds.
impl fmt::Display for Dms {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let within_degree = f64::from(self.minutes) * 60.0 + self.seconds;
        let rounded =
            |decimals| Self::rounded(self.direction, self.degrees, within_degree, decimals).ok();
        let Self {
            direction,
            degrees,
            minutes,
            seconds,
        } = f.precision().and_then(rounded).unwrap_or(*self);
        let padding = if seconds < 10.0 { "0" } else { "" };
        let seconds = match f.precision() {
            Some(decimals) => format!("{padding}{seconds:.decimals$}"),
            None => format!("{padding}{seconds}"),
        };
        if direction == Direction::Minus {
            f.write_str("-")?;
        }
        if f.alternate() {
            write!(f, "{degrees}:{minutes:02}:{seconds}")?;
        } else {
            write!(f, "{degrees}° {minutes:02}′ {seconds}″")?;
        }
        match direction {
            Direction::Plus | Direction::Minus => Ok(()),
            hemisphere => write!(f, " {hemisphere}"),
        }
    }
}

/// The degrees that EPSG 9110's DDD.MMSSsss stands for. It goes by the decimal digits, since
/// arithmetic would read 52.3 as 52° 29′ 99.99″.
pub(crate) fn unpack(packed: f64) -> Result<f64, UnitError> {
    let text = packed.abs().to_string();
    let (degrees, fraction) = text.split_once('.').unwrap_or((&text, ""));
    let digits = format!("{fraction:0<4}");
    let sign = if packed < 0.0 { "-" } else { "" };
    let spread = format!(
        "{sign}{degrees}:{}:{}.{}",
        &digits[..2],
        &digits[2..4],
        &digits[4..]
    );
    spread
        .parse()
        .map(|dms: Dms| dms.decimal_degrees())
        .map_err(|_| {
            invalid(format!(
                "{packed} is not an angle in the notation DDD.MMSSsss of EPSG 9110"
            ))
            .with_help("its minutes and seconds must be below 60; decimal degrees are EPSG 9102")
        })
}

fn below_sixty(value: f64, part: &str) -> Result<(), UnitError> {
    if (0.0..60.0).contains(&value) {
        return Ok(());
    }
    Err(invalid(format!("an angle cannot have {value} {part}"))
        .with_help("they run from 0 to below 60"))
}

fn invalid(message: String) -> UnitError {
    UnitError::new(UnitErrorKind::InvalidValue, message)
}
