//! The engine's side of `exactfit campaign`: one line of JSON in, one line out.

use std::error::Error;

use serde::Deserialize;
use serde_json::{Value, json};

/// A shell and then its holes.
pub type Polygon<P = [f64; 2]> = Vec<Vec<P>>;

/// A request in the plane whose numbers are exact as `f64`.
pub struct Request {
    /// The operation's name.
    pub op: String,
    /// The first operand.
    pub a: Vec<Polygon>,
    /// The second operand.
    pub b: Vec<Polygon>,
    /// That of an offset.
    pub distance: Option<f64>,
}

fn read(line: &Value, types: &[&str]) -> Option<Request> {
    types.contains(&line["coordinates"].as_str()?).then_some(())?;
    let operand = |key: &str| {
        let point = |texts: &[String; 2]| texts.each_ref().map(|text| text.parse().expect("a decimal"));
        let rings = |rings: &Polygon<[String; 2]>| {
            rings.iter().map(|ring| ring.iter().map(point).collect()).collect()
        };
        Some(Vec::deserialize(&line[key]).ok()?.iter().map(rings).collect())
    };
    let distance = line["distance"].as_str().and_then(|text| text.parse().ok());
    Some(Request { op: line["op"].as_str()?.to_owned(), a: operand("a")?, b: operand("b")?, distance })
}

/// States the limits, and answers requests whose coordinates have one of `types`. `answer` gives the reply without its id,
/// or `None` for what the engine does not do.
///
/// # Errors
///
/// If a line cannot be read.
pub fn serve(
    limits: &Value,
    types: &[&str],
    answer: impl Fn(&Request) -> Option<Value>,
) -> Result<(), Box<dyn Error>> {
    println!("{}", json!({"limits": limits}));
    for line in std::io::stdin().lines() {
        let line: Value = serde_json::from_str(&line?)?;
        let mut reply = read(&line, types).as_ref().and_then(&answer).unwrap_or(json!({"unsupported": true}));
        reply["id"] = line["id"].clone();
        println!("{reply}");
    }
    Ok(())
}
