//! The definitions of the types of XSD itself.

use super::*;

impl SimpleType {
    /// A built-in type.
    pub fn builtin(builtin: Builtin) -> Self {
        let item = match builtin {
            Builtin::NmTokens => Some(Builtin::NmToken),
            Builtin::IdRefs => Some(Builtin::IdRef),
            Builtin::Entities => Some(Builtin::Entity),
            _ => None,
        };
        Self {
            variety: item.map_or(Variety::Atomic(builtin), |item| Variety::List(item.id())),
            whitespace: match builtin {
                Builtin::AnySimpleType | Builtin::String => Whitespace::Preserve,
                Builtin::NormalizedString => Whitespace::Replace,
                _ => Whitespace::Collapse,
            },
            facets: Facets {
                min_length: item.map(|_| 1),
                ..Facets::default()
            },
        }
    }
}

impl ComplexType {
    /// A type with this content, which allows any attribute.
    pub fn open(content: Content, process: Process) -> Self {
        Self {
            is_abstract: false,
            block: Derivations::default(),
            attributes: Vec::new(),
            any_attribute: Some(Wildcard::anything(process)),
            content,
            units: UnitRule::default(),
        }
    }
}

impl Wildcard {
    /// `##any`.
    pub fn anything(process: Process) -> Self {
        Self {
            negated: true,
            namespaces: Vec::new(),
            process,
        }
    }
}

impl Grammar {
    /// A grammar that has only the built-in types, for one that is made without a schema.
    pub fn with_builtins() -> Self {
        let xsd = Namespace {
            uri: "http://www.w3.org/2001/XMLSchema".into(),
            prefix: "xs".into(),
        };
        let particle = Particle {
            min: 0,
            max: Particle::UNBOUNDED,
            term: Term::Any(Wildcard::anything(Process::Lax)),
        };
        let any = TypeKind::Complex(ComplexType::open(
            Content::Elements {
                particle,
                mixed: true,
            },
            Process::Lax,
        ));
        let simple = Builtin::ALL.iter().map(|&builtin| {
            let base = if builtin == Builtin::AnySimpleType {
                TypeId::ANY
            } else {
                builtin.base().id()
            };
            (
                builtin.name(),
                base,
                TypeKind::Simple(SimpleType::builtin(builtin)),
            )
        });
        let mut grammar = Self {
            namespaces: vec![Namespace::default(), xsd],
            ..Self::default()
        };
        for (id, (local, base, kind)) in
            (0..).zip([("anyType", TypeId::ANY, any)].into_iter().chain(simple))
        {
            grammar.names.push(Name {
                namespace: NamespaceId(1),
                local: local.to_owned(),
            });
            grammar.types.push(Type {
                name: Some(NameId(id)),
                base,
                extends: false,
                kind,
            });
        }
        grammar
    }
}
