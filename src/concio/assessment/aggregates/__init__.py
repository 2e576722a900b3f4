"""The simplified analyses of a unit in an aggregate: storey by storey, wall by wall, and POR."""
