//! A scenario inside a link. It goes in the fragment, which browsers never send to a server.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};
use shiftline_model::MAX_SCENARIO_BYTES;
use shiftline_model::file::ScenarioFile;

use super::{Document, compact_json, newer};

const KEY: &str = "s=";
const VERSION: &str = "1.";
const DAMAGED: &str =
    "This link is cut short or damaged. Ask for it again, or for the scenario as a file.";
const TOO_LARGE: &str =
    "This link unpacks to more than the limit of 5 MB. Ask for a smaller scenario.";
pub(super) const NEWER: &str = "This link was made by a newer Shiftline. \
    Reload the page to update it, and open the link again.";

/// Why a link could not be unpacked.
pub(super) enum Flaw {
    Damaged,
    Newer,
    TooLarge,
}

pub fn fragment(document: &Document) -> String {
    pack(KEY, &compact_json(&document.file_in_order()))
}

/// `None` if the fragment is not a share link.
pub fn read(fragment: &str) -> Option<Result<Document, String>> {
    Some(match unpack(KEY, fragment)? {
        Ok(bytes) => Document::read(&bytes).map(|(document, _)| document).map_err(|error| {
            // Only Shiftline writes links, so an unknown field in one is no slip of the hand.
            if ScenarioFile::read(&bytes).is_err_and(|problems| newer::could_explain(&problems)) {
                NEWER.into()
            } else {
                format!("This link holds a scenario that cannot be read. {error}")
            }
        }),
        Err(Flaw::Damaged) => Err(DAMAGED.into()),
        Err(Flaw::Newer) => Err(NEWER.into()),
        Err(Flaw::TooLarge) => Err(TOO_LARGE.into()),
    })
}

pub(super) fn pack(key: &str, json: &str) -> String {
    let packed = miniz_oxide::deflate::compress_to_vec_zlib(json.as_bytes(), 9);
    format!("#{key}{VERSION}{}", URL_SAFE_NO_PAD.encode(packed))
}

/// `None` if the fragment has no such key.
pub(super) fn unpack(key: &str, fragment: &str) -> Option<Result<Vec<u8>, Flaw>> {
    fragment.strip_prefix('#')?.split('&').find_map(|part| part.strip_prefix(key)).map(inflate)
}

fn inflate(text: &str) -> Result<Vec<u8>, Flaw> {
    let Some(text) = text.strip_prefix(VERSION) else {
        let is_newer =
            text.split_once('.').is_some_and(|(version, _)| version.parse::<u32>().is_ok());
        return Err(if is_newer { Flaw::Newer } else { Flaw::Damaged });
    };
    // Chat and mail programs take the sentence's punctuation into a link.
    let text = text.trim_end_matches(['.', ',', ')', '>']);
    let packed = URL_SAFE_NO_PAD.decode(text).map_err(|_| Flaw::Damaged)?;
    decompress_to_vec_zlib_with_limit(&packed, MAX_SCENARIO_BYTES).map_err(|error| {
        if error.status == TINFLStatus::HasMoreOutput { Flaw::TooLarge } else { Flaw::Damaged }
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::document::examples::EXAMPLES;

    #[test]
    fn a_link_opens_whole_and_no_shorter_part_of_it_opens() {
        let document = EXAMPLES[2].document();
        let link = fragment(&document);
        assert_eq!(read(&link), Some(Ok(document)));
        for length in "#s=".len()..link.len() {
            assert_eq!(read(&link[..length]), Some(Err(DAMAGED.into())), "{length}");
        }
        assert_eq!(read("#top"), None);
    }

    #[test]
    fn a_link_opens_after_other_parameters() {
        let document = EXAMPLES[0].document();
        let link = fragment(&document).replace('#', "#embed=timeline&");
        assert_eq!(read(&link), Some(Ok(document)));
        assert_eq!(read("#embed=timeline"), None);
    }

    #[test]
    fn a_link_that_unpacks_past_the_limit_is_refused() {
        let packed =
            miniz_oxide::deflate::compress_to_vec_zlib(&vec![b' '; MAX_SCENARIO_BYTES + 1], 1);
        let error = read(&format!("#s=1.{}", URL_SAFE_NO_PAD.encode(packed))).unwrap().unwrap_err();
        assert!(error.contains("5 MB"), "{error}");
    }

    #[test]
    fn a_version_1_link_opens_as_its_file_does() {
        let file =
            Document::read(include_bytes!("../../../tests/stored/scenario-1.json")).unwrap().0;
        assert_eq!(read(include_str!("../../../tests/stored/link-1.txt").trim()), Some(Ok(file)));
    }

    #[test]
    fn a_link_with_opening_hours_and_ranges_opens_as_its_file_does() {
        let sample = include_bytes!("../../../tests/stored/scenario-1-shapes.json");
        let file = Some(Ok(Document::read(sample).unwrap().0));
        assert_eq!(read(include_str!("../../../tests/stored/link-1-shapes.txt").trim()), file);
    }
}
