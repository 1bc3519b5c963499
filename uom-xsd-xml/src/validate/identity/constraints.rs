//! `unique`, `key` and `keyref`, checked as the elements stream by.

use super::table::{Fingerprint, Fingerprints, Table};
use crate::error::{Error, ErrorKind, Position, quoted};
use crate::grammar::{ConstraintId, ConstraintKind, Grammar, NameTest, NodePath};
use crate::syntax::Tokenizer;
use crate::validate::name::Known;
use crate::value::Key;

/// What a field's node holds.
pub enum FieldValue<'v> {
    /// A simple value, and its text for messages.
    Value(Key, &'v str),
    /// An element with `xsi:nil`.
    Nil,
    /// An element that has no simple type.
    Complex,
}

/// A field of a selected element, whose node has just been met.
#[derive(Clone, Copy)]
pub struct Field {
    target: usize,
    index: usize,
}

/// An open element that declares a constraint.
struct Scope {
    constraint: ConstraintId,
    depth: usize,
    table: usize,
}

/// The keys of a `key` or `unique` within an open element that declares it or refers to it.
struct Keys {
    constraint: ConstraintId,
    depth: usize,
    is_referred_to: bool,
    table: Table,
}

/// An open element that a selector chose.
struct Target {
    scope: usize,
    depth: usize,
    position: Position,
    /// Where its fields begin in [`Constraints::slots`].
    first_slot: usize,
}

#[derive(Default)]
struct Slot {
    is_met: bool,
    value: Option<Fingerprint>,
    text: String,
}

/// The state of every identity constraint in force.
#[derive(Default)]
pub struct Constraints {
    /// The open elements, from the outermost that declares a constraint.
    names: Vec<Known>,
    scopes: Vec<Scope>,
    keys: Vec<Keys>,
    targets: Vec<Target>,
    /// Never shortened, so that the strings are reused.
    slots: Vec<Slot>,
    slots_in_use: usize,
    fingerprints: Fingerprints,
}

impl Constraints {
    /// Whether any open element declares a constraint.
    #[inline]
    pub fn is_active(&self) -> bool {
        !self.names.is_empty()
    }

    /// Enters an element: opens the constraints that it declares, and offers it to the selectors.
    pub fn enter(
        &mut self,
        grammar: &Grammar,
        name: Known,
        declared: &[ConstraintId],
        tokenizer: &Tokenizer<'_>,
    ) {
        self.names.push(name);
        let depth = self.names.len();
        for &constraint in declared {
            let table = match grammar[constraint].kind {
                ConstraintKind::KeyRef(key) => self.open_keys(key, true),
                _ => self.open_keys(constraint, false),
            };
            self.scopes.push(Scope {
                constraint,
                depth,
                table,
            });
        }
        for (index, scope) in self.scopes.iter().enumerate() {
            let constraint = &grammar[scope.constraint];
            let below = &self.names[scope.depth..];
            if !constraint.selector.iter().any(|path| leads_to(path, below)) {
                continue;
            }
            let first_slot = self.slots_in_use;
            self.slots_in_use += constraint.fields.len();
            if self.slots.len() < self.slots_in_use {
                self.slots.resize_with(self.slots_in_use, Slot::default);
            }
            for slot in &mut self.slots[first_slot..self.slots_in_use] {
                (slot.is_met, slot.value) = (false, None);
            }
            self.targets.push(Target {
                scope: index,
                depth,
                position: tokenizer.element_position(),
                first_slot,
            });
        }
    }

    fn open_keys(&mut self, constraint: ConstraintId, is_referred_to: bool) -> usize {
        let depth = self.names.len();
        let is_it = |keys: &Keys| keys.constraint == constraint && keys.depth == depth;
        let index = self.keys.iter().rposition(is_it).unwrap_or_else(|| {
            self.keys.push(Keys {
                constraint,
                depth,
                is_referred_to,
                table: Table::default(),
            });
            self.keys.len() - 1
        });
        self.keys[index].is_referred_to |= is_referred_to;
        index
    }

    /// Whether any selected element is open, so that fields may be met.
    pub fn has_targets(&self) -> bool {
        !self.targets.is_empty()
    }

    /// Lists the fields whose node is the current element, or else this attribute of it.
    pub fn fields(&self, grammar: &Grammar, attribute: Option<Known>, fields: &mut Vec<Field>) {
        fields.clear();
        for (target, open) in self.targets.iter().enumerate() {
            let below = &self.names[open.depth..];
            let is_node = |path: &NodePath| {
                let ends_here = match (path.attribute, attribute) {
                    (Some(test), Some(name)) => passes(test, name),
                    (test, name) => test.is_none() && name.is_none(),
                };
                ends_here && leads_to(path, below)
            };
            let paths = grammar[self.scopes[open.scope].constraint]
                .fields
                .iter()
                .enumerate();
            let met = paths.filter(|(_, paths)| paths.iter().any(is_node));
            fields.extend(met.map(|(index, _)| Field { target, index }));
        }
    }

