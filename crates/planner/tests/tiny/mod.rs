//! Random scenarios of eight three-hour periods, and their optimum by exhaustive search.

use std::collections::BTreeMap;

use fastrand::Rng;
use serde_json::{Value, json};
use shiftline_model::{Crew, Scenario, ShiftType};

const PERIODS: usize = 8;
const MINUTES: usize = 180;

/// Which optional rules a scenario gets.
#[derive(Clone, Copy, Default)]
pub struct Rules {
    pub sizes: bool,
    pub max_staff: bool,
    pub max_on_break: bool,
    pub max_crews: bool,
    pub max_present: bool,
    pub shortage: bool,
}

/// The first valid scenario that the seed gives.
pub fn scenario(seed: u64, rules: Rules) -> Scenario {
    let mut random = Rng::with_seed(seed);
    loop {
        let required: Vec<u32> = (0..PERIODS).map(|_| random.u32(..3)).collect();
        let shifts: Vec<Value> =
            (0..random.usize(1..3)).map(|index| shift(index, rules, &mut random)).collect();
        let mut limits = json!({});
        let choices = [
            ("max_staff", rules.max_staff, 2..6),
            ("max_on_break", rules.max_on_break, 1..3),
            ("max_crews", rules.max_crews, 2..4),
            ("max_present", rules.max_present, 2..5),
        ];
        for (name, _, range) in choices.into_iter().filter(|choice| choice.1) {
            limits[name] = random.u32(range).into();
        }
        let file = json!({
            "version": 1, "period_minutes": MINUTES, "cyclic": random.u8(..4) > 0, "limits": limits,
            "demand": { "required": required }, "shifts": shifts, "allow_shortage": rules.shortage,
            "pay": { "night_premium": if random.bool() { 0.3 } else { 0.0 } },
        });
        if let Ok(scenario) = Scenario::read(file.to_string().as_bytes()) {
            return scenario;
        }
    }
}

fn shift(index: usize, rules: Rules, random: &mut Rng) -> Value {
    let (duty, handover) = (random.usize(3..8), random.usize(..2));
    let mut starts: Vec<String> =
        (0..PERIODS).map(|start| format!("{:02}:00", 3 * start)).collect();
    random.shuffle(&mut starts);
    starts.truncate(random.usize(2..6));
    let breaks: Vec<Value> = (0..random.usize(..duty / 2 + 1))
        .map(|index| {
            let length = 1 + random.usize(..4) / 3;
            let earliest = random.usize(..=(duty - length).min(2 * index + 1));
            let latest = (earliest + random.usize(..5)).min(duty - length);
            json!({
                "name": format!("Break {index}"), "minutes": length * MINUTES,
                "earliest": earliest * MINUTES, "latest": latest * MINUTES,
            })
        })
        .collect();
    let mut shift = json!({
        "name": format!("Shift {index}"), "starts": starts, "minutes": (duty + handover) * MINUTES,
        "handover_minutes": handover * MINUTES, "breaks": breaks, "min_gap_minutes": random.usize(..2) * MINUTES,
    });
    if let Some(cost) =
        [0.0, 1.0, 2.0, 3.5, 25.0 / 3.0, std::f64::consts::PI].get(random.usize(..8))
    {
        shift["cost"] = json!(cost);
    }
    let choices = [
        ("max_gap_minutes", true, random.usize(..3) * MINUTES),
        ("min_staff", rules.sizes && random.bool(), 1),
        ("max_staff", rules.sizes, random.usize(1..3)),
        ("min_total", rules.sizes, random.usize(1..5)),
        ("max_total", rules.sizes, random.usize(1..6)),
    ];
    for (name, applies, value) in choices {
        if applies && random.bool() {
            shift[name] = value.into();
        }
    }
    shift
}

/// The least shortage, and the least cost with it.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub struct Best {
    pub shortage: u64,
    pub cost: f64,
}

/// All that later choices depend on. What no limit looks at stays zero.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct State {
    missing: [u8; PERIODS],
    on_break: [u8; PERIODS],
    present: [u8; PERIODS],
    totals: [u8; 2],
    /// People that each shift type lacks of its least total.
    lacking: [u8; 2],
    staff: u8,
    crews: u8,
}

type Costs = BTreeMap<State, f64>;

