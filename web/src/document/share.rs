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
const NEWER: &str = "This link was made by a newer Shiftline. Reload the page to update it, and open the link again.";

pub fn fragment(document: &Document) -> String {
    let packed = miniz_oxide::deflate::compress_to_vec_zlib(
        compact_json(&document.file_in_order()).as_bytes(),
        9,
    );
    format!("#{KEY}{VERSION}{}", URL_SAFE_NO_PAD.encode(packed))
}

/// `None` if the fragment is not a share link.
pub fn read(fragment: &str) -> Option<Result<Document, String>> {
    fragment.strip_prefix('#')?.split('&').find_map(|part| part.strip_prefix(KEY)).map(unpack)
}

fn unpack(text: &str) -> Result<Document, String> {
    let Some(text) = text.strip_prefix(VERSION) else {
        let is_newer =
            text.split_once('.').is_some_and(|(version, _)| version.parse::<u32>().is_ok());
        return Err(if is_newer { NEWER } else { DAMAGED }.into());
    };
    // Chat and mail programs take the sentence's punctuation into a link.
    let packed =
        URL_SAFE_NO_PAD.decode(text.trim_end_matches(['.', ',', ')', '>'])).map_err(|_| DAMAGED)?;
    match decompress_to_vec_zlib_with_limit(&packed, MAX_SCENARIO_BYTES) {
        Ok(bytes) => Document::read(&bytes).map(|(document, _)| document).map_err(|error| {
            // Only Shiftline writes links, so an unknown field in one is no slip of the hand.
            if ScenarioFile::read(&bytes).is_err_and(|problems| newer::could_explain(&problems)) {
                NEWER.into()
            } else {
                format!("This link holds a scenario that cannot be read. {error}")
            }
        }),
        Err(error) if error.status == TINFLStatus::HasMoreOutput => {
            Err("This link unpacks to more than the limit of 5 MB. Ask for a smaller scenario."
                .into())
        }
        Err(_) => Err(DAMAGED.into()),
    }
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
