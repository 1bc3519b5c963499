//! Finds the name under which the crate being built depends on `uom-xsd`.

use std::path::Path;

/// The name that Cargo.toml gives to `uom-xsd`, if that is not its own.
pub fn renamed() -> Option<String> {
    let folder = std::env::var_os("CARGO_MANIFEST_DIR")?;
    let mut manifests = Path::new(&folder)
        .ancestors()
        .filter_map(|folder| std::fs::read_to_string(folder.join("Cargo.toml")).ok());
    let own = manifests.next()?;
    // A workspace may do the renaming, and its member then names only the key.
    let inherited = || {
        let workspace = manifests.find(|manifest| manifest.contains("[workspace"))?;
        renamed_in(&workspace).filter(|key| entries(&own).any(|(name, _)| name == key))
    };
    let key = renamed_in(&own)
        .filter(|key| entries(&own).all(|(name, _)| name != "uom-xsd" || name == key))
        .or_else(inherited)?;
    Some(key.replace('-', "_"))
}

fn renamed_in(manifest: &str) -> Option<String> {
    let names_us = |line: &str| {
        line.replace([' ', '\t'], "")
            .replace('\'', "\"")
            .contains("package=\"uom-xsd\"")
    };
    entries(manifest)
        .find(|(_, line)| names_us(line))
        .map(|(key, _)| key.to_owned())
}

/// Each line of a table of dependencies, with the key of the dependency that it is about.
fn entries(manifest: &str) -> impl Iterator<Item = (&str, &str)> {
    let (mut table, mut key, mut open_braces) = ("", "", 0);
    manifest.lines().filter_map(move |line| {
        let line = line.split('#').next()?.trim();
        if open_braces == 0 {
            match line.strip_prefix('[') {
                Some(header) => table = header.trim_end_matches(']'),
                None => key = line.split(['=', '.']).next()?,
            }
        }
        open_braces =
            (open_braces + line.matches('{').count()).saturating_sub(line.matches('}').count());
        let key = match table.rsplit_once("dependencies")? {
            (_, "") if !line.starts_with('[') => key,
            (_, dotted) => dotted.strip_prefix('.')?,
        };
        Some((key.trim().trim_matches(['"', '\'']), line))
    })
}

#[cfg(test)]
mod tests {
    use super::renamed_in;

    #[test]
    fn each_way_to_rename_is_found() {
        let manifests = [
            "[dependencies]\nserde = \"1\"\nxsd = { version = \"0.1\", package = \"uom-xsd\" }",
            "[dependencies]\nxsd = {\n  package = 'uom-xsd',\n}",
            "[dev-dependencies.xsd]\nversion = \"0.1\"\npackage=\"uom-xsd\"",
            "[workspace.dependencies]\n\"xsd\".package = \"uom-xsd\"",
        ];
        for manifest in manifests {
            assert_eq!(renamed_in(manifest).as_deref(), Some("xsd"), "{manifest}");
        }
        let plain = "[dependencies]\n# xsd = { package = \"uom-xsd\" }\ngen = { package = \"uom-xsd-codegen\" }";
        assert_eq!(renamed_in(plain), None);
    }
}
