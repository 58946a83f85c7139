//! Encodings, workbooks, limits, and bytes that are nothing at all.

mod common;

use std::io::{Cursor, Write};

use common::{demand, error, preview, sample, summary};
use rust_xlsxwriter::{Format, Workbook};
use shiftline_sheets::{MAX_FILE_BYTES, MAX_ROWS, Options, Setting, import};
use zip::write::SimpleFileOptions;

#[test]
fn every_encoding_reads_alike() {
    let text = "Uhrzeit;Anrufe;Gesprächszeit\r08:00;40;180\r08:30;55;190\r";
    let marked = format!("\u{feff}{text}");
    let encodings: [Vec<u8>; 6] = [
        marked.clone().into(),
        encoding_rs::WINDOWS_1252.encode(text).0.into(),
        text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
    ];
    for bytes in encodings {
        assert_eq!(summary(&demand(&bytes, "")), "30 08:00 arrivals 40 55 / 180 190");
    }
}

#[test]
fn every_line_end_reads_alike_beside_every_break_in_a_cell() {
    const ENDS: [&str; 3] = ["\n", "\r\n", "\r"];
    for (end, within) in ENDS.into_iter().flat_map(|end| ENDS.map(|within| (end, within))) {
        let heading = format!("Zeit;\"Angebotene{within}Anrufe\";\"AHT{within}(min)\"");
        let text = [&heading, "08:00;40;3", "08:30;55;2", "\n"].join(end);
        let read = summary(&demand(text.as_bytes(), ""));
        assert_eq!(read, "30 08:00 arrivals 40 55 / 180 120", "{text:?}");
    }
}

#[test]
fn a_chosen_encoding_names_the_columns() {
    let bytes = encoding_rs::WINDOWS_1251.encode("Время;Звонки\n08:00;4\n09:00;5").0;
    assert_eq!(
        preview(&bytes, &common::options("encoding=windows-1251")).columns[1].name,
        "Звонки"
    );
}

#[test]
fn workbooks_of_every_kind_read_alike() {
    for name in ["typed.xlsx", "typed.xls", "typed.ods"] {
        let read = summary(&demand(&sample(name), ""));
        assert_eq!(read, "30 Monday 23:00 arrivals 40 1.125 1055 / 160 185 200", "{name}");
    }
}

fn workbook(second_count: &str) -> Vec<u8> {
    let mut workbook = Workbook::new();
    let notes = workbook.add_worksheet().set_name("Notes").unwrap();
    notes.write_row(0, 0, ["Seats"]).unwrap().write(0, 1, 12).unwrap();
    for (name, count) in [("March", second_count), ("April", "9")] {
        let sheet = workbook.add_worksheet().set_name(name).unwrap();
        sheet.write_row(2, 1, ["Time", "Calls"]).unwrap();
        // A series filled down past midnight goes on above 1.
        for (row, hours) in [(3, 23.0), (4, 24.0), (5, 25.0)] {
            sheet
                .write_with_format(row, 1, hours / 24.0, &Format::new().set_num_format("hh:mm"))
                .unwrap();
        }
        sheet.write_column(3, 2, ["4", count, "6"]).unwrap();
    }
    workbook.save_to_buffer().unwrap()
}

#[test]
fn the_first_sheet_with_times_is_read_unless_another_is_chosen() {
    assert_eq!(summary(&demand(&workbook("5"), "")), "60 23:00 arrivals 4 5 6");
    assert_eq!(summary(&demand(&workbook("5"), "sheet=april")), "60 23:00 arrivals 4 9 6");
    let asked = preview(&workbook("5"), &common::options("sheet=May")).question.unwrap();
    assert_eq!((asked.setting, asked.answers.len()), (Setting::Sheet, 3));
    assert!(error(&workbook("five")).starts_with("row 5, column C"));
}

#[test]
fn a_far_corner_costs_no_memory() {
    let mut workbook = Workbook::new();
    let sheet = workbook.add_worksheet();
    sheet
        .write_column(0, 0, ["Time", "08:00", "09:00"])
        .unwrap()
        .write_column(0, 1, ["Calls", "4", "5"])
        .unwrap();
    sheet.write(1_048_575, 16_383, "end").unwrap();
    assert_eq!(demand(&workbook.save_to_buffer().unwrap(), "").values, [4.0, 5.0]);
}

fn zipped(name: &str, content: &[u8]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    archive.start_file(name, SimpleFileOptions::default().compression_level(Some(1))).unwrap();
    archive.write_all(content).unwrap();
    archive.finish().unwrap().into_inner()
}

#[test]
fn files_past_the_limits_are_refused() {
    assert!(error(&vec![b'1'; MAX_FILE_BYTES + 1]).contains("100 MB"));
    assert!(error("1\n".repeat(MAX_ROWS + 200).as_bytes()).contains("2,000,000 rows"));
    assert!(error("1,".repeat(20_000).as_bytes()).contains("16,384 cells"));
    assert!(error(",".repeat(1 << 20).as_bytes()).contains("too long"));
}

#[test]
fn a_workbook_that_unpacks_past_the_limit_is_refused_whatever_it_declares() {
    let mut bytes = zipped("xl/sharedStrings.xml", &vec![b' '; MAX_FILE_BYTES + 1]);
    assert!(error(&bytes).contains("unpacked"));
    let declared = (MAX_FILE_BYTES as u32 + 1).to_le_bytes();
    while let Some(at) = bytes.windows(4).position(|window| window == declared) {
        bytes[at..at + 4].copy_from_slice(&100_u32.to_le_bytes());
    }
    let refusal = error(&bytes);
    assert!(refusal.contains("unpacked") || refusal.contains("size"), "{refusal}");
}

