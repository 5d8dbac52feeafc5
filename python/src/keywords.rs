//! The settings that the Python functions pass on.

use std::str::FromStr;

use exactfit::io::Reader;
use exactfit::job::{Cases, Job};
use exactfit::{Options, Rational, UnknownName};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::errors::{named, refusal};
use crate::numbers::{Number, Numbers};
use crate::shape::Shape;

/// The argument `max_work`.
pub struct MaxWork(pub u64);

impl<'py> FromPyObject<'_, 'py> for MaxWork {
    type Error = PyErr;

    fn extract(value: Borrowed<'_, 'py, PyAny>) -> PyResult<Self> {
        value.extract().map(Self).map_err(|_| refusal("max_work must be a whole number from 0"))
    }
}

pub fn options(max_work: Option<MaxWork>) -> Options {
    Options::new().max_work(max_work.map_or(Options::DEFAULT_MAX_WORK, |work| work.0))
}

/// Keyword arguments, of which a missing one is None.
pub struct Keywords<'a, 'py>(pub &'a Bound<'py, PyDict>);

impl<'py> Keywords<'_, 'py> {
    pub fn get<T: FromPyObjectOwned<'py>>(&self, key: &str) -> PyResult<Option<T>> {
        let value = self.0.get_item(key)?.filter(|value| !value.is_none());
        let read = |value: Bound<'py, PyAny>| {
            value.extract().map_err(|error: T::Error| {
                refusal(format_args!("{key}: {}", error.into().value(self.0.py())))
            })
        };
        value.map(read).transpose()
    }

    pub fn distance(&self, key: &str) -> PyResult<Option<Rational>> {
        self.get::<Number>(key)?.map(|number| number.distance(key)).transpose()
    }

    pub fn is_set(&self, key: &str) -> PyResult<bool> {
        Ok(self.get(key)? == Some(true))
    }

    pub fn named<T: FromStr<Err = UnknownName>>(&self, key: &str) -> PyResult<Option<T>> {
        self.get::<String>(key)?.map(|text| named(key, &text)).transpose()
    }

    pub fn all_named<T: FromStr<Err = UnknownName>>(&self, key: &str) -> PyResult<Vec<T>> {
        self.get::<Vec<String>>(key)?.iter().flatten().map(|text| named(key, text)).collect()
    }

    pub fn reader(&self) -> PyResult<Reader> {
        let mut reader = Reader::new().numbers(self.named("numbers")?.unwrap_or_default());
        for layer in self.get::<Vec<String>>("layers")?.iter().flatten() {
            reader = reader.layer(layer);
        }
        for colour in self.get::<Vec<String>>("colours")?.iter().flatten() {
            let unknown = |error| refusal(format_args!("colours: {error}, not {colour:?}"));
            reader = reader.colour(colour.parse().map_err(unknown)?);
        }
        match self.get("dpi")? {
            Some(Number(dpi)) if dpi <= Rational::ZERO => return Err(refusal("dpi must be above 0")),
            Some(Number(dpi)) => reader = reader.dpi(dpi),
            None => {}
        }
        reader = self.get::<String>("size")?.iter().fold(reader, |reader, size| reader.size(size));
        Ok(self.named("file_unit")?.into_iter().fold(reader, Reader::file_unit))
    }

    fn compares_methods(&self) -> PyResult<bool> {
        Ok(self.get::<String>("method")?.is_some_and(|name| name == "all"))
    }

    pub fn options(&self) -> PyResult<Options> {
        let method = if self.compares_methods()? { None } else { self.named("method")? };
        Ok(options(self.get("max_work")?.map(MaxWork)).method(method.unwrap_or_default()))
    }

    /// A job with only the method and the limit on work, for the functions whose `tolerance` is that of a verdict.
    pub fn plain_job(&self) -> PyResult<Job> {
        Ok(Job::new().options(self.options()?).compare_methods(self.compares_methods()?))
    }

    pub fn job(&self) -> PyResult<Job> {
        let (number, unit) =
            (|key| PyResult::Ok(self.get::<Number>(key)?.map(|number| number.0)), self.named("unit")?);
        let job =
            self.plain_job()?.gap(number("gap")?).margin(number("margin")?).tolerance(number("tolerance")?);
        let job = job.fill(self.named("fill")?).join(number("join")?).skip_open(self.is_set("skip_open")?);
        let job =
            job.split(self.is_set("split")?).no_holes(self.is_set("no_holes")?).frame(self.is_set("frame")?);
        let offset = self.get::<Numbers>("move")?.map_or(Vec::new(), |offset| offset.0);
        Ok(job.units(unit).assume_units(unit).move_by(offset))
    }

    pub fn cases(&self) -> PyResult<Cases> {
        let cases = Cases::new(self.get("seed")?.unwrap_or(0))
            .kinds(self.all_named("op")?)
            .families(self.all_named("family")?);
        let cases = cases
            .simple(self.is_set("simple")?)
            .convex(self.is_set("convex")?)
            .solids(self.is_set("solids")?);
        let cases =
            cases.max_coordinate(self.distance("max_coordinate")?).vertices(self.get::<u32>("vertices")?);
        let parts = self
            .get::<Vec<Py<Shape>>>("parts")?
            .map(|parts| parts.into_iter().map(|part| exactfit::Shape::clone(&part.get().shape)));
        Ok(self
            .named("coordinates")?
            .into_iter()
            .fold(parts.into_iter().fold(cases, Cases::parts), Cases::coordinates))
    }
}
