//! What a pointer or the keyboard means in the grid. Nothing here touches the browser.

use crate::document::marks::Mark;

/// A cell. The first rows are the dates and the open shifts, and the people follow.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Spot {
    pub row: usize,
    pub day: usize,
}

impl Spot {
    pub const DATES: usize = 0;
    pub const OPEN_SHIFTS: usize = 1;
    pub const FIRST_PERSON: usize = 2;

    /// Index into the team.
    pub fn person(self) -> Option<usize> {
        self.row.checked_sub(Self::FIRST_PERSON)
    }

    /// Of its element.
    pub fn id(self) -> String {
        format!("rota-{}-{}", self.row, self.day)
    }

    pub fn of_id(id: &str) -> Option<Self> {
        let (row, day) = id.strip_prefix("rota-")?.split_once('-')?;
        Some(Self { row: row.parse().ok()?, day: day.parse().ok()? })
    }
}

pub enum Input<'a> {
    Press(Spot),
    Over(Spot),
    Release,
    Cancel,
    Key(&'a str),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Command {
    Move(Spot, Spot),
    /// On the rectangle between two spots. It is taken off if the first has it.
    Paint(Mark, Spot, Spot),
    Clear(Spot),
    ShowDay(usize),
}

/// What the gestures need to know of the grid.
pub struct Board<'a> {
    /// The last spot.
    pub corner: Spot,
    pub has_shift: &'a dyn Fn(Spot) -> bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Gestures {
    /// With none, shifts are moved.
    pub tool: Option<Mark>,
    pub cursor: Spot,
    /// Where the pointer went down, and where it is.
    pub drag: Option<(Spot, Spot)>,
    /// A shift that was picked up without dragging, to be put down at the cursor.
    pub held: Option<Spot>,
    /// Whether the cursor's cell is open for a closer look.
    pub is_inspecting: bool,
}

impl Default for Gestures {
    fn default() -> Self {
        let cursor = Spot { row: Spot::FIRST_PERSON, day: 0 };
        Self { tool: None, cursor, drag: None, held: None, is_inspecting: false }
    }
}

impl Gestures {
    pub const KEYS: [&str; 13] = [
        "ArrowLeft",
        "ArrowRight",
        "ArrowUp",
        "ArrowDown",
        "Home",
        "End",
        "PageUp",
        "PageDown",
        "Enter",
        " ",
        "Delete",
        "Backspace",
        "Escape",
    ];

    /// The rota may have shrunk.
    pub fn within(mut self, corner: Spot) -> Self {
        let is_inside = |spot: &Spot| spot.row <= corner.row && spot.day <= corner.day;
        self.cursor =
            Spot { row: self.cursor.row.min(corner.row), day: self.cursor.day.min(corner.day) };
        self.drag = self.drag.filter(|(from, to)| is_inside(from) && is_inside(to));
        self.held = self.held.filter(is_inside);
        self
    }

    /// The shift that is on its way, and where it would land.
    pub fn carried(&self, board: &Board) -> Option<(Spot, Spot)> {
        let is_carrying = |(from, to): &(Spot, Spot)| from != to && (board.has_shift)(*from);
        let dragged = self.drag.filter(|_| self.tool.is_none()).filter(is_carrying);
        dragged.or(self.held.map(|held| (held, self.cursor)))
    }

    pub fn hear(&mut self, input: Input, board: &Board) -> Option<Command> {
        *self = self.within(board.corner);
        match input {
            Input::Press(spot) => self.drag = Some((spot, spot)),
            Input::Over(spot) => self.drag = self.drag.map(|(from, _)| (from, spot)),
            Input::Cancel => self.drag = None,
            Input::Release => return self.release(board),
            Input::Key(key) => return self.key(key, board),
        }
        None
    }

    fn release(&mut self, board: &Board) -> Option<Command> {
        let (from, to) = self.drag.take()?;
        self.cursor = to;
        if from == to {
            return self.activate();
        }
        (self.held, self.is_inspecting) = (None, false);
        match self.tool {
            Some(mark) => from.person().map(|_| Command::Paint(mark, from, to)),
            None => (board.has_shift)(from).then(|| landing(from, to)).flatten(),
        }
    }