fn keep_cheapest(costs: &mut Costs, state: State, cost: f64) {
    let known = costs.entry(state).or_insert(cost);
    *known = known.min(cost);
}

pub fn optimum(scenario: &Scenario) -> Option<Best> {
    optimum_by(scenario, |crew| crew.cost)
}

/// Goes through the crews, adding one person at a time in every possible way.
pub fn optimum_by(scenario: &Scenario, cost_of: impl Fn(&Crew) -> f64) -> Option<Best> {
    let missing = std::array::from_fn(|period| scenario.required()[period] as u8);
    let least = |at| scenario.shift_types().get(at).and_then(|it: &ShiftType| it.min_total);
    let lacking = [0, 1].map(|at| least(at).unwrap_or(0) as u8);
    let mut reached = Costs::from([(State { missing, lacking, ..State::default() }, 0.0)]);
    for (index, crew) in scenario.crews().iter().enumerate() {
        let patterns = patterns(&scenario.shift_types()[crew.shift_type]);
        let (mut layer, mut size) = (std::mem::take(&mut reached), 0);
        while !layer.is_empty() && crew.max_staff.is_none_or(|most| size <= most) {
            let mut next = Costs::new();
            for (state, cost) in layer {
                if size >= crew.min_staff {
                    keep_cheapest(&mut reached, state, cost);
                }
                for after in patterns
                    .iter()
                    .filter_map(|rests| hire(scenario, state, index, size == 0, rests))
                {
                    if (after.missing, after.lacking) != (state.missing, state.lacking)
                        || size < crew.min_staff
                    {
                        keep_cheapest(&mut next, after, cost + cost_of(crew));
                    }
                }
            }
            (layer, size) = (next, size + 1);
        }
    }
    reached.retain(|state, _| state.lacking == [0; 2]);
    let ends = reached.iter().map(|(state, &cost)| Best {
        shortage: state.missing.iter().map(|&people| u64::from(people)).sum(),
        cost,
    });
    ends.filter(|end| end.shortage == 0 || scenario.allows_shortage())
        .min_by(|a, b| a.partial_cmp(b).unwrap())
}

/// The state with one more person, unless that breaks a limit.
fn hire(
    scenario: &Scenario,
    mut state: State,
    crew: usize,
    is_first: bool,
    rests: &[bool],
) -> Option<State> {
    let (crew, limits) = (&scenario.crews()[crew], scenario.limits());
    let count = |used: &mut u8, most: Option<u32>| {
        *used += u8::from(most.is_some());
        (u32::from(*used) <= most.unwrap_or(0)).then_some(())
    };
    count(&mut state.staff, limits.max_staff)?;
    count(&mut state.totals[crew.shift_type], scenario.shift_types()[crew.shift_type].max_total)?;
    state.lacking[crew.shift_type] = state.lacking[crew.shift_type].saturating_sub(1);
    if is_first {
        count(&mut state.crews, limits.max_crews)?;
    }
    for offset in 0..scenario.shift_types()[crew.shift_type].length {
        count(&mut state.present[(crew.start + offset) % PERIODS], limits.max_present)?;
    }
    for (offset, &is_resting) in rests.iter().enumerate() {
        let period = (crew.start + offset) % PERIODS;
        if is_resting {
            count(&mut state.on_break[period], limits.max_on_break)?;
        } else {
            state.missing[period] = state.missing[period].saturating_sub(1);
        }
    }
    Some(state)
}

/// Every way to take the breaks, as whether the person rests in each period before the handover.
fn patterns(shift: &ShiftType) -> Vec<Vec<bool>> {
    let mut partial = vec![(vec![false; shift.length - shift.handover], None)];
    for rule in &shift.breaks {
        let mut longer = Vec::new();
        for (rests, back_at) in partial {
            for start in rule.earliest..=rule.latest {
                let keeps_gaps = |back_at: usize| {
                    start >= back_at + shift.min_gap
                        && shift.max_gap.is_none_or(|gap| start <= back_at + gap)
                };
                if Option::is_none_or(back_at, keeps_gaps) {
                    let mut rests = rests.clone();
                    rests[start..start + rule.length].fill(true);
                    longer.push((rests, Some(start + rule.length)));
                }
            }
        }
        partial = longer;
    }
    partial.into_iter().map(|(rests, _)| rests).collect()
}
