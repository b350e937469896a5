//! The homework module.
