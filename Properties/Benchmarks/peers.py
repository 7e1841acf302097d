"""Runs a workload in SimPy or Ciw, and prints its services for each second of processor time.

usage: peers.py simpy|ciw mm1|mm100|tandem HORIZON
"""

import random
import sys
import time
from collections.abc import Generator
from typing import Any, NamedTuple


class Workload(NamedTuple):
    """A line of equal stages with services of rate 1."""

    arrival_rate: float
    stages: int
    servers: int
    waiting_room: float


WORKLOADS: dict[str, Workload] = {
    "mm1": Workload(0.9, 1, 1, float("inf")),
    "mm100": Workload(95, 1, 100, float("inf")),
    "tandem": Workload(0.8, 5, 1, 2),
}


def run_simpy(load: Workload, horizon: float) -> int:
    import simpy

    env = simpy.Environment()
    lines = [simpy.Store(env, load.waiting_room) for _ in range(load.stages)]
    services = 0

    def source() -> Generator[Any, Any, None]:
        while True:
            yield env.timeout(random.expovariate(load.arrival_rate))
            if len(lines[0].items) < load.waiting_room:
                lines[0].put(env.now)

    def server(stage: int) -> Generator[Any, Any, None]:
        nonlocal services
        while True:
            yield lines[stage].get()
            yield env.timeout(random.expovariate(1))
            services += 1
            if stage + 1 < load.stages:
                yield lines[stage + 1].put(env.now)

    env.process(source())
    for stage in list(range(load.stages)) * load.servers:
        env.process(server(stage))
    env.run(until=horizon)
    return services


def run_ciw(load: Workload, horizon: float) -> int:
    import ciw

    stages = range(load.stages)
    simulation = ciw.Simulation(
        ciw.create_network(
            arrival_distributions=[ciw.dists.Exponential(load.arrival_rate) if i == 0 else None for i in stages],
            service_distributions=[ciw.dists.Exponential(1) for _ in stages],
            number_of_servers=[load.servers for _ in stages],
            queue_capacities=[load.waiting_room for _ in stages],
            routing=[[float(j == i + 1) for j in stages] for i in stages],
        )
    )
    simulation.simulate_until_max_time(horizon)
    return len(simulation.get_all_records(only=["service"]))


def main(peer: str, workload: str, horizon: str) -> None:
    __import__(peer)
    before = time.process_time()
    services = {"simpy": run_simpy, "ciw": run_ciw}[peer](WORKLOADS[workload], float(horizon))
    print(services / (time.process_time() - before))


if __name__ == "__main__":
    main(*sys.argv[1:])
