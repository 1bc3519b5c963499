//! Makes the grammar of a struct that names no schema.
//!
//! Children may come in any order, and what has no field is skipped. The binder counts them.

use std::collections::{HashMap, HashSet};

use uom_xsd_runtime::Vocabulary;

use super::case::other_spellings;
use super::description::{DeclaredUnit, Description, Item, Kind, Member, Name, Place};
use crate::grammar::{self, *};

/// What a struct passes on to the types in it, unless they say otherwise.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Setting {
    namespace: &'static str,
    vocabularies: &'static [Vocabulary],
}

/// The grammar, and its root element.
pub fn own_schema(root: &'static Description) -> (Grammar, ElementId) {
    let mut builder = Builder {
        grammar: Grammar::with_builtins(),
        names: HashMap::new(),
        types: HashMap::new(),
        pending: Vec::new(),
    };
    let setting = Setting {
        namespace: "",
        vocabularies: &[],
    }
    .within(root);
    let ty = builder.refer(root, setting);
    let element = builder.element(
        &root.name,
        setting.namespace,
        ty,
        &mut HashSet::from([root.name.local.to_owned()]),
    );
    for member in builder.grammar.members(element).collect::<Vec<_>>() {
        builder.grammar[member].is_global = true;
    }
    while let Some((description, setting, ty)) = builder.pending.pop() {
        builder.grammar[ty].kind = TypeKind::Complex(builder.record(description, setting));
    }
    (builder.grammar, element)
}

/// Each spelling that is read as a word, with its variant. A variant's own comes first.
pub fn word_spellings(variants: &[Name]) -> Vec<(String, u32)> {
    let own = variants.iter().map(|name| name.local.to_owned()).zip(0..);
    let others = variants
        .iter()
        .zip(0..)
        .flat_map(|(name, variant)| other_spellings(name).map(move |text| (text, variant)));
    let mut seen = HashSet::new();
    own.chain(others)
        .filter(|(text, _)| seen.insert(text.clone()))
        .collect()
}

/// Whether a choice has an element of its own: if the user names one, or if nothing else could tell
/// its variants from a sibling's.
pub fn has_wrapper(choice: &Member, siblings: &[Member]) -> bool {
    let is_variant = |part: &Member| {
        choice
            .variants()
            .into_iter()
            .flatten()
            .any(|variant| variant.name.local == part.name.local)
    };
    let overlaps = |sibling: &Member| {
        sibling
            .variants()
            .unwrap_or(std::slice::from_ref(sibling))
            .iter()
            .any(is_variant)
    };
    let mut others = siblings
        .iter()
        .filter(|sibling| sibling.place == Place::Child && sibling.name.rust != choice.name.rust);
    choice.name.is_exact || others.any(overlaps)
}

impl Setting {
    fn within(self, ty: &Description) -> Self {
        Self {
            namespace: ty.namespace.unwrap_or(self.namespace),
            vocabularies: if ty.vocabularies.is_empty() {
                self.vocabularies
            } else {
                ty.vocabularies
            },
        }
    }
}

struct Builder {
    grammar: Grammar,
    names: HashMap<grammar::Name, NameId>,
    types: HashMap<(u64, Setting), TypeId>,
    pending: Vec<(&'static Description, Setting, TypeId)>,
}

impl Builder {
    fn refer(&mut self, description: &'static Description, setting: Setting) -> TypeId {
        if let Some(&ty) = self.types.get(&(description.id, setting)) {
            return ty;
        }
        let ty = self.add(TypeKind::Complex(open_type(Content::Empty)));
        self.types.insert((description.id, setting), ty);
        self.pending.push((description, setting, ty));
        ty
    }

    fn add(&mut self, kind: TypeKind) -> TypeId {
        self.grammar.types.push(Type {
            name: None,
            base: TypeId::ANY,
            extends: false,
            kind,
        });
        TypeId(self.grammar.types.len() as u32 - 1)
    }

    fn simple(&mut self, variety: Variety, facets: Facets) -> TypeId {
        let whitespace = if matches!(variety, Variety::Union(_)) {
            Whitespace::Preserve
        } else {
            Whitespace::Collapse
        };
        self.add(TypeKind::Simple(SimpleType {
            variety,
            whitespace,
            facets,
        }))
    }

