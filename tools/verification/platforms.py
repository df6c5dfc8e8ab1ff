"""Kiyokawa's worked example. Watanabe and others print too few inputs for figures to compare."""

from verification.published import Published

SOURCE = "Kiyokawa, Section 4: a 50 m column in waves of 6.8 m and 10.5 s"
SQUARE, OCTAGON = "deck-height.toml:square", "deck-height.toml:octagon"
FITTED = "The paper does not print the octagon's flat; 30 m is fitted."
HIGHER = "Ours is 1 % higher. With deep-water wavelengths our mean height is 9.04 m."

FIGURES = [
    Published(SOURCE, what, printed, check, value, tolerance, remark)
    for what, printed, check, value, tolerance, remark in [
        ("Square, mean height", "9.03 m", f"{SQUARE}/1-in-100", "mean_wave_height", 0.012, HIGHER),
        ("Square, wave at 1 %", "21.9 m", f"{SQUARE}/1-in-100", "wave_height", 0.012, HIGHER),
        ("Square, wave at 0.1 %", "26.8 m", f"{SQUARE}/1-in-1000", "wave_height", 0.012, HIGHER),
        ("Octagon, mean height", "8.28 m", f"{OCTAGON}/1-in-100", "mean_wave_height", 1e-3, FITTED),
        ("Octagon, wave at 1 %", "20.05 m", f"{OCTAGON}/1-in-100", "wave_height", 1e-3, FITTED),
        (
            "Octagon, wave at 0.1 %",
            "24.8 m",
            f"{OCTAGON}/1-in-1000",
            "wave_height",
            0.011,
            "Misprint: Eq. 2 on the paper's own mean of 8.28 m gives 24.56 m.",
        ),
        ("Waves in two hours at 1 %", "7", f"{SQUARE}/1-in-100", "waves_reaching_deck", None, ""),
    ]
]
