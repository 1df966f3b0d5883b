//! Reads what a plugin's extensions say of the kinds and names of a problem's variables.

#![allow(unsafe_code)]

use std::ffi::{CStr, c_char, c_void};

use frontbench_abi as abi;
use frontbench_sdk::export::BlockTable;
use frontbench_toolkit::encoding::Encoding;
use frontbench_toolkit::{Names, Space};

use super::boundary;
use crate::messages::Shape;

/// A plugin's tables for encodings and names, if it has them.
#[derive(Clone, Copy)]
pub struct Extensions {
    pub encodings: Option<&'static abi::Encodings>,
    naming: Option<&'static abi::Naming>,
    pub calls: Option<&'static abi::programs::Calls>,
}

/// # Safety
/// `plugin` is as the ABI defines it, and its extension of this `name` is a `T`.
pub unsafe fn extension<T>(
    plugin: &abi::Plugin,
    name: &CStr,
    what: &str,
) -> Result<Option<&'static T>, String> {
    // SAFETY: as the caller vouches.
    unsafe {
        let table = plugin.extension.map(|find| find(name.as_ptr()).cast::<T>());
        table.filter(|table| !table.is_null()).map(|table| boundary::table(table, what)).transpose()
    }
}

impl Extensions {
    /// # Safety
    /// `plugin` is as the ABI defines it.
    pub unsafe fn of(plugin: &abi::Plugin) -> Result<Self, String> {
        // SAFETY: the ABI gives these names these types.
        unsafe {
            Ok(Self {
                encodings: extension(plugin, abi::ENCODINGS, "table of encodings")?,
                naming: extension(plugin, abi::NAMES, "table for names")?,
                calls: extension(plugin, abi::programs::CALLS, "table for calls")?,
            })
        }
    }

    /// `shape` with the blocks and the names of its instance.
    ///
    /// # Safety
    /// `instance` is a live one of `problem`, which is of this plugin, and has this shape.
    pub unsafe fn describe(
        &self,
        problem: &abi::Problem,
        instance: *mut c_void,
        shape: Shape,
    ) -> Result<Shape, String> {
        // SAFETY: as the caller vouches, and the functions are called as the ABI says.
        let (blocks, names) = unsafe {
            let blocks = match self.encodings.and_then(|table| table.blocks) {
                Some(blocks) => blocks(problem, instance),
                None => std::ptr::null(),
            };
            let names = self.naming.and_then(|table| table.names).map(|it| it(problem, instance));
            let blocks = match blocks.is_null() {
                true => Vec::new(),
                false => BlockTable::read(boundary::table(blocks, "table of blocks")?)?,
            };
            let names = match names.filter(|names| !names.is_null()) {
                Some(names) => read_names(boundary::table(names, "table of names")?, &shape)?,
                None => Names::default(),
            };
            (blocks, names)
        };
        let Shape { lower, upper, integers, .. } = shape;
        let encoding = Encoding::new(Space { lower, upper, integers }, &blocks)?;
        names.check(&encoding, shape.objectives)?;
        let (Space { lower, upper, integers }, blocks) = encoding.into_parts();
        Ok(Shape { lower, upper, integers, blocks, names, ..shape })
    }
}

/// # Safety
/// `table` is as the ABI defines it for a problem of this shape.
unsafe fn read_names(table: &abi::Names, shape: &Shape) -> Result<Names, String> {
    // SAFETY: as the caller vouches.
    unsafe {
        let texts = |start: *const *const c_char, count| {
            let texts = boundary::slice(start, count).unwrap_or_default();
            texts.iter().map(|&text| boundary::text(text).unwrap_or_default()).collect()
        };
        let maximize = boundary::slice(table.maximize, shape.objectives).unwrap_or_default();
        let categories = boundary::slice(table.categories, table.category_count)
            .ok_or("its list of categories is null")?;
        let mut names = Names::default();
        names.variables = texts(table.variables, shape.variables());
        names.objectives = texts(table.objectives, shape.objectives);
        names.maximized = (0..maximize.len()).filter(|&at| maximize[at] != 0).collect();
        names.categories =
            categories.iter().map(|one| (one.variable, texts(one.labels, one.count))).collect();
        Ok(names)
    }
}
