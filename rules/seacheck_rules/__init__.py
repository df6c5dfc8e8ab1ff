"""The built-in rule pack."""

# Each subject with its rules and codes, so that a check imports only the subjects that it needs.
INDEX = {
    "fatigue": """
        fatigue.damage mooring.chain-fatigue
        dnv-os-e301-2008 dnv-rp-c203-2016 nk-2012
    """,
    "general": """
        evidence limit
    """,
    "loads": """
        loads.cases loads.coverage mooring.campaign
        nedo-guidebook nk-2012
    """,
    "metocean": """
        actions.combination metocean.joint-model metocean.normal-sea-state metocean.return-value
        metocean.simulate metocean.storm-correlation metocean.wind-at-height
        waves.period-conversion waves.period-range
        dnv-os-j101-2007 iec-61400-3-1 iec-61400-3-2009 ishihara-2023 nagao-2011 nk-2012
    """,
    "mooring": """
        mooring.anchor-holding mooring.anchor-uplift mooring.line-tension
        api-rp-2sk-2005 dnv-os-e301-2008 dnv-st-0119 nk-2012
    """,
    "platforms": """
        deck.height platform.comfort waves.amplification waves.morison-range
        kiyokawa watanabe-1989
    """,
    "structure": """
        structure.design-life structure.section-forces structure.stress tank.validation
        turbine.load-envelope
        nedo-guidebook
    """,
}
