use uom_xsd_runtime::UnitErrorKind::{InvalidValue, NotAScale};
use uom_xsd_runtime::units::{DEGREE, RADIAN};
use uom_xsd_runtime::{Angle, Direction, Dms, Measure, Unit};

use crate::{assert_near, refusal};

fn degrees(text: &str) -> Result<f64, uom_xsd_runtime::UnitError> {
    Angle::from(text.parse::<Dms>()?).to(DEGREE)
}

#[test]
fn dms_text_is_read_in_every_form() {
    for text in [
        "122:38:12.44 W",
        "-122:38:12.44",
        "122° 38′ 12.44″ W",
        "W 122 38 12.44",
        "122°38'12.44\"S",
    ] {
        assert_near(degrees(text), -122.636_788_9, 1e-9);
    }
    assert_eq!(degrees("15:50.25 E"), Ok(15.8375));
    assert_eq!(degrees("+15.5"), Ok(15.5));
}

#[test]
fn the_direction_negates_the_whole_angle_even_at_zero_degrees() {
    for direction in [Direction::South, Direction::West, Direction::Minus] {
        let angle = Angle::from(Dms::new(direction, 0, 30, 0.0).unwrap());
        assert_eq!(angle.to(DEGREE), Ok(-0.5));
        assert_eq!(
            angle.to_dms().unwrap().as_latitude().to_string(),
            "0° 30′ 00″ S"
        );
    }
}

#[test]
fn what_is_not_dms_is_refused() {
    let texts = [
        "",
        "W",
        "1:60",
        "1:2:60",
        "-1:2:3 W",
        "1.5:30",
        "1:2:3:4",
        "1::3",
        "1:",
        "1° 30″",
        "1:2:3e1",
        "é",
    ];
    for text in texts {
        assert_eq!(refusal(degrees(text)), InvalidValue, "{text}");
    }
    assert_eq!(
        refusal(Dms::new(Direction::North, 1, 0, f64::NAN)),
        InvalidValue
    );
    assert_eq!(
        refusal(Angle::new(f64::INFINITY, DEGREE).to_dms()),
        InvalidValue
    );
}

#[test]
fn going_to_dms_never_yields_sixty_seconds() {
    let almost = Angle::new(29.999_999_999_999_996, DEGREE).to_dms().unwrap();
    assert_eq!(
        (almost.degrees(), almost.minutes(), almost.seconds()),
        (30, 0, 0.0)
    );
    let dms = Dms::new(Direction::East, 9, 59, 59.999).unwrap();
    assert_eq!(format!("{dms:#.2}"), "10:00:00.00 E");
    assert_eq!(
        format!("{:.1}", Angle::new(1.0, RADIAN).to_dms().unwrap()),
        "57° 17′ 44.8″"
    );
}

#[test]
fn epsg_9110_is_decoded_from_its_digits() {
    let packed = Unit::from_identifier("EPSG:9110").unwrap();
    let decode = |value| Measure::new(value, &packed).to(DEGREE);
    assert_near(decode(52.0930), 52.158_333_3, 1e-9);
    assert_eq!(decode(52.3), Ok(52.5));
    assert_near(decode(10.1), 10.166_666_7, 1e-8);
    assert_eq!(decode(-0.3), Ok(-0.5));
    assert_near(decode(1e-7), 0.001 / 3600.0, 1e-14);
    for value in [52.6, 52.006, f64::NAN, 1e300] {
        assert_eq!(refusal(decode(value)), InvalidValue);
    }
    assert_eq!(refusal(Angle::new(1.0, DEGREE).to(&packed)), NotAScale);
}

#[test]
fn other_packed_formats_are_refused() {
    let unit = Unit::from_identifier("EPSG:9111").unwrap();
    assert_eq!(
        refusal(Measure::new(52.3, unit).to_approximate(DEGREE)),
        NotAScale
    );
}
