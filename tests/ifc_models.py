"""Small IFC models of known geometry, in the styles of several exporters. Arguments are in metres."""

import cmath
import math

import ifcopenshell
import ifcopenshell.guid
import shapely

BOX = [(0, 0, 10, 0), (10, 0, 10, 8), (10, 8, 0, 8), (0, 8, 0, 0)]


class Model:
    def __init__(self, schema="IFC4", units="m", angle=0, shift=0j, site=None):
        self.file = ifcopenshell.file(schema=schema)
        self.per_metre = {"m": 1, "mm": 1000, "ft": 1 / 0.3048}[units]
        self.turn, self.shift = cmath.rect(1, math.radians(angle)), shift
        unit = self.new("SIUnit", UnitType="LENGTHUNIT", Prefix="MILLI" if units == "mm" else None, Name="METRE")
        if units == "ft":
            factor = self.new("MeasureWithUnit", self.new("LengthMeasure", 0.3048), unit)
            exponents = self.new("DimensionalExponents", 1, 0, 0, 0, 0, 0, 0)
            unit = self.new("ConversionBasedUnit", exponents, "LENGTHUNIT", "FOOT", factor)
        self.context = self.new("GeometricRepresentationContext", None, "Model", 3, 1e-5, self.axes())
        self.root("Project", UnitsInContext=self.new("UnitAssignment", [unit]), RepresentationContexts=[self.context])
        self.ground = self.placed(None, shift.real, shift.imag, 0, self.turn)
        self.root("Site", ObjectPlacement=self.ground, RefLatitude=site and site[0], RefLongitude=site and site[1])

    def back(self, point):
        return (point - self.shift) / self.turn

    def new(self, kind, *values, **named):
        return self.file.create_entity("Ifc" + kind, *values, **named)

    def root(self, kind, **named):
        return self.new(kind, GlobalId=ifcopenshell.guid.new(), **named)

    def point(self, *coordinates):
        return self.new("CartesianPoint", [float(x * self.per_metre) for x in coordinates])

    def axes(self, x=0, y=0, z=0, way=1 + 0j, up=(0.0, 0.0, 1.0)):
        directions = self.new("Direction", up), self.new("Direction", (float(way.real), float(way.imag), 0.0))
        return self.new("Axis2Placement3D", self.point(x, y, z), *directions)

    def placed(self, parent, *where):
        return self.new("LocalPlacement", parent, self.axes(*where))

    def storey(self, name, z):
        return self.root("BuildingStorey", Name=name, ObjectPlacement=self.placed(self.ground, 0, 0, z))

    def prism(self, corners, depth, position=None, way=(0.0, 0.0, 1.0)):
        outline = self.new("Polyline", [self.point(*corner) for corner in (*corners, corners[0])])
        profile = self.new("ArbitraryClosedProfileDef", "AREA", None, outline)
        direction = self.new("Direction", way)
        return self.new("ExtrudedAreaSolid", profile, position or self.axes(), direction, depth * self.per_metre)

    def block(self, x0, y0, x1, y1, z0, z1):
        return self.prism([(x0, y0), (x1, y0), (x1, y1), (x0, y1)], z1 - z0, self.axes(0, 0, z0))

    def upright(self, corners, thickness):
        """An elevation in x and z, as thick either side of y = 0."""
        return self.prism(corners, thickness, self.axes(0, thickness / 2, 0, up=(0.0, -1.0, 0.0)))

    def mesh(self, elevation, thickness):
        faces = shapely.get_parts(shapely.constrained_delaunay_triangles(elevation))
        half = thickness / 2
        triangles = [[(x, y, z) for x, z in face.exterior.coords[:3]] for face in faces for y in (-half, half)]
        for ring in shapely.get_rings(elevation):
            for (x0, z0), (x1, z1) in zip(ring.coords[:-1], ring.coords[1:], strict=True):
                a, b, c, d = (x0, -half, z0), (x1, -half, z1), (x1, half, z1), (x0, half, z0)
                triangles += [[a, b, c], [a, c, d]]
        points = self.new("CartesianPointList3D", [[x * self.per_metre for x in p] for t in triangles for p in t])
        indices = [(3 * k + 1, 3 * k + 2, 3 * k + 3) for k in range(len(triangles))]
        return self.new("TriangulatedFaceSet", Coordinates=points, CoordIndex=indices)

    def shape(self, item, name="Body"):
        return self.new(
            "ShapeRepresentation", self.context, name, "Curve2D" if name == "Axis" else "SweptSolid", [item]
        )

    def element(self, kind, item, placement=None, material=None, name=None, representation="Body"):
        shape = item and self.new("ProductDefinitionShape", None, None, [self.shape(item, representation)])
        placement = placement or self.placed(self.ground)
        element = self.root(kind, Name=name, ObjectPlacement=placement, Representation=shape)
        if material:
            material = self.new("Material", material) if isinstance(material, str) else material
            self.root("RelAssociatesMaterial", RelatedObjects=[element], RelatingMaterial=material)
        return element

    def layers(self, *layers, offset=0.0):
        made = [self.new("MaterialLayer", self.new("Material", name), size * self.per_metre) for name, size in layers]
        layered = self.new("MaterialLayerSet", made)
        return self.new("MaterialLayerSetUsage", layered, "AXIS2", "POSITIVE", offset * self.per_metre)

    def wall(self, axis, z=0, height=3, thickness=0.4, holes=(), style="swept", material="Mattoni", name=None, top=()):
        """`holes` are (at, width, sill, height); `top` more corners of its elevation."""
        way = complex(axis[2] - axis[0], axis[3] - axis[1])
        length, half = abs(way), thickness / 2
        place = self.placed(self.placed(self.ground, 0, 0, z), axis[0], axis[1], 0, way / length)
        outline = [(0, 0), (length, 0), (length, height), *top, (0, height)]
        body, representation = self.upright(outline, thickness), "Body"
        if style == "mesh":
            cuts = shapely.union_all([shapely.box(at, sill, at + w, sill + h) for at, w, sill, h in holes])
            body, holes = self.mesh(shapely.Polygon(outline).difference(cuts), thickness), ()
        elif style == "mapped":
            source = self.new("RepresentationMap", self.axes(), self.shape(body))
            body = self.new(
                "MappedItem", source, self.new("CartesianTransformationOperator3D", None, None, self.point(0, 0, 0))
            )
        elif style == "clipped":
            above = self.new("HalfSpaceSolid", self.new("Plane", self.axes(0, 0, height)), False)
            body = self.new("BooleanClippingResult", "DIFFERENCE", self.block(0, -half, length, half, 0, 9), above)
        elif style == "axis":  # on its right face
            body, representation = self.new("Polyline", [self.point(0, -half), self.point(length, -half)]), "Axis"
            material = self.layers((material, thickness))
        wall = self.element("Wall", None if style == "parts" else body, place, material, name, representation)
        if style == "parts":
            leaves = [self.block(0, y0, length, y1, 0, height) for y0, y1 in ((-half, 0), (0, half))]
            parts = [self.element("BuildingElementPart", leaf, self.placed(place)) for leaf in leaves]
            self.root("RelAggregates", RelatingObject=wall, RelatedObjects=parts)
        for at, width, sill, rise in holes:
            if style == "uncut":
                self.element("Window", self.block(at, -0.03, at + width, 0.03, sill, sill + rise), self.placed(place))
            else:
                void = self.element(
                    "OpeningElement", self.block(at, -1, at + width, 1, sill, sill + rise), self.placed(place)
                )
                self.root("RelVoidsElement", RelatingBuildingElement=wall, RelatedOpeningElement=void)
        return wall

    def slab(self, top, material="Calcestruzzo", corners=(-0.2, -0.2, 10.2, 8.2)):
        return self.element("Slab", self.block(*corners, top - 0.2, top), material=material)

    def save(self, folder):
        (folder / "model.ifc").write_text(self.file.to_string(), encoding="utf-8")
        return folder / "model.ifc"


def house(style="swept", levels=(0, 3, 6), **options):
    """Two storeys of 3 m, each with a door and a window in its first wall."""
    model = Model(**options)
    for number, z in enumerate(levels):
        model.storey(f"Piano {number}", z)
    for z in (0, 3):
        for axis in BOX:
            model.wall(axis, z, holes=[(2, 1, 0, 2.1), (6, 1.2, 0.9, 1.4)] if axis == BOX[0] else (), style=style)
        model.slab(z + 3)
    return model
