//! The `serde` feature.

use std::fmt::Debug;

use exactfit::{
    Answer, Claim, Method, Operation, Options, Point, Problem, Rational, Shape, Slide, Transform,
};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{from_str, to_string};

use crate::{number, rectangle, wkt};

fn assert_round_trip<T: Serialize + DeserializeOwned + PartialEq + Debug>(value: &T) {
    assert_eq!(&from_str::<T>(&to_string(value).unwrap()).unwrap(), value);
}

fn refusal<T: DeserializeOwned + Debug>(text: &str) -> String {
    from_str::<T>(text).unwrap_err().to_string()
}

#[test]
fn values_come_back_whole() {
    let lock = wkt(include_str!("../../examples/lock.wkt"));
    let problem = Problem::new(Operation::Nfp, lock.clone(), rectangle(0, 0, 2, 2));
    let answer = problem.solve().unwrap();
    assert_round_trip(&(number("22/7"), number("1e-9000"), Point::new(number("-1/3"), 4)));
    assert_round_trip(&(lock.polygons()[0].clone(), lock, answer.slides()[0].clone()));
    assert_round_trip(&(Claim::from(&answer), answer, problem));
    assert_round_trip(&(Transform::translation(Point::new(1, 2)), Method::Slope));
    let options = to_string(&Options::new().method(Method::Rocha).max_work(7)).unwrap();
    assert_eq!(
        to_string(&from_str::<Options>(&options).unwrap()).unwrap(),
        r#"{"method":"rocha","max_work":7}"#
    );
    let threaded = r#"{"method":"pruned","max_work":7,"threads":2}"#;
    assert_eq!(to_string(&from_str::<Options>(threaded).unwrap()).unwrap(), threaded);
}

#[test]
fn an_answer_has_the_form_of_the_json_files() {
    let answer =
        exactfit::nfp(&wkt(include_str!("../../examples/lock.wkt")), &rectangle(0, 0, 2, 2)).unwrap();
    assert_eq!(from_str::<Answer>(&exactfit::io::to_json(&answer)).unwrap(), answer);
    let read = exactfit::io::Reader::new().read_answer(to_string(&answer).unwrap().as_bytes());
    assert_eq!(read, Ok((answer, None)));
}

#[test]
fn what_is_read_is_validated() {
    assert!(refusal::<Shape>("[[[[0,0],[2,2],[2,0],[0,2]]]]").contains("cross"));
    assert!(refusal::<Rational>("0.1").contains("as a string"));
    assert!(refusal::<Slide>("[[1,1],[1,1]]").contains("two different ends"));
    assert!(refusal::<Transform>("[[1,1],[2,2],[0,0]]").contains("parallel"));
    assert!(refusal::<Answer>(r#"{"format_version":99,"kind":"nfp","polygons":[]}"#).contains("version"));
}
