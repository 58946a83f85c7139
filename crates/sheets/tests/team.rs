//! Importing a team. All the people here are made up.

mod common;

use common::options;
use rust_xlsxwriter::{ExcelDateTime, Format, Workbook};
use shiftline_sheets::team::{Choices, Person, Role, TeamPreview};
use shiftline_sheets::{Setting, import_team};

/// For the 14 days from Monday 2 March 2026.
fn fortnight() -> Choices {
    Choices { first_date: "2026-03-02".parse().ok(), days: 14, ..Choices::default() }
}

fn read(text: &str) -> TeamPreview {
    import_team(text.as_bytes(), &fortnight())
}

/// `Ana 20-30 @12.5 [Keys] ..xxxxx off 1,2`, with only the parts that the person has.
fn summary(person: &Person) -> String {
    let hours = |minutes: Option<u32>| {
        minutes.map(|it| (f64::from(it) / 60.0).to_string()).unwrap_or_default()
    };
    let marked = person
        .marked_skills
        .iter()
        .map(|(skill, has)| format!("{}{skill}", if *has { "+" } else { "-" }));
    let skills: Vec<String> = person.skills.iter().flatten().cloned().chain(marked).collect();
    let days = person.weekdays.iter().map(|day| day.map_or('?', |can| if can { 'x' } else { '.' }));
    let leave: Vec<String> = person.leave.iter().map(u32::to_string).collect();
    let parts = [
        Some(person.name.clone()),
        person
            .least
            .or(person.most)
            .map(|_| format!("{}-{}", hours(person.least), hours(person.most))),
        person.rate.map(|rate| format!("@{rate}")),
        (!skills.is_empty()).then(|| format!("[{}]", skills.join("/"))),
        person.weekdays.iter().any(Option::is_some).then(|| days.collect()),
        (!leave.is_empty()).then(|| format!("off {}", leave.join(","))),
    ];
    parts.into_iter().flatten().collect::<Vec<_>>().join(" ")
}

fn people(preview: &TeamPreview) -> String {
    assert_eq!((&preview.reading.error, &preview.reading.question), (&None, &None));
    preview.people.iter().map(summary).collect::<Vec<_>>().join("; ")
}

/// What one cell under that heading says of Ana.
fn cell(heading: &str, text: &str) -> String {
    let preview = read(&format!("Name\t{heading}\nAna\t{text}\n"));
    assert_eq!(preview.warnings, [""; 0], "{text}");
    people(&preview).replacen("Ana", "", 1).trim().to_owned()
}

#[test]
fn one_team_reads_the_same_however_its_table_is_laid_out() {
    for text in [
        "Name,Hours,Rate\nAna Li,37.5,12.50\nZoë Roy,20-30,14\n",
        "Name;Hours;Rate\r\nAna Li;37,5;12,50 €\r\nZoë Roy;20 - 30;14 €\r\n",
        "sep=;\nName;Hours;Rate\nAna Li;37:30;12,5\nZoë Roy;20 to 30;14\n",
        "Ana Li\t37.5\t£12.50\nZoë Roy\t20–30\t£14.00",
        "Ana,Li,37.5,12.5\nZoë,Roy,20-30,14",
        "1\tAna Li\t£12.50\t37.5 h\n2\tZoë Roy\t£14\t20-30 hrs/week",
        "Staff list\n\nAna Li,37.5,12.5\nZoë Roy,20-30,14\n",
        "Team\nMarch 2026\n\nStaff no,Surname,First name,Contracted hours,Pay per hour\n\
         7,Li,Ana,37.5,12.5\n9,Roy,Zoë,20-30,14\n",
        "Name;Vorname;Wochenstunden;Stundenlohn\nLi;Ana;37,5;12,50\nRoy;Zoë;20-30;14\n",
        "Team,EmployeeName,MinHours,MaxHours,hourly_rate\nRed,Ana Li,,37.5,12.5\nRed,Zoë Roy,20,30,14\n",
        "Employee,Contract,Hours,Max,Wage,Holiday\nAna Li,Full time,,37.5,12.5,28\nZoë Roy,Casual,20,30,14,20\n",
        "```\n| Name | Hours | Rate |\n|---|---|---|\n| Ana Li | ３７．５ | １２.５ |\n| Zoë Roy | 20-30 | 14 |\n```\n",
        "Name,Hours a day,Day rate,Hours,Rate\nAna Li,8,100,37.5,12.5\nZoë Roy,6,90,20-30,14\n",
        "Imię|Godziny|Stawka\nAna Li|37,5|12,5\nZoë Roy|20-30|14\n",
    ] {
        let preview = read(text);
        assert_eq!(people(&preview), "Ana Li -37.5 @12.5; Zoë Roy 20-30 @14", "{text}");
        assert_eq!(preview.warnings, [""; 0], "{text}");
    }
}

