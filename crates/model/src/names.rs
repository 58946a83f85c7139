//! People's names, which stay with their crews when the plan changes.

use crate::file::{NamedCrew, ScenarioFile};
use crate::{Assignment, Booking};

impl ScenarioFile {
    /// [`Self::set_names_in`], for assignments.
    pub fn set_names(&mut self, names: Vec<String>, assignments: &[Assignment]) {
        self.set_names_in(names, &Booking::all(assignments));
    }

    /// [`Self::names_in`], for assignments.
    pub fn names(&self, assignments: &[Assignment]) -> Vec<String> {
        self.names_in(&Booking::all(assignments))
    }

    /// Takes a name for each person of these assignments, in order.
    pub fn set_names_in(&mut self, names: Vec<String>, assignments: &[Booking]) {
        self.named_crews = first_crews(assignments, names.len());
        self.people = names;
    }

    /// The name of each person of these assignments, in order, and then those that their crew has no room for.
    ///
    /// A name with no crew, or whose crew is gone, takes the first free place. The list may end early.
    pub fn names_in(&self, assignments: &[Booking]) -> Vec<String> {
        if self.named_crews.is_empty()
            || self.named_crews == first_crews(assignments, self.people.len())
        {
            return self.people.clone();
        }
        let mut names = self.people.iter();
        let mut places: Vec<Option<&String>> = Vec::new();
        let (mut homeless, mut surplus) = (Vec::new(), Vec::new());
        for crew in &self.named_crews {
            let mut own = places_in(crew, assignments).peekable();
            let left_over = if own.peek().is_some() { &mut surplus } else { &mut homeless };
            for name in names.by_ref().take(crew.count as usize) {
                match own.find(|&place| places.get(place).is_none_or(Option::is_none)) {
                    Some(place) => put(&mut places, place, name),
                    None => left_over.push(name),
                }
            }
        }
        let everyone: usize = assignments.iter().map(|row| row.count as usize).sum();
        for (first, left_over) in [(0, [homeless, names.collect()].concat()), (everyone, surplus)] {
            let mut place = first;
            for name in left_over.into_iter().filter(|name| !name.trim().is_empty()) {
                place += places.iter().skip(place).take_while(|taken| taken.is_some()).count();
                put(&mut places, place, name);
            }
        }
        places.into_iter().map(|name| name.cloned().unwrap_or_default()).collect()
    }
}

impl NamedCrew {
    fn of(row: &Booking, count: u32) -> Self {
        let mut crew = Self::default();
        (crew.shift, crew.minutes, crew.count) = (row.shift.clone(), row.minutes, count);
        crew.set_begins(row.start);
        crew
    }

    fn holds(&self, row: &Booking) -> bool {
        row.crew() == (&self.shift, self.begins(), self.minutes)
    }
}

fn put<'a>(places: &mut Vec<Option<&'a String>>, place: usize, name: &'a String) {
    places.resize(places.len().max(place + 1), None);
    places[place] = Some(name);
}

/// The numbers of a crew's people, counted through the assignments.
fn places_in(crew: &NamedCrew, assignments: &[Booking]) -> impl Iterator<Item = usize> {
    let mut next = 0;
    assignments.iter().flat_map(move |row| {
        let first = next;
        next += row.count as usize;
        if crew.holds(row) { first..next } else { 0..0 }
    })
}

/// The crews of the first `people` people.
fn first_crews(assignments: &[Booking], people: usize) -> Vec<NamedCrew> {
    let mut left = u32::try_from(people).unwrap_or(u32::MAX);
    let mut crews: Vec<NamedCrew> = Vec::new();
    for row in assignments {
        let count = row.count.min(left);
        left -= count;
        match crews.last_mut() {
            _ if count == 0 => {}
            Some(crew) if crew.holds(row) => crew.count += count,
            _ => crews.push(NamedCrew::of(row, count)),
        }
    }
    crews
}

#[test]
fn names_stay_with_their_crews() {
    let plan = |crews: &[(u32, u32)]| -> Vec<Assignment> {
        let row =
            |&(start, count)| Assignment { shift: "Day".into(), start, count, breaks: Vec::new() };
        crews.iter().map(row).collect()
    };
    let mut file = ScenarioFile::default();
    file.set_names(["A", "B", "C"].map(String::from).to_vec(), &plan(&[(0, 2), (480, 1)]));
    assert_eq!(file.names(&plan(&[(0, 1), (0, 1), (480, 4)])), ["A", "B", "C"]);
    assert_eq!(file.names(&plan(&[(0, 3), (480, 1)])), ["A", "B", "", "C"]);
    assert_eq!(file.names(&plan(&[(0, 1), (480, 2)])), ["A", "C", "", "B"]);
    assert_eq!(file.names(&plan(&[(60, 2), (480, 1)])), ["A", "B", "C"]);
}
