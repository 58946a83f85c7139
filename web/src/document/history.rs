//! Undo and redo.

use std::rc::Rc;

use super::Document;

const MOST_STEPS: usize = 200;

#[derive(Clone, Debug)]
pub struct History {
    pub current: Rc<Document>,
    past: Vec<Rc<Document>>,
    future: Vec<Rc<Document>>,
    /// The typing or drag in progress, and the document before it began.
    gesture: Option<(String, Rc<Document>)>,
}

impl History {
    pub fn new(document: Document) -> Self {
        Self { current: Rc::new(document), past: Vec::new(), future: Vec::new(), gesture: None }
    }

    /// The document before this gesture began. Each keystroke is applied to it afresh, so that the `1`
    /// on the way to typing `18` cannot cut the day short for good.
    pub fn before(&self, gesture: &str) -> &Document {
        self.gesture
            .as_ref()
            .filter(|(name, _)| name == gesture)
            .map_or(&self.current, |(_, before)| before)
    }

    /// All changes of one gesture are one step.
    pub fn change(&mut self, document: Document, gesture: Option<&str>) {
        if document == *self.current {
            return;
        }
        let before = std::mem::replace(&mut self.current, Rc::new(document));
        if gesture.is_some() && gesture == self.gesture.as_ref().map(|(name, _)| name.as_str()) {
            return;
        }
        self.gesture = gesture.map(|name| (name.to_owned(), before.clone()));
        self.future.clear();
        self.past.push(before);
        if self.past.len() > MOST_STEPS {
            self.past.remove(0);
        }
    }

    /// Tidies the current document as part of the step that made it.
    pub fn amend(&mut self, document: Document) {
        self.end_gesture();
        self.current = Rc::new(document);
    }

    /// Puts the solver's answer in the current step. Typing may go on.
    pub fn fill_in(&mut self, document: Rc<Document>) {
        self.current = document;
    }

    pub fn end_gesture(&mut self) {
        self.gesture = None;
    }

    pub fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }

    pub fn undo(&mut self) {
        self.end_gesture();
        self.future.extend(self.past.pop().map(|step| std::mem::replace(&mut self.current, step)));
    }

    pub fn redo(&mut self) {
        self.end_gesture();
        self.past.extend(self.future.pop().map(|step| std::mem::replace(&mut self.current, step)));
    }
}

#[test]
fn a_gesture_is_one_step_and_a_new_change_clears_redo() {
    let named = |name: &str| {
        let mut document = Document::empty();
        document.file.name = name.into();
        document
    };
    let mut history = History::new(named("first"));
    history.change(named("s"), Some("name"));
    history.change(named("second"), Some("name"));
    assert_eq!(history.before("name").title(), "first");
    assert_eq!(history.before("another field").title(), "second");
    history.undo();
    assert_eq!((history.current.title(), history.can_undo()), ("first", false));
    history.redo();
    assert_eq!(history.current.title(), "second");
    history.undo();
    history.change(named("third"), None);
    assert!(!history.can_redo());
}
