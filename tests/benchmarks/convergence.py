"""How far the ULS peaks on the default mesh lie from those on a mesh a third its size.

Run: python -m tests.benchmarks.convergence
"""

from bridgeapp import CrossBeam, ISection, MeshSettings, analyse, example
from tests.decks import girders, on_bearings, own_weight, road, slab


def decks():
    common = {"size": None, "nu": 0.2, "load_cases": own_weight(), "road": road(8.0, dispersal=True), "width": 9.0}
    steel = {"section": ISection(depth=1.2, width=0.4, web=0.016, flange=0.03), "material": "steel", "top": "soffit"}
    bracing = steel | {"section": ISection(depth=0.6, width=0.2, web=0.01, flange=0.015)}
    yield "Nittavägen", example("nittavagen"), (7.5, 1.84)
    yield "Slab, 2 × 15 m", slab(15.0, 15.0, thickness=0.7, **common), (6.0, 3.0)
    yield "Slab, 8 m, 30° skew", slab(8.0, thickness=0.5, skew=30.0, **common), (4.0, 0.0)
    yield (
        "Steel girders, 24 m",
        slab(
            24.0,
            thickness=0.25,
            deck={"start": -0.5, "end": 24.5},
            girders=girders([-3.0, 0.0, 3.0], **steel),
            cross_beams=[CrossBeam(name=f"C{s}", station=s, **bracing) for s in (0.0, 24.0)],
            supports=on_bearings([0.0, 24.0], [-3.0, 0.0, 3.0]),
            **common,
        ),
        (12.0, 1.5),
    )


def peaks(results, point):
    def largest(envelope):
        return max(envelope.peak("max").value, -envelope.peak("min").value)

    found = {
        effect: [largest(results.member(name).envelope("ULS", effect)) for name in results.members] for effect in "MVw"
    }
    spots = [
        *map(results.bearing, results.project.bearings),
        *(results.support(s.name) for s in results.project.supports),
    ]
    found["R"] = [spot.envelope("ULS", "R").max for spot in spots]
    spot = results.point(*point)
    return found | {effect: [spot.envelope("ULS", effect).max] for effect in ("mx", "my")}


def main():
    print("| Deck | Size, m | M | V | w | R | mx in the span | my in the span |\n|-|-|-|-|-|-|-|-|")
    for name, project, point in decks():
        usual = analyse(project)
        fine = peaks(analyse(project.replace(mesh=MeshSettings(size=usual.mesh.size / 3))), point)
        errors = [
            max((a / b - 1 for a, b in zip(values, fine[key], strict=True)), key=abs)
            for key, values in peaks(usual, point).items()
        ]
        print(
            f"| {name} | {usual.mesh.size} | " + " | ".join(f"{100 * error:+.1f} %" for error in errors) + " |",
            flush=True,
        )


if __name__ == "__main__":
    main()
