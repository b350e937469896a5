//! The questions module.