    /// Gives a field its value. The error has no place yet.
    pub fn fill(
        &mut self,
        grammar: &Grammar,
        field: Field,
        value: &FieldValue<'_>,
        is_nillable: bool,
    ) -> Result<(), Error> {
        let target = &self.targets[field.target];
        let constraint = self.scopes[target.scope].constraint;
        let slot = &mut self.slots[target.first_slot + field.index];
        let fault = |fault: &str| {
            let name = describe(grammar, constraint);
            Err(invalid(format!(
                "field {} of {name} {fault}",
                field.index + 1
            )))
        };
        if std::mem::replace(&mut slot.is_met, true) {
            return fault("has more than one value");
        }
        match value {
            FieldValue::Complex => return fault("is an element without a simple type"),
            FieldValue::Nil => {}
            FieldValue::Value(key, text) => {
                slot.value = Some(self.fingerprints.of(key));
                slot.text.clear();
                slot.text.push_str(text);
            }
        }
        if is_nillable && grammar[constraint].kind == ConstraintKind::Key {
            return fault("is a nillable element");
        }
        Ok(())
    }

    /// Leaves the current element, and reports what that settles.
    pub fn leave(
        &mut self,
        grammar: &Grammar,
        tokenizer: &Tokenizer<'_>,
        most_errors: usize,
        errors: &mut impl Extend<Error>,
    ) {
        let depth = self.names.len();
        while let Some(target) = self.targets.pop_if(|target| target.depth == depth) {
            let error = self.settle(grammar, &target, tokenizer).err();
            errors.extend(error.map(|error| error.at(target.position).with_path(tokenizer.path())));
            self.slots_in_use = target.first_slot;
        }
        while self.scopes.pop_if(|scope| scope.depth == depth).is_some() {}
        while let Some(mut keys) = self.keys.pop_if(|keys| keys.depth == depth) {
            errors.extend(keys.table.dangling(most_errors, || {
                let key = describe(grammar, keys.constraint);
                invalid(format!(
                    "this element refers to a value that {key} does not have"
                ))
            }));
            let is_same = |outer: &Keys| outer.constraint == keys.constraint;
            if self
                .keys
                .iter()
                .any(|outer| is_same(outer) && outer.is_referred_to)
                && let Some(outer) = self.keys.iter_mut().rfind(|outer| is_same(outer))
            {
                outer.table.inherit(keys.table);
            }
        }
        self.names.pop();
    }

    fn settle(
        &mut self,
        grammar: &Grammar,
        target: &Target,
        tokenizer: &Tokenizer<'_>,
    ) -> Result<(), Error> {
        let scope = &self.scopes[target.scope];
        let kind = grammar[scope.constraint].kind;
        let slots = &self.slots[target.first_slot..self.slots_in_use];
        let name = || describe(grammar, scope.constraint);
        if let Some(index) = slots.iter().position(|slot| slot.value.is_none()) {
            // A field that was met and has no value has had its error.
            if kind == ConstraintKind::Key && !slots[index].is_met {
                let message = format!("field {} of {} has no value", index + 1, name());
                return Err(invalid(message).with_expected("a value for every field of a key"));
            }
            return Ok(());
        }
        let Some(value) = self
            .fingerprints
            .of_all(slots.iter().filter_map(|slot| slot.value))
        else {
            return Ok(());
        };
        let found = || {
            let texts: Vec<_> = slots.iter().map(|slot| quoted(&slot.text)).collect();
            texts.join(", ")
        };
        let table = &mut self.keys[scope.table].table;
        match kind {
            ConstraintKind::KeyRef(key) if table.lacks(value) => {
                table.wait_for(value, target.position, || {
                    invalid(format!(
                        "{} refers to {}, which nothing defines",
                        name(),
                        found()
                    ))
                    .with_path(tokenizer.path())
                    .with_found(found())
                    .with_expected(format!("a value of {}", describe(grammar, key)))
                });
            }
            ConstraintKind::Key | ConstraintKind::Unique if !table.insert(value) => {
                return Err(invalid(format!("{} has {} twice", name(), found()))
                    .with_found(found())
                    .with_expected("a value that no earlier element has"));
            }
            _ => {}
        }
        Ok(())
    }
}

/// Whether a path's steps lead from its context through exactly these elements.
fn leads_to(path: &NodePath, below: &[Known]) -> bool {
    let skipped = below.len().checked_sub(path.steps.len());
    skipped.is_some_and(|skipped| {
        let mut steps = path.steps.iter().zip(&below[skipped..]);
        (skipped == 0 || path.descendants) && steps.all(|(&test, &name)| passes(test, name))
    })
}

fn passes(test: NameTest, child: Known) -> bool {
    match test {
        NameTest::Any => true,
        NameTest::Namespace(namespace) => child.namespace == Some(namespace),
        NameTest::Name(name) => child.name == Some(name),
    }
}

fn describe(grammar: &Grammar, constraint: ConstraintId) -> String {
    let kind = match grammar[constraint].kind {
        ConstraintKind::Unique => "unique constraint",
        ConstraintKind::Key => "key",
        ConstraintKind::KeyRef(_) => "keyref",
    };
    format!("the {kind} `{}`", grammar.local(grammar[constraint].name))
}

fn invalid(message: String) -> Error {
    Error::new(ErrorKind::Invalid, message)
}
