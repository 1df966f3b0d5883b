//! Files that gzip or xz packed.

use crate::Error;
use crate::bytes::{MOST_BYTES, too_large};
use flate2::read::MultiGzDecoder;
use std::io::Read;
use xz4rust::{DICT_SIZE_MIN, XzDecoder};

/// What such files' names end in.
pub(crate) const ENDINGS: [&str; 2] = [".gz", ".xz"];

/// What a file holds, which is itself if it is not packed.
pub(crate) fn unpacked(name: &str, bytes: Vec<u8>) -> Result<Vec<u8>, Error> {
    let contents = match bytes[..] {
        // The size at the end spares the work, if it is too large.
        [0x1f, 0x8b, .., a, b, c, d] if u32::from_le_bytes([a, b, c, d]) as usize > MOST_BYTES => {
            let help = "copy it again, or split what it holds into several files";
            let limit = MOST_BYTES >> 20;
            let message = format!("this is cut short, or unpacks to more than {limit} MB");
            return Err(Error::new(name, message, help));
        }
        [0x1f, 0x8b, ..] => gunzip(&bytes),
        [0xfd, b'7', b'z', b'X', b'Z', ..] => unxz(&bytes),
        _ => return Ok(bytes),
    };
    match contents {
        Some(contents) if contents.len() > MOST_BYTES => Err(too_large(name)),
        Some(contents) => Ok(contents),
        None => Err(Error::new(
            name,
            "this compressed file is damaged or cut short, or was packed with unusual options",
            "copy it again, or unpack it with gunzip or unxz",
        )),
    }
}

fn gunzip(bytes: &[u8]) -> Option<Vec<u8>> {
    let mut contents = Vec::new();
    MultiGzDecoder::new(bytes).take(MOST_BYTES as u64 + 1).read_to_end(&mut contents).ok()?;
    Some(contents)
}

/// A file that was appended to has several streams, perhaps with zeros between them.
fn unxz(mut bytes: &[u8]) -> Option<Vec<u8>> {
    let mut decoder = XzDecoder::in_heap_with_alloc_dict_size(DICT_SIZE_MIN, MOST_BYTES / 2);
    let (mut contents, mut buffer) = (Vec::new(), vec![0; 1 << 16]);
    while contents.len() <= MOST_BYTES {
        let step = decoder.decode(bytes, &mut buffer).ok()?;
        contents.extend_from_slice(&buffer[..step.output_produced()]);
        bytes = &bytes[step.input_consumed()..];
        if step.is_end_of_stream() {
            let Some(next) = bytes.iter().position(|&byte| byte != 0) else { break };
            bytes = &bytes[next..];
            decoder.reset();
        } else if !step.made_progress() {
            return None;
        }
    }
    Some(contents)
}
