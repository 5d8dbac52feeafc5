//! Well-known binary, as bytes and as hexadecimal digits.

use exactfit::io::{Document, Geometry, Limit, Numbers, ReadError, Reader};
use exactfit::{Point, Rational};

use crate::{number, wkt};

const TRIANGLE: [[f64; 2]; 4] = [[0.0, -0.0], [0.1, 0.0], [0.0, 3e20], [0.0, 0.0]];

/// One way to write WKB: the byte order, what is added to each type's code, and the numbers after x and y.
#[derive(Clone, Copy, Debug)]
struct Dialect(bool, u32, usize);

const PLAIN: Dialect = Dialect(false, 0, 0);

impl Dialect {
    fn ordered<const N: usize>(self, mut bytes: [u8; N]) -> Vec<u8> {
        if self.0 {
            bytes.reverse();
        }
        bytes.to_vec()
    }

    fn list(self, items: &[Vec<u8>]) -> Vec<u8> {
        [self.ordered((items.len() as u32).to_le_bytes()), items.concat()].concat()
    }

    fn point(self, point: [f64; 2]) -> Vec<u8> {
        let numbers = point.into_iter().chain([f64::NAN, 7.0].into_iter().take(self.2));
        numbers.flat_map(|number| self.ordered(number.to_le_bytes())).collect()
    }

    fn path(self, points: &[[f64; 2]]) -> Vec<u8> {
        self.list(&Vec::from_iter(points.iter().map(|&point| self.point(point))))
    }

    fn typed(self, code: u32, body: Vec<u8>) -> Vec<u8> {
        let srid = if self.1 & 1 << 29 == 0 { Vec::new() } else { self.ordered(4326u32.to_le_bytes()) };
        [vec![u8::from(!self.0)], self.ordered((code + self.1).to_le_bytes()), srid, body].concat()
    }

    fn polygon(self, ring: &[[f64; 2]]) -> Vec<u8> {
        self.typed(3, self.list(&[self.path(ring), self.path(&[])]))
    }

    /// One of each type, and an empty one. The line is in the other byte order.
    fn everything(self) -> Vec<u8> {
        let other = Self(!self.0, self.1, self.2);
        let points = [[1.0, 2.0], [f64::NAN; 2]].map(|point| self.typed(1, self.point(point)));
        let lines = [other.typed(2, other.path(&TRIANGLE[..2])), self.typed(2, self.path(&[]))];
        let polygons = [self.polygon(&TRIANGLE), self.polygon(&[])];
        let members =
            [(4, points), (5, lines), (6, polygons)].map(|(code, all)| self.typed(code, self.list(&all)));
        self.typed(7, self.list(&members))
    }
}

fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
}

fn read(reader: Reader, bytes: impl AsRef<[u8]>) -> Result<Geometry, ReadError> {
    let Document::Geometry(geometry) = reader.read(bytes.as_ref())? else { panic!("it is no geometry") };
    Ok(geometry)
}

fn refusal(bytes: impl AsRef<[u8]>) -> String {
    read(Reader::new(), bytes).and_then(|geometry| geometry.to_shape()).unwrap_err().to_string()
}

#[test]
fn every_dialect_gives_the_same_geometry() {
    let codes =
        [(0, 0), (1000, 1), (2000, 1), (3000, 2), (1 << 31, 1), (1 << 30, 1), (1 << 29, 0), (7 << 29, 2)];
    for dialect in
        codes.into_iter().flat_map(|(code, more)| [false, true].map(|big| Dialect(big, code, more)))
    {
        let (bytes, digits) = (dialect.everything(), hex(&dialect.everything()));
        let texts = [format!("\\x{digits}\r\n"), format!("\u{feff} 0x{}", digits.to_uppercase()), digits];
        for file in texts.map(String::into_bytes).into_iter().chain([[&bytes[..], b"\n"].concat(), bytes]) {
            let geometry = read(Reader::new(), &file).unwrap();
            assert_eq!(geometry.to_shape(), Ok(wkt("POLYGON ((0 0, 0.1 0, 0 3e20))")), "{dialect:?}");
            assert_eq!(geometry.lines(), [[Point::new(0, 0), Point::new(number("0.1"), 0)]]);
            assert_eq!(geometry.points(), [Point::new(1, 2)]);
            assert_eq!(Reader::new().read_claim(&file[..]).unwrap().fits(), geometry.points());
        }
    }
}

