//! Numbers as binary files store them.

/// A type of number, by NumPy's letter for its kind (`f`, `i` or `u`) and its size in bytes.
pub(crate) type Kind = (u8, usize);

/// The numbers in `bytes`, unless their type is unknown.
pub(crate) fn numbers(bytes: &[u8], kind: Kind, big_endian: bool) -> Option<Vec<f64>> {
    let stored = (bytes, big_endian);
    Some(match kind {
        (b'i', 1) => converted(stored, |bytes| i8::from_le_bytes(bytes).into()),
        (b'u', 1) => converted(stored, |bytes| u8::from_le_bytes(bytes).into()),
        (b'i', 2) => converted(stored, |bytes| i16::from_le_bytes(bytes).into()),
        (b'u', 2) => converted(stored, |bytes| u16::from_le_bytes(bytes).into()),
        (b'i', 4) => converted(stored, |bytes| i32::from_le_bytes(bytes).into()),
        (b'u', 4) => converted(stored, |bytes| u32::from_le_bytes(bytes).into()),
        (b'i', 8) => converted(stored, |bytes| i64::from_le_bytes(bytes) as f64),
        (b'u', 8) => converted(stored, |bytes| u64::from_le_bytes(bytes) as f64),
        (b'f', 4) => converted(stored, |bytes| f32::from_le_bytes(bytes).into()),
        (b'f', 8) => converted(stored, f64::from_le_bytes),
        _ => return None,
    })
}

fn converted<const SIZE: usize>(
    (bytes, big_endian): (&[u8], bool),
    from_little_endian: fn([u8; SIZE]) -> f64,
) -> Vec<f64> {
    let convert = |mut bytes: [u8; SIZE]| {
        if big_endian {
            bytes.reverse();
        }
        from_little_endian(bytes)
    };
    bytes.as_chunks().0.iter().copied().map(convert).collect()
}
