//! The changing day against the Erlang formulas, a closed form and a simulation.

mod simulation;

use shiftline_queueing::{ChangingDay, PeriodService, Queue, Target, Unsolved};
use simulation::{Site, Tally};

fn target(within_seconds: f64) -> Target {
    let mut target = Target::default();
    (target.service_level, target.within_seconds) = (Some(0.8), within_seconds);
    target.max_mean_wait_seconds = Some(1e9);
    target
}

fn day(site: &Site) -> ChangingDay {
    let queue = |(arrivals, &handle_seconds): (&f64, &f64)| Queue {
        erlangs: arrivals * handle_seconds / site.period,
        handle_seconds,
        patience_seconds: site.patience,
    };
    let queues: Vec<Queue> = site.arrivals.iter().zip(&site.handle).map(queue).collect();
    ChangingDay::new(&queues, site.period, site.is_cyclic, target(site.within))
}

fn service(site: &Site) -> Result<Vec<PeriodService>, Unsolved> {
    day(site).service(&site.agents, &mut || false)
}

/// A lunch break takes staff away in the fourth period, just after the peak.
fn shop() -> Site {
    Site {
        period: 900.0,
        arrivals: vec![4.0, 9.0, 14.0, 8.0, 0.0, 6.0],
        handle: vec![300.0; 6],
        agents: vec![2, 4, 6, 2, 1, 3],
        patience: None,
        within: 200.0,
        is_cyclic: true,
    }
}

#[test]
fn constant_demand_gives_the_erlang_values() {
    for (erlangs, agents, patience_seconds) in [
        (0.3, 1, None),
        (10.0, 11, None),
        (48.0, 55, None),
        (490.0, 500, None),
        (10.0, 11, Some(300.0)),
        (60.0, 50, Some(90.0)),
        (3.0, 0, Some(60.0)),
    ] {
        // One day starts in its steady state; the other has to get there from empty.
        for (is_cyclic, periods, period) in [(true, 3, 900.0), (false, 2, 2e5)] {
            let queue = Queue { erlangs, handle_seconds: 180.0, patience_seconds };
            let day = ChangingDay::new(&vec![queue; periods], period, is_cyclic, target(20.0));
            let got = day.service(&vec![agents; periods], &mut || false).unwrap()[periods - 1];
            let expected = queue.service(agents, 20.0).unwrap();
            for (got, expected) in [
                (got.delay_probability, expected.delay_probability),
                (got.service_level.unwrap(), expected.service_level),
                (got.abandon.unwrap_or(0.0), expected.abandon),
                (got.occupancy, expected.occupancy),
                (got.mean_wait_seconds.unwrap() / expected.mean_wait_seconds, 1.0),
            ] {
                assert!((got - expected).abs() < 1e-6, "{queue:?} {is_cyclic}: {got} {expected}");
            }
        }
    }
}

#[test]
fn ample_staff_fill_up_as_the_closed_form_says() {
    let queue = Queue { erlangs: 20.0, handle_seconds: 7200.0, patience_seconds: None };
    let day = ChangingDay::new(&[queue; 4], 3600.0, false, target(0.0));
    for (hour, got) in (0..).zip(day.service(&[100; 4], &mut || false).unwrap()) {
        let missing = |hour: i32| (-f64::from(hour) / 2.0).exp();
        let busy = 20.0 * (1.0 - 2.0 * (missing(hour) - missing(hour + 1)));
        assert!((got.occupancy * 100.0 - busy).abs() < 1e-6, "{hour}: {got:?} {busy}");
    }
}

