//! Every unit spelling of the corpus has the meaning that its authors intend, or a problem with a cure.

use uom_xsd_runtime::{Measure, UnitOptions, Vocabulary};

use crate::{agree, read, rows};

/// Spellings that are no unit in their family's vocabulary, or that need a document.
const UNRESOLVED: &str = "OTHER uom UnitofMeasureExt kmph percent kfzph kfzp24h NM FL M cumecs degC \
    any Celsius m_s cel W.m-2.Sr-1 in hits_cm-2_h km_h mm_h HPa KeV W.m-2.Sr-1.um-1 W_m^2 bft degrees \
    hits_cm-2 klux l_m^2 meters oz urn:ogc:def:uom:OGC:1.0:GridSpacing urn:ogc:def:uom:OGC:1.0:meter \
    urn:ogc:def:uom:OGC:kg urn:opengis:def:uom:EPSG:6.3:ZZZZ urn:ogc:def:uom:udunits:2:Cel \
    http://www.opengis.net/def/uom/ISO-8601/0/Gregorian http://sensorml.com/def/property/UnitVector \
    http://sensorml.com/def/property/pixel";

#[test]
fn each_spelling_resolves_or_says_what_to_do() {
    let census = read("corpus/uom-census.tsv");
    for row in rows(&census) {
        let vocabularies: &[_] = match row[0] {
            "witsml-1.4.1.1" => &[Vocabulary::Posc],
            "witsml-2.0" => &[Vocabulary::Energistics],
            "aixm-5.1.1" => &[Vocabulary::Aixm, Vocabulary::Ucum],
            _ => &[Vocabulary::Ucum],
        };
        let spelling = row[2];
        if let Err(problem) = UnitOptions::new()
            .vocabularies(vocabularies.to_vec())
            .resolve(spelling)
        {
            let is_known = UNRESOLVED.split(' ').any(|known| known == spelling);
            assert!(
                is_known || spelling.is_empty() || spelling.contains('#'),
                "{problem}"
            );
            assert!(
                problem.message().contains(spelling) && problem.help().is_some(),
                "{problem}"
            );
        }
    }
}

#[test]
fn the_spellings_that_no_dictionary_covers_mean_what_is_intended() {
    let options = UnitOptions::new().vocabularies([Vocabulary::Ucum, Vocabulary::Energistics]);
    for (spelling, value, base) in [
        ("dB", 0.1, "B"),
        ("dbar", 1e4, "Pa"),
        ("[ppth]", 1e-3, "1"),
        ("1/1", 1.0, "1"),
        ("mm-2", 1e6, "1/m2"),
        ("W/cm2", 1e4, "W/m2"),
        ("uR", 2.58e-10, "C/kg"),
        ("{tot}/uR", 1.0 / 2.58e-10, "kg/(s.A)"),
        ("meq/g", 1.0, "mol/kg"),
        ("urn:adv:uom:m", 1.0, "m"),
    ] {
        let unit = options.resolve(spelling).unwrap();
        assert!(
            agree(Measure::new(1.0, &unit).to_base().unwrap(), value, 1e-14),
            "{spelling}"
        );
        assert_eq!(unit.base().unwrap().to_string(), base);
    }
}
