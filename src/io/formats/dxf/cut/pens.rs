//! The layers and colours of a cut file.

use std::collections::HashMap;

use crate::cam::Colour;
use crate::io::content::cuts::Pen;
use crate::io::formats::dxf::properties::indexed;

/// A colour as DXF gives it: the nearest in the palette, and the colour itself if that is another.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Ink(pub(super) Colour);

impl Ink {
    pub(super) fn groups(self) -> Vec<(u16, String)> {
        let rgb @ [red, green, blue] = self.0.rgb();
        let apart = |&index: &u64| {
            indexed(index).rgb().iter().zip(rgb).map(|(a, b)| u32::from(a.abs_diff(b)).pow(2)).sum::<u32>()
        };
        let nearest = (1..=255).min_by_key(apart).expect("the palette has colours");
        let own = (indexed(nearest) != self.0)
            .then(|| (420, u32::from_be_bytes([0, red, green, blue]).to_string()));
        [(62, nearest.to_string())].into_iter().chain(own).collect()
    }
}

pub(super) struct Layer {
    pub(super) name: String,
    /// That of the first thing on it.
    pub(super) ink: Ink,
}

pub(super) struct Layers<'a> {
    pub(super) all: Vec<Layer>,
    numbers: HashMap<&'a str, usize>,
    /// The names that DXF does not allow, each with the one that it gets.
    pub(super) renamed: Vec<(&'a str, String)>,
}

/// A name without the signs that DXF forbids.
fn allowed(name: &str) -> String {
    let plain = |sign: char| if sign.is_control() || "<>/\\\":;?*|,=`".contains(sign) { '_' } else { sign };
    let name = String::from_iter(name.chars().map(plain).take(240));
    if name.trim().is_empty() { "_".to_owned() } else { name.trim().to_owned() }
}

impl<'a> Layers<'a> {
    /// Names that differ only in their letters' case are one layer, as they are when a drawing is read.
    pub(super) fn new(pens: impl Iterator<Item = Pen<'a>>) -> Self {
        let mut layers = Self { all: Vec::new(), numbers: HashMap::new(), renamed: Vec::new() };
        // By the lower case of the names in the drawings, and of those in the file.
        let (mut drawn, mut written) = (HashMap::new(), HashMap::new());
        for Pen { layer, colour } in [Pen { layer: None, colour: Colour::BLACK }].into_iter().chain(pens) {
            let own = layer.unwrap_or("0");
            let number = *drawn.entry(own.to_lowercase()).or_insert_with(|| {
                let mut name = allowed(own);
                while let Some(uses) = written.get_mut(&name.to_lowercase()) {
                    *uses += 1;
                    name = format!("{name}_{uses}");
                }
                written.insert(name.to_lowercase(), 1);
                layers.renamed.extend((name != own).then(|| (own, name.clone())));
                layers.all.push(Layer { name, ink: Ink(colour) });
                layers.all.len() - 1
            });
            layers.numbers.insert(own, number);
        }
        layers
    }

    pub(super) fn of(&self, pen: Pen) -> &Layer {
        &self.all[self.numbers[pen.layer.unwrap_or("0")]]
    }
}
