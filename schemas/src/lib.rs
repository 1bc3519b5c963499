//! The unit-of-measure types of the OGC and POSC recommendations, as XSD files for uom-xsd.
//!
//! An application schema imports one by its namespace alone. A file whose name ends in
//! `-chameleon.xsd` has no namespace: a schema that includes it adopts its types.

/// One of the built-in schema documents.
#[derive(Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SchemaFile {
    /// The file's name, by which the others include it.
    pub name: &'static str,
    /// Its target namespace, if it has one.
    pub namespace: Option<&'static str>,
    /// The document.
    pub text: &'static str,
}

macro_rules! files {
    ($($name:literal: $namespace:expr,)*) => {
        &[$(SchemaFile {
            name: $name,
            namespace: $namespace,
            text: include_str!(concat!("../xsd/", $name)),
        },)*]
    };
}

/// Every built-in schema document.
pub static FILES: &[SchemaFile] = files! {
    "ogc-01-044r2.xsd": Some("http://www.posc.org/schemas"),
    "ogc-01-044r2-chameleon.xsd": None,
    "ogc-02-007r4.xsd": Some("urn:uom-xsd:ogc-02-007r4"),
    "ogc-02-007r4-chameleon.xsd": None,
    "gml-3.1-units.xsd": Some("http://www.opengis.net/gml"),
    "gml-3.2-units.xsd": Some("http://www.opengis.net/gml/3.2"),
    "gml-units-common.xsd": None,
    "xlink.xsd": Some("http://www.w3.org/1999/xlink"),
    "xml.xsd": Some("http://www.w3.org/XML/1998/namespace"),
};

/// The document that an import of this namespace gets when it has no location.
pub fn for_namespace(uri: &str) -> Option<&'static SchemaFile> {
    FILES.iter().find(|file| file.namespace == Some(uri))
}

/// The document with this file name.
pub fn named(name: &str) -> Option<&'static SchemaFile> {
    FILES.iter().find(|file| file.name == name)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn values_of<'a>(text: &'a str, attribute: &str) -> Vec<&'a str> {
        let opening = format!("{attribute}=\"");
        let values = text.split(&opening).skip(1);
        values.filter_map(|rest| rest.split('"').next()).collect()
    }

    #[test]
    fn each_file_has_the_namespace_it_is_listed_under() {
        for file in FILES {
            let listed = Vec::from_iter(file.namespace);
            assert_eq!(values_of(file.text, "targetNamespace"), listed);
        }
    }

    #[test]
    fn each_location_is_a_built_in_file() {
        for file in FILES {
            for location in values_of(file.text, "schemaLocation") {
                assert!(named(location).is_some(), "{}: {location}", file.name);
            }
        }
    }
}
