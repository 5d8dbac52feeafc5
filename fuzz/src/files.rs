//! What must hold of any bytes that a reader is given.

use exactfit::cam::Rounding;
use exactfit::io::{
    self, AnySolution, Auditor, Document, Import, Limit, Numbers, ReadError, Reader, SolidSolution,
};
use exactfit::job::{CutFormat, Input, Job};
use exactfit::{Answer, FillRule, Location, Operation, Options, Rational, Shape};

/// A refusal is one line, and a shape survives being written and read again.
pub fn read_every_way(bytes: &[u8]) {
    // Long numbers are valid, and would only slow the search.
    let reader = Reader::new().limit(Limit::Exponent, 400);
    let numbers = [Numbers::Exact, Numbers::F64, Numbers::F32][bytes.len() % 3];
    let reader = reader.numbers(numbers);
    let shapes = match accepted(reader.read(bytes)) {
        Some(Document::Geometry(geometry)) => {
            vec![geometry.rejoined().map_or_else(|| geometry.to_shape(), Ok)]
        }
        Some(Document::Instance(instance)) => {
            instance.pieces().iter().chain(instance.sheets()).map(|piece| piece.to_shape()).collect()
        }
        _ => Vec::new(),
    };
    shapes.into_iter().filter_map(accepted).for_each(round_trip);
    unite_and_grow(bytes);
    accepted(reader.read_claim(bytes));
    accepted(reader.read_reply(bytes, 0));
    accepted(reader.read_request(bytes));
    accepted(reader.read_mesh_claim(bytes, None));
    if let Some((problem, coordinates)) = accepted(reader.read_problem(bytes)) {
        let line = io::problem_to_json(&problem, coordinates);
        assert_eq!(Reader::new().read_problem(line.as_bytes()), Ok((problem, coordinates)));
    }
    for answer in accepted(reader.read_published(bytes)).iter().flat_map(|published| published.answers()) {
        let poses = answer.poses(&"1e-3".parse().unwrap()).unwrap();
        assert_eq!(answer.problem(&poses).b().bounds().unwrap().0, exactfit::Point::default());
    }
}

/// Small limits keep the search fast.
fn frugal() -> (Reader, Options) {
    let reader = Reader::new().limit(Limit::Exponent, 40).limit(Limit::Digits, 40).limit(Limit::Curves, 300);
    (reader, Options::new().max_work(40_000))
}

/// A union of members is what the structure rule gives, and an offset covers the polygons, lines and points.
fn unite_and_grow(bytes: &[u8]) {
    let (reader, options) = frugal();
    let Ok(Document::Geometry(geometry)) = reader.read(bytes) else { return };
    let input = || Input::document("", Document::Geometry(geometry.clone()));
    let plain = Job::new().options(options).tolerance(Rational::new(1, 8));
    let job = plain.clone().fill(FillRule::Structure);
    let Ok(filled) = job.solve(Operation::Union, [input()]) else { return };
    let united = plain.solve(Operation::Union, [input()]);
    // Rings that are joined anew have a reading of their own, and a notice.
    if let Some(united) = united.ok().filter(|_| plain.take_notices().is_empty()) {
        assert_eq!(united.answer(), filled.answer());
    }
    let Ok(grown) = job.offset(input(), &Rational::ONE) else { return };
    let grown = grown.answer().shape();
    crate::assert_canonical(grown);
    assert!(exactfit::difference(filled.answer().shape(), grown).unwrap().is_empty());
    let mut points = geometry.lines().iter().flatten().chain(geometry.points());
    assert!(points.all(|point| grown.locate(point) == Location::Inside));
}

/// What errs inwards lies within what errs outwards.
pub fn import(bytes: &[u8]) {
    let (reader, options) = frugal();
    let Some(Document::Drawing(drawing)) = accepted(reader.read(bytes)) else { return };
    let import = Import::new().tolerance("0.3".parse().unwrap()).skip_open(true).options(options);
    let import = [FillRule::EvenOdd, FillRule::NonZero]
        .into_iter()
        .nth(bytes.len() % 3)
        .into_iter()
        .fold(import, Import::fill);
    let sides = [Rounding::Inwards, Rounding::Outwards]
        .map(|side| accepted(import.clone().rounding(side).run(&drawing)));
    if let [Some(inner), Some(outer)] = sides {
        crate::assert_canonical(inner.shape());
        assert!(exactfit::difference(inner.shape(), outer.shape()).unwrap().is_empty());
        round_trip(outer.shape().clone());
    }
    nest_and_cut(Input::document("", Document::Drawing(drawing)));
}

