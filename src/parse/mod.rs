//! The parse module.
