//! One file for each subcommand, under its name.

pub mod audit;
pub mod boolean;
pub mod campaign;
pub mod check;
pub mod convert;
pub mod generate;
pub mod ifp;
pub mod nfp;
pub mod raster;
pub mod relate;
pub mod table;