#[test]
fn a_list_with_no_columns_gives_names_and_any_hours_after_them() {
    for (text, wanted) in [
        ("Ana\nBen\n", "Ana; Ben"),
        ("Ana, Ben, Cy", "Ana; Ben; Cy"),
        ("Name\nLi, Ana\nCole, Ben\n", "Li, Ana; Cole, Ben"),
        ("Nurse 1\nNurse 2\nStaff 3\n", "Nurse 1; Nurse 2; Staff 3"),
        ("Staff 1\nStaff 2\n", "Staff 1; Staff 2"),
        ("Ana Li 37,5\nBen: 20-30 h\nCy\n", "Ana Li -37.5; Ben 20-30; Cy"),
        ("Ana\nBen,20\nCy,16\n", "Ana; Ben -20; Cy -16"),
        ("Ana\tStaff\nBen\tStaff\n", "Ana [Staff]; Ben [Staff]"),
    ] {
        assert_eq!(people(&read(text)), wanted, "{text}");
    }
}

#[test]
fn hours_rates_and_days_take_their_usual_spellings() {
    for text in [
        "37.5",
        "37,5",
        "37:30",
        "37.30",
        "37h30",
        "37:30:00",
        "1 day 13:30:00",
        "37.5 hours",
        "up to 37.5",
    ] {
        assert_eq!(cell("Hours", text), "-37.5", "{text}");
    }
    assert_eq!(
        ["16+", "min 16", "0", "n/a"].map(|text| cell("Hours", text)),
        ["16-", "16-", "", ""]
    );
    for text in ["12.5", "£12.50", "12,50 €", "EUR 12,50", "$12.50/hr", "12.50 per hour"] {
        assert_eq!(cell("Rate", text), "@12.5", "{text}");
    }
    for text in ["Sat, Sun", "Weekends only", "Sa-So", "Saturday and Sunday", "not Mon-Fri"] {
        assert_eq!(cell("Availability", text), ".....xx", "{text}");
    }
    for heading in ["Not available", "Unavailable", "Days off", "Can't work"] {
        assert_eq!(cell(heading, "Mon, Wed"), ".x.xxxx", "{heading}");
        assert_eq!(cell(heading, "3 Mar"), "off 1", "{heading}");
    }
    assert_eq!(cell("Days", "Fri to Mon"), "x...xxx");
}

#[test]
fn skills_and_days_are_a_list_or_columns_of_ticks() {
    assert_eq!(cell("Skills", "Keys, First aid; Till"), "[Keys/First aid/Till]");
    let ticks = read("Name,Keys,First aid trained,Sat,Sun\nAna,x,No,y,\nBen,,Yes,n,y\n");
    assert_eq!(
        people(&ticks),
        "Ana [+Keys/-First aid trained] ?????x.; Ben [-Keys/+First aid trained] ?????.x"
    );
}

#[test]
fn leave_is_dates_and_ranges_of_them() {
    for text in [
        "2026-03-03 to 2026-03-05",
        "2026-03-03 - 2026-03-05",
        "2026-03-03-2026-03-05",
        "2026-03-03 2026-03-04 2026-03-05",
        "2026-03-03T00:00:00; 46085; 5-Mar-26",
        "3-5 Mar",
        "3rd – 5th March 2026",
        "3 Mar-5 Mar",
        "Mar 3-5, 2026",
        "Tue, March 3, 2026 - Thu, March 5, 2026",
        "3, 4 and 5 March",
        "3.-5.3.2026",
        "03.03.2026 bis 05.03.2026",
        "Tue 03/03 - Thu 05/03",
    ] {
        assert_eq!(cell("Leave", text), "off 1,2,3", "{text}");
    }
    let rows = "Name,Leave from,Leave to\nAna,3 Mar,4 Mar\nBen,5 Mar,\nana,13 Mar,15 Mar\n";
    assert_eq!(people(&read(rows)), "Ana off 1,2,11,12,13; Ben off 3");
    assert_eq!(people(&read("To,From,Name\n5 Mar,3 Mar,Ana")), "Ana off 1,2,3");
    let january = Choices { first_date: "2027-01-01".parse().ok(), ..fortnight() };
    let over_new_year = import_team(b"Name,Leave\nAna,30 Dec - 2 Jan", &january);
    assert_eq!(people(&over_new_year), "Ana off 0,1");
}

#[test]
fn what_could_be_read_in_two_ways_is_asked_unless_another_cell_settles_it() {
    for (text, setting, answer, wanted) in [
        ("Name,Leave\nAna,03/04/2026\n", Setting::DateOrder, "date_order=mdy", "Ana off 2"),
        ("Name;Rate\nAna;1,250\n", Setting::DecimalMark, "decimal_mark=point", "Ana @1250"),
    ] {
        let asked = read(text);
        assert_eq!((asked.reading.question.unwrap().setting, asked.people.len()), (setting, 0));
        let answered =
            import_team(text.as_bytes(), &Choices { options: options(answer), ..fortnight() });
        assert_eq!(people(&answered), wanted);
    }
    assert_eq!(
        people(&read("Name,Leave\nAna,03/04/2026\nBen,03/13/2026")),
        "Ana off 2; Ben off 11"
    );
    assert_eq!(people(&read("Name;Rate\nAna;12,125\nBen;9,5")), "Ana @12.125; Ben @9.5");
}

