//! The attributes of a scanned tag: normalised, completed with defaults, and given namespaces.

use std::collections::HashSet;

use super::dtd::collapse_spaces;
use super::names::{EMPTY, Symbol, UriId};
use super::tokenizer::{Attribute, Span, Tokenizer};
use crate::error::Result;

impl Tokenizer<'_> {
    /// Normalises values, adds the `DOCTYPE`'s defaults, and applies the namespace declarations.
    pub(super) fn complete_attributes(&mut self, element: Symbol) -> Result<()> {
        self.text = Span::default();
        self.scratch.clear();
        let mut declares = false;
        for index in 0..self.attributes.len() {
            declares |= self.names[self.attributes[index].name].declares;
            if self.attributes[index].raw {
                self.normalise_attribute(index)?;
            }
        }
        if !self.attribute_lists.is_empty() {
            self.apply_attribute_list(element)?;
            declares = true;
        }
        if declares {
            self.declare_namespaces()?;
        }
        let mut prefixed = 0;
        for index in 0..self.attributes.len() {
            let name = self.attributes[index].name;
            if self.names[name].prefix != EMPTY {
                self.attributes[index].namespace = self.namespace_of(name)?;
                prefixed += 1;
            }
        }
        if prefixed > 1 {
            self.check_expanded_names()
        } else {
            Ok(())
        }
    }

    fn normalise_attribute(&mut self, index: usize) -> Result<()> {
        self.note_document_size();
        let (range, start) = (
            self.attributes[index].value.range.clone(),
            self.scratch.len(),
        );
        let normalised = self
            .entities
            .normalise_value(&self.window.text[range.clone()], &mut self.scratch);
        normalised.map_err(|error| error.at(self.locate(range.start)))?;
        self.attributes[index].value = Span {
            range: start..self.scratch.len(),
            in_scratch: true,
        };
        Ok(())
    }

    fn store(&mut self, value: &str) -> Span {
        let start = self.scratch.len();
        self.scratch.push_str(value);
        Span {
            range: start..self.scratch.len(),
            in_scratch: true,
        }
    }

    #[cold]
    fn apply_attribute_list(&mut self, element: Symbol) -> Result<()> {
        let Some(list) = self
            .attribute_lists
            .get(&*self.names[element].text)
            .cloned()
        else {
            return Ok(());
        };
        for index in 0..self.attributes.len() {
            if list
                .is_tokenised
                .get(&*self.names[self.attributes[index].name].text)
                == Some(&true)
            {
                let value = collapse_spaces(self.attribute_value(index));
                self.attributes[index].value = self.store(&value);
            }
        }
        self.note_document_size();
        for (name, value) in &list.defaults {
            let symbol = self.names.intern(name)?;
            if self.names[symbol].seen_in != self.tag_number {
                self.entities.charge(name.len() + value.len())?;
                let value = self.store(value);
                self.add_attribute(Attribute {
                    name: symbol,
                    namespace: UriId::NONE,
                    raw: false,
                    value,
                })?;
            }
        }
        Ok(())
    }

    fn declare_namespaces(&mut self) -> Result<()> {
        for Attribute { name, value, .. } in &self.attributes {
            if self.names[*name].declares {
                let text = if value.in_scratch {
                    &self.scratch
                } else {
                    &self.window.text
                };
                self.names
                    .bind(*name, &text[value.range.clone()], &self.limits)?;
            }
        }
        self.attributes
            .retain(|attribute| !self.names[attribute.name].declares);
        Ok(())
    }

    /// Two prefixes can stand for one namespace, and so hide a repeated attribute.
    fn check_expanded_names(&self) -> Result<()> {
        let all = &self.attributes[..];
        let local = |attribute: &Attribute| self.names[attribute.name].local();
        let prefix = |attribute: &Attribute| self.names[attribute.name].prefix;
        let repeated = if all.len() <= 16 {
            let same = |a: &Attribute, b: &Attribute| {
                a.namespace == b.namespace && prefix(a) != prefix(b) && local(a) == local(b)
            };
            (1..all.len()).find(|&last| all[..last].iter().any(|earlier| same(earlier, &all[last])))
        } else {
            let mut seen = HashSet::new();
            all.iter()
                .position(|attribute| !seen.insert((attribute.namespace, local(attribute))))
        };
        repeated.map_or(Ok(()), |index| {
            Err(self
                .repeated(all[index].name)
                .with_help("two prefixes stand for the same namespace".to_owned()))
        })
    }
}
