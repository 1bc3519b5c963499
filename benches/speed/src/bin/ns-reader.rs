//! The mark to chase: quick-xml's events and attributes with namespaces resolved, and no validation.

use std::error::Error;
use std::hint::black_box;

use quick_xml::NsReader;
use quick_xml::events::Event;

fn main() -> Result<(), Box<dyn Error>> {
    let path = std::env::args().nth(1).ok_or("usage: ns-reader DOCUMENT")?;
    let (mut reader, mut buffer) = (NsReader::from_file(path)?, Vec::new());
    loop {
        match black_box(reader.read_resolved_event_into(&mut buffer)?).1 {
            Event::Start(tag) | Event::Empty(tag) => {
                for attribute in tag.attributes() {
                    let attribute = attribute?;
                    black_box((
                        reader.resolver().resolve_attribute(attribute.key),
                        attribute.value,
                    ));
                }
            }
            Event::Eof => return Ok(()),
            _ => {}
        }
        buffer.clear();
    }
}
