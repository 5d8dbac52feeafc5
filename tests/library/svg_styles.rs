//! CSS in SVG: selectors, the cascade, colours, and the warnings for what is not applied.

use exactfit::io::{Import, Imported, Limit, Reader};

use crate::drawing;

/// Squares that stand at x = 0, 2, 4, 6 and 8.
const SQUARES: &str = "<g id='top'><rect id='a' class='p q' width='1' height='1'/><!-- -->\
    <path id='1b' class='a:b' lang='en-GB' d='M2 0h1v1h-1z'/><rect x='4' class='q' width='1' height='1'> </rect>\
    <g><rect x='6' width='1' height='1' data-k='Cut line'/></g></g><rect x='8' width='1' height='1'/>";

fn read(reader: Reader, body: &str) -> Imported {
    Import::new().run(&drawing(reader, format!("<svg>{body}</svg>")).unwrap()).unwrap()
}

/// The squares that a style sheet hides, as digits from 0 to 4, and the warnings.
fn hidden_by(css: &str) -> (String, String) {
    let result = read(Reader::new(), &format!("<style><![CDATA[{css}]]></style>{SQUARES}"));
    let has = |k: i32| {
        result
            .shape()
            .polygons()
            .iter()
            .any(|square| *square.rings().next().unwrap()[0].x() == (2 * k).into())
    };
    ((0..5).filter(|&k| !has(k)).map(|k| k.to_string()).collect(), result.warnings().join("\n"))
}

#[test]
fn selectors_match_as_in_a_browser() {
    for (selector, hidden) in [
        ("rect", "0234"),
        ("*#a, .q.p", "0"),
        (r"#\31 b.a\:b", "1"),
        ("[data-k]", "3"),
        ("[x='4'], [lang|=en]", "12"),
        ("[data-k~=line][data-k^=Cu][data-k$='ne'][data-k*='t l']", "3"),
        ("[data-k='cut LINE' i]", "3"),
        ("[data-k='cut line'], [x^='']", ""),
        ("#top rect", "023"),
        ("#top>rect", "02"),
        ("#a + *", "1"),
        ("#a ~ rect", "2"),
        ("rect:not(.q, g *)", "4"),
        (":is(path, .p), :where(g g) > *", "013"),
        (":root > rect", "4"),
        ("rect:empty", "034"),
        ("rect:first-child", "03"),
        ("rect:last-child", "34"),
        (":only-child:not(svg)", "3"),
        ("#top > :only-of-type", "13"),
        ("rect:first-of-type", "034"),
        ("#top > rect:last-of-type", "2"),
        ("#top > :nth-child(even)", "13"),
        ("#top > :nth-child(-n + 2)", "01"),
        ("#top > :nth-last-child(2)", "2"),
        ("rect:nth-of-type(2)", "2"),
        ("rect:NTH-LAST-OF-TYPE(2n)", "0"),
        ("rect:hover, rect::before, rect:after, path:not(:focus)", "1"),
    ] {
        let (found, warnings) = hidden_by(&format!("{selector} {{ display: none }}"));
        assert_eq!((found.as_str(), warnings.contains("styles")), (hidden, false), "{selector}");
    }
}

#[test]
fn the_strongest_valid_declaration_wins() {
    for (css, hidden) in [
        ("#a{display:inline} .q{display:none}", "2"),
        (".p{display:none} .q{display:block}", ""),
        (":where(#a){display:inline} rect{display:none}", "0234"),
        (":is(#z, .p){display:none} rect.q.p{display:inline}", "0"),
        (".q{display:none ! IMPORTANT} #a{display:inline}", "02"),
        ("<!-- /* } */ #a{--c:{red};;color;DISPLAY/**/:/**/NONE} -->", "0"),
        ("#a{display:none; display:nothing; display:}", "0"),
        ("#a{visibility:hidden; visibility:odd} path{opacity:-1} #top g{opacity:0%}", "013"),
        ("#top{visibility:hidden} #a{visibility:visible} path{visibility:inherit}", "123"),
        ("@charset 'x'; @font-face{src:url(a)} #a{content:'@media }'; display:none", "0"),
        (":root{--d:none} #top{--e:var(--d)} .q{display:var(--e)} #a{--e:block}", "2"),
        ("#a{display:var(--no, none)} path{display:none; display:var(--no)}", "0"),
        (":root{--a:0} #a{fill:rgb(0 0 0 / var(--a))}", "0"),
    ] {
        let (found, warnings) = hidden_by(css);
        assert_eq!((found.as_str(), warnings.contains("style")), (hidden, false), "{css}");
    }
    let area = |attributes: &str| {
        let body = format!(
            "<style>.off{{opacity:0}} .on{{opacity:1}}</style><rect width='1' height='1' {attributes}/>"
        );
        read(Reader::new(), &body).shape().area()
    };
    assert_eq!(area("class='on' opacity='0'"), 1.into());
    assert_eq!(area("class='off' style='opacity:1'"), 1.into());
    assert_eq!(area("class='on' style='--c:red;display:none'"), 0.into());
}

