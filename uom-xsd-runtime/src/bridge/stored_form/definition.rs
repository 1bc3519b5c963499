//! The stored form of a definition.

use serde::{Deserialize, Serialize};

use super::is_false;
use super::problem::StoredProblem;
use crate::conversion::Conversion;
use crate::error::UnitError;
use crate::reference::{Body, Definition, DefinitionBuilder, DisplayPart};

#[derive(Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct StoredDefinition {
    id: String,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    names: Vec<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    identifiers: Vec<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    quantity_kinds: Vec<String>,
    #[serde(skip_serializing_if = "String::is_empty")]
    catalog: String,
    #[serde(skip_serializing_if = "String::is_empty")]
    symbol: String,
    #[serde(skip_serializing_if = "String::is_empty")]
    authority: String,
    #[serde(skip_serializing_if = "String::is_empty")]
    annotation: String,
    #[serde(skip_serializing_if = "String::is_empty")]
    description: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    vocabulary: Option<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    display: Vec<StoredPart>,
    #[serde(skip_serializing_if = "Option::is_none")]
    is: Option<StoredBody>,
    #[serde(skip_serializing_if = "is_false")]
    rough: bool,
    #[serde(skip_serializing_if = "is_false")]
    unknown: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    problem: Option<StoredProblem>,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum StoredPart {
    Text(String),
    Sup(String),
    Sub(String),
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
enum StoredBody {
    Base,
    Converted { to: String, terms: [f64; 4] },
    Derived(Vec<(String, i32)>),
    PointsTo(String),
    StandsFor { symbol: String, vocabulary: String },
}

impl From<&Definition> for StoredDefinition {
    fn from(definition: &Definition) -> Self {
        let text = |text: Option<&str>| text.unwrap_or_default().to_owned();
        let part = |part: &DisplayPart| match part.clone() {
            DisplayPart::Text(text) => StoredPart::Text(text),
            DisplayPart::Superscript(text) => StoredPart::Sup(text),
            DisplayPart::Subscript(text) => StoredPart::Sub(text),
        };
        let is = match definition.body.clone() {
            Body::Unstated => None,
            Body::Base => Some(StoredBody::Base),
            Body::Converted(to, conversion) => Some(StoredBody::Converted {
                to,
                terms: conversion.terms(),
            }),
            Body::Derived(terms) => Some(StoredBody::Derived(terms)),
            Body::Pointer(target) => Some(StoredBody::PointsTo(target)),
            Body::Symbol(symbol, list) => Some(StoredBody::StandsFor {
                symbol,
                vocabulary: list.to_string(),
            }),
        };
        Self {
            id: definition.id().to_owned(),
            names: definition.names().to_vec(),
            identifiers: definition.identifiers().to_vec(),
            quantity_kinds: definition.quantity_kinds().to_vec(),
            catalog: text(definition.catalog()),
            symbol: text(definition.symbol()),
            authority: text(definition.authority()),
            annotation: text(definition.annotation()),
            description: text(definition.description()),
            vocabulary: definition.vocabulary.map(|list| list.to_string()),
            display: definition.display().iter().map(part).collect(),
            is,
            rough: definition.is_rough(),
            unknown: definition.is_unknown(),
            problem: definition.problem.as_ref().map(StoredProblem::from),
        }
    }
}

impl TryFrom<StoredDefinition> for Definition {
    type Error = UnitError;

    fn try_from(stored: StoredDefinition) -> Result<Self, UnitError> {
        let part = |part| match part {
            StoredPart::Text(text) => DisplayPart::Text(text),
            StoredPart::Sup(text) => DisplayPart::Superscript(text),
            StoredPart::Sub(text) => DisplayPart::Subscript(text),
        };
        let mut builder = Self::builder(stored.id)
            .catalog(stored.catalog)
            .symbol(stored.symbol)
            .authority(stored.authority)
            .annotation(stored.annotation)
            .description(stored.description)
            .display(stored.display.into_iter().map(part));
        builder = stored
            .names
            .into_iter()
            .fold(builder, DefinitionBuilder::name);
        builder = stored
            .identifiers
            .into_iter()
            .fold(builder, DefinitionBuilder::identifier);
        builder = stored
            .quantity_kinds
            .into_iter()
            .fold(builder, DefinitionBuilder::quantity_kind);
        builder = match stored.is {
            None => builder,
            Some(StoredBody::Base) => builder.base(),
            Some(StoredBody::Converted {
                to,
                terms: [a, b, c, d],
            }) => builder.conversion(to, Conversion::formula(a, b, c, d)?),
            Some(StoredBody::Derived(terms)) => terms
                .into_iter()
                .fold(builder, |builder, (unit, exponent)| {
                    builder.term(unit, exponent)
                }),
            Some(StoredBody::PointsTo(target)) => builder.points_to(target),
            Some(StoredBody::StandsFor { symbol, vocabulary }) => {
                builder.stands_for(symbol, vocabulary.parse()?)
            }
        };
        if let Some(vocabulary) = stored.vocabulary {
            builder = builder.vocabulary(vocabulary.parse()?);
        }
        if let Some(problem) = stored.problem {
            builder = builder.problem(problem.into());
        }
        builder = if stored.rough {
            builder.rough()
        } else {
            builder
        };
        Ok(if stored.unknown {
            builder.unknown()
        } else {
            builder
        }
        .build())
    }
}
