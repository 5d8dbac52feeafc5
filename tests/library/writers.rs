//! Writers that take `Write`, and the names of enums.

use exactfit::cam::{Coding, Rounding, Unit};
use exactfit::io::{self, AnswerWriter, Format};
use exactfit::oracle::{Coordinates, Family, Waiver};
use exactfit::{FillRule, Method, Operation};

use crate::{rectangle, wkt};

#[test]
fn a_writer_gives_the_text_of_its_function() {
    let answer = exactfit::nfp(&wkt("POLYGON ((0 0, 1/3 0, 0 1))"), &rectangle(0, 0, 1, 1)).unwrap();
    let written = |format| {
        let mut text = Vec::new();
        let warning = AnswerWriter::new(&answer).write(&mut text, format).unwrap();
        (String::from_utf8(text).unwrap(), warning)
    };
    assert_eq!(written(Format::Json), (io::to_json(&answer) + "\n", None));
    assert_eq!(written(Format::Summary), (io::to_summary(&answer) + "\n", None));
    let export = io::to_wkt(&answer);
    assert_eq!(
        written(Format::Wkt),
        (format!("{}\n", export.text()), Some(export.warning().unwrap().to_owned()))
    );
}

#[test]
fn a_full_destination_is_an_error_in_every_format() {
    let answer = rectangle(0, 0, 1, 1).into();
    for &format in Format::ALL {
        assert!(AnswerWriter::new(&answer).write(&mut [0; 8][..], format).is_err(), "{format}");
    }
}

#[test]
fn every_name_parses_to_its_value() {
    macro_rules! check {
        ($($kind:ty),*) => {$(
            for value in <$kind>::ALL {
                assert_eq!(value.to_string().parse::<$kind>().as_ref(), Ok(value));
            }
            let refusal = "teapot".parse::<$kind>().unwrap_err().to_string();
            assert!(refusal.contains("teapot") && refusal.contains(<$kind>::ALL[0].name()), "{refusal}");
        )*};
    }
    check!(Coding, Coordinates, Family, FillRule, Format, Method, Operation, Rounding, Unit, Waiver);
}
