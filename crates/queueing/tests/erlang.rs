use shiftline_queueing::{Overloaded, Queue, Target, agents_needed};

fn queue(erlangs: f64, patience_seconds: Option<f64>) -> Queue {
    Queue { erlangs, handle_seconds: 180.0, patience_seconds }
}

#[track_caller]
fn assert_near(actual: f64, expected: f64, tolerance: f64) {
    assert!((actual - expected).abs() <= tolerance, "{actual} is not {expected}");
}

#[test]
fn erlang_c_gives_the_published_figures() {
    let service = queue(10.0, None).service(14, 20.0).unwrap();
    assert_near(service.delay_probability, 0.1741319336, 1e-10);
    assert_near(service.service_level, 0.8883500192, 1e-10);
    let nearly_full = queue(143.0, None).service(144, 20.0).unwrap();
    assert_near(nearly_full.delay_probability, 0.9012833014, 1e-10);
}

#[test]
fn erlang_a_gives_the_published_figures() {
    let service = queue(10.0, Some(300.0)).service(14, 20.0).unwrap();
    assert_near(service.delay_probability, 0.145260, 1e-6);
    assert_near(service.abandon, 0.013984, 1e-6);
    assert_near(service.service_level, 0.916792, 1e-6);
}

#[test]
fn erlang_c_without_spare_capacity_is_overloaded() {
    for agents in [0, 9, 10] {
        assert_eq!(queue(10.0, None).service(agents, 20.0), Err(Overloaded));
    }
    assert_eq!(Overloaded.to_string(), "overloaded");
}

/// Delay and abandonment from the birth-and-death chain, state by state.
fn by_states(erlangs: f64, agents: u32, patience: f64) -> (f64, f64) {
    let quit = 180.0 / patience;
    let mut logs = vec![0.0_f64];
    for n in 1..200_000_u32 {
        let leaving = f64::from(n.min(agents)) + f64::from(n.saturating_sub(agents)) * quit;
        logs.push(logs[logs.len() - 1] + (erlangs / leaving).ln());
    }
    let peak = logs.iter().copied().fold(f64::MIN, f64::max);
    let weights: Vec<f64> = logs.iter().map(|log| (log - peak).exp()).collect();
    let total: f64 = weights.iter().sum();
    let waiting = &weights[agents as usize..];
    let queue: f64 = waiting.iter().enumerate().map(|(n, w)| n as f64 * w).sum();
    (waiting.iter().sum::<f64>() / total, queue / total * quit / erlangs)
}

#[test]
fn erlang_a_agrees_with_the_chain_of_states() {
    for erlangs in [0.01, 1.0, 37.5, 2_000.0, 100_000.0] {
        for staffing in [0.5, 0.99, 1.0, 1.01, 1.3] {
            for patience in [0.01, 20.0, 300.0] {
                let agents = (erlangs * staffing) as u32 + 1;
                let service = queue(erlangs, Some(patience)).service(agents, 20.0).unwrap();
                let (delay, abandon) = by_states(erlangs, agents, patience);
                assert_near(service.delay_probability, delay, 1e-8);
                assert_near(service.abandon, abandon, 1e-8);
            }
        }
    }
}

#[test]
fn endless_patience_is_erlang_c() {
    let patient = queue(10.0, Some(1e12)).service(14, 20.0).unwrap();
    let never = queue(10.0, None).service(14, 20.0).unwrap();
    assert_near(patient.service_level, never.service_level, 1e-8);
    assert_near(patient.mean_wait_seconds, never.mean_wait_seconds, 1e-6);
}

#[test]
fn each_target_gets_the_fewest_people_at_every_load() {
    let setters: [fn(&mut Target); 5] = [
        |t| t.max_delay_probability = Some(0.1),
        |t| (t.service_level, t.within_seconds) = (Some(0.8), 20.0),
        |t| t.max_mean_wait_seconds = Some(5.0),
        |t| t.max_abandon = Some(0.02),
        |t| t.max_occupancy = Some(0.85),
    ];
    for set in setters {
        let mut target = Target::default();
        set(&mut target);
        for patience in [None, Some(0.001), Some(300.0), Some(1e9)] {
            assert_eq!(agents_needed(&queue(0.0, patience), &target, 10), Some(0));
            for erlangs in [1e-300, 1e-6, 0.5, 17.0, 5_000.0, 100_000.0] {
                let queue = queue(erlangs, patience);
                let meets = |agents| {
                    queue.service(agents, target.within_seconds).is_ok_and(|s| target.is_met_by(&s))
                };
                let agents = agents_needed(&queue, &target, 200_000).unwrap();
                assert!(meets(agents), "{queue:?} {target:?}");
                assert!(agents == 1 || !meets(agents - 1), "{queue:?} {target:?}");
                assert!(f64::from(agents) <= erlangs * 1.5 + 3.0, "{queue:?} {target:?}");
            }
        }
    }
}

#[test]
fn a_load_beyond_the_most_people_has_no_answer() {
    assert_eq!(agents_needed(&queue(1e18, None), &Target::default(), 100_000), None);
}
