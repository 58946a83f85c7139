//! One person's shift, with breaks that can be moved.

use shiftline_model::Subject;
use shiftline_timeline::Window;
use web_sys::Element;
use yew::prelude::*;

use crate::browser::{clock_style, with_local_times};
use crate::document::adjust;
use crate::results::view::Shown;
use crate::state::{Action, use_dispatcher};

#[derive(Properties, PartialEq)]
pub struct PersonRowProps {
    pub view: Shown,
    pub window: Window,
    pub person: u64,
    /// Index into the view's bookings.
    pub row: usize,
}

/// Which break is held, and where it and the pointer were when it was picked up.
#[derive(Clone, Copy)]
struct Drag {
    which: usize,
    /// Minutes into the shift.
    offset: i32,
    x: i32,
}

#[component]
pub fn PersonRow(&PersonRowProps { ref view, window, person, row }: &PersonRowProps) -> Html {
    let dispatcher = use_dispatcher();
    let (track, drag) = (use_node_ref(), use_mut_ref(|| None::<Drag>));
    let (scenario, booking) = (&view.scenario, &view.bookings[row]);
    let Some(crew) = view.crew_of(booking) else { return Html::default() };
    let (times, step) = (&crew.times, scenario.step_minutes() as i32);
    let (shown, on_duty) =
        (window.minutes(scenario).len() as i32, (times.minutes - times.handover) as i32);
    let name = view.name(person).map_or_else(|| format!("Person {}", person + 1), str::to_owned);
    let break_times = view.break_times(crew, booking);
    // A file may put a break anywhere.
    let offsets: Vec<i32> = booking.breaks.iter().map(|&at| at.min(times.minutes) as i32).collect();
    let last_starts: Vec<i32> =
        times.breaks.iter().map(|rule| on_duty - rule.minutes as i32).collect();

    let place = {
        let (view, dispatcher) = (view.clone(), dispatcher.clone());
        Callback::from(move |(which, offset): (usize, i32)| {
            let (view, minutes) =
                (view.clone(), (offset / step * step).clamp(0, last_starts[which]) as u32);
            if view.bookings[row].breaks.get(which) != Some(&minutes) {
                dispatcher.dispatch(Action::gesture(Some("break"), move |document| {
                    adjust::change(&mut document.file, &view.bookings, |rows| {
                        adjust::move_break(rows, person, which, minutes)
                    })
                }));
            }
        })
    };
    let onpointermove = {
        let (track, drag, place) = (track.clone(), drag.clone(), place.clone());
        move |event: PointerEvent| {
            if let Some((Drag { which, offset, x }, track)) =
                drag.borrow().zip(track.cast::<Element>())
            {
                let moved = f64::from(event.client_x() - x)
                    / track.get_bounding_client_rect().width()
                    * f64::from(shown);
                place.emit((which, offset + (moved / f64::from(step)).round() as i32 * step));
            }
        }
    };
    let let_go = {
        let drag = drag.clone();
        Callback::from(move |()| {
            drag.take();
            dispatcher.dispatch(Action::EndGesture);
        })
    };

    let percent = |minutes: i32| format!("{:.3}%", 100.0 * f64::from(minutes) / f64::from(shown));
    let starts = window.starts_of(scenario, times);
    let break_handle = |which: usize| {
        let (rule, offset) = (&times.breaks[which], offsets[which]);
        // A break that lies beyond an edge waits there, so that it can still be moved.
        let mut places = starts.iter().map(|start| start + offset);
        let last = places.clone().next_back().unwrap_or(0).clamp(0, shown - step);
        let at = places.find(|at| (0..shown).contains(at)).unwrap_or(last);
        let (track, drag, place) = (track.clone(), drag.clone(), place.clone());
        let onpointerdown = move |event: PointerEvent| {
            let _ =
                track.cast::<Element>().map(|track| track.set_pointer_capture(event.pointer_id()));
            drag.replace(Some(Drag { which, offset, x: event.client_x() }));
        };
        let onkeydown = move |event: KeyboardEvent| {
            if let Some((_, step)) = [("ArrowLeft", -step), ("ArrowRight", step)]
                .into_iter()
                .find(|(key, _)| *key == event.key())
            {
                event.prevent_default();
                place.emit((which, offset + step));
            }
        };
        html! {
            <rect
                class={if rule.off_site { "tl-away handle" } else { "tl-break handle" }}
                x={percent(at)} width={percent(rule.minutes as i32)} y="2" height="20" rx="3"
                tabindex="0" role="slider" aria-label={format!("{} of {name}", crew.kind(scenario).breaks[which].name)}
                aria-valuemin="0" aria-valuemax={times.minutes.to_string()}
                aria-valuenow={offset.to_string()} aria-valuetext={break_times[which].clone()}
                {onpointerdown} {onkeydown}
            />
        }
    };
    let faults =
        view.recount.faults.iter().filter(|fault| fault.subject == Subject::Assignment(row));
    html! {
        <tr class={classes!(faults.clone().next().map(|_| "wrong"))}>
            <th scope="row">{ &name }</th>
            <td>{ crew.hours(scenario, clock_style()) }</td>
            <td class="track">
                <svg
                    ref={track.clone()} width="100%" height="24"
                    {onpointermove} onlostpointercapture={let_go.reform(drop)} onkeyup={let_go.reform(drop)}
                >
                    for &start in &starts {
                        <rect
                            class={format!("tl-type-{}", times.shift % 6)}
                            x={percent(start)} width={percent(times.minutes as i32)} y="4" height="16" rx="3"
                        />
                        <rect
                            class="tl-handover" x={percent(start + on_duty)}
                            width={percent(times.handover as i32)} y="4" height="16" rx="3" stroke-dasharray="2 2"
                        />
                    }
                    for which in 0..times.breaks.len().min(offsets.len()) { { break_handle(which) } }
                </svg>
                for fault in faults { <p class="error">{ with_local_times(&fault.message) }</p> }
            </td>
            <td>{ break_times.join(", ") }</td>
        </tr>
    }
}
