//! The plots of a report.
//!
//! `chosen` decides which are drawn, and `study` fetches their data. Each kind has a file, and draws
//! with `axes`, `lines` and `pen` on a `canvas`, which `svg` and `pdf` write out.

mod attainment;
mod axes;
mod boxes;
mod canvas;
mod chosen;
mod color;
mod convergence;
mod critical_difference;
mod cube;
mod ecdf;
mod font;
mod fronts;
mod grid;
mod heat_map;
mod lines;
mod pdf;
mod pen;
mod plot;
mod posterior;
mod published;
mod scale;

mod sensitivity;
mod series;
mod study;
mod svg;
mod trade_offs;
mod trends;
mod wins;

pub use pdf::pdf;
pub use pen::Pen;
pub use plot::{Plot, Plotter, spread_out};
pub use study::StudyPlots;
pub use svg::svg;
pub use trade_offs::KIND as TRADE_OFFS;
