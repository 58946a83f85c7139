//! The XML parts of a zipped workbook.

use std::io::{BufReader, Cursor};

use quick_xml::events::{BytesStart, Event};
use zip::ZipArchive;

pub type Archive<'a> = ZipArchive<Cursor<&'a [u8]>>;

/// The index of a part, whose name some programs write in another case or with backslashes.
pub fn find_part(archive: &mut Archive, path: &str) -> Option<usize> {
    archive.index_for_name(path).or_else(|| {
        let is_it = |name: &str| name.replace('\\', "/").eq_ignore_ascii_case(path);
        (0..archive.len()).find(|&index| {
            archive
                .by_index_raw(index)
                .is_ok_and(|part| is_it(&String::from_utf8_lossy(part.name_raw())))
        })
    })
}

/// Visits each element with its name, less any prefix. It stops at damage, which the reader of the
/// cells then reports.
pub fn each_element(archive: &mut Archive, path: &str, mut visit: impl FnMut(&str, &BytesStart)) {
    let Some(Ok(part)) = find_part(archive, path).map(|index| archive.by_index(index)) else {
        return;
    };
    let (mut reader, mut buffer) =
        (quick_xml::Reader::from_reader(BufReader::new(part)), Vec::new());
    reader.config_mut().check_end_names = false;
    loop {
        match reader.read_event_into(&mut buffer) {
            Ok(Event::Start(element) | Event::Empty(element)) => {
                visit(element.local_name().as_ref(), &element)
            }
            Ok(Event::Eof) | Err(_) => return,
            _ => {}
        }
        buffer.clear();
    }
}

/// An attribute as it is written, by its name less any prefix.
pub fn text(element: &BytesStart, attribute: &str) -> Option<String> {
    let mut attributes = element.attributes();
    let mut all = attributes.with_checks(false).flatten();
    all.find(|found| found.key.local_name().as_ref() == attribute)
        .map(|found| found.value.into_owned())
}

pub fn count(element: &BytesStart, attribute: &str) -> Option<u64> {
    text(element, attribute)?.parse().ok()
}
