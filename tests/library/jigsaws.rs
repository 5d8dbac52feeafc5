//! Terashima's jigsaws and their solutions.

use exactfit::Rational;
use exactfit::io::{Audit, Auditor, Document, Instance, ReadError, Reader};

use crate::{rectangle, wkt};

const INSTANCE: &str =
    " 3\r 100 100 \r 3 0 0 100 0 0 100\r 3 100 0 100 100 0 100\r 4 0 0 100 0 100 100 0 100\r";
const SOLUTION: &str =
    "2 1 2\n100 100\n4 0 0 100 0 100 100 0 100\n3 0 0 100 0 0 100\n3 100 0 100 100 0 100\n";

fn instance(text: &str) -> Result<Instance, ReadError> {
    let Document::Instance(instance) = Reader::new().read(text.as_bytes())? else {
        panic!("it is no instance")
    };
    Ok(instance)
}

fn audit(text: &str) -> Result<Audit, ReadError> {
    Auditor::new().run(&Reader::new().read_solution(text.as_bytes(), 0)?)
}

#[test]
fn an_instance_has_pieces_that_do_not_turn_and_a_bin() {
    for (text, id) in [(INSTANCE, "0"), (INSTANCE.trim(), "0"), (SOLUTION, "1")] {
        let instance = instance(text).unwrap();
        assert_eq!((instance.pieces().len(), instance.warnings()), (3, &[][..]));
        let piece = instance.piece(id).unwrap();
        assert_eq!(piece.to_shape(), Ok(wkt("POLYGON ((0 0, 100 0, 0 100))")));
        assert_eq!(piece.angles(), Some(&[Rational::ZERO][..]));
        assert_eq!(instance.piece("bin").unwrap().to_shape(), Ok(rectangle(0, 0, 100, 100)));
    }
}

#[test]
fn a_count_of_999_is_no_comment_of_a_dxf() {
    let text = format!("999\n9 9\n{}", "4 0 0 9 0 9 9 0 9\n".repeat(999));
    assert_eq!(instance(&text).unwrap().pieces().len(), 999);
}

#[test]
fn a_solution_is_judged_bin_by_bin() {
    let perfect = audit(SOLUTION).unwrap();
    assert_eq!((perfect.is_valid(), perfect.layouts().count(), perfect.warnings()), (true, 2, &[][..]));
    // The last piece moves by 1: over the edge, and then onto its neighbour too.
    for (moved, faults) in [("3 101 0 101 100 1 100", 1), ("3 100 -1 100 99 0 99", 2)] {
        assert_eq!(
            audit(&SOLUTION.replace("3 100 0 100 100 0 100", moved)).unwrap().violations().count(),
            faults
        );
    }
    let loose = audit(&SOLUTION.replace("3 0 0 100 0 0 100", "3 0 0 100 0 0 99")).unwrap();
    assert!(loose.is_valid() && loose.warnings()[0].contains("the pieces of bin 1 have the area 9950"));
}

#[test]
fn every_truncation_is_noticed() {
    for length in 2..INSTANCE.trim_end().len() {
        assert!(instance(&INSTANCE[..length]).unwrap_err().to_string().contains("cut off"), "{length}");
    }
    // The area of the solution's last piece does not depend on the last number, which is 100.
    let whole = SOLUTION.trim_end().len();
    for length in 1..whole - 2 {
        assert!(audit(&SOLUTION[..length]).unwrap_err().to_string().contains("cut off"), "{length}");
    }
    for length in whole - 2..whole {
        assert!(audit(&SOLUTION[..length]).unwrap().warnings()[0].starts_with("may be cut off"));
    }
}

#[test]
fn other_files_of_numbers_are_not_taken_in_silence() {
    for (text, start) in [
        ("4\n0 0\n1 0\n1 1\n0 1\n", "line 2, column 1: expected the bin's width, a whole number from 1"),
        ("1 9 9 3 0 0 1.5 0 0 1", "line 1, column 13: expected a coordinate of piece 0, a whole number"),
        ("1 9 9 3 0 0 1 0 0 1 7", "line 1, column 21: expected the end after 1 piece, found `7`"),
        ("1 9 9 2 0 0 1 0", "line 1, column 7: expected the count of vertices of piece 0"),
        ("9999999999999999999 9 9 9999999999999999999", "line 1, column 44: the file is cut off"),
    ] {
        let error = instance(text).unwrap_err().to_string();
        assert!(error.starts_with(start) && error.ends_with("read as a Terashima instance"), "{error}");
    }
    let points = instance("1 1\n5 3\n5 5\n3 6\n1 5\n").unwrap();
    assert!(points.warnings()[0].starts_with("is read as a Terashima instance, but"));
    assert!(audit(INSTANCE).unwrap_err().to_string().starts_with("is a Terashima instance, which holds no"));
}