    fn name(&mut self, uri: &str, local: &str) -> NameId {
        let namespaces = &mut self.grammar.namespaces;
        let namespace = namespaces
            .iter()
            .position(|known| known.uri == uri)
            .unwrap_or_else(|| {
                namespaces.push(Namespace {
                    uri: uri.to_owned(),
                    prefix: String::new(),
                });
                namespaces.len() - 1
            });
        let name = grammar::Name {
            namespace: NamespaceId(namespace as u32),
            local: local.to_owned(),
        };
        *self.names.entry(name.clone()).or_insert_with(|| {
            self.grammar.names.push(name);
            NameId(self.grammar.names.len() as u32 - 1)
        })
    }

    /// The names of a part: its own, then its other spellings that are not `taken`.
    fn spellings(&mut self, name: &Name, uri: &str, taken: &mut HashSet<String>) -> Vec<NameId> {
        let others = other_spellings(name).filter(|spelling| taken.insert(spelling.clone()));
        [name.local.to_owned()]
            .into_iter()
            .chain(others)
            .map(|local| self.name(uri, &local))
            .collect()
    }

    /// Its other spellings are its substitutes.
    fn element(
        &mut self,
        name: &Name,
        uri: &str,
        ty: TypeId,
        taken: &mut HashSet<String>,
    ) -> ElementId {
        let head = ElementId(self.grammar.elements.len() as u32);
        for name in self.spellings(name, uri, taken) {
            self.grammar.elements.push(ElementDecl {
                name,
                ty,
                is_global: false,
                is_abstract: false,
                nillable: true,
                value: None,
                block: Derivations::default(),
                substitutes: Vec::new(),
                constraints: Vec::new(),
                dimension: None,
            });
        }
        self.grammar[head].substitutes = (head.0 + 1..self.grammar.elements.len() as u32)
            .map(ElementId)
            .collect();
        head
    }

    fn record(&mut self, description: &Description, setting: Setting) -> ComplexType {
        let members: Vec<&Member> = description
            .members
            .iter()
            .flat_map(|member| {
                let inline = member
                    .variants()
                    .filter(|_| !has_wrapper(member, description.members));
                inline.unwrap_or(std::slice::from_ref(member))
            })
            .collect();
        let at = |place| {
            members
                .iter()
                .copied()
                .filter(move |member| member.place == place)
        };
        let own_names = |place| {
            at(place)
                .map(|member| member.name.local.to_owned())
                .collect::<HashSet<_>>()
        };
        let (text, has_children) = (at(Place::Text).next(), at(Place::Child).next().is_some());
        let mut complex = match text {
            Some(text) if !has_children => self.leaf(text),
            _ => {
                let mut taken = own_names(Place::Child);
                let mut terms: Vec<Term> = at(Place::Child)
                    .map(|member| self.child(member, setting, &mut taken))
                    .collect();
                terms.push(Term::Any(Wildcard::anything(Process::Skip)));
                let particles = terms
                    .into_iter()
                    .map(|term| Particle {
                        min: 1,
                        max: 1,
                        term,
                    })
                    .collect();
                self.grammar.groups.push(Group {
                    compositor: Compositor::Choice,
                    particles,
                });
                let term = Term::Group(GroupId(self.grammar.groups.len() as u32 - 1));
                let particle = Particle {
                    min: 0,
                    max: Particle::UNBOUNDED,
                    term,
                };
                open_type(Content::Elements {
                    particle,
                    mixed: text.is_some() || !has_children,
                })
            }
        };
        let mut taken = own_names(Place::Attribute);
        for member in at(Place::Attribute) {
            let value = self.value(member);
            let ty = self.add(self.grammar[value].kind.clone());
            let names = self.spellings(&member.name, member.namespace.unwrap_or(""), &mut taken);
            complex
                .attributes
                .extend(names.into_iter().map(|name| AttributeUse {
                    name,
                    ty,
                    required: false,
                    value: None,
                }));
        }
        if has_children || complex.units.role != UnitRole::None {
            self.add_unit_attribute(&mut complex, setting);
        }
        complex
    }

    fn child(&mut self, member: &Member, setting: Setting, taken: &mut HashSet<String>) -> Term {
        let ty = match member.ty.item {
            Item::Tree => TypeId::ANY,
            Item::Derived(Kind::Struct | Kind::Choice(_), _, description) => {
                self.refer(description(), setting.within(description()))
            }
            _ => {
                let mut leaf = self.leaf(member);
                if leaf.units.role != UnitRole::None {
                    self.add_unit_attribute(&mut leaf, setting);
                }
                self.add(TypeKind::Complex(leaf))
            }
        };
        Term::Element(self.element(
            &member.name,
            member.namespace.unwrap_or(setting.namespace),
            ty,
            taken,
        ))
    }

