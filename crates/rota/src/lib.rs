//! From a scenario with a team to a rota: who works when.
