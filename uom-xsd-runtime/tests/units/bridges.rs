#[cfg(feature = "uom")]
mod with_uom {
    use uom::si::{angle, f64 as si, length, thermodynamic_temperature, velocity};
    use uom_xsd_runtime::units::*;
    use uom_xsd_runtime::{Angle, Length, Speed, Temperature, TimeSpan, UnitErrorKind};

    use crate::{assert_near, refusal};

    #[test]
    fn measures_go_to_uom_for_arithmetic_and_back() {
        let distance = si::Length::try_from(Length::new(30.0, NAUTICAL_MILE)).unwrap();
        assert_near(Ok(distance.get::<length::nautical_mile>()), 30.0, 1e-14);
        let speed = distance / si::Time::try_from(&TimeSpan::new(2.0, HOUR)).unwrap();
        assert_near(
            Ok(speed.get::<velocity::kilometer_per_hour>()),
            27.78,
            1e-14,
        );
        assert_near(Speed::from(speed).to(KNOT), 15.0, 1e-14);

        let boiling =
            si::ThermodynamicTemperature::new::<thermodynamic_temperature::degree_celsius>(100.0);
        assert_near(
            Temperature::from(boiling).to(DEGREE_FAHRENHEIT),
            212.0,
            1e-14,
        );
        assert_near(
            Angle::from(si::Angle::new::<angle::revolution>(0.5)).to(DEGREE),
            180.0,
            1e-14,
        );
        assert_eq!(
            refusal(si::Length::try_from(Length::default())),
            UnitErrorKind::Missing
        );
    }
}

#[cfg(feature = "serde")]
mod with_serde {
    use serde_json::{from_str, from_value, json, to_string, to_value};
    use uom_xsd_runtime::Vocabulary::{Aixm, Energistics, Posc};
    use uom_xsd_runtime::units::*;
    use uom_xsd_runtime::*;

    use crate::{defined, document, multiple, unit};

    #[test]
    fn every_kind_of_unit_keeps_its_meaning() {
        let sack = || {
            Definition::builder("sack")
                .name("sack")
                .display([DisplayPart::Text("sk".into())])
                .base()
        };
        let units = [
            FOOT.implied().erase(),
            Unit::missing(),
            unit("dAPI", Posc),
            unit("ft/h(0.5)", Energistics),
            unit("FL", Aixm),
            unit("MACH", Aixm),
            defined("EPSG:9110", []),
            defined("EPSG:9111", []),
            defined("#nowhere", []),
            defined("#u", [multiple("u", 0.75, "m").rough()]),
            defined("#u", [multiple("u", 0.75, "m").unknown()]),
            defined(
                "#u",
                [
                    Definition::builder("u").term("#sack", 1).term("m", -3),
                    sack(),
                ],
            ),
            UnitOptions::new().null_value(52.3).resolve("m").unwrap(),
        ];
        for unit in units {
            let measure = Measure::new(52.3, &unit);
            let text = to_string(&measure).unwrap();
            let back: Measure = from_str(&text).unwrap();
            assert_eq!(back, measure, "{text}");
            assert_eq!(
                (back.to_base(), back.to_base_approximate()),
                (measure.to_base(), measure.to_base_approximate())
            );
            assert_eq!(
                (back.to_string(), back.unit().definition()),
                (measure.to_string(), unit.definition())
            );
            assert_eq!(
                (back.unit().spelling(), back.unit().is_implied()),
                (unit.spelling(), unit.is_implied())
            );
        }
    }

    #[test]
    fn a_stored_unit_can_still_be_written_by_its_id() {
        let skip = || [Definition::builder("u").points_to("si.xml#m")];
        let dictionary = Dictionary::from_iter([crate::metre().build()]);
        let unit = document(
            &UnitOptions::new().dictionary_at("si.xml", dictionary),
            skip(),
        )
        .resolve("#u", None, None);
        let back: Unit = from_value(to_value(unit).unwrap()).unwrap();
        assert!(document(&UnitOptions::new(), skip()).keeps_meaning(&back, None));
    }

    /// Stored data must stay readable, so this text is never to change.
    #[test]
    fn the_documented_form_is_read_and_written() {
        let stored = json!({ "coded_list": {
            "values": [2.0, "INF", { "word": "NaN" }, -9999.0],
            "unit": {
                "spelling": "#pace",
                "display": "pace",
                "dimension": { "length": 1.0 },
                "to_base": [0.0, 3.0, 4.0, 0.0],
                "form": "rough",
                "null_values": [-9999.0],
                "implied": true,
                "definition": { "id": "pace", "is": { "converted": { "to": "m", "terms": [0.0, 0.75, 1.0, 0.0] } }, "rough": true },
                "via": [{ "id": "pace", "is": { "points_to": "units.xml#pace" } }]
            }
        }});
        let measure: AnyMeasure = from_value(stored.clone()).unwrap();
        assert_eq!(to_value(&measure).unwrap(), stored);
        let AnyMeasure::CodedList(list) = measure else {
            panic!("{measure:?}")
        };
        assert_eq!(
            list.to_approximate(METRE),
            Ok(vec![Some(1.5), Some(f64::INFINITY), None, None])
        );
        let list: QuantityList = from_value(json!({ "values": [1, "NaN"], "unit": {} })).unwrap();
        assert!(list.raw_values()[1].is_nan());
    }

    #[test]
    fn what_would_be_misread_is_refused() {
        assert!(from_value::<Angle>(to_value(Length::new(1.0, METRE)).unwrap()).is_err());
        assert!(from_value::<Measure>(json!({ "value": { "word": "GND" }, "unit": {} })).is_err());
        assert!(from_value::<Measure>(json!({ "value": 1 })).is_err());
        for unit in [
            json!("m"),
            json!({ "spelling": "m" }),
            json!({ "spelling": "m", "dimension": { "lenght": 1 }, "to_base": [0, 1, 1, 0] }),
            json!({ "spelling": "m", "dimension": { "length": 0.3 }, "to_base": [0, 1, 1, 0] }),
            json!({ "spelling": "m", "dimension": { "length": 1 }, "to_base": [0, 1, 0, 0] }),
            json!({ "spelling": "m", "dimension": { "length": 1 }, "to_base": [0, 1, 1, 0], "offset": 2 }),
        ] {
            assert!(from_value::<Unit>(unit.clone()).is_err(), "{unit}");
        }
    }
}
