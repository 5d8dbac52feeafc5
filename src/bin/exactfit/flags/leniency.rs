//! The flags that say what a claim may get wrong.

use clap::{Args, ValueEnum};
use exactfit::oracle::{self, Judge};
use exactfit::{Options, Rational};

use crate::flags::values::distance;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, ValueEnum)]
pub enum Waiver {
    /// Slides may be lost
    Slides,
    /// Fits may be lost
    Fits,
    /// Rings may be invalid; what they enclose is still judged
    Validity,
    /// Area may also differ within the tolerance of the claim's own rings
    Hairlines,
}

#[derive(Args, Clone)]
pub struct Leniency {
    /// Pass what differs only within this distance of the true boundary
    #[arg(long, value_name = "T", value_parser = distance, allow_negative_numbers = true)]
    pub tolerance: Option<Rational>,
    /// Pass these faults too
    #[arg(long, value_enum, value_name = "WHAT", value_delimiter = ',')]
    pub waive: Vec<Waiver>,
}

impl Leniency {
    pub fn judge(&self, options: Options) -> Judge {
        let judge = Judge::new().options(options).tolerance(self.tolerance.clone().unwrap_or_default());
        self.waive.iter().fold(judge, |judge, waiver| {
            judge.waive(match waiver {
                Waiver::Slides => oracle::Waiver::Slides,
                Waiver::Fits => oracle::Waiver::Fits,
                Waiver::Validity => oracle::Waiver::Validity,
                Waiver::Hairlines => oracle::Waiver::Hairlines,
            })
        })
    }

    /// As the flag takes them, each once.
    pub fn waiver_names(&self) -> Vec<String> {
        let given = Waiver::value_variants().iter().filter(|waiver| self.waive.contains(waiver));
        given.filter_map(|waiver| Some(waiver.to_possible_value()?.get_name().to_owned())).collect()
    }
}
