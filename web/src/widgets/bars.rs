use std::fmt::Write;

use yew::prelude::*;

/// A bar for each value. Fills its container.
pub fn bars(values: &[f64], top: f64) -> Html {
    let width = if values.len() > 100 { 1.0 } else { 0.86 };
    let mut path = String::new();
    for (index, value) in values.iter().enumerate() {
        let _ = write!(path, "M{index} 100v{:.1}h{width}V100z", -100.0 * value / top.max(1e-9));
    }
    html! {
        <svg class="bars" viewBox={format!("0 0 {} 100", values.len())} preserveAspectRatio="none" aria-hidden="true">
            <path d={path} />
        </svg>
    }
}
