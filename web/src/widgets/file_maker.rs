//! Files that the sheets module makes for a download, and the line that says how that went.

use std::cell::RefCell;
use std::rc::Rc;

use shiftline_sheets_types::{Format, PersonalRota};
use yew::prelude::*;

use crate::browser::files;
use crate::browser::job::{Call, Reply, Running, Value};
use crate::document::compact_json;
use crate::state::{Dispatcher, use_dispatcher};

#[derive(Clone)]
pub struct FileMaker {
    dispatcher: Dispatcher,
    pub remark: UseStateHandle<String>,
    running: Rc<RefCell<Vec<Running>>>,
}

#[hook]
pub fn use_file_maker() -> FileMaker {
    FileMaker {
        dispatcher: use_dispatcher(),
        remark: use_state(String::new),
        running: use_mut_ref(Vec::new),
    }
}

impl FileMaker {
    /// `on_made` is called just before the download.
    pub fn make(&self, call: Call, title: &str, format: Format, on_made: Callback<()>) {
        let name = files::file_name(title, format.word());
        let (dispatcher, remark) = (self.dispatcher.clone(), self.remark.setter());
        remark.set("Making the file…".into());
        self.running.borrow_mut().push(call.start(move |reply| match reply {
            Reply::File(bytes) => {
                on_made.emit(());
                remark.set(format!("Made {name}."));
                files::download(&dispatcher, name.clone(), format.media_type(), &bytes);
            }
            Reply::Failed(failure) => remark.set(failure.to_string()),
            Reply::Progress(_) | Reply::Result(_) => {}
        }));
    }

    pub fn personal_calendar(&self, rota: &Rc<PersonalRota>) -> Callback<MouseEvent> {
        let (maker, rota) = (self.clone(), rota.clone());
        Callback::from(move |_| {
            let values = vec![Value::Json(compact_json(&*rota))];
            let call = Call { module: "sheets", name: "exportPersonalCalendar", values };
            let title = format!("{} {}", rota.person, rota.title);
            maker.make(call, &title, Format::Calendar, Callback::noop());
        })
    }

    pub fn status(&self) -> Html {
        html! { <p role="status">{ self.remark.as_str() }</p> }
    }
}