    fn activate(&mut self) -> Option<Command> {
        let spot = self.cursor;
        self.is_inspecting = false;
        match (self.held.take(), self.tool) {
            (Some(held), _) => landing(held, spot),
            _ if spot.row == Spot::DATES => Some(Command::ShowDay(spot.day)),
            (_, Some(mark)) if spot.person().is_some() => Some(Command::Paint(mark, spot, spot)),
            _ => {
                self.is_inspecting = true;
                None
            }
        }
    }

    fn key(&mut self, key: &str, board: &Board) -> Option<Command> {
        let (Spot { row, day }, has_shift) = (&mut self.cursor, board.has_shift);
        let spot = Spot { row: *row, day: *day };
        match key {
            "ArrowLeft" => *day = day.saturating_sub(1),
            "ArrowRight" => *day += 1,
            "ArrowUp" => *row = row.saturating_sub(1),
            "ArrowDown" => *row += 1,
            "Home" => *day = 0,
            "End" => *day = board.corner.day,
            "PageUp" => *row = row.saturating_sub(10),
            "PageDown" => *row += 10,
            " " if self.tool.is_none() && self.held.is_none() && has_shift(spot) => {
                (self.held, self.is_inspecting) = (Some(spot), false);
            }
            " " | "Enter" => return self.activate(),
            "Delete" | "Backspace" => return has_shift(spot).then_some(Command::Clear(spot)),
            _ => (self.drag, self.held, self.is_inspecting) = (None, None, false),
        }
        *self = self.within(board.corner);
        None
    }
}

/// A shift that is dropped among the open ones is given up.
fn landing(from: Spot, to: Spot) -> Option<Command> {
    match to.row {
        Spot::DATES => None,
        Spot::OPEN_SHIFTS => Some(Command::Clear(from)),
        _ => (from != to).then_some(Command::Move(from, to)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const SHIFT: Spot = Spot { row: 2, day: 0 };
    const OFF: Spot = Spot { row: 3, day: 1 };

    fn commands(tool: Option<Mark>, inputs: Vec<Input>) -> Vec<Command> {
        let board = Board { corner: OFF, has_shift: &|spot| spot == SHIFT };
        let mut gestures = Gestures { tool, ..Gestures::default() };
        inputs.into_iter().filter_map(|input| gestures.hear(input, &board)).collect()
    }

    #[test]
    fn a_drag_and_the_keyboard_make_the_same_move() {
        let drag = vec![Input::Press(SHIFT), Input::Over(OFF), Input::Release];
        let keys = [" ", "PageDown", "ArrowRight", "ArrowRight", "Enter"].map(Input::Key);
        assert_eq!(commands(None, drag), [Command::Move(SHIFT, OFF)]);
        assert_eq!(commands(None, keys.into()), [Command::Move(SHIFT, OFF)]);
    }

    #[test]
    fn a_day_off_is_not_dragged_and_a_cancelled_drag_does_nothing() {
        let of_nothing = vec![Input::Press(OFF), Input::Over(SHIFT), Input::Release];
        let escaped =
            vec![Input::Press(SHIFT), Input::Over(OFF), Input::Key("Escape"), Input::Release];
        assert_eq!((commands(None, of_nothing), commands(None, escaped)), (vec![], vec![]));
    }

    #[test]
    fn a_tool_paints_people_and_a_date_still_shows_its_day() {
        let date = Spot { row: Spot::DATES, day: 1 };
        let inputs = [(OFF, SHIFT), (date, date)]
            .into_iter()
            .flat_map(|(from, to)| [Input::Press(from), Input::Over(to), Input::Release]);
        assert_eq!(
            commands(Some(Mark::Leave), inputs.collect()),
            [Command::Paint(Mark::Leave, OFF, SHIFT), Command::ShowDay(1)]
        );
    }
}
