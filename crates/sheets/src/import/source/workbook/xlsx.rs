//! The parts of an xlsx file, as ECMA-376 lays them out.

use quick_xml::events::BytesStart;

use super::view::{Merge, View};
use super::xml::{Archive, count, each_element, text};

/// The view of the sheet with that place in the workbook.
pub fn view(archive: &mut Archive, sheet: usize) -> View {
    let mut ids = Vec::new();
    each_element(archive, "xl/workbook.xml", |name, element| {
        ids.extend((name == "sheet").then(|| text(element, "id")));
    });
    let id = ids.into_iter().nth(sheet).flatten();
    let path = id.and_then(|id| part_path(archive, "xl/_rels/workbook.xml.rels", &id));
    let (mut view, mut row) = (View::default(), 0_u32);
    each_element(archive, &path.unwrap_or_default(), |name, element| match name {
        "row" => {
            row = count(element, "r").map_or(row.saturating_add(1), |row| row as u32).max(1);
            view.hidden_rows.extend(is_hidden(element).then_some(row - 1..=row - 1));
        }
        "col" if is_hidden(element) => {
            let index = |end| Some((count(element, end)? as u32).saturating_sub(1));
            view.hidden_columns.extend(index("min").zip(index("max")).map(|(min, max)| min..=max));
        }
        "mergeCell" => view.merges.extend(text(element, "ref").as_deref().and_then(merge)),
        _ => {}
    });
    view
}

/// The path of the part that has this id among the workbook's relationships.
pub fn part_path(archive: &mut Archive, relationships: &str, id: &str) -> Option<String> {
    let mut target = None;
    each_element(archive, relationships, |_, element| {
        if text(element, "Id").as_deref() == Some(id) {
            target = text(element, "Target");
        }
    });
    let target = target?;
    Some(format!("xl/{}", target.trim_start_matches('/').trim_start_matches("xl/")))
}

fn is_hidden(element: &BytesStart) -> bool {
    text(element, "hidden").is_some_and(|hidden| hidden == "1" || hidden == "true")
}

/// `B2:C5`
fn merge(range: &str) -> Option<Merge> {
    let (first, last) = range.split_once(':')?;
    let ((top, left), (bottom, right)) = (position(first)?, position(last)?);
    Some(Merge { rows: top..=bottom, columns: left..=right })
}

/// The row and column of a cell such as `B2`, from 0.
fn position(cell: &str) -> Option<(u32, u32)> {
    let (letters, digits) = cell.split_at(cell.find(|c: char| c.is_ascii_digit())?);
    let add = |column: u32, letter: char| {
        column.checked_mul(26)?.checked_add(letter.to_digit(36)?.checked_sub(9)?)
    };
    Some((
        digits.parse::<u32>().ok()?.checked_sub(1)?,
        letters.chars().try_fold(0, add)?.checked_sub(1)?,
    ))
}
