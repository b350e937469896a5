//! Questions about one grammar, each answered with its reason.

mod derivability;
mod overview;
mod pumping;
mod recursion;
mod size;

pub(crate) use derivability::{derivability, derivability_by};
pub(crate) use overview::overview;
pub(crate) use pumping::pumping;
