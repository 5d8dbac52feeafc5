//! One file for each subcommand, under its name. The four Booleans share one.

pub mod audit;
pub mod boolean;
pub mod campaign;
pub mod check;
pub mod completions;
pub mod convert;
pub mod generate;
pub mod ifp;
pub mod nfp;
pub mod offset;
pub mod parts;
pub mod phi;
pub mod raster;
pub mod relate;
pub mod table;