#[test]
fn all_that_is_left_out_is_named() {
    let text = "Name,Hours,Leave\nAna,lots,14-20 Mar\nAna,20,\nBen,30,9-3 Mar\n,8,\nTotal,58,\n";
    let preview = read(text);
    assert_eq!(people(&preview), "Ana off 12,13; Ana 2 -20; Ben -30");
    let wanted = [
        "Row 2, column B: \"lots\" was left out",
        "Row 4, column C: \"9-3 Mar\" was left out",
        "Some leave of \"Ana\" is outside the plan's 14 days from 2 Mar 2026",
        "Rows 5 and 6 have no person's name",
        "A name comes more than once, so there is also \"Ana 2\"",
    ];
    assert_eq!(preview.warnings.len(), wanted.len(), "{:?}", preview.warnings);
    for (warning, start) in preview.warnings.iter().zip(wanted) {
        assert!(warning.starts_with(start), "{warning}");
    }
    let undated = import_team(b"Name,Leave\nAna,03/04/2026", &Choices::default());
    assert!(undated.warnings[0].contains("the plan has no dates"));
}

#[test]
fn the_user_can_say_what_a_column_holds() {
    let text = b"Name,Known as,Hours,Role\nAnastasia,Ana,20,Chef\n";
    let roles = vec![(1, Role::Name), (2, Role::ExactHours), (3, Role::Skills)];
    assert_eq!(people(&import_team(text, &Choices { roles, ..fortnight() })), "Ana 20-20 [Chef]");
    let no_names = import_team(text, &Choices { roles: vec![(0, Role::Unused)], ..fortnight() });
    assert!(no_names.reading.error.is_some() && no_names.columns.len() == 4);
}

#[test]
fn a_workbook_is_read_from_its_sheet_of_people_with_typed_cells()
-> Result<(), rust_xlsxwriter::XlsxError> {
    let mut workbook = Workbook::new();
    workbook.add_worksheet().write_row(0, 0, ["Read me first"])?;
    let sheet = workbook.add_worksheet();
    sheet.write_row(1, 1, ["Name", "Hours", "Rate", "Keys", "Leave"])?.write(2, 1, "Zoë")?;
    sheet.write_with_format(2, 2, 37.5 / 24.0, &Format::new().set_num_format("[h]:mm"))?;
    sheet.write(2, 3, 12.125)?.write(2, 4, true)?;
    let date = Format::new().set_num_format("dd/mm/yyyy");
    sheet.write_with_format(2, 5, ExcelDateTime::from_ymd(2026, 3, 4)?, &date)?;
    let preview = import_team(&workbook.save_to_buffer()?, &fortnight());
    assert_eq!(people(&preview), "Zoë -37.5 @12.125 [+Keys] off 2");
    Ok(())
}

#[test]
fn old_encodings_are_read_and_too_much_is_refused() {
    let utf16: Vec<u8> =
        "\u{feff}Name\r\nZoë\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [&utf16[..], b"Name\r\nZo\xeb\r\n"] {
        assert_eq!(people(&import_team(bytes, &fortnight())), "Zoë");
    }
    let damaged = ["Name\nZoë Müller\nB".as_bytes(), b"\xffn"].concat();
    assert_eq!(people(&import_team(&damaged, &fortnight())), "Zoë Müller; B\u{fffd}n");
    let crowd =
        |size: usize| (0..size).map(|number| format!("Nurse {number}\n")).collect::<String>();
    assert_eq!(read(&crowd(500)).people.len(), 500);
    assert!(read(&crowd(501)).reading.error.unwrap().message.contains("500 people"));
    assert!(read(&crowd(20_000)).reading.error.unwrap().message.contains("10,000 rows"));
}

#[test]
fn any_jumble_of_cells_gives_distinct_names_or_a_message() {
    let scraps: Vec<&str> = "Name|Leave|Hours|Rate|Days|to|Zoë|ß|3|31|03/04|Mar|2026|\
        -|–|.|:|+|£|x|\"| |,|;|\t|\t|\n|\n|Sat|İ"
        .split('|')
        .collect();
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..1000 {
        let start = ["", "Name\tLeave\tLeave to\nAna\t", "Name\tHours\tRate\tDays\nAna\t"]
            [random.usize(..3)];
        let jumble: String =
            (0..random.usize(1..25)).map(|_| scraps[random.usize(..scraps.len())]).collect();
        let TeamPreview { people, reading, .. } = read(&format!("{start}{jumble}"));
        assert_eq!(
            people.is_empty(),
            reading.error.is_some() || reading.question.is_some(),
            "{jumble:?}"
        );
        let names: std::collections::BTreeSet<_> =
            people.iter().map(|person| &person.name).collect();
        assert_eq!(names.len(), people.len(), "{jumble:?}");
        assert!(people.iter().flat_map(|person| &person.leave).all(|&day| day < 14), "{jumble:?}");
    }
}
