//! The readers of STL, OBJ, OFF, PLY, 3MF and JSON for solids, and the writers on what those accept.
#![no_main]

use std::io::Write;

use exactfit::io::{Document, Limit, Numbers, Reader, SolidFormat};
use exactfit::job::{Input, Job};
use exactfit::{Operation, Options};
use libfuzzer_sys::Corpus;

/// A 3MF with this model part. A mutation of a whole archive seldom gets past its checksum.
fn packed(model: &[u8]) -> Vec<u8> {
    let root = br#"<Relationships><Relationship Target="/a.model" Type="/3dmodel"/></Relationships>"#;
    let mut archive = rawzip::ZipArchiveWriter::new(Vec::new());
    for (path, content) in [("_rels/.rels", &root[..]), ("a.model", model)] {
        let (mut entry, checks) = archive.new_file(path).start().unwrap();
        let mut part = checks.wrap(&mut entry);
        part.write_all(content).unwrap();
        let descriptor = part.finish().unwrap().1;
        entry.finish(descriptor).unwrap();
    }
    archive.finish().unwrap()
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| -> Corpus {
    let file = if bytes.starts_with(b"<model") { packed(bytes) } else { bytes.to_vec() };
    // Small limits keep the search fast.
    let reader = Reader::new().limit(Limit::Exponent, 40).limit(Limit::Digits, 40).limit(Limit::Curves, 300);
    let reader = reader.limit(Limit::FileSize, 1 << 16);
    let numbers = [Numbers::Exact, Numbers::F64, Numbers::F32][bytes.len() % 3];
    let model = match reader.numbers(numbers).read(&file[..]) {
        Ok(Document::Model(model)) => model,
        Ok(_) => return Corpus::Reject,
        Err(error) => {
            assert!(!error.to_string().contains(char::is_control), "{error:?}");
            return Corpus::Keep;
        }
    };
    let job = Job::new().options(Options::new().max_work(40_000));
    let Ok(solved) = job.solve_solids(Operation::Union, [Input::document("", Document::Model(model))]) else {
        return Corpus::Keep;
    };
    // What is written without a warning is the same solid when it is read again.
    let formats = ["json", "off", "stl", "stl-text", "obj", "ply", "3mf"];
    let (format, mut written) =
        (formats[bytes.len() % formats.len()].parse::<SolidFormat>().unwrap(), Vec::new());
    if solved.writer().write(&mut written, format).is_ok_and(|warnings| warnings.is_empty()) {
        let again = Job::new().convert_solid(Input::read("", &written[..], &Reader::new()).unwrap()).unwrap();
        assert_eq!(again.solid(), solved.solid(), "{format}");
    }
    Corpus::Keep
});
