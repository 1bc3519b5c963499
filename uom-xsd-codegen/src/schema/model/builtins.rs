//! The types of XSD itself.

use uom_xsd_xml::grammar::{
    Builtin, ComplexType, Compositor, Content, Particle, Process, SimpleType, Term, Type, TypeId,
    TypeKind, Wildcard,
};

use super::facets::FacetFacts;
use super::{Extent, Model, TypeFacts};
use crate::schema::XSD;

/// The built-in type with this local name.
pub(super) fn named(local: &str) -> Option<TypeId> {
    let simple = Builtin::ALL.iter().find(|builtin| builtin.name() == local);
    let any = (local == "anyType").then_some(TypeId::ANY);
    simple.map(|builtin| builtin.id()).or(any)
}

/// A complex type that allows nothing.
pub(super) fn empty_complex() -> ComplexType {
    ComplexType {
        is_abstract: false,
        block: Default::default(),
        attributes: Vec::new(),
        any_attribute: None,
        content: Content::Empty,
        units: Default::default(),
    }
}

impl Model<'_> {
    pub(super) fn declare_builtins(&mut self) {
        let anything = Wildcard::anything(Process::Lax);
        let children = Particle {
            min: 0,
            max: Particle::UNBOUNDED,
            term: Term::Any(anything.clone()),
        };
        let particle = self.unwritten_group(Compositor::Sequence, vec![(children, None)]);
        let any_type = ComplexType {
            any_attribute: Some(anything),
            content: Content::Elements {
                particle,
                mixed: true,
            },
            ..empty_complex()
        };
        let kind = TypeKind::Complex(any_type);
        self.declare_builtin("anyType", TypeId::ANY, kind, TypeFacts::default());

        for &builtin in Builtin::ALL {
            let base = match builtin {
                Builtin::AnySimpleType => TypeId::ANY,
                _ => builtin.base().id(),
            };
            let simple = SimpleType::builtin(builtin);
            let facts = TypeFacts {
                depth: self.types[base.index()].depth + 1,
                extent: Extent::LEAF,
                may_hold_names: matches!(builtin, Builtin::QName | Builtin::Notation),
                facets: FacetFacts::of_builtin(&simple),
                ..TypeFacts::default()
            };
            self.declare_builtin(builtin.name(), base, TypeKind::Simple(simple), facts);
        }
    }
}

impl<'a> Model<'a> {
    fn declare_builtin(
        &mut self,
        local: &'a str,
        base: TypeId,
        kind: TypeKind,
        facts: TypeFacts<'a>,
    ) {
        let namespace = self.namespace(XSD);
        let name = Some(self.name(namespace, local));
        self.grammar.types.push(Type {
            name,
            base,
            extends: false,
            kind,
        });
        self.types.push(facts);
    }
}
