//! Shapes from floats, and shapes as exact text.

use exactfit::oracle::Generator;
use exactfit::{Answer, Defect, InvalidFloats, Point, Shape, nfp};

use crate::{number, rectangle, wkt};

#[test]
fn floats_count_at_their_exact_value() {
    let double = Point::new(number("3602879701896397/36028797018963968"), 0);
    let single = Point::new(number("13421773/134217728"), 0);
    assert_eq!([Point::try_from((0.1, -0.0)), Point::try_from([0.1, 0.0])], [Ok(double.clone()), Ok(double)]);
    assert_eq!(
        [Point::try_from((0.1f32, 0.0)), Point::try_from([0.1f32, 0.0])],
        [Ok(single.clone()), Ok(single)]
    );
    for pair in [[f64::MAX, f64::MIN_POSITIVE], [-5e-324, 1.0f64.next_up()]] {
        assert_eq!(Point::try_from(pair).unwrap().to_f64(), pair);
    }
    let triangle = Shape::from_float_ring([[0f32, 0.0], [0.5, 0.0], [0.0, 3.0]]);
    assert_eq!(triangle, Ok(wkt("POLYGON ((0 0, 0.5 0, 0 3))")));
}

#[test]
fn a_float_that_is_not_finite_is_named() {
    let ring = [(0.0, 0.0), (9.0, 0.0), (0.0, 9.0)];
    for bad in [(f64::NAN, 1.0), (1.0, f64::INFINITY), (f64::NEG_INFINITY, 1.0)] {
        let error =
            Shape::from_floats([vec![ring], vec![ring, ring, ring, [ring[0], ring[1], bad]]]).unwrap_err();
        assert_eq!(error.to_string(), "vertex 2 of ring 3 of polygon 1 is not finite");
    }
}

#[test]
fn floats_are_validated() {
    let bow_tie = Shape::from_float_ring([(0.0, 0.0), (1.0, 1.0), (1.0, 0.0), (0.0, 1.0)]);
    assert!(matches!(bow_tie, Err(InvalidFloats::Invalid(error)) if error.defect() == Defect::EdgesCross));
}

#[test]
fn a_shape_displays_as_exact_wkt() {
    for text in [
        "POLYGON EMPTY",
        "POLYGON ((-1/3 0, 9 0, 0 9, -1/3 0), (1 1, 1 2, 2 1, 1 1))",
        "MULTIPOLYGON (((0 0, 1 0, 0 1, 0 0)), ((2 0, 3 0, 2 1, 2 0)))",
    ] {
        assert_eq!([wkt(text).to_string(), Answer::from(wkt(text)).to_string()], [text; 2]);
    }
}

#[test]
fn displayed_shapes_parse_back() {
    for case in (0..100).map(|index| Generator::new().case(1, index)) {
        for shape in [case.problem().a(), case.problem().b()] {
            assert_eq!(&wkt(&shape.to_string()), shape);
        }
    }
}

#[test]
fn an_answer_displays_its_slides_and_fits() {
    let answer = nfp(&wkt(include_str!("../../examples/lock.wkt")), &rectangle(0, 0, 2, 2)).unwrap();
    assert_eq!(
        answer.to_string(),
        "GEOMETRYCOLLECTION (POLYGON ((-2 -2, 14 -2, 14 8, -2 8, -2 -2)), LINESTRING (3 3, 3 8), POINT (9 3))"
    );
}
