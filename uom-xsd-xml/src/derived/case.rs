//! The ways to spell one name, for a struct that has no schema.

use super::description::Name;

/// A convention for joining the words of a name.
#[derive(Clone, Copy)]
pub struct Case {
    /// What `rename_all` calls it.
    pub name: &'static str,
    separator: &'static str,
    /// How many words, at the start, have no capital.
    plain_words: usize,
}

impl Case {
    /// Each of them.
    pub const ALL: [Self; 4] = [
        Self {
            name: "camelCase",
            separator: "",
            plain_words: 1,
        },
        Self {
            name: "PascalCase",
            separator: "",
            plain_words: 0,
        },
        Self {
            name: "snake_case",
            separator: "_",
            plain_words: usize::MAX,
        },
        Self {
            name: "kebab-case",
            separator: "-",
            plain_words: usize::MAX,
        },
    ];

    /// A name of any convention in this one.
    pub fn spell(self, name: &str) -> String {
        let (mut spelt, mut words, mut before) = (String::new(), 0, '_');
        for c in name.chars() {
            let begins_word =
                matches!(before, '_' | '-') || (c.is_uppercase() && !before.is_uppercase());
            before = c;
            if matches!(c, '_' | '-') {
                continue;
            }
            if begins_word {
                spelt.push_str(if words == 0 { "" } else { self.separator });
                words += 1;
            }
            match begins_word && words > self.plain_words {
                true => spelt.extend(c.to_uppercase()),
                false => spelt.extend(c.to_lowercase()),
            }
        }
        spelt
    }
}

/// The further spellings that are read as a name, unless the user has given it.
pub(super) fn other_spellings(name: &Name) -> impl Iterator<Item = String> {
    Case::ALL
        .into_iter()
        .filter(|_| !name.is_exact)
        .map(|case| case.spell(name.local))
}
