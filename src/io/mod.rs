//! Reading and writing files. Every reader keeps every digit.
//!
//! ```
//! use exactfit::io::{self, Document, Reader};
//! let geojson = br#"{"type": "Polygon", "coordinates": [[[0, 0], [0.1, 0], [0, 2], [0, 0]]]}"#;
//! let Document::Geometry(geometry) = Reader::new().read(&geojson[..])? else { unreachable!() };
//! let answer = geometry.to_shape()?.into();
//! assert_eq!(io::to_wkt(&answer).text(), "POLYGON ((0 0, 0.1 0, 0 2, 0 0))");
//! # Ok::<(), io::ReadError>(())
//! ```

mod content;
mod formats;
mod pictures;
mod read;
mod reports;
mod write;

pub use content::{AnySolution, SolidInstance, SolidSolution};
pub use content::{
    Document, Drawing, DrawnCurve, Import, Imported, Instance, Mark, Model, Part, Parts, Piece, Solution,
};
pub use formats::certificate::to_certificate;
pub use formats::decimals::Export;
pub use formats::dxf::to_dxf;
pub use formats::esicup::published::{Published, PublishedAnswer};
#[cfg(feature = "geo-types")]
pub use formats::geo::GeoError;
pub use formats::geojson::to_geojson;
pub use formats::mesh::rounding::{OutOfRange, Precision, RoundedMesh};
pub use formats::native::answer::{to_json, to_table_row};
pub use formats::native::case::{case_to_json, problem_to_json};
pub use formats::native::reply::Reply;
pub use formats::pgm::to_pgm;
pub use formats::svg::to_true_size_svg;
pub use formats::wkt::to_wkt;
pub use pictures::answer::to_svg;
pub use pictures::audit::audit_to_svg;
pub use pictures::check::report_to_svg;
pub use pictures::common_lines::common_lines_to_svg;
pub use pictures::orbit::orbit_to_svg;
pub use pictures::solid::audit::solid_audit_to_svg;
pub use pictures::solid::check::to_svg as mesh_report_to_svg;
pub use pictures::solid::to_svg as solid_to_svg;
pub use read::{Geometry, Limit, Numbers, ReadError, Reader, Remedy};
pub use reports::answer::to_summary;
pub use reports::audit::{audit_to_json, audit_to_summary};
pub use reports::check::{report_to_json, report_to_summary};
pub use reports::common_lines::{common_lines_to_json, common_lines_to_summary};
pub use reports::mesh_check::{to_json as mesh_report_to_json, to_summary as mesh_report_to_summary};
pub use reports::relation::{
    relation_to_json, relation_to_summary, solid_relation_to_json, solid_relation_to_summary,
};
pub use reports::request::request_to_text;
pub use reports::solid_audit::{solid_audit_to_json, solid_audit_to_summary};
pub use write::{
    AnswerWriter, Format, PartsFormat, Probe, SolidFormat, SolidWriter, VerdictFormat, write_audit,
    write_case, write_certificate, write_mesh_report, write_parts, write_pgm, write_report,
};

pub(crate) use content::drawing::usual_tolerance;
pub(crate) use content::{Repair, cuts, packing, solution, statement};
pub(crate) use formats::certificate::{layouts_to_certificate, statements_to_certificate};
pub(crate) use formats::dxf::{cut::cuts_to_dxf, dxf_unit};
pub(crate) use formats::jagua::write::{Item, to_jagua};
pub(crate) use formats::native::request::{DrawnJson, Expected, RequestJson};
pub(crate) use formats::native::solid_row::solid_row_to_json;
pub(crate) use formats::native::{FORMAT_VERSION, values as json};
pub(crate) use formats::svg::{cut::cuts_to_svg, escaped as xml_escaped, svg_unit};
pub(crate) use pictures::solid::answer_to_svg as solid_answer_to_svg;
pub(crate) use reports::check::ReportJson;
pub(crate) use reports::relation::relation_name;

pub use crate::cam::{Audit, Auditor, Pose};
