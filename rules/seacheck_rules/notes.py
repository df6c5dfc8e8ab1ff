"""Notes that several subjects share."""

from seacheck.rule import Text

ONE_SOURCE = Text(
    "{figures}: known from one public source only, and to be verified against the standard.",
    "{figures}：公開資料 1 件のみに基づく値であり、規準の原文で確認すること。",
)
