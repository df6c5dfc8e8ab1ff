"""The guidebook's fatigue tables, and DNV-RP-C203's design charts."""

from verification.published import Published

HULL = "NEDO guidebook, Table 5.3-2: design damage of the hull details"
CHAIN = "NEDO guidebook, Tables 5.4-15 and 5.4-16: fatigue of the chain"
CHARTS = "DNV-RP-C203, Tables 5-2 and 5-3, from a secondary source: damage at the allowable range"
ROUNDED = "The table prints the input to three digits."
LINE = {
    "grade": "R4",
    "kind": "studless",
    "diameter": "132 mm",
    "corrosion_rate": "0.4 mm/year",
    "design_life": "20 year",
}
STEEL = {"rule": "fatigue.damage", "code": "dnv-rp-c203-2016"}
MOORING = {"rule": "mooring.chain-fatigue", "code": "nk-2012", "line": LINE}

DETAILS = {  # model and detail: location, D_C, D_D
    "1-1": ("seawater", 1.89e-3, "0.00568"),
    "3-2": ("internal", 5.31e-2, "0.106"),
    "3-3": ("internal", 2.87e-2, "0.0574"),
    "3-5": ("internal", 2.36e-1, "0.471"),
    "3-6": ("internal", 4.06e-3, "0.00812"),
    "3-7": ("internal", 1.58e-2, "0.0316"),
    "3-8": ("internal", 6.82e-2, "0.136"),
    "4-1": ("seawater", 1.92e-2, "0.0577"),
    "4-2": ("internal", 4.50e-2, "0.0899"),
    "4-3": ("internal", 1.29e-3, "0.00258"),
    "4-4": ("internal", 7.16e-2, "0.143"),
}
LIVES = [(0.0349, 573), (0.0364, 549), (0.0379, 528), (0.0150, 1329), (0.0132, 1518)]
LIVES += [(0.0125, 1600), (0.0012, 16429), (0.0011, 17480), (0.0011, 18059)]
STORMS = [(6.297e8, 307.1, "0.0708"), (6.412e8, 308.2, "0.0722"), (6.399e8, 307.3, "0.0715")]
ALLOWABLE = [  # curve, environment, shape, the range exceeded once in 1e8 cycles
    ("B1", "air", 0.5, 1449.3),
    ("C", "air", 0.8, 542.8),
    ("D", "air", 1.0, 271.5),
    ("F", "air", 1.2, 164.1),
    ("W3", "air", 1.0, 108.6),
    ("B1", "seawater-cp", 1.2, 387.6),
    ("D", "seawater-cp", 0.8, 334.2),
    ("F3", "seawater-cp", 0.5, 465.3),
]


def hull(name, location, damage, printed):
    check = STEEL | {"location": location, "damage": damage}
    return Published(HULL, f"Detail {name}", printed, check, "design_damage", 0.003, ROUNDED)


def life(line, design_damage, years):
    check = MOORING | {"damage": design_damage / 3}
    remark = "The table prints 3D to four decimals."
    what, rounding = f"Life, ML{line}", 0.00005 / design_damage
    return Published(CHAIN, what, f"{years} year", check, "fatigue_life", rounding, remark)


def storm(line, cycles, mpa, printed):
    weibull = {"shape": 0.26, "range": f"{mpa} MPa", "cycles": cycles, "return_period": "50 year"}
    remark = "The shape is printed as 0.26; about 0.261 gives the printed damage."
    check = MOORING | {"weibull": weibull}
    return Published(CHAIN, f"3D in storms, ML{line}", printed, check, "utilisation", 0.03, remark)


def chart(curve, environment, shape, mpa):
    weibull = {"shape": shape, "range": f"{mpa} MPa", "cycles": 1e8}
    check = STEEL | {"curve": curve, "environment": environment, "dff": 1, "weibull": weibull}
    what = f"{curve}, {environment}, h = {shape}, {mpa} MPa"
    remark = "The charts' ranges agree with the curves within 0.2%."
    return Published(CHARTS, what, "1.000", check, "damage", 0.01, remark)


FIGURES = [
    *(hull(name, *row) for name, row in DETAILS.items()),
    *(life(line, *row) for line, row in enumerate(LIVES, 1)),
    *(storm(line, *row) for line, row in enumerate(STORMS, 1)),
    *(chart(*row) for row in ALLOWABLE),
]
