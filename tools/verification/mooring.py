"""The guidebook's mooring tables."""

from verification.published import Published

BARGE = "barge/barge.toml"
TENSION = "NEDO guidebook, Tables 5.4-2, 5.4-3 and 5.4-10: the barge's chain"
LINES = "NEDO guidebook, Tables 5.4-5 and 5.4-6: utilisation at the fairleads"
ANCHORS = "NEDO guidebook, Tables 5.4-13 and 5.4-14: anchors"
FITTED = "The table prints no geometry; ours is fitted."

FIGURES = [
    Published(TENSION, "Net diameter", "124 mm", f"{BARGE}:step2/ML1", "net_diameter"),
    Published(TENSION, "Net breaking load", "14358 kN", f"{BARGE}:step2/ML1", "breaking_load"),
    Published(TENSION, "Allowable, intact", "8598 kN", f"{BARGE}:step2/ML1", "allowable_tension"),
    Published(TENSION, "Allowable, broken", "11486 kN", f"{BARGE}:step3/ML1", "allowable_tension"),
    Published(
        TENSION,
        "Allowable, transient",
        "13675 kN",
        f"{BARGE}:step4/ML1",
        "allowable_tension",
        1e-4,
        "Misprint: 14358 / 1.05 is 13674.3.",
    ),
    Published(TENSION, "Utilisation, broken", "0.32", f"{BARGE}:step3/ML1", "utilisation"),
    Published(TENSION, "Utilisation, transient", "0.75", f"{BARGE}:step4/ML1", "utilisation"),
    *(
        Published(LINES, f"Step {step}, ML{n}", printed, f"{BARGE}:step{step}/ML{n}", "utilisation")
        for step, row in {
            1: "0.87 0.87 0.87 0.74 0.70 0.67 0.32 0.42 0.55",
            2: "0.96 0.87 0.94 0.14 0.13 0.11 0.30 0.39 0.50",
        }.items()
        for n, printed in enumerate(row.split(), 1)
    ),
    Published(
        ANCHORS, "Required holding", "1194.6 tf", f"{BARGE}:anchor/intact", "required_holding"
    ),
    *(
        Published(
            ANCHORS,
            f"Grounded length, ML{n}",
            f"{metres} m",
            f"{BARGE}:uplift/ML{n}",
            "grounded_length",
            4 / metres,
            FITTED,
        )
        for n, metres in enumerate([3, 32, 8, 74, 90, 95, 268, 215, 153], 1)
    ),
]
