//! Painting the state. Only what is visible is drawn, and nothing is computed that depends on the grammar's size.

mod bars;
mod canvas;
mod grid;
mod history;
mod popup;
mod source;
mod view;
mod words;

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};

pub(super) use popup::{popup_text, preview_area};
pub(super) use source::source_text_area;
pub(super) use view::lines_area;

use super::explorer::Explorer;
use super::wire::Picture;
use canvas::Canvas;

pub(super) fn frame(explorer: &Explorer) -> Picture {
    let geometry = explorer.geometry();
    let mut cells = Buffer::empty(Rect::from((Position::ORIGIN, explorer.size)));
    let mut canvas = Canvas::new(&mut cells, explorer.look, explorer.spelling());
    bars::status(&mut canvas, explorer, geometry.status);
    source::pane(&mut canvas, explorer, geometry.source);
    words::pane(&mut canvas, explorer, geometry.word);
    view::pane(&mut canvas, explorer, geometry.view);
    history::pane(&mut canvas, explorer, geometry.history);
    popup::popup(&mut canvas, explorer);
    bars::notice(&mut canvas, explorer, geometry.body);
    bars::hints(&mut canvas, explorer, geometry.hints);
    let cursor = canvas.finish();
    Picture::new(cells, cursor)
}
