//! A problem's names as they cross the boundary.

use std::ffi::{CString, c_char};
use std::ptr;

use frontbench_abi as abi;

use super::boundary::c_text;
use crate::toolkit::Names;

/// The ABI's table of a problem's names, and all that it points into.
pub struct NameTable {
    pub table: abi::Names,
    _lists: Vec<(Vec<CString>, Vec<*const c_char>)>,
    _arrays: (Vec<u8>, Vec<abi::Labels>),
}

impl NameTable {
    /// `names` has been checked: the host reads its lists by the problem's sizes.
    pub fn new(names: &Names, objectives: usize) -> Self {
        let mut lists = Vec::new();
        let mut list = |texts: &[String]| {
            let texts: Vec<_> = texts.iter().map(|text| c_text(text)).collect();
            let pointers: Vec<_> = texts.iter().map(|text| text.as_ptr()).collect();
            let start = if texts.is_empty() { ptr::null() } else { pointers.as_ptr() };
            lists.push((texts, pointers));
            start
        };
        let labelled = |(&variable, labels): (&usize, &Vec<String>)| abi::Labels {
            variable,
            labels: list(labels),
            count: labels.len(),
        };
        let categories: Vec<_> = names.categories.iter().map(labelled).collect();
        let maximize: Vec<u8> = (0..objectives).map(|at| (names.sign(at) < 0.0).into()).collect();
        let table = abi::Names {
            size: size_of::<abi::Names>(),
            variables: list(&names.variables),
            objectives: list(&names.objectives),
            maximize: maximize.as_ptr(),
            categories: categories.as_ptr(),
            category_count: categories.len(),
        };
        Self { table, _lists: lists, _arrays: (maximize, categories) }
    }
}
