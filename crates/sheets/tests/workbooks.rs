//! What a sheet shows but its values alone do not: merged and hidden cells, and lengths past a day.
//!
//! `looks.xlsx` was written by openpyxl. LibreOffice saved it as xls and ods, and SheetJS as xlsb.

mod common;

use common::{demand, error, options, preview, sample, summary};
use rust_xlsxwriter::{Format, Workbook};
use shiftline_sheets::Setting;

fn in_every_format(check: impl Fn(&[u8], &str)) {
    for format in ["xlsx", "xlsb", "xls", "ods"] {
        check(&sample(&format!("workbooks/looks.{format}")), format);
    }
}

#[test]
fn each_sheet_reads_as_it_looks() {
    let sheets = [
        ("Merged down", "60 08:00 required 3 3 5 5"),
        ("Merged across", "60 08:00 required 3x3 5"),
        ("Merged block", "720 Monday 00:00 required 2x4 1 4"),
        ("Merged for looks", "60 08:00 arrivals 10 20 / 100 200"),
        ("Merged time", "60 08:00 arrivals 3 7"),
        ("Merged within a time", "60 08:00 arrivals 10 30"),
        ("Merged days", "720 Monday 00:00 arrivals 1 2 3 4 / 100x4"),
        ("Merged groups", "60 08:00 arrivals 3 4 / 200 200"),
        ("Total as h mm ss", "60 08:00 arrivals 300 432 500 1000 / 200x4"),
        ("Total as a date", "60 08:00 arrivals 300 432 500 1000 / 200x4"),
        ("Night", "60 22:00 required 1 2 3 4 5"),
        ("Night across", "60 22:00 required 1 5 3 4 5"),
        ("Three days", "720 00:00 required 1 2 3 4 5 6"),
        ("Hidden rows", "60 08:00 arrivals 1 2"),
        ("Hidden rows;hidden_rows=read", "60 08:00 arrivals 101 102"),
        ("Hidden columns", "60 08:00 arrivals 1 2 / 60 60"),
        ("Only hidden", "60 08:00 arrivals 1 2"),
        ("Unused error", "60 08:00 arrivals 1 2"),
        ("Date alone", "30 Monday 09:00 arrivals 1 1"),
        ("Midnight", "60 Monday 23:00 arrivals 1 2 3"),
    ];
    in_every_format(|bytes, format| {
        for (sheet, wanted) in sheets {
            let read = summary(&demand(bytes, &format!("sheet={sheet}")));
            assert_eq!(read, wanted, "{sheet} in {format}");
        }
    });
}

#[test]
fn a_note_says_what_was_merged_or_hidden() {
    in_every_format(|bytes, format| {
        for (sheet, wanted) in [
            ("Merged down", "that it spans, first in row 4, column B"),
            ("Hidden rows", "Left out 2 rows that the sheet hides or filters out"),
            ("Hidden columns", r#"Hidden in the sheet, and not used: "Time", "Offered" and "AHT""#),
            ("Only hidden", r#"Hidden in the sheet, but used: "Calls""#),
        ] {
            let notes = demand(bytes, &format!("sheet={sheet}")).notes.join(" ");
            assert!(notes.contains(wanted), "{sheet} in {format}: {notes}");
        }
    });
}

#[test]
fn a_visible_sheet_comes_before_a_hidden_one() {
    in_every_format(|bytes, format| {
        let sheet = preview(bytes, &options("")).choices.sheet;
        assert_eq!(sheet.as_deref(), Some("Merged down"), "{format}");
        assert_eq!(demand(bytes, "sheet=Demand").values, [99.0, 99.0], "{format}");
    });
}

#[test]
fn a_hidden_sheet_is_read_only_if_no_visible_one_has_demand() {
    let beside_hidden = |visible: [&str; 2]| {
        let mut workbook = Workbook::new();
        let rows = [["Day", visible[0]], ["Mon", visible[1]], ["Tue", visible[1]]];
        workbook.add_worksheet().write_row_matrix(0, 0, rows).unwrap();
        let hidden = workbook.add_worksheet().set_hidden(true);
        hidden.write_row_matrix(0, 0, [["Time", "Calls"], ["08:00", "9"], ["09:00", "9"]]).unwrap();
        preview(&workbook.save_to_buffer().unwrap(), &options(""))
    };
    assert_eq!(beside_hidden(["Staff", "4"]).demand.unwrap().values, [4.0, 4.0]);
    let read = beside_hidden(["Manager", "Ann"]);
    assert_eq!(read.demand.unwrap().values, [9.0, 9.0]);
    assert!(read.doubts.iter().any(|doubt| doubt.setting == Setting::Sheet));
}

#[test]
fn a_merged_shift_name_does_not_stop_merged_staff_from_holding() {
    let mut workbook = Workbook::new();
    let sheet = workbook.add_worksheet();
    sheet.write_row(0, 0, ["Shift", "Time", "Staff"]).unwrap();
    sheet.write_column(1, 1, ["08:00", "09:00"]).unwrap();
    for (column, value) in [(0, "08:00-10:00"), (2, "3")] {
        sheet.merge_range(1, column, 2, column, value, &Format::new()).unwrap();
    }
    assert_eq!(summary(&demand(&workbook.save_to_buffer().unwrap(), "")), "60 08:00 required 3 3");
}

#[test]
fn an_error_value_in_the_demand_is_reported_with_its_place() {
    in_every_format(|bytes, format| {
        let error = preview(bytes, &options("sheet=Used error")).error.unwrap().to_string();
        assert!(error.starts_with(r##"row 3, column B: "#VALUE!""##), "{format}: {error}");
    });
}

#[test]
fn a_password_is_named_as_the_cause() {
    for name in ["workbooks/password.xls", "workbooks/password.ods"] {
        assert!(error(&sample(name)).contains("has a password"), "{name}");
    }
}
