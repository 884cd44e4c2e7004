"""The `bridgeapp` command."""

import json
import sys

import bridgeapp


def main() -> int:
    results = bridgeapp.analyse(bridgeapp.load(sys.argv[2]))
    probes = {}
    for probe in results.project.probes:
        spot = results.probe(probe.name)
        probes[probe.name] = {
            action: {e: {"max": (x := spot.envelope(action, e)).max, "min": x.min} for e in spot.effects}
            for action in results.actions
        }
    print(json.dumps({"probes": probes}))
    return 0
