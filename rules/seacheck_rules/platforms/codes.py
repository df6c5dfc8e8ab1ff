"""The two papers behind the platform rules."""

from seacheck.rule import Code

KIYOKAWA = Code(
    "kiyokawa", "Kiyokawa (Shimizu Corporation), paper on the probabilistic setting of deck height"
)
WATANABE_1989 = Code(
    "watanabe-1989",
    "Watanabe, Tanaka, Matsumoto, Sakai and Kitahara, A Response Analysis of A Large Offshore "
    "Platform Under Wave Forces",
    "1989",
)