#[test]
fn what_is_not_applied_is_named() {
    let deep = format!("{}a{} {{display:none}}", ":not(".repeat(5000), ")".repeat(5000));
    for (css, name) in [
        ("g:has(path), #a {display:none}", "the rule for `g:has(path), #a`"),
        (":nth-child(1 of .q) {display:none}", "the rule for `:nth-child(1 of .q)`"),
        ("g { rect { display:none } }", "the nested rule for `rect`"),
        ("@import url(a.css);", "@media and the like"),
        ("@LAYER a { rect {display:none} }", "@media and the like"),
        ("@container (width > 0) { rect {display:none} }", "`@container`"),
        ("#a {animation: fade 1s}", "the property `animation`"),
        ("#a {all: unset}", "the property `all`"),
        ("#a {marker-end: url(#m)}", "the property `marker-end`"),
        ("#a {opacity: calc(1 - 1)}", "`opacity: calc(1 - 1)`"),
        ("#a {fill: oklch(0 0 0 / 0)}", "`fill: oklch(0 0 0 / 0)`"),
        ("#a {--a: var(--a) var(--a); display: var(--a)}", "`display: var(--a)`"),
        (&deep, "the rule for `:not("),
    ] {
        let (hidden, warnings) = hidden_by(css);
        assert!(hidden.is_empty() && warnings.contains(name), "{name}: {warnings}");
    }
    assert_eq!(hidden_by("g:has(a) {font-size:1px} z {all:unset} #a {marker:none}"), Default::default());
    for (text, name) in [
        ("<?xml-stylesheet href='a.css'?><svg/>", "`xml-stylesheet`"),
        ("<svg><link xmlns='http://www.w3.org/1999/xhtml' rel='stylesheet' href='a.css'/></svg>", "`link`"),
        ("<svg><style media='print'>* {display:none}</style></svg>", "the media `print`"),
        ("<svg><path><set attributeName='display' to='none'/></path></svg>", "its animations"),
        (
            "<svg><defs><path id='p' display='var(--d)'/></defs><use href='#p' style='--d:none'/></svg>",
            "var(--d)",
        ),
    ] {
        let warnings =
            Import::new().run(&drawing(Reader::new(), text).unwrap()).unwrap().warnings().join("\n");
        assert!(warnings.contains(name), "{text}: {warnings}");
    }
}

#[test]
fn geometry_in_a_style_is_refused_even_where_it_only_cancels_an_attribute() {
    for style in ["width:0", "transform:none", "scale:0", "-webkit-transform:scale(2)", "--x:5px;x:var(--x)"]
    {
        let text = format!("<svg><rect width='1' height='1' transform='scale(2)' style='{style}'/></svg>");
        assert!(drawing(Reader::new(), text).unwrap_err().to_string().contains("is not read"), "{style}");
    }
}

#[test]
fn selectors_cannot_take_long_or_exhaust_the_stack() {
    let page = |selector: String| {
        format!("<svg><style>{selector}{{fill:red}}</style>{}{}</svg>", "<g>".repeat(40), "</g>".repeat(40))
    };
    let slow = drawing(Reader::new().limit(Limit::Curves, 1000), page(format!("z {}", "g ".repeat(20))));
    assert_eq!(slow.unwrap_err().limit(), Some(Limit::Curves));
    let long = drawing(Reader::new(), page(format!("{0}:is({0})", "g ".repeat(60))));
    assert!(long.unwrap_err().to_string().contains("over 100 parts"));
    // Neither a rule for each element nor counting siblings takes the square of their number.
    let rules: String = (0..1000).map(|k| format!(".c{k}:nth-last-child(n){{fill:red}}")).collect();
    let groups: String = (0..1000).map(|k| format!("<g class='c{k}'/>")).collect();
    let text = format!("<svg><style>{rules}</style>{groups}</svg>");
    assert!(drawing(Reader::new().limit(Limit::Curves, 2000), text).is_ok());
}

#[test]
fn the_colour_is_that_of_the_stroke_or_else_of_the_fill() {
    for (attributes, colour) in [
        ("", "black"),
        ("fill='green'", "008000"),
        ("fill='blue' stroke='#F00'", "red"),
        ("fill='blue' stroke='red' stroke-opacity='0'", "blue"),
        ("fill='blue' stroke='red' stroke-width='0'", "red"),
        ("fill='blue' stroke='#f000'", "blue"),
        ("fill='rgb(100%, 50%, 0%)'", "ff8000"),
        ("fill='RGBA(1, 2, 300, .5)'", "0102ff"),
        ("fill='hsl(120deg 100% 25%)'", "008000"),
        ("fill='hsla(-120, 100%, 50%, 1)'", "blue"),
        ("fill='#123456 icc-color(p, 0, 1)'", "123456"),
        ("fill='red' style='fill:bluish'", "red"),
        ("stroke='currentColor'", "cyan"),
    ] {
        let body = format!("<g color='cyan'><rect width='1' height='1' {attributes}/></g>");
        let area = read(Reader::new().colour(colour.parse().unwrap()), &body).shape().area();
        assert_eq!(area, 1.into(), "{attributes}");
    }
    let gradient = "<rect width='1' height='1' fill='url(#g)'/><rect x='2' width='2' height='1'/>";
    assert_eq!(read(Reader::new(), gradient).shape().area(), 3.into());
    assert_eq!(read(Reader::new().colour("black".parse().unwrap()), gradient).shape().area(), 2.into());
}
