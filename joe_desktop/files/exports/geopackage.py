"""Results as a GeoPackage: one layer, a feature a watershed, for a GIS."""

import io
import warnings
from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd
import shapely
from pyogrio.errors import CRSError, DataLayerError, DataSourceError
from pyogrio.raw import write

from joe_desktop.files.exports.text import writable
from joe_desktop.model import InputError, Project

LAYER = "results"
_MULTIPLE = {"Point": "MultiPoint", "LineString": "MultiLineString", "Polygon": "MultiPolygon"}


def geopackage(frame: pd.DataFrame, project: Project, about: Mapping[str, str]) -> bytes:
    """A watershed with no outline keeps its row. With no boundaries the layer is a plain table."""
    shapes, kind, crs = None, None, None
    if project.boundaries:
        outlines = project.boundaries.geometries
        read = {key: shapely.from_geojson(outlines[key]) for key in outlines}
        features = np.array([read.get(key) for key in frame["location_id"]], dtype=object)
        shapes, kind = shapely.to_wkb(features, output_dimension=2), _geometry_type(features)
        crs = project.boundaries.crs or ("EPSG:4326" if project.boundaries.geographic else None)
    frame = _with_links(frame, project)
    fields = [_field(frame[column]) for column in frame.columns]
    file = io.BytesIO()
    try:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "'crs' was not provided")
            write(
                file,
                shapes,
                [values for values, _ in fields],
                [str(column) for column in frame.columns],
                field_mask=[blank for _, blank in fields],
                layer=LAYER,
                driver="GPKG",
                geometry_type=kind,
                crs=crs,
                promote_to_multi=bool(kind and kind.startswith("Multi")),
                layer_metadata={key: writable(text) for key, text in about.items() if text},
                # The version that older installations of ArcGIS and QGIS open without a warning.
                dataset_options={"VERSION": "1.2"},
            )
    except (CRSError, DataLayerError, DataSourceError) as error:
        raise InputError(f"The boundaries could not be written to a GeoPackage: {error}") from error
    return file.getvalue()


def _with_links(frame: pd.DataFrame, project: Project) -> pd.DataFrame:
    """As things are, under the titles that an import reads."""
    linked = [w for w in project.watersheds if w.downstream]
    if not linked:
        return frame
    return frame.assign(
        downstream=frame["location_id"].map({w.id: w.downstream for w in linked}),
        passability=frame["location_id"].map({w.id: float(w.passability) for w in linked}),
    )


def _geometry_type(features: Any) -> str:
    kinds = {feature.geom_type for feature in features if feature is not None}
    if len(kinds) > 1:
        kinds = {_MULTIPLE.get(kind, kind) for kind in kinds}
    return kinds.pop() if len(kinds) == 1 else "Unknown"


def _field(column: pd.Series) -> tuple[Any, Any]:
    """The values, and which of them are blank."""
    blank = column.isna().to_numpy()
    if pd.api.types.is_integer_dtype(column):
        return column.fillna(0).to_numpy(dtype="int32"), blank
    if pd.api.types.is_numeric_dtype(column):
        return column.to_numpy(), None
    return np.array([writable(text) for text in column.fillna("")], dtype=object), None
