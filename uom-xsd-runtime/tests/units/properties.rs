//! Seeded property tests.

use fastrand::Rng;
use uom_xsd_runtime::units::{DEGREE, METRE};
use uom_xsd_runtime::{
    Angle, Conversion, Definition, Direction, Dms, Measure, UnitOptions, Vocabulary,
};

use crate::defined;

/// A number of either sign, from 0.01 to 100, that is a short decimal half of the time.
fn number(rng: &mut Rng) -> f64 {
    let size = 10_f64.powf(rng.f64() * 4.0 - 2.0);
    let size = if rng.bool() {
        (size * 100.0).round() / 100.0
    } else {
        size
    };
    if rng.bool() { size } else { -size }
}

fn conversion(rng: &mut Rng) -> Conversion {
    let (a, d) = [(0.0, 0.0), (number(rng), 0.0), (number(rng), number(rng))][rng.usize(..3)];
    Conversion::formula(a, number(rng), number(rng), d).unwrap_or(Conversion::IDENTITY)
}

/// How far a result may be off, given how far `x` may be: the slope magnifies that, and each of
/// the two sums adds its own rounding.
fn error_after(conversion: &Conversion, x: f64, error: f64) -> f64 {
    let [a, b, c, d] = conversion.terms();
    let (y, below) = ((a + b * x) / (c + d * x), (c + d * x).abs());
    let rounding = (a.abs() + (b * x).abs() + y.abs() * (c.abs() + (d * x).abs())) / below;
    error * (b * c - a * d).abs() / (below * below) + 1e-14 * rounding
}

#[test]
fn any_invertible_conversion_goes_there_and_back() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..20_000 {
        let (there, x) = (conversion(&mut rng), number(&mut rng));
        let Ok(y) = there.apply(x) else { continue };
        let allowed = error_after(&there.inverse(), y, error_after(&there, x, 0.0));
        assert!(
            (there.inverse().apply(y).unwrap() - x).abs() <= allowed,
            "{there:?} at {x}"
        );
    }
}

#[test]
fn a_chain_equals_its_steps() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..2000 {
        let steps: Vec<Conversion> = (0..rng.usize(1..5)).map(|_| conversion(&mut rng)).collect();
        let link = |(index, step): (usize, &Conversion)| {
            let next = if index + 1 == steps.len() {
                "m".to_owned()
            } else {
                format!("#u{}", index + 1)
            };
            Definition::builder(format!("u{index}")).conversion(next, *step)
        };
        let x = number(&mut rng);
        let stepwise = steps.iter().try_fold((x, 0.0), |(x, error), step| {
            step.apply(x).map(|y| (y, error_after(step, x, error)))
        });
        let Ok((expected, allowed)) = stepwise else {
            continue;
        };
        let found = Measure::new(x, defined("#u0", steps.iter().enumerate().map(link)))
            .to(METRE)
            .unwrap();
        assert!((found - expected).abs() <= allowed, "{steps:?} at {x}");
    }
}

#[test]
fn dms_goes_there_and_back() {
    let mut rng = Rng::with_seed(3);
    for _ in 0..10_000 {
        let direction = if rng.bool() {
            Direction::Plus
        } else {
            Direction::Minus
        };
        let seconds = f64::from(rng.u32(1..60_000_000)) / 1e6;
        let dms = Dms::new(direction, rng.u32(..360), rng.u32(..60), seconds).unwrap();
        assert_eq!(Angle::from(dms).to_dms(), Ok(dms));
        assert_eq!(dms.to_string().parse(), Ok(dms));
        assert_eq!(
            format!("{:#}", dms.as_longitude()).parse(),
            Ok(dms.as_longitude())
        );

        let degrees = rng.f64() * 720.0 - 360.0;
        let back = Angle::from(Angle::new(degrees, DEGREE).to_dms().unwrap());
        assert!((back.to(DEGREE).unwrap() - degrees).abs() < 3e-13);
    }
}

#[test]
fn any_text_is_a_unit_or_a_problem_with_a_cure() {
    let pieces: Vec<&str> = "m|kg|ft|Cel|degF|dAPI|FL|B|H2O|[|]|[US]|(|)|{|}|.|/|-|0|1|2|9|60|0.5|E9| |%|%5|#|:|'|°|é|W|10*|\
        xpointer(|[@id=|../|EPSG:|urn:ogc:def:uom:UCUM:|http://".split('|').collect();
    let mut rng = Rng::with_seed(4);
    for _ in 0..4000 {
        let text: String = (0..rng.usize(..7))
            .map(|_| pieces[rng.usize(..pieces.len())])
            .collect();
        let vocabulary = Vocabulary::ALL[rng.usize(..3)];
        match UnitOptions::new().vocabularies([vocabulary]).resolve(&text) {
            Ok(unit) => assert_eq!(Measure::new(1.5, &unit).to(&unit), Ok(1.5), "{text}"),
            Err(problem) => assert!(problem.help().is_some(), "{text}: {problem}"),
        }
        assert!(
            text.parse::<Dms>()
                .ok()
                .is_none_or(|dms| dms.seconds() < 60.0)
        );
    }
}
