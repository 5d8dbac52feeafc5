//! Texts and points, which become labels. They bound nothing, so one that cannot be read is skipped.

use super::entities::plane;
use super::groups::Record;
use crate::cam::drawn::{Anchor, Lettering, Span};
use crate::io::content::drawing::expand::Leaf;
use crate::number::Rational;
use crate::plane::geometry::Point;

/// Decodes escapes such as `\U+5916`, by which older files spell a character outside their code page.
pub(super) fn unescaped(text: &str) -> String {
    let decoded = |rest: &str| {
        let character =
            rest.get(..4).and_then(|digits| char::from_u32(u32::from_str_radix(digits, 16).ok()?));
        character.map_or_else(|| format!("\\U+{rest}"), |character| format!("{character}{}", &rest[4..]))
    };
    let mut stretches = text.split("\\U+");
    stretches.next().map(str::to_owned).into_iter().chain(stretches.map(decoded)).collect()
}

/// Replaces codes such as `%%d` by their signs, and removes those that underline.
fn with_signs(text: &str) -> String {
    let (mut plain, mut rest) = (String::new(), text);
    while let Some((before, after)) = rest.split_once("%%") {
        let (sign, length) = match after.bytes().next().map(|code| code.to_ascii_lowercase()) {
            Some(b'c') => ("\u{d8}", 1),
            Some(b'd') => ("\u{b0}", 1),
            Some(b'p') => ("\u{b1}", 1),
            Some(b'%') => ("%", 1),
            Some(b'k' | b'o' | b'u') => ("", 1),
            _ => ("%%", 0),
        };
        plain.extend([before, sign]);
        rest = &after[length..];
    }
    plain + rest
}

/// Removes an MTEXT's formatting codes.
fn unformatted(text: &str) -> String {
    let (mut plain, mut rest) = (String::new(), text.chars());
    while let Some(character) = rest.next() {
        match character {
            '{' | '}' => {}
            '\\' => match rest.next() {
                Some('P' | 'N' | 'X') => plain.push('\n'),
                Some('~') => plain.push(' '),
                Some('L' | 'l' | 'O' | 'o' | 'K' | 'k') => {}
                // These set the font, height, colour and so on, and run to a semicolon.
                Some('A' | 'C' | 'c' | 'F' | 'f' | 'H' | 'Q' | 'T' | 'W' | 'p') => {
                    rest.find(|&next| next == ';');
                }
                // A stacked fraction.
                Some('S') => {
                    let stack = rest.by_ref().take_while(|&next| next != ';');
                    plain.extend(stack.map(|next| if matches!(next, '^' | '#') { '/' } else { next }));
                }
                Some(literal @ ('\\' | '{' | '}')) => plain.push(literal),
                other => plain.extend(['\\'].into_iter().chain(other)),
            },
            _ => plain.push(character),
        }
    }
    plain
}

/// What a TEXT, MTEXT or ATTRIB says; `None` for any other entity.
pub(super) fn words(entity: &Record) -> Option<String> {
    let text = if entity.is("MTEXT") {
        // A long text is cut into groups 3 and a last group 1, perhaps at a space.
        let pieces = entity.all(3).chain(entity.all(1).take(1)).map(|group| entity.untrimmed(group));
        unformatted(&unescaped(&pieces.collect::<String>()))
    } else if entity.is("TEXT") || entity.is("ATTRIB") {
        unescaped(entity.text(1).unwrap_or_default())
    } else {
        return None;
    };
    Some(with_signs(text.trim()))
}

fn position(entity: &Record) -> Option<Point> {
    if entity.is("MTEXT") || entity.is("POINT") {
        return entity.point(10).ok();
    }
    // A text that is not aligned to the left of its baseline is placed by its second point.
    let alignments = [72, if entity.is("TEXT") { 73 } else { 74 }];
    let is_aligned = alignments.iter().any(|&code| entity.integer(code, 0).is_ok_and(|value| value != 0));
    let at = is_aligned.then(|| entity.point(11).ok()).flatten().or_else(|| entity.point(10).ok())?;
    Some(plane(entity).ok()?.map(|plane| plane.apply(&at)).unwrap_or(at))
}

/// How a text stands at its point; `None` if it states no height.
fn lettering(entity: &Record, at: &Point) -> Option<Lettering> {
    let (height, integer) =
        (entity.need(40).ok().filter(Rational::is_positive)?, |code| entity.integer(code, 0).unwrap_or(0));
    let degrees = entity.number(50, 0).ok()?.to_f64();
    let (mut flips, mut radians) = (0, degrees.to_radians());
    // This is the width of an MTEXT's box, and of any other text's letters.
    let width = entity.need(41).ok().filter(Rational::is_positive);
    let (mut letter, mut span) = (height.clone(), Span::Free);
    let (along, up) = if entity.is("MTEXT") {
        radians = entity.point(11).map_or(radians, |axis| axis.y().to_f64().atan2(axis.x().to_f64()));
        span = width.map_or(span, |width| Span::Wrapped((width / &height).to_f64()));
        // The nine places count row by row from the top left.
        let place = integer(71).clamp(1, 9) - 1;
        (place % 3, [3, 2, 1][place as usize / 3])
    } else {
        (flips, letter) = (integer(71), &height * width.unwrap_or(Rational::ONE));
        match (integer(72), integer(if entity.is("TEXT") { 73 } else { 74 }).clamp(0, 3)) {
            // A text that is fitted between two points ends at the second.
            (3 | 5, _) => {
                let way = entity.point(11).ok().zip(entity.point(10).ok()).map(|(to, from)| to - from);
                if let Some([x, y]) = way.map(|way| way.to_f64()).filter(|&way| way != [0.0; 2]) {
                    (radians, span) = (y.atan2(x), Span::Fitted(x.hypot(y) / letter.to_f64()));
                }
                (2, 0)
            }
            (4, _) => (1, 2),
            (along, up) => (along.clamp(0, 2), up),
        }
    };
    let (sine, cosine) = radians.sin_cos();
    let baseline = Point::new(Rational::try_from(cosine).ok()?, Rational::try_from(sine).ok()?);
    let flipped = |axis: Point, flag: i64| if flips & flag != 0 { -&axis } else { axis };
    let axes = [flipped(baseline.scaled(&letter), 2), flipped(baseline.turned_left().scaled(&height), 4)];
    let plane = plane(entity).ok()?.filter(|_| !entity.is("MTEXT"));
    let tips = axes.map(|axis| at + &plane.as_ref().map(|plane| plane.apply(&axis)).unwrap_or(axis));
    Some(Lettering { tips, anchor: Anchor { along: along as u8, up: up as u8 }, span })
}

/// Reads a TEXT, MTEXT, ATTRIB or POINT, whose name is `kind`.
pub(super) fn label(entity: &Record, kind: String) -> Leaf {
    match (position(&entity.quiet()), words(entity)) {
        (None, _) => Leaf::Skipped(kind),
        (_, Some(text)) if text.is_empty() => Leaf::Unseen,
        (Some(at), text) => {
            let lettering = text.as_ref().and_then(|_| lettering(&entity.quiet(), &at)).map(Box::new);
            Leaf::Label { kind, text, at, lettering }
        }
    }
}
