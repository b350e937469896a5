//! What the commands do, a file per subject. Each action changes the state and computes nothing slow.

mod comparing;
mod editing;
mod exercises;
mod exporting;
mod filing;
pub(super) mod menus;
mod navigating;
mod recovering;
pub(super) mod transforming;
mod viewing;