#[test]
fn declared_counts_are_not_trusted() {
    let strings = zipped("xl/sharedStrings.xml", br#"<sst uniqueCount="4000000000"></sst>"#);
    assert!(error(&strings).contains("declares more"));
    let cell = r#"<table:table-cell office:value="1" table:number-columns-repeated="9000"/>"#;
    let sheet = format!(
        r#"<table:table><table:table-row table:number-rows-repeated="9000">{cell}</table:table-row></table:table>"#
    );
    assert!(error(&zipped("content.xml", sheet.as_bytes())).contains("4,000,000 cells"));
    assert!(error(&zipped("content.xml", b"<table:table>")).contains("ends too soon"));
    let mut old = sample("typed.xls");
    let dimensions = old.windows(4).position(|window| window == [0, 2, 14, 0]).unwrap();
    old[dimensions + 8..dimensions + 12].fill(0x7f);
    assert!(error(&old).contains("4,000,000 cells"));
}

#[test]
fn progress_rises_to_one() {
    let log = "2026-03-02 09:14:07\n".repeat(40_000);
    let mut shares = Vec::new();
    let preview = import(log.as_bytes(), &Options::default(), &mut |share| shares.push(share));
    assert_eq!(preview.demand.unwrap().values, [40_000.0]);
    assert!(shares.len() > 2 && shares.is_sorted() && shares.last() == Some(&1.0), "{shares:?}");
}

fn mangled(random: &mut fastrand::Rng, original: &[u8]) -> Vec<u8> {
    const PIECES: [&str; 20] = [
        ",",
        ";",
        "\t",
        "\n",
        "\"",
        ":",
        "-",
        ".",
        "/",
        " ",
        "0",
        "24:00",
        "99999999999",
        "1e308",
        "é",
        "PM",
        "Total",
        "Mon",
        "2026-03-02",
        "9999-12-31 23:59",
    ];
    let mut bytes = original.to_vec();
    for _ in 0..random.usize(1..6) {
        let at = random.usize(..=bytes.len());
        let end = bytes.len().min(at + random.usize(..4));
        match random.u8(..8) {
            0 => bytes.truncate(at),
            1..4 => bytes[at..end].fill_with(|| random.u8(..)),
            _ => drop(bytes.splice(at..end, PIECES[random.usize(..PIECES.len())].bytes())),
        }
    }
    bytes
}

fn any_options(random: &mut fastrand::Rng) -> Options {
    const TEXTS: [&str; 12] =
        ["0", "1", "5", "1440", "-24", "A", "B,A", "A,B,C", "none", "23:59", "2026-03-02", "B<5"];
    let mut options = Options::default();
    for _ in 0..random.usize(..5) {
        let setting = *random.choice(Setting::ALL).unwrap();
        let answer = random.choice(setting.answers()).map(|answer| answer.value);
        let _ =
            options.set(setting, answer.as_deref().unwrap_or(TEXTS[random.usize(..TEXTS.len())]));
    }
    options
}

#[test]
fn no_bytes_make_the_importer_panic() {
    let texts = [
        include_str!("cases/columns.txt"),
        include_str!("cases/shapes.txt"),
        include_str!("cases/spellings.txt"),
        include_str!("cases/reports.txt"),
    ];
    let file = |case: &str| {
        case.lines()
            .skip(1)
            .take_while(|line| !line.starts_with(['=', '@', '?']))
            .collect::<Vec<_>>()
            .join("\n")
            .replace('→', "\t")
    };
    let mut originals: Vec<Vec<u8>> =
        texts.iter().flat_map(|text| text.split("\n# ")).map(|case| file(case).into()).collect();
    originals.extend(["typed.xlsx", "typed.xls", "typed.ods", "unicode-text.txt"].map(sample));
    originals.extend(["workbooks/looks.xls", "workbooks/looks.xlsb"].map(sample));
    let rounds = std::env::var("ROUNDS").map_or(2000, |rounds| rounds.parse().unwrap());
    let mut read = 0;
    for seed in 0..rounds {
        let mut random = fastrand::Rng::with_seed(seed);
        let bytes = mangled(&mut random, &originals[seed as usize % originals.len()]);
        let preview = preview(&bytes, &any_options(&mut random));
        let outcomes =
            [preview.demand.is_some(), preview.question.is_some(), preview.error.is_some()];
        assert_eq!(outcomes.iter().filter(|&&present| present).count(), 1, "seed {seed}");
        let Some(demand) = preview.demand else { continue };
        let minutes = demand.values.len() as u32 * demand.period_minutes;
        assert!(
            (5..=28 * 1440).contains(&minutes)
                && demand.period_minutes >= 5
                && 1440 % demand.period_minutes == 0,
            "seed {seed}"
        );
        let mut numbers = demand.values.iter().chain(demand.handle_seconds.iter().flatten());
        assert!(numbers.all(|number| (0.0..f64::INFINITY).contains(number)), "seed {seed}");
        read += 1;
    }
    assert!(read > rounds / 10, "only {read} files got as far as demand");
}
