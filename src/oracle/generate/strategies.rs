//! The families for property testers and fuzzers, which supply the bytes.

#[cfg(feature = "proptest")]
mod for_proptest {
    use proptest::prelude::{Arbitrary, BoxedStrategy, Strategy, any};

    use super::super::{BYTES, Case, Generator};

    impl Generator {
        /// This generator's cases as a proptest strategy. They shrink to smaller parts on a plainer grid.
        ///
        /// ```
        /// use exactfit::oracle::{Coordinates, Generator};
        /// proptest::proptest!(|(case in Generator::new().coordinates(Coordinates::F64).strategy())| {
        ///     assert!(Coordinates::F64.holds(case.problem()));
        /// });
        /// ```
        pub fn strategy(self) -> BoxedStrategy<Case> {
            let bytes = proptest::collection::vec(any::<u8>(), BYTES);
            bytes.prop_map(move |bytes| self.case_from_bytes(&bytes)).boxed()
        }
    }

    impl Arbitrary for Case {
        type Parameters = Generator;
        type Strategy = BoxedStrategy<Self>;

        fn arbitrary_with(generator: Generator) -> Self::Strategy {
            generator.strategy()
        }
    }
}

#[cfg(feature = "arbitrary")]
mod for_arbitrary {
    use arbitrary::{Arbitrary, Result, Unstructured};

    use super::super::{BYTES, Case, Family, Generator};
    use crate::oracle::Coordinates;

    impl Generator {
        /// One of this generator's cases from a fuzzer's input.
        ///
        /// # Errors
        /// Never: any input, even an empty one, gives a case. The `Result` is the one that `Arbitrary` asks for.
        pub fn arbitrary_case(&self, input: &mut Unstructured<'_>) -> Result<Case> {
            Ok(self.case_from_bytes(input.bytes(input.len().min(BYTES))?))
        }
    }

    /// A case of any family, operation and type of coordinates.
    impl<'a> Arbitrary<'a> for Case {
        fn arbitrary(input: &mut Unstructured<'a>) -> Result<Self> {
            Generator::new().coordinates(input.arbitrary()?).arbitrary_case(input)
        }
    }

    impl<'a> Arbitrary<'a> for Family {
        fn arbitrary(input: &mut Unstructured<'a>) -> Result<Self> {
            input.choose(Self::ALL).copied()
        }
    }

    impl<'a> Arbitrary<'a> for Coordinates {
        fn arbitrary(input: &mut Unstructured<'a>) -> Result<Self> {
            input.choose(Self::ALL).copied()
        }
    }
}
