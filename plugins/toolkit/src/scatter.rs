//! Loops that write to places which they must read first.
//!
//! A read may have to wait until the places of all earlier writes are known, as it always does where
//! speculative store bypass is off. So these loops read a few items, and then write them.

/// Calls `write` with what `read` gives for each of `0..count`, in order. No read may depend on an
/// earlier write.
#[inline(always)]
pub(crate) fn each<Target: ?Sized, T: Copy>(
    target: &mut Target,
    count: usize,
    read: impl Fn(&Target, usize) -> T,
    mut write: impl FnMut(&mut Target, usize, T),
) {
    let mut at = 0;
    while at + 4 <= count {
        let items =
            [read(target, at), read(target, at + 1), read(target, at + 2), read(target, at + 3)];
        for item in items {
            write(target, at, item);
            at += 1;
        }
    }
    for at in at..count {
        write(target, at, read(target, at));
    }
}

/// The list that has `value(i)` at `places[i]`, for `places` that hold each position once.
#[inline]
pub(crate) fn permuted<T: Copy + Default>(places: &[usize], value: impl Fn(usize) -> T) -> Vec<T> {
    let mut values = vec![T::default(); places.len()];
    let read = |_: &[T], at: usize| (places[at], value(at));
    each(&mut values[..], places.len(), read, |values, _, (place, value)| values[place] = value);
    values
}

/// As `Vec::retain`, with no branch on `keep`, whose answers are as good as random.
#[inline]
pub(crate) fn retain(items: &mut Vec<usize>, keep: impl Fn(usize) -> bool) {
    let (count, mut kept) = (items.len(), 0);
    let read = |items: &[usize], at: usize| (items[at], keep(items[at]));
    each(&mut items[..], count, read, |items, _, (item, stays)| {
        items[kept] = item;
        kept += usize::from(stays);
    });
    items.truncate(kept);
}
