//! Finds the file, or the built-in schema, that an include or import names.

use std::path::{Component, Path, PathBuf};

use uom_xsd_schemas::SchemaFile;
use uom_xsd_xml::catalog::Catalog;
use uom_xsd_xml::location;

use super::Document;
use crate::schema::Reach;

/// What a location starts with to name a built-in schema.
pub(super) const BUILT_IN: &str = "uom-xsd:";

/// Where a schema document's text comes from.
#[derive(Clone)]
pub(super) enum Source {
    File {
        path: PathBuf,
        /// The address that a catalog mapped to it.
        url: Option<String>,
    },
    BuiltIn(&'static SchemaFile),
}

/// What a location means; or else the first path that was tried, if any was.
pub(super) fn find(
    location: &str,
    from: &Document,
    catalog: Option<&Catalog>,
) -> Result<Source, Option<PathBuf>> {
    let built_in = |name| uom_xsd_schemas::named(name).map(Source::BuiltIn);
    match location.strip_prefix(BUILT_IN) {
        Some(name) => built_in(name).ok_or(None),
        None if from.reach == Reach::BuiltIn => built_in(location).ok_or(None),
        // A copy of a built-in file may have left its neighbours behind.
        None => find_file(location, from, catalog).or_else(|tried| {
            let is_copy = uom_xsd_schemas::FILES
                .iter()
                .any(|file| *file.text == *from.text);
            built_in(location).filter(|_| is_copy).ok_or(tried)
        }),
    }
}

fn find_file(
    location: &str,
    from: &Document,
    catalog: Option<&Catalog>,
) -> Result<Source, Option<PathBuf>> {
    let mapped = |uri: &str| catalog.and_then(|catalog| catalog.resolve(uri));
    let url = match &from.url {
        Some(base) => Some(location::join(base, location)),
        None => location::scheme(location).map(|_| location.to_owned()),
    };
    let folder = from.path.parent().unwrap_or(Path::new(""));
    let local = location::to_path(location).map(|path| folder.join(path));
    let file_url = || {
        Some(location::file_url(
            &std::path::absolute(tidy(local.as_ref()?)).ok()?,
        ))
    };

    let candidates: [&dyn Fn() -> Option<PathBuf>; 6] = [
        &|| mapped(location),
        &|| catalog?.resolve(&file_url()?),
        &|| local.as_deref().map(tidy),
        // A catalog may map an address to a file that does not lie beside its neighbours.
        &|| mapped(url.as_ref()?),
        // A `%` may be part of the file's name, and `..` may lead out of a linked folder.
        &|| local.as_ref().map(|_| folder.join(location)),
        &|| {
            Some(
                from.path
                    .canonicalize()
                    .ok()?
                    .parent()?
                    .join(location::to_path(location)?),
            )
        },
    ];
    let mut first = None;
    for path in candidates.iter().filter_map(|candidate| candidate()) {
        if path.is_file() {
            let url = url.clone();
            return Ok(Source::File { path, url });
        }
        first.get_or_insert(path);
    }
    Err(first)
}

/// The file that the catalog gives for a namespace.
pub(super) fn find_namespace(namespace: &str, catalog: Option<&Catalog>) -> Option<Source> {
    let path = catalog?.resolve(namespace).filter(|path| path.is_file())?;
    Some(Source::File { path, url: None })
}

/// Whether a location is one of the addresses at which the W3C keeps `xml.xsd` or `xlink.xsd`.
pub(super) fn is_well_known(location: &str) -> bool {
    let path = ["http://www.w3.org/", "https://www.w3.org/"]
        .iter()
        .find_map(|host| location.strip_prefix(host));
    path.is_some_and(|path| path.ends_with("/xml.xsd") || path.ends_with("/xlink.xsd"))
}

/// Removes `.` and `..` as a URL would, so that paths stay short along a chain of imports.
pub(super) fn tidy(path: &Path) -> PathBuf {
    let mut tidy = PathBuf::new();
    for component in path.components() {
        match component {
            Component::CurDir => {}
            Component::ParentDir if tidy.file_name().is_some() => drop(tidy.pop()),
            component => tidy.push(component),
        }
    }
    tidy
}
