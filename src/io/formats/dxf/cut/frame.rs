//! What a DXF of 2007 must hold beside its entities: a header, tables, the two spaces and some dictionaries.

use std::fmt::{Display, Write};

use super::pens::Layer;

// The handles of the records that others refer to. The rest are counted on from the last.
const MODEL_SPACE: &str = "1";
const PAPER_SPACE: &str = "2";
const ROOT: &str = "3";
const GROUPS: &str = "4";
const PLOT_STYLES: &str = "5";
const PLOT_STYLE: &str = "6";
const LAST_FIXED: u64 = 6;

/// A record of a table: its name, perhaps a fixed handle, and its own groups.
type Record<'a> = (&'a str, Option<&'a str>, Vec<(u16, &'a str)>);

/// Pairs of a group code and its value.
pub(super) struct Groups {
    text: String,
    last_handle: u64,
}

impl Groups {
    pub(super) fn new() -> Self {
        Self { text: String::new(), last_handle: LAST_FIXED }
    }

    pub(super) fn add(&mut self, code: u16, value: impl Display) -> &mut Self {
        writeln!(self.text, "{code:>3}\n{value}").expect("a string takes any text");
        self
    }

    fn all(&mut self, groups: &[(u16, &str)]) -> &mut Self {
        groups.iter().fold(self, |groups, (code, value)| groups.add(*code, value))
    }

    fn handle(&mut self) -> String {
        self.last_handle += 1;
        format!("{:X}", self.last_handle)
    }

    /// Starts an entity of the model space.
    pub(super) fn entity(&mut self, kind: &str, layer: &str) -> &mut Self {
        self.entity_in(MODEL_SPACE, kind, layer)
    }

    fn entity_in(&mut self, space: &str, kind: &str, layer: &str) -> &mut Self {
        let handle = self.handle();
        self.all(&[(0, kind), (5, &handle), (330, space), (100, "AcDbEntity"), (8, layer)])
    }

    fn section(&mut self, name: &str, content: impl FnOnce(&mut Self)) {
        content(self.all(&[(0, "SECTION"), (2, name)]));
        self.add(0, "ENDSEC");
    }

    fn table(&mut self, kind: &str, class: &str, records: &[Record]) {
        let own = self.handle();
        self.all(&[(0, "TABLE"), (2, kind), (5, &own), (330, "0"), (100, "AcDbSymbolTable")])
            .add(70, records.len());
        if kind == "DIMSTYLE" {
            self.add(100, "AcDbDimStyleTable");
        }
        for (name, fixed, groups) in records {
            let handle = fixed.map_or_else(|| self.handle(), str::to_owned);
            self.all(&[
                (0, kind),
                (5, &handle),
                (330, &own),
                (100, "AcDbSymbolTableRecord"),
                (100, class),
                (2, name),
                (70, "0"),
            ]);
            self.all(groups);
        }
        self.add(0, "ENDTAB");
    }

    fn tables(&mut self, layers: &[Layer]) {
        let solid = |name| (name, None, vec![(3, ""), (72, "65"), (73, "0"), (40, "0")]);
        let inks = Vec::from_iter(layers.iter().map(|layer| layer.ink.groups()));
        let layers = layers.iter().zip(&inks).map(|(layer, ink)| {
            let ink = ink.iter().map(|(code, value)| (*code, value.as_str()));
            (
                layer.name.as_str(),
                None,
                ink.chain([(6, "Continuous"), (370, "-3"), (390, PLOT_STYLE)]).collect(),
            )
        });
        let font = vec![(40, "0"), (41, "1"), (50, "0"), (71, "0"), (42, "2.5"), (3, "txt"), (4, "")];
        self.table("VPORT", "", &[]);
        self.table("LTYPE", "AcDbLinetypeTableRecord", &["ByBlock", "ByLayer", "Continuous"].map(solid));
        self.table("LAYER", "AcDbLayerTableRecord", &Vec::from_iter(layers));
        self.table("STYLE", "AcDbTextStyleTableRecord", &[("Standard", None, font)]);
        self.table("VIEW", "", &[]);
        self.table("UCS", "", &[]);
        self.table("APPID", "AcDbRegAppTableRecord", &[("ACAD", None, Vec::new())]);
        self.table("DIMSTYLE", "", &[]);
        self.table(
            "BLOCK_RECORD",
            "AcDbBlockTableRecord",
            &SPACES.map(|(name, handle)| (name, Some(handle), Vec::new())),
        );
    }

    fn blocks(&mut self) {
        for (name, handle) in SPACES {
            self.entity_in(handle, "BLOCK", "0");
            self.all(&[
                (100, "AcDbBlockBegin"),
                (2, name),
                (70, "0"),
                (10, "0"),
                (20, "0"),
                (30, "0"),
                (3, name),
                (1, ""),
            ]);
            self.entity_in(handle, "ENDBLK", "0").add(100, "AcDbBlockEnd");
        }
    }

    fn objects(&mut self) {
        let dictionary =
            |kind, handle, owner| [(0, kind), (5, handle), (330, owner), (100, "AcDbDictionary"), (281, "1")];
        self.all(&dictionary("DICTIONARY", ROOT, "0"));
        self.all(&[(3, "ACAD_GROUP"), (350, GROUPS), (3, "ACAD_PLOTSTYLENAME"), (350, PLOT_STYLES)]);
        self.all(&dictionary("DICTIONARY", GROUPS, ROOT));
        self.all(&dictionary("ACDBDICTIONARYWDFLT", PLOT_STYLES, ROOT));
        self.all(&[(3, "Normal"), (350, PLOT_STYLE), (100, "AcDbDictionaryWithDefault"), (340, PLOT_STYLE)]);
        self.all(&[(0, "ACDBPLACEHOLDER"), (5, PLOT_STYLE), (330, PLOT_STYLES)]);
    }

    /// The whole file round these entities, without its last line break. `variables` adds to the header.
    pub(super) fn into_file(self, layers: &[Layer], variables: impl FnOnce(&mut Self)) -> String {
        let mut body = Self { text: String::new(), ..self };
        body.section("CLASSES", |_| {});
        body.section("TABLES", |groups| groups.tables(layers));
        body.section("BLOCKS", Self::blocks);
        body.section("ENTITIES", |groups| groups.text += &self.text);
        body.section("OBJECTS", Self::objects);
        let (mut head, unused) = (Self::new(), body.handle());
        head.section("HEADER", |groups| {
            variables(groups.all(&[(9, "$ACADVER"), (1, "AC1021"), (9, "$HANDSEED"), (5, &unused)]))
        });
        head.text + &body.text + "  0\nEOF"
    }
}

const SPACES: [(&str, &str); 2] = [("*Model_Space", MODEL_SPACE), ("*Paper_Space", PAPER_SPACE)];
