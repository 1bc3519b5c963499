//! The tasks that `scripts/bench` times, for any set of bindings.

use std::error::Error;
use std::fs::File;
use std::hint::black_box;
use std::time::{Duration, Instant};

use uom_xsd::Element;

/// What a task gives.
pub type Outcome = Result<(), Box<dyn Error>>;

/// Runs the task that the arguments name, on a document with this root and these records.
pub fn run<Root: Element, Record: Element>() -> Outcome {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [task, path] = &arguments[..] else {
        return Err("usage: typed|records|write|small DOCUMENT".into());
    };
    match task.as_str() {
        "typed" => drop(black_box(uom_xsd::from_path::<Root>(path)?)),
        "records" => {
            let mut records = uom_xsd::records::<Record>(File::open(path)?);
            let count =
                records.try_fold(0, |count, record| black_box(record).map(|_| count + 1))?;
            assert!(count > 0, "{path} has no records");
        }
        "write" => {
            let (root, mut length) = (uom_xsd::from_path::<Root>(path)?, 0);
            let time = best_of(3, || {
                uom_xsd::to_string(&root).map(|xml| length = xml.len())
            })?;
            println!("{}", length as f64 / 1e6 / time.as_secs_f64());
        }
        "small" => {
            const BATCH: u32 = 100;
            let xml = std::fs::read(path)?;
            let read = |_| black_box(uom_xsd::from_slice::<Root>(&xml)).map(drop);
            let time = best_of(30, || (0..BATCH).try_for_each(read))?;
            println!("{}", f64::from(BATCH) / time.as_secs_f64());
        }
        _ => return Err(format!("there is no task `{task}`").into()),
    }
    Ok(())
}

fn best_of(
    rounds: u32,
    mut work: impl FnMut() -> Result<(), uom_xsd::Error>,
) -> Result<Duration, uom_xsd::Error> {
    (0..rounds).try_fold(Duration::MAX, |best, _| {
        let start = Instant::now();
        work().map(|()| best.min(start.elapsed()))
    })
}
