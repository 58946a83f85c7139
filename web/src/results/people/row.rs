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
    /// Index into the view's assignments.
    pub row: usize,
}

/// Which break is held, and where it and the pointer were when it was picked up.
#[derive(Clone, Copy)]
struct Drag {
    which: usize,
    offset: i64,
    x: i32,
}

#[component]
pub fn PersonRow(&PersonRowProps { ref view, window, person, row }: &PersonRowProps) -> Html {
    let dispatcher = use_dispatcher();
    let (track, drag) = (use_node_ref(), use_mut_ref(|| None::<Drag>));
    let (scenario, assignment) = (&view.scenario, &view.assignments[row]);
    let Some(crew) = scenario
        .find_crew(&assignment.shift, assignment.start)
        .map(|index| &scenario.crews()[index])
    else {
        return Html::default();
    };
    let (kind, period, shown) = (
        &scenario.shift_types()[crew.shift_type],
        scenario.period_minutes(),
        window.periods().len(),
    );
    let name = view.name(person).map_or_else(|| format!("Person {}", person + 1), str::to_owned);
    let time = |minutes: u32| {
        clock_style().time_within(scenario, kind.length, crew.start + (minutes / period) as usize)
    };
    let last_starts: Vec<i64> =
        kind.breaks.iter().map(|rule| (kind.length - kind.handover - rule.length) as i64).collect();

    let place = {
        let (view, dispatcher) = (view.clone(), dispatcher.clone());
        Callback::from(move |(which, offset): (usize, i64)| {
            let (view, minutes) =
                (view.clone(), offset.clamp(0, last_starts[which]) as u32 * period);
            if view.assignments[row].breaks.get(which) != Some(&minutes) {
                dispatcher.dispatch(Action::gesture(Some("break"), move |document| {
                    adjust::move_break(
                        document.file.adjusted_plan.get_or_insert_with(|| view.assignments.clone()),
                        person,
                        which,
                        minutes,
                    );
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
                    * shown as f64;
                place.emit((which, offset + moved.round() as i64));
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

    let percent = |periods: i64| format!("{:.3}%", 100.0 * periods as f64 / shown as f64);
    let starts: Vec<i64> = window.appearances(scenario, crew.start, kind.length).collect();
    let break_handle = |(which, (rule, &minutes)): (usize, (&shiftline_model::BreakRule, &u32))| {
        let offset = i64::from(minutes / period);
        let at = starts
            .iter()
            .map(|start| start + offset)
            .find(|at| (0..shown as i64).contains(at))
            .unwrap_or(shown as i64 - 1);
        let (track, drag, place) = (track.clone(), drag.clone(), place.clone());
        let onpointerdown = move |event: PointerEvent| {
            let _ =
                track.cast::<Element>().map(|track| track.set_pointer_capture(event.pointer_id()));
            drag.replace(Some(Drag { which, offset, x: event.client_x() }));
        };
        let onkeydown = move |event: KeyboardEvent| {
            if let Some((_, step)) = [("ArrowLeft", -1), ("ArrowRight", 1)]
                .into_iter()
                .find(|(key, _)| *key == event.key())
            {
                event.prevent_default();
                place.emit((which, offset + step));
            }
        };
        html! {
            <rect
                class="tl-break handle" x={percent(at)} width={percent(rule.length as i64)} y="2" height="20" rx="3"
                tabindex="0" role="slider" aria-label={format!("{} of {name}", rule.name)}
                aria-valuemin="0" aria-valuemax={scenario.minutes(kind.length).to_string()}
                aria-valuenow={minutes.to_string()} aria-valuetext={time(minutes)}
                {onpointerdown} {onkeydown}
            />
        }
    };
    let faults = view
        .summary
        .recount
        .faults
        .iter()
        .filter(|fault| fault.subject == Subject::Assignment(row));
    html! {
        <tr class={classes!(faults.clone().next().map(|_| "wrong"))}>
            <th scope="row">{ &name }</th>
            <td>{ clock_style().span(scenario, crew.start, crew.start + kind.length) }</td>
            <td class="track">
                <svg
                    ref={track.clone()} width="100%" height="24"
                    {onpointermove} onlostpointercapture={let_go.reform(drop)} onkeyup={let_go.reform(drop)}
                >
                    for &start in &starts {
                        <rect
                            class={format!("tl-type-{}", crew.shift_type % 6)}
                            x={percent(start)} width={percent(kind.length as i64)} y="4" height="16" rx="3"
                        />
                        <rect
                            class="tl-handover" x={percent(start + (kind.length - kind.handover) as i64)}
                            width={percent(kind.handover as i64)} y="4" height="16" rx="3" stroke-dasharray="2 2"
                        />
                    }
                    for rule in kind.breaks.iter().zip(&assignment.breaks).enumerate() { { break_handle(rule) } }
                </svg>
                for fault in faults { <p class="error">{ with_local_times(&fault.message) }</p> }
            </td>
            <td>{ assignment.breaks.iter().map(|&minutes| time(minutes)).collect::<Vec<_>>().join(", ") }</td>
        </tr>
    }
}