/// Four standard errors: with some 150 comparisons, a 99% interval for all of them together.
fn assert_agrees_with_simulation(site: &Site) {
    const BATCHES: usize = 40;
    let mut random = fastrand::Rng::with_seed(7);
    let batches: Vec<_> = (0..BATCHES).map(|_| simulation::batch(site, 150, &mut random)).collect();
    for (period, got) in service(site).unwrap().iter().enumerate() {
        let check = |name: &str, got: f64, sums: &dyn Fn(&Tally) -> (f64, f64)| {
            let sums = batches.iter().map(|batch| sums(&batch[period]));
            let (part, whole) = sums.clone().fold((0.0, 0.0), |a, b| (a.0 + b.0, a.1 + b.1));
            if whole > 0.0 {
                let squares: f64 = sums.map(|(p, w)| (p - part / whole * w).powi(2)).sum();
                let (mean, margin) = (part / whole, 4.0 * squares.sqrt() / whole + 1e-8);
                assert!((got - mean).abs() <= margin, "{name} {period}: {got}, {mean} ± {margin}");
            }
        };
        let on_duty = 150.0 * site.period * f64::from(site.agents[period]);
        check("delay", got.delay_probability, &|t| (t.delayed, t.arrived));
        check("level", got.service_level.unwrap(), &|t| (t.in_time, t.arrived));
        check("wait", got.mean_wait_seconds.unwrap(), &|t| (t.waited, t.arrived));
        check("abandon", got.abandon.unwrap_or(0.0), &|t| (t.gave_up, t.arrived));
        check("occupancy", got.occupancy, &|t| (t.busy_seconds, on_duty));
    }
}

#[test]
fn a_repeating_day_with_a_break_agrees_with_simulation() {
    assert_agrees_with_simulation(&shop());
}

#[test]
fn giving_up_and_a_period_without_staff_agree_with_simulation() {
    assert_agrees_with_simulation(&Site {
        patience: Some(400.0),
        agents: vec![2, 0, 5, 2, 0, 3],
        ..shop()
    });
}

#[test]
fn a_day_from_empty_with_changing_handle_times_agrees_with_simulation() {
    let handle = vec![200.0, 500.0, 300.0, 150.0, 150.0, 600.0];
    assert_agrees_with_simulation(&Site { is_cyclic: false, handle, ..shop() });
}

#[test]
fn waits_over_several_periods_agree_with_simulation() {
    assert_agrees_with_simulation(&Site {
        within: 1300.0,
        agents: vec![0, 1, 8, 0, 2, 7],
        ..shop()
    });
}

#[test]
fn only_a_repeating_day_with_endless_patience_can_be_overloaded() {
    let short = || Site { agents: vec![2; 6], ..shop() };
    assert_eq!(service(&short()), Err(Unsolved::Overloaded));
    assert!(service(&Site { is_cyclic: false, ..short() }).is_ok());
    assert!(service(&Site { patience: Some(600.0), ..short() }).is_ok());
}

#[test]
fn a_day_with_no_staff_or_no_customers_has_finite_figures() {
    for period in service(&Site { agents: vec![0; 6], is_cyclic: false, ..shop() }).unwrap() {
        assert!(period.mean_wait_seconds.unwrap() < 5400.0);
    }
    let idle = Site { agents: vec![0; 6], arrivals: vec![0.0; 6], handle: vec![0.0; 6], ..shop() };
    for period in service(&idle).unwrap() {
        assert_eq!((period.delay_probability, period.service_level), (0.0, Some(1.0)));
    }
}

#[test]
fn it_declines_a_huge_day_before_any_work_and_stops_when_asked() {
    let arrivals = vec![2e5, 2.5e5, 2e5, 2.5e5, 2e5, 2.5e5];
    let huge = Site { arrivals, agents: vec![90_000; 6], ..shop() };
    assert_eq!(day(&huge).service(&huge.agents, &mut || true), Err(Unsolved::TooLarge));
    assert_eq!(day(&shop()).service(&shop().agents, &mut || true), Err(Unsolved::Stopped));
}

#[test]
fn the_agents_needed_meet_the_target_with_none_to_spare() {
    let mut random = fastrand::Rng::with_seed(3);
    for _ in 0..20 {
        let mut target = Target::default();
        target.max_delay_probability = Some(0.05 + 0.4 * random.f64());
        let queue = |_| Queue {
            erlangs: 1.0 + 12.0 * random.f64(),
            handle_seconds: 1800.0,
            patience_seconds: None,
        };
        let day = ChangingDay::new(&[(); 8].map(queue), 1800.0, false, target);
        let is_met = |agents: &[u32]| {
            day.service(agents, &mut || false).unwrap().iter().all(|period| period.meets(&target))
        };
        let needed = day.agents_needed(&[10; 8], &[], &mut || false).unwrap();
        assert!(is_met(&needed));
        for period in 0..8 {
            let mut fewer = needed.clone();
            fewer[period] -= 1;
            assert!(!is_met(&fewer));
        }
        assert_eq!(day.agents_needed_beside(&needed, &[], &mut || false).unwrap(), needed);
    }
}
