use crate::erlang_b::inverse_blocking;
use crate::{Overloaded, Queue, Service};

pub(crate) fn service(queue: &Queue, agents: u32, within: f64) -> Result<Service, Overloaded> {
    let servers = f64::from(agents);
    if servers <= queue.erlangs {
        return Err(Overloaded);
    }
    let blocking = 1.0 / inverse_blocking(agents, queue.erlangs);
    let delay = servers * blocking / (servers - queue.erlangs * (1.0 - blocking));
    let drain_rate = (servers - queue.erlangs) / queue.handle_seconds;
    Ok(Service {
        delay_probability: delay,
        service_level: 1.0 - delay * (-drain_rate * within).exp(),
        mean_wait_seconds: delay / drain_rate,
        abandon: 0.0,
        occupancy: queue.erlangs / servers,
    })
}