#[test]
fn a_double_is_its_shortest_decimal_unless_its_exact_value_is_asked_for() {
    let point = PLAIN.typed(1, PLAIN.point([0.1, 5e-324]));
    let found = |numbers| read(Reader::new().numbers(numbers), &point).unwrap().points()[0].clone();
    assert_eq!(found(Numbers::Exact), Point::new(number("0.1"), number("5e-324")));
    let [x, y] = [0.1, 5e-324].map(|double: f64| Rational::try_from(double).unwrap());
    assert_eq!(found(Numbers::F64), Point::new(x, y));
}

#[test]
fn each_line_of_digits_is_a_geometry() {
    let [first, second] = [1.0, 2.0].map(|x| hex(&PLAIN.typed(1, PLAIN.point([x, 0.0]))));
    let geometry = read(Reader::new(), format!(" {first}\r\n\r\n\\\\x{second}\n")).unwrap();
    assert_eq!(geometry.points(), [Point::new(1, 0), Point::new(2, 0)]);
}

#[test]
fn every_truncation_is_refused() {
    for bytes in [PLAIN, Dialect(true, 7 << 29, 2)].map(Dialect::everything) {
        let digits = hex(&bytes);
        assert!((5..bytes.len()).all(|length| refusal(&bytes[..length]).contains("cut off")));
        assert!((10..digits.len()).all(|length| refusal(&digits[..length]).contains("cut off")));
    }
}

#[test]
fn a_fault_has_its_byte_or_its_column() {
    let (triangle, in_system) =
        (PLAIN.polygon(&TRIANGLE), hex(&Dialect(false, 1 << 29, 0).polygon(&TRIANGLE)));
    let bow_tie = PLAIN.polygon(&[[0.0, 0.0], [2.0, 2.0], [2.0, 0.0], [0.0, 2.0]]);
    for (bytes, byte, cause) in [
        (bow_tie, 13, "the shell of polygon 0 crosses itself"),
        (PLAIN.typed(3, vec![0xff; 8]), 5, "the WKB ends too early for this count of rings, 4294967295"),
        (PLAIN.typed(1, PLAIN.point([1.0, f64::NAN])), 13, "`NaN` is not a finite number"),
        (PLAIN.typed(1, PLAIN.point([f64::INFINITY, 1.0])), 5, "`inf` is not a finite number"),
        (PLAIN.typed(1008, PLAIN.list(&[])), 1, "CIRCULARSTRING is a curved type"),
        (PLAIN.typed(99, PLAIN.list(&[])), 1, "99 is no type of WKB"),
        (PLAIN.typed(4, PLAIN.list(std::slice::from_ref(&triangle))), 10, "a POLYGON cannot be a member"),
        (PLAIN.typed(7, PLAIN.list(&[vec![2; 9]])), 9, "expected a byte order"),
        (triangle.repeat(2), 81, "more bytes follow"),
    ] {
        for (file, place) in [
            (hex(&bytes).into_bytes(), format!("line 1, column {}", 2 * byte + 1)),
            (bytes, format!("byte {byte}")),
        ] {
            assert!(refusal(&file).starts_with(&format!("{place}: {cause}")), "{}", refusal(&file));
        }
    }
    for (text, start) in [
        (hex(&triangle) + "0", "line 1, column 163: half a byte"),
        (hex(&triangle) + "\n01é", "line 2, column 3: expected a hexadecimal digit"),
        (
            format!("{in_system}\n{}", in_system.replace("e610", "e710")),
            "line 2, column 11: this geometry has the SRID 4327",
        ),
    ] {
        assert!(refusal(&text).starts_with(start), "{}", refusal(&text));
    }
}

#[test]
fn nesting_is_limited_and_takes_no_stack() {
    let nested = [[1, 7, 0, 0, 0, 1, 0, 0, 0].repeat(100_000), PLAIN.polygon(&TRIANGLE)].concat();
    assert_eq!(read(Reader::new(), &nested).unwrap_err().limit(), Some(Limit::Depth));
    assert_eq!(read(Reader::new().limit(Limit::Depth, u64::MAX), &nested).unwrap().rings().count(), 1);
}