    /// The type of an element whose text is the member's value.
    fn leaf(&mut self, member: &Member) -> ComplexType {
        let mut complex = open_type(Content::Simple(self.value(member)));
        let (form, dimension) = match (member.ty.item, member.unit) {
            (Item::Measure(form, dimension), _) => (form, dimension),
            (_, DeclaredUnit::Symbol { dimension, .. }) if member.is_list(false) => {
                (MeasureForm::List, dimension)
            }
            (_, DeclaredUnit::Symbol { dimension, .. }) => (MeasureForm::Number, dimension),
            _ => return complex,
        };
        complex.units.role = UnitRole::Measure(form);
        complex.units.dimension = dimension.map(|dimension| dimension.exponents());
        complex
    }

    fn add_unit_attribute(&mut self, complex: &mut ComplexType, setting: Setting) {
        let name = self.name("", "uom");
        let slot = complex
            .attributes
            .iter()
            .position(|used| used.name == name)
            .unwrap_or_else(|| {
                complex.attributes.push(AttributeUse {
                    name,
                    ty: Builtin::Token.id(),
                    required: false,
                    value: None,
                });
                complex.attributes.len() - 1
            });
        complex.units.attribute = Some(slot as u32);
        let implied =
            Vocabulary::of_namespace(setting.namespace).filter(|_| setting.vocabularies.is_empty());
        complex.units.vocabulary = setting
            .vocabularies
            .iter()
            .chain(&implied)
            .map(|vocabulary| vocabulary.as_str())
            .collect::<Vec<_>>()
            .join(",");
    }

    /// The simple type of a member's text.
    fn value(&mut self, member: &Member) -> TypeId {
        use MeasureForm::{Coded, CodedList, List};
        let item = match member.ty.item {
            Item::Measure(Coded | CodedList, _) => self.union(&[Builtin::Double, Builtin::Token]),
            Item::Measure(..) => Builtin::Double.id(),
            Item::Scalar(_, "PartialDate") => self.union(&[
                Builtin::GYear,
                Builtin::GYearMonth,
                Builtin::GMonth,
                Builtin::GMonthDay,
                Builtin::GDay,
            ]),
            Item::Scalar(_, rust) => builtin_for(rust).id(),
            Item::Derived(
                Kind::Enumeration {
                    words,
                    is_open: false,
                },
                ..,
            ) => {
                let literal = |(text, _)| Literal {
                    text,
                    prefixes: Vec::new(),
                };
                let enumeration = word_spellings(words).into_iter().map(literal).collect();
                self.simple(
                    Variety::Atomic(Builtin::Token),
                    Facets {
                        enumeration,
                        ..Facets::default()
                    },
                )
            }
            _ => Builtin::Token.id(),
        };
        match member.is_list(false) || matches!(member.ty.item, Item::Measure(List | CodedList, _))
        {
            true => self.simple(Variety::List(item), Facets::default()),
            false => item,
        }
    }

    fn union(&mut self, members: &[Builtin]) -> TypeId {
        self.simple(
            Variety::Union(members.iter().map(|member| member.id()).collect()),
            Facets::default(),
        )
    }
}

fn builtin_for(rust: &str) -> Builtin {
    match rust {
        "bool" => Builtin::Boolean,
        "i8" => Builtin::Byte,
        "i16" => Builtin::Short,
        "i32" => Builtin::Int,
        "i64" | "isize" => Builtin::Long,
        "u8" => Builtin::UnsignedByte,
        "u16" => Builtin::UnsignedShort,
        "u32" => Builtin::UnsignedInt,
        "u64" | "usize" => Builtin::UnsignedLong,
        "f32" => Builtin::Float,
        "f64" => Builtin::Double,
        "Decimal" => Builtin::Decimal,
        "DateTime" => Builtin::DateTime,
        "Date" => Builtin::Date,
        "Time" => Builtin::Time,
        "Duration" => Builtin::Duration,
        "QName" => Builtin::QName,
        "Binary" => Builtin::Base64Binary,
        _ => Builtin::String,
    }
}

fn open_type(content: Content) -> ComplexType {
    ComplexType::open(content, Process::Skip)
}
