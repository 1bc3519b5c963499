//! `#[derive(Element)]`: what it reads and writes, and what the compiler refuses.

mod compile_errors;
mod own_schema;
#[path = "../ui/twins/mod.rs"]
mod twins;
mod with_schema;
