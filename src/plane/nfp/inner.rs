//! Inner fits: the no-fit polygon against the container's complement, turned inside out.

use crate::base::{Options, TooMuchWork};
use crate::plane::geometry::{Answer, AnswerKind, Shape};

impl Options {
    /// The inner fit: the translations of `moving` that put it within `container`. See [`ifp`].
    ///
    /// # Errors
    /// If that takes more work than [`Options::max_work`] allows.
    pub fn ifp(&self, container: &Shape, moving: &Shape) -> Result<Answer, TooMuchWork> {
        self.ifp_avoiding(container, moving, [])
    }

    /// The translations of `moving` that put it within `container` and overlap no placed part. See
    /// [`ifp_avoiding`].
    ///
    /// # Errors
    /// If that takes more work than [`Options::max_work`] allows.
    pub fn ifp_avoiding<'a>(
        &self,
        container: &Shape,
        moving: &Shape,
        placed: impl IntoIterator<Item = &'a Shape>,
    ) -> Result<Answer, TooMuchWork> {
        let Some((part_low, part_high)) = moving.bounds() else { return Ok(Answer::empty(AnswerKind::Nfp)) };
        let Some((low, high)) = container.bounds() else { return Ok(Answer::empty(AnswerKind::Ifp)) };
        let placed: Vec<&Shape> = placed.into_iter().collect();
        let vertices = placed.iter().chain([&container, &moving]).map(|shape| shape.vertex_count()).sum();
        let options = self.sharing_limit(vertices);
        // While the two bounding boxes meet, the part stays within this frame round the container.
        let size = &part_high - &part_low;
        let frame = options.difference(&Shape::rectangle(&(&low - &size), &(&high + &size)), container)?;
        let boxes_meet = Shape::rectangle(&(&low - &part_high), &(&high - &part_low));
        let mut answers = vec![
            Answer::new(AnswerKind::Ifp, boxes_meet, Vec::new(), Vec::new()),
            options.nfp(&frame, moving)?,
        ];
        for part in placed {
            answers.push(options.nfp(part, moving)?);
        }
        options.free_in_all(&answers)
    }
}

/// The inner fit: the translations of `moving` that put it within `container`.
///
/// An empty `moving` fits everywhere, which only an empty answer of kind `Nfp` can say.
///
/// ```
/// use exactfit::{Point, Shape};
/// let strip = Shape::from_ring([(0, 0), (10, 0), (10, 2), (0, 2)])?;
/// let as_tall = Shape::from_ring([(0, 0), (3, 0), (0, 2)])?;
/// assert_eq!(exactfit::ifp(&strip, &as_tall)?.slides()[0].end(), &Point::new(7, 0));
/// assert_eq!(exactfit::ifp(&strip, &strip)?.fits(), [Point::new(0, 0)]);
/// assert!(exactfit::ifp(&as_tall, &strip)?.is_empty());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If one of its steps takes more work than [`Options::DEFAULT_MAX_WORK`].
pub fn ifp(container: &Shape, moving: &Shape) -> Result<Answer, TooMuchWork> {
    Options::new().ifp(container, moving)
}

/// The collision-free region: the inner fit, less the positions that overlap a placed part.
///
/// ```
/// use exactfit::{Point, Shape};
/// let block = |x, width, height| Shape::from_ring([(x, 0), (x + width, 0), (x + width, height), (x, height)]);
/// let (sheet, left, right, part) = (block(0, 7, 5)?, block(0, 3, 5)?, block(5, 2, 5)?, block(0, 2, 2)?);
/// let region = exactfit::ifp_avoiding(&sheet, &part, [&left, &right])?;
/// assert_eq!(region.slides()[0].end(), &Point::new(3, 3));
/// assert_eq!(region.bottom_left(), Some(&Point::new(3, 0)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If one of its steps takes more work than [`Options::DEFAULT_MAX_WORK`].
pub fn ifp_avoiding<'a>(
    container: &Shape,
    moving: &Shape,
    placed: impl IntoIterator<Item = &'a Shape>,
) -> Result<Answer, TooMuchWork> {
    Options::new().ifp_avoiding(container, moving, placed)
}
