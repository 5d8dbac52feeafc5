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
        cases::{Cases, describe_case, read_case, reply},
        errors::{InputWarning, InvalidSolid, RoundingWarning, TooMuchWork},
        files::{read_answer, read_instance, read_shape, read_solid_answer},
        layout::Layout,
        nesting::{audit, cut_file, draw_audit, to_jagua},
        numbers::exact,
        operations::{boolean, check, check_mesh, check_offset, minkowski_sum, offset, solve},
        parts::{draw_parts, read_parts},
        relation::relate,
        shape::Shape,
        space::{Solid, SolidAnswer, is_solid, read_solid},
        table::{Table, TableTask},
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
