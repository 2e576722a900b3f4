"""Reads what an import wrote, as a user would complete it."""

import math

from ruamel.yaml import YAML

import concio


def described(imported):
    return YAML(typ="safe").load(imported.text())


def completed(imported):
    data = described(imported)
    data["site"] = {"lat": 44.8, "lon": 8.9, "soil": "B"}
    for material in data["materials"].values():
        if material["type"] is None:
            material.update(type="solid_brick_lime", knowledge="LC1")
    return concio.Building.from_dict(data)


def layout(storey, back=lambda point: point):
    """Each wall as (x0, y0, x1, y1, thickness) with its openings' (x, y, width, sill), in cm, however it runs."""

    def cm(point):
        point = back(point)
        return round(100 * point.real), round(100 * point.imag)

    found = {}
    for wall in storey["walls"]:
        start, end = complex(*wall["from"]), complex(*wall["to"])
        way = (end - start) / abs(end - start)
        low, high = sorted((cm(start), cm(end)))
        found[(*low, *high, round(100 * wall["thickness"]))] = sorted(
            (*cm(start + way * (hole["at"] + hole["width"] / 2)), round(100 * hole["width"]), round(100 * hole["sill"]))
            for hole in wall.get("openings", ())
        )
    return found


def said(imported, key, words):
    return any(words in note for note in imported.to_dict()[key])


def balances(imported):
    data = imported.to_dict()
    return all(
        math.isclose(
            data["source"][key] + sum(one[key] for one in data["differences"]), data["result"][key], abs_tol=0.03
        )
        for key in ("walls", "openings", "wall_volume")
    )
