//! STL. The order of a facet's corners says which way it looks; its stated normal is not read.

pub(in crate::io) mod binary;
pub(in crate::io) mod text;

/// A triangle's unit normal, or zero if floats cannot tell it.
fn normal([a, b, c]: [[f64; 3]; 3]) -> [f32; 3] {
    let [u, v] = [b, c].map(|end| [0, 1, 2].map(|axis| end[axis] - a[axis]));
    let cross = [(1, 2), (2, 0), (0, 1)].map(|(i, j)| u[i] * v[j] - u[j] * v[i]);
    let length = cross.iter().map(|value| value * value).sum::<f64>().sqrt();
    // Adding zero turns -0 into 0.
    if length.is_normal() { cross.map(|value| (value / length) as f32 + 0.0) } else { [0.0; 3] }
}
