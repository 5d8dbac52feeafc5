//! Writers that take any [`Write`] and a choice of format. Each ends its text with a line break, and none flushes.

mod answer;
mod parts;
mod probe;
mod solid;

use std::io::{self, Write};

pub use answer::{AnswerWriter, Format, Probe};
pub use parts::{PartsFormat, write_parts};
pub use solid::{SolidFormat, SolidWriter};

use super::formats::certificate::to_certificate;
use super::formats::native::case::case_to_json;
use super::formats::pgm::to_pgm;
use super::pictures::audit::audit_to_svg;
use super::pictures::check::report_to_svg;
use super::pictures::solid::check as solid_check;
use super::reports::audit::{audit_to_json, audit_to_summary};
use super::reports::check::{report_to_json, report_to_summary};
use super::reports::mesh_check;
use crate::base::named;
use crate::cam::{Audit, Coding, Raster};
use crate::oracle::{Case, MeshReport, Report};
use crate::plane::geometry::{Answer, Problem};

/// The forms of a verdict.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, strum::IntoStaticStr, strum::VariantArray)]
#[strum(serialize_all = "snake_case")]
#[non_exhaustive]
pub enum VerdictFormat {
    /// A few lines for people.
    #[default]
    Summary,
    /// The verdict and every fault, exactly.
    Json,
    /// An SVG of the faults.
    Picture,
}

named!(VerdictFormat);

fn write_text(mut out: impl Write, text: &str) -> io::Result<()> {
    writeln!(out, "{text}")
}

/// Writes the verdict on a claim.
///
/// # Errors
///
/// If `out` fails.
pub fn write_report(
    out: impl Write,
    format: VerdictFormat,
    problem: &Problem,
    report: &Report,
) -> io::Result<()> {
    write_text(
        out,
        &match format {
            VerdictFormat::Summary => report_to_summary(report),
            VerdictFormat::Json => report_to_json(report),
            VerdictFormat::Picture => report_to_svg(problem, report),
        },
    )
}

/// Writes the verdict on a claimed mesh.
///
/// # Errors
///
/// If `out` fails.
pub fn write_mesh_report(out: impl Write, format: VerdictFormat, report: &MeshReport) -> io::Result<()> {
    write_text(
        out,
        &match format {
            VerdictFormat::Summary => mesh_check::to_summary(report),
            VerdictFormat::Json => mesh_check::to_json(report),
            VerdictFormat::Picture => solid_check::to_svg(report),
        },
    )
}

/// Writes the verdict on a layout.
///
/// # Errors
///
/// If `out` fails.
pub fn write_audit(out: impl Write, format: VerdictFormat, audit: &Audit) -> io::Result<()> {
    write_text(
        out,
        &match format {
            VerdictFormat::Summary => audit_to_summary(audit),
            VerdictFormat::Json => audit_to_json(audit),
            VerdictFormat::Picture => audit_to_svg(audit),
        },
    )
}

/// Writes the line of [`case_to_json`].
///
/// # Errors
///
/// If `out` fails.
pub fn write_case(out: impl Write, case: &Case, answer: &Answer) -> io::Result<()> {
    write_text(out, &case_to_json(case, answer))
}

/// Writes the image of [`to_pgm`].
///
/// # Errors
///
/// If `out` fails.
pub fn write_pgm(out: impl Write, raster: &Raster, coding: Coding) -> io::Result<()> {
    write_text(out, &to_pgm(raster, coding))
}

/// Writes the text of [`to_certificate`].
///
/// # Errors
///
/// If `out` fails, or with the error of [`to_certificate`] as its source.
pub fn write_certificate(out: impl Write, problem: &Problem, answer: &Answer) -> io::Result<()> {
    write_text(out, &to_certificate(problem, answer).map_err(io::Error::other)?)
}
