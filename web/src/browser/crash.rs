//! A panic of the page itself. A failure in a worker is `job`'s business.

use gloo::utils::{body, document};

use super::{host, storage};

/// After a panic no component runs any more, so this writes to the page directly.
pub fn show(cause: &str) {
    host::log_error(cause);
    storage::start_afresh_next_time();
    let Ok(message) = document().create_element("p") else { return };
    message.set_class_name("crash");
    let _ = message.set_attribute("role", "alert");
    message.set_text_content(Some(
        "Shiftline has hit an error of its own. Reload the page; your work is under My scenarios.",
    ));
    let _ = body().prepend_with_node_1(&message);
}
