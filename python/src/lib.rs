//! The native module of the Python package. It converts values and releases the GIL; all behaviour is the library's.

mod answer;
mod campaign;
mod cases;
mod errors;
mod files;
mod geometry;
mod keywords;
mod layout;
mod nesting;
mod numbers;
mod operations;
mod parts;
mod relation;
mod rounded;
mod shape;
mod space;
mod table;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::{
        answer::Answer,
        campaign::{Campaign, Record, Tasks},
        cases::{Cases, read_case, reply},
        errors::{InputWarning, InvalidSolid, RoundingWarning, TooMuchWork},
        files::{read_answer, read_instance, read_shape, read_solid_answer},
        layout::Layout,
        nesting::{audit, cut_file, draw_audit, to_jagua},
        numbers::exact,
        operations::{boolean, check, minkowski_sum, offset, solve},
        parts::{draw_parts, read_parts},
        relation::relate,
        shape::{Shape, exact_wkt},
        space::{Solid, SolidAnswer, is_solid, read_solid},
        table::{Table, TableTask},
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
