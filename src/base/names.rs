//! The names that enums have in files, flags and keyword arguments. strum derives them from the variants.

use super::quoted;

/// Text that names no variant of an enum.
///
/// ```
/// let error = "best".parse::<exactfit::Method>().unwrap_err();
/// assert_eq!(error.to_string(), "expected one of pruned, rocha, orbit, slope, star, found `best`");
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("expected one of {}, found {}", .expected.join(", "), quoted(.found))]
pub struct UnknownName {
    expected: Vec<&'static str>,
    found: String,
}

impl UnknownName {
    pub(crate) fn new(expected: Vec<&'static str>, found: &str) -> Self {
        Self { expected, found: found.to_owned() }
    }

    /// The names that there are.
    pub fn expected(&self) -> &[&'static str] {
        &self.expected
    }
}

/// Gives `ALL`, `name`, `Display`, `FromStr` and the serde traits to an enum that derives `strum::IntoStaticStr` and
/// `strum::VariantArray`. With `own_display` the enum writes `Display` itself, and `FromStr` takes that text too.
macro_rules! named {
    ($enum:ident) => {
        $crate::base::named!($enum, own_display);

        impl std::fmt::Display for $enum {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.pad(self.name())
            }
        }
    };
    ($enum:ident, own_display) => {
        impl $enum {
            /// Every variant, in the order of its declaration.
            pub const ALL: &[Self] = <Self as strum::VariantArray>::VARIANTS;

            /// Its name in files and flags, which [`str::parse`] reads back.
            pub fn name(self) -> &'static str {
                self.into()
            }
        }

        impl std::str::FromStr for $enum {
            type Err = $crate::base::UnknownName;

            fn from_str(text: &str) -> std::result::Result<Self, Self::Err> {
                let all = || Self::ALL.iter().copied();
                let found = all().find(|value| value.name() == text);
                found
                    .or_else(|| all().find(|value| value.to_string() == text))
                    .ok_or_else(|| Self::Err::new(all().map(Self::name).collect(), text))
            }
        }

        #[cfg(feature = "serde")]
        impl serde::Serialize for $enum {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
                serializer.serialize_str(self.name())
            }
        }

        #[cfg(feature = "serde")]
        impl<'de> serde::Deserialize<'de> for $enum {
            fn deserialize<D: serde::Deserializer<'de>>(
                deserializer: D,
            ) -> std::result::Result<Self, D::Error> {
                <String as serde::Deserialize>::deserialize(deserializer)?
                    .parse()
                    .map_err(serde::de::Error::custom)
            }
        }
    };
}

pub(crate) use named;
