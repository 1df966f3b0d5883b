//! Lossless compression of doubles. Stores hold it, so it never changes; `docs/results.md` has the layout.
//!
//! The low six bytes of a computed value are noise, and all that can be saved is in its high two
//! and in whole values that come again, as a survivor's do in each snapshot and a parent's in a child.

/// A tag below this is a slot that holds a value's high two bytes, and its low six follow.
const SLOTS: usize = 224;
/// The tag before all eight bytes of a value, which fills a slot. The tag `WHOLE + n` repeats n values.
const WHOLE: u8 = SLOTS as u8;
const LONGEST_REPEAT: usize = (u8::MAX - WHOLE) as usize;

/// Takes at most nine bytes a value.
pub fn compress(values: &[f64]) -> Vec<u8> {
    let (mut bytes, mut slots) = (Vec::with_capacity(8 * values.len()), [0; SLOTS]);
    // Where a value of each hash was last seen. It is only a guess, so it may be wrong or wrap.
    let width = (4 * values.len()).clamp(2, 1 << 22).ilog2();
    let mut seen = vec![0_u32; 1 << width];
    let hash =
        |value: f64| (value.to_bits().wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (64 - width)) as usize;
    let mut at = 0;
    while let Some(&value) = values.get(at) {
        let earlier = seen[hash(value)] as usize;
        let pairs = values[earlier..].iter().zip(&values[at..]).take(LONGEST_REPEAT);
        let repeated =
            pairs.take_while(|(a, b)| earlier < at && a.to_bits() == b.to_bits()).count();
        let high = (value.to_bits() >> 48) as usize;
        if repeated > 0 {
            bytes.push(WHOLE + repeated as u8);
            write_distance(&mut bytes, at - earlier);
        } else if slots[high % SLOTS] == high {
            bytes.push((high % SLOTS) as u8);
            bytes.extend_from_slice(&value.to_le_bytes()[..6]);
        } else {
            slots[high % SLOTS] = high;
            bytes.push(WHOLE);
            bytes.extend_from_slice(&value.to_le_bytes());
        }
        for _ in 0..repeated.max(1) {
            seen[hash(values[at])] = at as u32;
            at += 1;
        }
    }
    bytes
}

/// `None` if the bytes are malformed. They state no length, and a byte gives at most 16 values.
pub fn decompress(mut bytes: &[u8]) -> Option<Vec<f64>> {
    let (mut values, mut slots) = (Vec::with_capacity(bytes.len() / 4), [[0; 2]; SLOTS]);
    while let Some(&tag) = bytes.split_off_first() {
        if tag > WHOLE {
            let start = values.len().checked_sub(read_distance(&mut bytes)?)?;
            // A repeat may reach into its own output.
            for at in start..start + usize::from(tag - WHOLE) {
                values.push(*values.get(at)?);
            }
            continue;
        }
        let mut value = [0; 8];
        if tag == WHOLE {
            value.copy_from_slice(bytes.split_off(..8)?);
            let high = [value[6], value[7]];
            slots[usize::from(u16::from_le_bytes(high)) % SLOTS] = high;
        } else {
            value[..6].copy_from_slice(bytes.split_off(..6)?);
            value[6..].copy_from_slice(&slots[usize::from(tag)]);
        }
        values.push(f64::from_le_bytes(value));
    }
    Some(values)
}

/// As LEB128: seven bits a byte, the lowest first, with the eighth set in all but the last.
fn write_distance(bytes: &mut Vec<u8>, mut distance: usize) {
    while distance >= 0x80 {
        bytes.push(distance as u8 | 0x80);
        distance >>= 7;
    }
    bytes.push(distance as u8);
}

fn read_distance(bytes: &mut &[u8]) -> Option<usize> {
    let mut distance = 0_u64;
    for shift in (0..63).step_by(7) {
        let byte = *bytes.split_off_first()?;
        distance |= u64::from(byte & 0x7f) << shift;
        if byte < 0x80 {
            return distance.try_into().ok();
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use frontbench_toolkit::Rng;
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    fn bits(values: &[f64]) -> Vec<u64> {
        values.iter().map(|value| value.to_bits()).collect()
    }

    fn value() -> impl Strategy<Value = f64> {
        let nan = f64::from_bits(0xfff0_0000_0000_0001);
        let odd = vec![0.0, -0.0, 1.0, f64::NAN, nan, f64::INFINITY, f64::MIN, 5e-324];
        prop_oneof![prop::sample::select(odd), any::<u64>().prop_map(f64::from_bits), -1.0..1.0]
    }

    /// Rows, of which some come again and again.
    fn values() -> impl Strategy<Value = Vec<f64>> {
        let rows = prop::collection::vec(prop::collection::vec(value(), 0..50), 1..8);
        (rows, prop::collection::vec(0..8_usize, 0..20)).prop_map(|(rows, order)| {
            order.iter().flat_map(|at| rows[at % rows.len()].clone()).collect()
        })
    }

    #[test]
    fn the_layout_is_the_documented_one() {
        // 1.0 is 0x3ff0 and six zero bytes, and 0x3ff0 = 73 × 224 + 16.
        let next = 1.0 + f64::EPSILON;
        let values = [1.0, next, 1.0, next, 1.0];
        let bytes = [&[224, 0, 0, 0, 0, 0, 0, 0xf0, 0x3f][..], &[16, 1, 0, 0, 0, 0, 0], &[227, 2]];
        assert_eq!(compress(&values), bytes.concat());
        assert_eq!(decompress(&bytes.concat()).unwrap(), values);
        assert_eq!((compress(&[]), decompress(&[])), (Vec::new(), Some(Vec::new())));
    }

    #[test]
    fn a_new_value_takes_seven_bytes_and_a_distant_copy_hardly_any() {
        let mut rng = Rng::new(1);
        let once: Vec<f64> = (0..20_000).map(|_| rng.uniform()).collect();
        let (twice, bytes) = (once.repeat(2), compress(&once.repeat(2)));
        assert!(bytes.len() < once.len() * 73 / 10, "{}", bytes.len());
        assert_eq!(decompress(&bytes).unwrap(), twice);
    }

    #[test]
    fn malformed_bytes_are_refused() {
        let (one, endless) = (compress(&[1.0]), [[225].as_slice(), &[0xff; 12], &[0]].concat());
        let ends: [&[u8]; 7] =
            [&[224, 0], &[16, 0], &[225], &[225, 0], &[225, 2], &[225, 0x81], &endless];
        for end in ends {
            assert_eq!(decompress(&[&one, end].concat()), None, "{end:?}");
        }
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

        #[test]
        fn every_bit_comes_back(values in values()) {
            let bytes = compress(&values);
            prop_assert!(bytes.len() <= 9 * values.len());
            prop_assert_eq!(bits(&decompress(&bytes).unwrap()), bits(&values));
        }

        #[test]
        fn changed_bytes_give_no_panic_and_few_values(values in values(), changes: Vec<(usize, u8)>) {
            let mut bytes = compress(&values);
            for (at, byte) in changes {
                bytes.insert(at % (bytes.len() + 1), byte);
                prop_assert!(decompress(&bytes).unwrap_or_default().len() <= 16 * bytes.len());
            }
        }
    }
}
