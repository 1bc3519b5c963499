//! A schema that is loaded once for all the derives of a crate.

use std::path::PathBuf;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::SystemTime;

use uom_xsd_runtime::Vocabulary;
use uom_xsd_xml::bind::codec;
use uom_xsd_xml::derived::description::{Name, Place, fingerprint};
use uom_xsd_xml::derived::outline::outline;
use uom_xsd_xml::derived::subject::Subject;
use uom_xsd_xml::grammar::{ElementId, Grammar};

use super::find::find_element;
use crate::{Config, Error};

/// An editor keeps one process for many builds, so the schemas that it remembers are few.
const REMEMBERED: usize = 8;

static LOADED: Mutex<Vec<Arc<Loaded>>> = Mutex::new(Vec::new());

/// A compiled schema.
pub struct Loaded {
    config: Config,
    grammar: Grammar,
    stamps: Vec<Option<(SystemTime, u64)>>,
    /// Every file that was read.
    pub files: Vec<PathBuf>,
    /// The grammar, to be embedded.
    pub encoded: String,
    /// Tells it from other schemas.
    pub fingerprint: u64,
}

/// The element that a struct stands for.
pub struct Chosen {
    /// Its schema.
    pub schema: Arc<Loaded>,
    /// Its declaration.
    pub element: ElementId,
}

impl Loaded {
    /// The schema of these options. It is compiled again only if a file has changed.
    pub fn get(config: &Config) -> Result<Arc<Self>, Error> {
        let mut loaded = LOADED.lock().unwrap_or_else(PoisonError::into_inner);
        loaded.retain(|known| known.config != *config || known.stamps == stamps(&known.files));
        if let Some(known) = loaded.iter().find(|known| known.config == *config) {
            return Ok(Arc::clone(known));
        }
        let (schema, _) = config.compile()?;
        config.lints(&schema)?;
        let encoded = codec::encode(&schema.grammar, &[]);
        let fresh = Arc::new(Self {
            config: config.clone(),
            grammar: schema.grammar,
            stamps: stamps(&schema.files_read),
            files: schema.files_read,
            fingerprint: fingerprint(1, encoded.as_bytes()),
            encoded,
        });
        loaded.truncate(REMEMBERED - 1);
        loaded.insert(0, Arc::clone(&fresh));
        Ok(fresh)
    }

    /// Finds an element by a name or a path; if that is not exact, also in another case.
    pub fn choose(self: Arc<Self>, path: &str, is_exact: bool) -> Result<Chosen, String> {
        Ok(Chosen {
            element: find_element(&self.grammar, path, is_exact)?,
            schema: self,
        })
    }
}

impl Chosen {
    fn subject(&self) -> Subject {
        Subject::of_element(&self.schema.grammar, self.element, None)
    }

    /// Its local name.
    pub fn name(&self) -> &str {
        let grammar = &self.schema.grammar;
        grammar.local(grammar[self.element].name)
    }

    /// The number of its type.
    pub fn ty(&self) -> u32 {
        self.subject().ty.0
    }

    /// All that it may hold, for the compiler to check the struct against.
    pub fn outline(&self) -> Vec<u8> {
        outline(&self.schema.grammar, self.subject())
    }

    /// The vocabularies of the measure that a field holds.
    pub fn vocabularies(&self, name: &Name<'_>, place: Place) -> Vec<Vocabulary> {
        let (grammar, subject) = (&self.schema.grammar, self.subject());
        let parts = subject.parts(grammar);
        let found = subject.find(grammar, &parts, name, place);
        let child = parts
            .iter()
            .find(|part| Some(part.name) == found && place == Place::Child);
        let types = child
            .map(|part| part.subject.ty)
            .into_iter()
            .chain([subject.ty]);
        let rules = types
            .filter_map(|ty| grammar.complex(ty))
            .map(|complex| &complex.units);
        let rule = rules
            .into_iter()
            .find(|rule| rule.attribute.is_some() || !rule.vocabulary.is_empty());
        rule.into_iter()
            .flat_map(|rule| rule.vocabularies().flatten())
            .collect()
    }
}

fn stamps(files: &[PathBuf]) -> Vec<Option<(SystemTime, u64)>> {
    let stamp = |file: &PathBuf| {
        let metadata = file.metadata().ok()?;
        Some((metadata.modified().ok()?, metadata.len()))
    };
    files.iter().map(stamp).collect()
}
