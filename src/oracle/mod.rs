//! Testing other engines: judging their answers, making cases for them, and shrinking their failures.
//!
//! ```
//! use exactfit::oracle::{Family, FaultKind, Generator, Judge};
//! use exactfit::{Claim, Operation};
//!
//! let case = Generator::new().families([Family::KeyAndLock]).operations([Operation::Nfp]).case(1, 0);
//! // An engine that keeps the polygons and nothing else.
//! let claim = Claim::from(&case.problem().solve()?.into_shape().into());
//! let report = Judge::new().check(case.problem(), &claim)?;
//! assert!(report.faults().iter().any(|fault| fault.kind() == FaultKind::LostFit));
//! # Ok::<(), exactfit::TooMuchWork>(())
//! ```

mod check;
mod coordinates;
mod generate;
mod limits;
mod request;
mod shrink;

pub use check::{Fault, FaultKind, Judge, MeshClaim, MeshFault, MeshReport, Report, Verdict, Waiver};
pub use coordinates::Coordinates;
pub use generate::{Case, Family, Generator, Planted};
pub use request::{Request, RequestKind};
pub use shrink::shrink;

pub(crate) use check::Subject;
pub(crate) use generate::{Drawn, PlantedInSpace, Sampler};
pub(crate) use limits::Limits;
pub(crate) use shrink::shrink_request;