/// Items in a row, with the boxes of their outlines just touching, are a valid layout of the drawing's parts. Its cut
/// files can be read.
fn nest_and_cut(drawing: Input) {
    let (reader, options) = frugal();
    let job = Job::new().skip_open(true).options(options.clone());
    let height = Rational::from(1u64 << 50);
    let Ok(instance) = job.to_jagua([drawing.clone()], &height, None) else { return };
    let Ok(Document::Instance(instance)) = Reader::new().read(instance.as_bytes()) else {
        panic!("{instance}")
    };
    let (mut end, mut placed) = (Rational::ZERO, Vec::new());
    for item in instance.pieces() {
        let (low, high) = item.to_shape().unwrap().bounds().unwrap();
        for _ in 0..item.quantity().min(9) {
            let (id, x, y) = (item.id(), &end - low.x(), -low.y());
            placed.push(format!(r#"{{"id": "{id}", "rotation": 0, "translation": ["{x}", "{y}"]}}"#));
            end += high.x() - low.x();
        }
    }
    let layout = format!(r#"{{"width": "{end}", "placed_items": [{}]}}"#, placed.join(","));
    let solution = Reader::new().read_solution(layout.as_bytes(), 0).unwrap();
    let Ok(audited) = job.audit("", &solution, &Auditor::new().options(options), [drawing]) else { return };
    assert_eq!(audited.audit().violations().count(), 0);
    for format in [CutFormat::Dxf, CutFormat::Svg] {
        let text = job.clone().force(true).cut_file(&audited, format).unwrap();
        let refusal = reader.read(text.as_bytes()).err();
        assert!(refusal.as_ref().is_none_or(|error| error.limit().is_some()), "{refusal:?}");
    }
}

/// Every witness lies in its part, and every report can be written.
pub fn audit(bytes: &[u8]) {
    let (reader, options) = frugal();
    let solution = accepted(reader.read_any_solution(bytes, 0));
    let distance = |choice: usize| Rational::new(bytes.len() >> choice & 1, 4).unwrap();
    let auditor =
        Auditor::new().tolerance(distance(0)).margin(distance(1)).radians(bytes.len().is_multiple_of(7));
    let solution = match solution {
        Some(AnySolution::Plane(solution)) => solution,
        Some(AnySolution::Solid(solution)) => {
            return audit_solids(&solution, &auditor.gap(distance(2)).options(options));
        }
        _ => return,
    };
    let Some(audit) = accepted(auditor.options(options).run(&solution)) else { return };
    for (.., violation) in audit.violations() {
        let mut parts = audit.layouts().filter_map(|layout| layout.part(violation.part()));
        assert!(parts.any(|part| part.locate(violation.witness()) != Location::Outside));
    }
    assert_eq!(io::audit_to_summary(&audit).starts_with("Valid"), audit.is_valid());
    assert_eq!(io::audit_to_json(&audit).contains(r#""valid":true"#), audit.is_valid());
    assert!(io::audit_to_svg(&audit).ends_with("</svg>"));
}

/// The instance is always the example, so that no path from the bytes is opened.
fn audit_solids(solution: &SolidSolution, auditor: &Auditor) {
    let instance =
        Input::open(concat!(env!("CARGO_MANIFEST_DIR"), "/../examples/packing.json"), &Reader::new());
    let Ok(audit) = Job::new().threads(1).audit_solids("", solution, auditor, Some(instance.unwrap())) else {
        return;
    };
    for fault in audit.faults().iter().filter(|fault| fault.region().is_some()) {
        let mut parts = fault.other().into_iter().chain([fault.part()]);
        assert!(parts.all(|part| audit.parts()[part].locate(fault.witness()) == Location::Inside));
    }
    assert_eq!(io::solid_audit_to_summary(&audit).starts_with("Valid"), audit.is_valid());
    assert_eq!(io::solid_audit_to_json(&audit).contains(r#""valid":true"#), audit.is_valid());
}

fn accepted<T>(result: Result<T, ReadError>) -> Option<T> {
    let check = |error: &ReadError| assert!(!error.to_string().contains(char::is_control), "{error:?}");
    result.inspect_err(check).ok()
}

fn round_trip(shape: Shape) {
    crate::assert_canonical(&shape);
    let answer = Answer::from(shape);
    assert_eq!(io::to_json(&answer).parse().as_ref(), Ok(answer.shape()));
    for export in
        [io::to_wkt(&answer), io::to_geojson(&answer)].iter().filter(|export| export.warning().is_none())
    {
        assert_eq!(export.text().parse().as_ref(), Ok(answer.shape()));
    }
}
